import tempfile
import unittest
from pathlib import Path

from bench.cases import Case
from bench.peers import Peers


class PeersTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.case = Case(self.folder / "a.csv", "accuracy", 2)
        self.case.path.write_text("x,y\n0.5,no\n0.50000001,yes\n-3,no\n")

    def outcome(self, mode, limit, script=""):
        program = self.folder / "solver"
        program.write_text(f"#!/bin/sh\n{script}\n")
        program.chmod(0o755)
        peers = Peers(self.folder / "peers.jsonl", mode, 0.1, {"CODTree": program})
        return peers.outcome("CODTree", self.case, limit)

    def test_a_program_gets_ranks_and_its_proof_is_reused_within_the_limit(self):
        printed = "Solve time (s): 2.5 Max memory usage (MB): 1.00 Misclassifications: 7. Accuracy"
        run = self.outcome("run", 9, f'cp "$2" "$0.input"; echo "{printed}"')
        self.assertEqual((self.folder / "solver.input").read_text(), "0 1\n1 2\n0 0\n")
        self.assertEqual((run.status, run.seconds, run.value), ("optimal", 2.5, 7))
        self.assertEqual(self.outcome("saved", 3).source, "saved")
        self.assertIsNone(self.outcome("saved", 2))

    def test_a_program_that_overruns_is_killed(self):
        self.assertEqual(self.outcome("run", 1, "exec sleep 60").status, "killed")
