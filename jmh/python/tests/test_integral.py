import unittest

from bench.cases import Outcome
from bench.integral import integrals, objective_integral


class IntegralTest(unittest.TestCase):
    def test_is_the_area_under_the_steps(self):
        trace = [(1, 16, 0), (3, 12, 0), (4, 12, 5), (6, 10, 10)]
        area = 10 * 1 + 6 * 2 + 2 * 3
        self.assertAlmostEqual(objective_integral(trace, cart=20, best=10, end=10), area / 100)

    def test_runs_from_zero_to_one(self):
        self.assertEqual(objective_integral([(0, 10, 0)], 20, 10, 5), 0)
        self.assertEqual(objective_integral([], 20, 10, 5), 1)
        self.assertEqual(objective_integral([(1, 99, 0)], 20, 10, 5), 1)
        self.assertEqual(objective_integral([(6, 10, 0)], 20, 10, 5), 1)

    def test_runs_share_the_best_value_and_the_longest_time(self):
        runs = {
            "quick": Outcome("optimal", 1, 10, trace=[(1, 10, 10)]),
            "slow": Outcome("time-limit", 4.1, 15, trace=[(2, 15, 0)]),
        }
        self.assertEqual(integrals(runs, cart=20, limit=4), {"quick": 0.25, "slow": 0.75})
        self.assertEqual(integrals(runs, cart=10, limit=4), {})
