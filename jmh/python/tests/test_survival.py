import unittest

import numpy as np

from bench.survival import brier_score


class BrierScoreTest(unittest.TestCase):
    def test_scores_a_worked_example(self):
        times, events = np.array([1, 2, 2, 4, 5, 7]), np.array([1, 1, 0, 1, 0, 1]) == 1
        self.assertAlmostEqual(brier_score(times, events, np.zeros(6)), 0.2237654321, 9)
        leaves = np.array([0, 0, 1, 0, 1, 1])
        self.assertAlmostEqual(brier_score(times, events, leaves), 0.0632716049, 9)
