import json
import os
import pickle
import signal
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import polars as pl
import pytest

import exactree

ROOT = Path(__file__).resolve().parents[2]


def example(name):
    return pd.read_csv(ROOT / "examples" / name)


def noise():
    chance = np.random.default_rng(0)
    return chance.random((2000, 12)), chance.integers(2, size=2000)


def python(code, **environment):
    command = [sys.executable, "-c", f"import exactree, os\n{code}"]
    variables = os.environ | environment
    return subprocess.run(command, env=variables, capture_output=True, text=True, timeout=120)


@pytest.mark.parametrize(
    ("name", "estimator", "options"),
    [
        ("loans.csv", exactree.OptimalTreeClassifier(), []),
        ("diabetes.csv", exactree.OptimalTreeRegressor(max_depth=2), ["--depth", "2"]),
        ("iris.csv", exactree.TreeClassifier(learner="hhcart"), ["--learner", "hhcart"]),
        ("iris.csv", exactree.RobustTreeClassifier(epsilon=0.2), ["--depth=2", "--epsilon=0.2"]),
    ],
)
def test_the_command_gives_the_same_tree(name, estimator, options, tmp_path):
    rows = example(name)
    X, y = rows.iloc[:, :-1], rows.iloc[:, -1]
    command = [ROOT / "exactree", "fit", ROOT / "examples" / name, "--output", tmp_path / "a.json"]
    subprocess.run([*command, *options], check=True, capture_output=True)
    estimator.fit(X, y).save(tmp_path / "b.json")
    ours, theirs = (json.loads((tmp_path / file).read_text()) for file in ["b.json", "a.json"])
    assert ours["tree"] == theirs["tree"]
    assert list(estimator.load(tmp_path / "a.json").predict(X)) == list(estimator.predict(X))


@pytest.mark.parametrize("library", [pd, pl])
def test_frames_keep_their_names_kinds_and_gaps(library):
    days = np.array(["2026-01-01", "2026-03-01"] * 4, dtype="datetime64[ms]")
    X = library.DataFrame(
        {
            "colour": ["r", "r", "g", "g", None, None, "b", "b"],
            "size": [1.0] * 6 + [None] * 2,
            "day": days,
            "code": [1, 2, 3, 4, 1, 2, 3, 4],
        }
    )
    y = [0, 1, 2, 2, 0, 1, 3, 3]
    tree = exactree.OptimalTreeClassifier(categorical_features=["code"]).fit(X, y)
    assert (tree.status_, tree.lower_bound_, tree.gap_) == ("optimal", 0, 0)
    assert list(pickle.loads(pickle.dumps(tree)).predict(X)) == y
    assert tree.feature_importances_.sum() == pytest.approx(1)
    assert len(set(tree.apply(X))) == tree.get_n_leaves() == 4
    assert tree._repr_mimebundle_()["image/svg+xml"].startswith("<svg")
    for column, target, words in [
        ("day", [0, 1] * 4, "day <= 2026-0"),
        ("size", [0] * 6 + [1] * 2, "size is missing"),
        ("colour", [0, 0, 1, 1] * 2, "colour is not in {b, g}, or is missing"),
    ]:
        stump = exactree.OptimalTreeClassifier(max_depth=1).fit(X[[column]], target)
        assert stump.objective_ == 0
        assert words in stump.export()


def test_survival_and_fairness():
    trial = example("trial.csv")
    y = np.rec.fromarrays([trial.pop("died") == "yes", trial.pop("months")], names="died,months")
    tree = exactree.OptimalSurvivalTree(max_depth=1).fit(trial, y)
    curves = tree.predict_survival_function(trial, [0, 12, 24])
    assert (np.diff(curves) <= 0).all()
    assert curves[tree.predict(trial).argmax(), 2] == curves[:, 2].min()
    later = (y.months[:, None] < y.months) | ((y.months[:, None] == y.months) & ~y.died)
    ranks = np.sign(tree.predict(trial)[:, None] - tree.predict(trial))[later & y.died[:, None]]
    assert tree.score(trial, y) == pytest.approx((1 + ranks.mean()) / 2)

    loans = example("loans.csv")
    repaid, sex = loans.pop("repaid"), loans.pop("sex")
    fair = exactree.FairTreeClassifier(max_depth=2, limit=0.02)
    approved = fair.fit(loans, repaid, sensitive_features=sex).predict(loans) == "yes"
    assert 0 < abs(approved[sex == "male"].mean() - approved[sex != "male"].mean()) <= 0.02


@pytest.fixture
def ctrl_c():
    """A process started in the background ignores the signal, unless it asks for it."""
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield lambda report: signal.raise_signal(signal.SIGINT)
    signal.signal(signal.SIGINT, inherited)


def test_a_generator_a_callback_and_ctrl_c_each_keep_the_best_tree(ctrl_c):
    X, y = noise()
    tree = exactree.OptimalTreeClassifier(max_depth=6)
    reports = tree.iter_fit(X, y)
    first = next(reports)
    reports.close()
    assert (first.status_, tree.status_) == ("running", "cancelled")
    assert tree.objective_ <= first.objective_ == (first.predict(X) != y).sum()
    assert tree.fit(X, y, callback=lambda report: True).status_ == "cancelled"
    tree.fit(X, y, callback=ctrl_c)
    assert tree.status_ == "cancelled"
    assert tree.objective_ == (tree.predict(X) != y).sum()


def test_bad_input_keeps_the_message():
    with pytest.raises(ValueError, match="The depth cannot be -1"):
        exactree.OptimalTreeClassifier(max_depth=-1).fit([[1], [2]], [0, 1])
    with pytest.raises(ValueError, match="has no key 'rigde'"):
        exactree.TreeRegressor(learner="hinge", settings={"rigde": 1}).fit([[1], [2]], [0, 1])


FIT = "exactree.OptimalTreeClassifier().fit([[1], [2]], [0, 1])"


def test_the_jvm_is_quiet_has_vectors_and_is_not_used_after_a_fork():
    done = python(
        f"{FIT}\n"
        "print(exactree._jvm.java('cli.internal.VectorModule').load(), flush=True)\n"
        "if os.fork() == 0:\n"
        f"    try: {FIT}\n"
        "    except RuntimeError as error: print(error, flush=True)\n"
        "    os._exit(0)\n"
        "os.wait()"
    )
    assert done.stdout.startswith("True\nThis process was forked")
    assert "WARNING" not in done.stderr


ENDLESS = (
    "import numpy; X = numpy.random.default_rng(0).random((2000, 12))\n"
    "trees = exactree.OptimalTreeClassifier(max_depth=6).iter_fit(X[:, 1:], X[:, 0] > 0.5)\n"
    "next(trees)"
)
# Growing memory is what makes JPype call Java's collector.
COLLECT = "import gc; held = [(b'x' * 50_000_000, gc.collect()) for _ in range(6)]"


@pytest.mark.parametrize(
    "code",
    [
        ENDLESS,
        f"{ENDLESS}; trees.close(); exactree._jvm.java('java.lang.System').gc()",
        f"import threading; threading.Thread(target=lambda: {FIT}).start()",
        f"{FIT}\nif os.fork(): assert os.wait()[1] == 0\nelse: {COLLECT}",
    ],
    ids=["mid-search", "after a collection", "started on a thread", "in a fork"],
)
def test_python_exits_cleanly(code):
    done = python(f"import warnings; warnings.simplefilter('ignore')\n{code}")
    assert (done.returncode, done.stderr) == (0, "")


def test_an_old_java_is_named(tmp_path):
    (tmp_path / "lib/server").mkdir(parents=True)
    (tmp_path / "lib/server/libjvm.so").touch()
    (tmp_path / "release").write_text('JAVA_VERSION="11.0.2"')
    assert "is Java 11. Install a JDK 17" in python(FIT, JAVA_HOME=str(tmp_path)).stderr
