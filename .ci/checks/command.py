"""Runs the command on files in a temporary folder."""

import csv
import io
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def java_tool(name):
    return Path(os.environ["JAVA_HOME"], "bin", name) if "JAVA_HOME" in os.environ else name


class CommandCase(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def call(self, *words, given=None):
        done = subprocess.run(words, cwd=self.folder, input=given, capture_output=True, check=False)
        self.assertEqual(done.returncode, 0, done.stderr.decode())
        return done.stdout

    def exactree(self, *words):
        return self.call(ROOT / "exactree", *words)

    def write(self, name, rows):
        with (self.folder / name).open("w", newline="", encoding="utf-8") as file:
            writer = csv.DictWriter(file, list(rows[0]))
            writer.writeheader()
            writer.writerows(rows)

    def predictions(self, model, data):
        text = self.exactree("predict", model, data).decode()
        return list(csv.DictReader(io.StringIO(text, newline="")))
