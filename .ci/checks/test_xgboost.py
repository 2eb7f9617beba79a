"""Models that XGBoost saved."""

import csv

import numpy
import xgboost
from command import CommandCase


class XgboostTest(CommandCase):
    def test_predictions_are_xgboosts_own_and_can_be_explained(self):
        chance = numpy.random.default_rng(0)
        X = chance.integers(0, 30, (200, 3)) / 10
        score = X[:, 0] + X[:, 1]
        X[chance.random(X.shape) < 0.1] = numpy.nan
        for objective, y, more in [
            ("reg:squarederror", score, {}),
            ("multi:softprob", score // 2, {"num_class": 3}),
            ("binary:logistic", score > 3.5, {}),
        ]:
            rows = xgboost.DMatrix(X, y, feature_names=["a", "b", "c"])
            booster = xgboost.train({"objective": objective, "max_depth": 2, **more}, rows, 8)
            booster.save_model(self.folder / "x.json")
            self.write("t.csv", [dict(zip("abcy", row, strict=True)) for row in numpy.c_[X, y]])
            ours = numpy.array([[*row.values()] for row in self.predictions("x.json", "t.csv")])
            theirs = booster.predict(rows).reshape(200, -1)
            numpy.testing.assert_allclose(ours[:, -theirs.shape[1] :].astype(float), theirs, 1e-5)
        roots = booster.trees_to_dataframe().query("Node == 0").Feature
        usage = self.exactree("export", "x.json", "--format", "usage").decode().splitlines()
        shares = {r["column"]: float(r["share"]) for r in csv.DictReader(usage) if r["node"] == "0"}
        self.assertEqual(shares, roots.value_counts(normalize=True).to_dict())
        tree = self.exactree("fit", "t.csv", "--learner", "surrogate", "--set", "ensemble=x.json")
        self.assertIn(b"It predicts as the ensemble does for", tree)
