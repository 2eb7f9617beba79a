import sys
import unittest

from bench.process import execute


class ProcessTest(unittest.TestCase):
    def test_the_peak_is_the_childs_own(self):
        held = b"x" * 200_000_000
        small = execute(["true"], 60)
        large = execute([sys.executable, "-c", "b'x' * 100_000_000"], 60)
        self.assertLess(small.peak_bytes, 50_000_000)
        self.assertTrue(100_000_000 < large.peak_bytes < len(held), large.peak_bytes)

    def test_the_exit_code_and_both_streams_are_kept(self):
        done = execute(["sh", "-c", "echo out; echo error >&2; exit 3"], 60)
        self.assertEqual((done.code, done.output, done.overran), (3, "out\nerror\n", False))

    def test_a_missing_program_is_named(self):
        self.assertIn("Cannot run ./absent", execute(["./absent"], 60).complaint)
