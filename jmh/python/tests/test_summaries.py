import unittest
from pathlib import Path

from bench import ablation, anytime, compare
from bench.cases import Case, Outcome, contradictions

CASE = Case(Path("family/a.csv"), "accuracy", 3)


def proved(seconds, value=5, **more):
    return Outcome("optimal", seconds, value, **more)


def stopped(seconds, value=9, **more):
    return Outcome("time-limit", seconds, value, **more)


class AblationTest(unittest.TestCase):
    def test_configurations_start_with_the_default(self):
        def names(cross):
            return [c.name for c in ablation.configurations("d", ["e"], ["x", "y"], cross)]

        self.assertEqual(names(False), ["d", "e", "d, no x", "d, no y"])
        self.assertEqual(names(True), ["d", "e", "e, no x", "e, no y", "e, no x, no y"])

    def test_a_stopped_run_counts_as_the_limit_unless_both_stopped(self):
        pairs = [
            (proved(1, expansions=10), proved(2, expansions=30, peak_bytes=7_000_000), 0.2),
            (proved(1.25, expansions=10), stopped(10.1, expansions=999), 0.4),
            (stopped(10), stopped(10), 0.9),
        ]
        trials = [ablation.Trial({"d": d, "e": e}, 20, {"d": 0, "e": a}) for d, e, a in pairs]
        self.assertEqual(
            ablation.summary(trials, limit=10),
            [["d", "2/3", "1", "1", "0", "0.000"], ["e", "1/3", "4", "3", "7", "0.500"]],
        )


class CompareTest(unittest.TestCase):
    def test_means_are_against_the_fastest_other_solver(self):
        results = [
            {compare.WARM: proved(1), compare.COLD: proved(1.5), "A": proved(9), "B": stopped(2)},
            {
                compare.WARM: proved(2),
                "A": proved(16, source="recorded"),
                "B": Outcome("failed", 1),
            },
            {compare.WARM: stopped(60), "A": stopped(60)},
        ]
        self.assertEqual(
            compare.summary(results, compare.WARM),
            ["2/3", "2", "4", ">2", "1 measured, 1 recorded"],
        )

    def test_cells_say_where_a_time_is_from(self):
        self.assertEqual(compare.cell(proved(2, source="recorded")), "2 recorded")
        self.assertEqual(compare.cell(stopped(2, source="saved", peak_bytes=3e6)), ">2 / 3 saved")


class AnytimeTest(unittest.TestCase):
    def passes(self, ours, **peers):
        runs = {"Exactree": ours, "CART": stopped(0, 9), "ConTree": stopped(10, 7), **peers}
        return anytime.verdict({CASE: runs}, limit=10)[0]

    def test_verdict(self):
        self.assertTrue(self.passes(stopped(10.4, 7), **{"pytrees-rs": stopped(10, 6)}))
        self.assertTrue(self.passes(stopped(10, 8), ConTree=Outcome("killed", 30)))
        self.assertFalse(self.passes(stopped(10, 8)))
        self.assertFalse(self.passes(stopped(10.6, 7)))
        self.assertFalse(self.passes(stopped(10, 7), ConTree=None))


class ContradictionsTest(unittest.TestCase):
    def test_only_a_refuted_claim_is_a_fault(self):
        for other, faults in [
            (proved(1, 5 + 1e-12), 0),
            (stopped(1, 9, lower_bound=5), 0),
            (proved(1, 6), 1),
            (stopped(1, 4), 1),
            (stopped(1, 9, lower_bound=6), 1),
            (stopped(1, 9, claimed=8), 1),
            (Outcome("failed", 1), 1),
        ]:
            with self.subTest(other):
                self.assertEqual(len(contradictions(CASE, {"a": proved(1), "b": other})), faults)
