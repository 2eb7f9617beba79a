"""Each export, run by the program that it is for, predicts as the model does."""

import datetime
import json
import math
import random
import sqlite3
from xml.etree import ElementTree

import duckdb
import numpy
import onnx
import onnxruntime
import pypmml
from command import CommandCase, java_tool

NUMBER = 'a<"b">&\\c'
COLOUR = "colour'; --é"
LEVELS = ["r'd", 'g"\\n', "blå", "<k>"]
EPOCH = datetime.date(1970, 1, 1)


def features(chance, levels, largest):
    def sometimes(value):
        return None if chance.random() < 0.12 else value

    return {
        # Neighbouring doubles need every bit of a threshold.
        NUMBER: sometimes(chance.choice([-3e-7, 1.0, math.nextafter(1, 2), 2.5, largest])),
        COLOUR: sometimes(chance.choice(levels)),
        "day": sometimes(datetime.date(2026, 1, 1) + datetime.timedelta(chance.randrange(60))),
        "gaps": sometimes(1.0),
    }


def group(row):
    if row[NUMBER] is not None and row[NUMBER] <= 1:
        return 0 if row[COLOUR] in (LEVELS[0], LEVELS[1], None) else 1
    if row["gaps"] is None:
        return 3
    return 2 if row["day"] is None or row["day"].month == 1 else 1


def days(value):
    return float((value - EPOCH).days) if isinstance(value, datetime.date) else value


def java(value):
    if isinstance(value, datetime.date):
        return f'java.time.LocalDate.parse("{value}")'
    return json.dumps(value)


class ExportsTest(CommandCase):
    largest = 1e22
    runners = ("sqlite", "duckdb", "pmml", "onnx", "python", "java")

    def test_labels(self):
        labels = ["no", "sí\nquizá", "it's", '"\\u000a*/']
        self.check(lambda row: {"y": labels[group(row)]}, str)
        self.check_pictures()

    def test_numbers(self):
        self.check(lambda row: {"y": (group(row) - 1) / 3}, float, "--objective", "sse")

    def test_survival(self):
        def follow_up(row):
            return {"t": 1 + 7 * group(row), "e": 1}

        self.check(follow_up, float, "--time", "t", "--event", "e")

    def test_sums_in_splits_and_leaves(self):
        def slanted(row):
            size = min(row[NUMBER] or 0, 3) + (row[COLOUR] == LEVELS[1])
            return abs(size - days(row["day"] or datetime.date(2026, 2, 1)) % 1000 / 20 + 23)

        self.largest = 4.0
        self.runners = self.runners[1:]  # SQLite cannot count a date's days in that way.
        hinge = ["--learner", "hinge", "--depth", "2"]
        self.check(lambda row: {"y": slanted(row)}, float, *hinge, "--set", "clip=true")
        self.check(lambda row: {"y": "ab"[slanted(row) > 1]}, str, *hinge)

    def test_one_leaf(self):
        self.check(lambda row: {"y": "a" if group(row) else "b"}, str, "--max-splits", "0")

    def check(self, outcome, kind, *options):
        chance = random.Random(1)
        training = [features(chance, LEVELS, self.largest) for _ in range(300)]
        self.write("train.csv", [row | outcome(row) for row in training])
        rows = [features(chance, [*LEVELS, "unseen"], self.largest) for _ in range(200)]
        self.write("new.csv", rows)
        self.exactree("fit", "train.csv", "--output", "m.json", *options)
        expected = [kind(row["prediction"]) for row in self.predictions("m.json", "new.csv")]
        self.assertEqual(len(set(expected)) == 1, "--max-splits" in options)
        for run in self.runners:
            with self.subTest(run):
                self.assertEqual([kind(value) for value in getattr(self, run)(rows)], expected)

    def export(self, name):
        return self.exactree("export", "m.json", "--format", name)

    def query(self, database, date_type, rows):
        names = ['"' + name.replace('"', '""') + '"' for name in rows[0]]
        types = ["DOUBLE", "TEXT", date_type, "DOUBLE"]
        columns = ", ".join(f"{name} {kind}" for name, kind in zip(names, types, strict=True))
        database.execute(f"CREATE TABLE t (place INTEGER, {columns})")
        values = [[place, *row.values()] for place, row in enumerate(rows)]
        database.executemany("INSERT INTO t VALUES (?, ?, ?, ?, ?)", values)
        select = f"SELECT {self.export('sql').decode()} FROM t ORDER BY place"
        answers = [answer for (answer,) in database.execute(select).fetchall()]
        database.close()
        return answers

    def sqlite(self, rows):
        dated = [row | {"day": row["day"] and str(row["day"])} for row in rows]
        return self.query(sqlite3.connect(":memory:"), "TEXT", dated)

    def duckdb(self, rows):
        return self.query(duckdb.connect(), "DATE", rows)

    def pmml(self, rows):
        model = pypmml.Model.fromString(self.export("pmml").decode())
        inputs = [{name: days(value) for name, value in row.items()} for row in rows]
        return [model.predict(row)[model.outputNames[0]] for row in inputs]

    def onnx(self, rows):
        content = self.export("onnx")
        onnx.checker.check_model(onnx.load_from_string(content), full_check=True)
        session = onnxruntime.InferenceSession(content)
        inputs = {
            each.name: numpy.array([row[each.name] or "" for row in rows], dtype=object)
            if each.name == COLOUR
            else numpy.array([days(row[each.name]) for row in rows], dtype=float)
            for each in session.get_inputs()
        }
        return session.run(["prediction"], inputs)[0].tolist()

    def python(self, rows):
        module = {}
        exec(self.export("python"), module)
        return [module["predict"](row) for row in rows]

    def java(self, rows):
        (self.folder / "DecisionTree.java").write_bytes(self.export("java"))
        calls = "".join(
            "".join(f"row.put({java(name)}, {java(value)});" for name, value in row.items())
            + 'System.out.print(DecisionTree.predict(row) + "|");\n'
            for row in rows
        )
        (self.folder / "Main.java").write_text(
            "class Main { public static void main(String[] none) {"
            f"var row = new java.util.HashMap<String, Object>(); {calls} }} }}"
        )
        self.call(java_tool("javac"), "-Xlint:all", "-Werror", "Main.java", "DecisionTree.java")
        in_utf8 = ["-Dfile.encoding=UTF-8", "-Dstdout.encoding=UTF-8"]
        return self.call(java_tool("java"), *in_utf8, "Main").decode().split("|")[:-1]

    def check_pictures(self):
        for svg in [
            self.export("svg"),
            self.call("dot", "-Tsvg", given=self.export("dot")),
        ]:
            text = "".join(ElementTree.fromstring(svg).itertext())
            for name in [NUMBER, COLOUR, "sí\\nquizá", "day <= 2026-0"]:
                self.assertIn(name, text)
