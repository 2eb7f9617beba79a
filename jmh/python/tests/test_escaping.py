import csv
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

from bench import plots, report
from bench.cases import Outcome

NAME = 'a<"b">&\\c, $x^$ é'


class EscapingTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def test_csv_keeps_names_and_holds_no_formula(self):
        names = [NAME, "two\nlines", "=1+1", "-x", "@x", -1]
        report.write_csv(self.folder / "a.csv", [{"name": name} for name in names])
        with open(self.folder / "a.csv", encoding="utf-8", newline="") as file:
            read = [row["name"] for row in csv.DictReader(file)]
        self.assertEqual(read, [NAME, "two\nlines", "'=1+1", "'-x", "'@x", "-1"])

    def test_svg_parses_and_holds_names_as_text(self):
        run = Outcome("optimal", 1, 3, trace=[(0.5, 4, 0), (1, 3, 3)])
        for figure in (
            plots.dots("bell\a", "seconds", {NAME: [(0, True), (2, False)]}, log=True),
            plots.bounds("bell\a", {NAME: run}, cart=5),
        ):
            plots.save(figure, self.folder / "a.svg")
            nodes = ElementTree.parse(self.folder / "a.svg").findall(".//{*}text")
            self.assertLessEqual({NAME, "bell\\x07"}, {node.text for node in nodes})

    def test_markdown_keeps_a_name_in_its_cell(self):
        last = report.table(["name"], [["a|<b>\n*c*"]]).splitlines()[-1]
        self.assertEqual(last, r"| a\|\<b\>\\n\*c\* |")
