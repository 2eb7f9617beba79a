"""What the estimators share: fitting, streaming, predicting and saving."""

import copy
import numbers
import os
import time
import warnings
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray
from sklearn.base import BaseEstimator
from sklearn.utils import check_consistent_length, check_random_state
from sklearn.utils.validation import check_array, check_is_fitted, validate_data

from exactree import _tables
from exactree._jvm import is_running, java, plain_errors

Categorical = Sequence[str | int] | None
Callback = Callable[[Any], object]

_LONGEST_PAUSE = 0.005


class _Saved:
    """A Java result, which pickles as the model file's JSON."""

    def __init__(self, result: Any = None, json: str = "") -> None:
        self._result = result
        self._json = json

    def get(self) -> Any:
        if self._result is None:
            with plain_errors():
                self._result = java("io.Models").fromJson(self._json)
        return self._result

    def __reduce__(self) -> tuple[Any, ...]:
        return _Saved, (None, self._json or str(java("io.Models").toJson(self._result)))


class Estimator(BaseEstimator):
    """Subclasses name the parameters; docs/python.md describes them and the fitted attributes."""

    _predicts: str
    max_depth: int | str | None
    max_leaf_nodes: int | None
    min_samples_leaf: int | None
    leaf_penalty: float
    categorical_features: Categorical
    time_limit: float
    n_jobs: int | None
    random_state: Any

    def fit(
        self, X: Any, y: Any, sample_weight: Any = None, *, callback: Callback | None = None
    ) -> Self:
        """Fits the model. Ctrl-C keeps the best so far.

        `callback` gets a fitted copy for each better tree or bound, and stops the search by
        returning True.
        """
        return self._fit(X, y, sample_weight, None, callback)

    def iter_fit(self, X: Any, y: Any, sample_weight: Any = None) -> Iterator[Self]:
        """Yields a fitted copy for each better tree or bound; leaving the loop stops the search."""
        return self._copies(self._search(X, y, sample_weight))

    def _fit(self, X: Any, y: Any, weights: Any, groups: Any, callback: Callback | None) -> Self:
        with closing(self._search(X, y, weights, groups, watched=callback is not None)) as search:
            try:
                for _ in search:
                    if callback is not None and callback(copy.copy(self)) is True:
                        break
            except KeyboardInterrupt:
                search.close()
                if not hasattr(self, "status_"):
                    raise
        return self

    def _copies(self, search: Generator[None]) -> Iterator[Self]:
        with closing(search):
            for _ in search:
                yield copy.copy(self)

    def _search(
        self, X: Any, y: Any, weights: Any, groups: Any = None, *, watched: bool = True
    ) -> Generator[None]:
        """Adopts the final result however it ends, and if `watched`, each report before it."""
        if hasattr(self, "status_"):
            del self.status_
        with plain_errors():
            fit = self._start(X, y, weights, groups)
            seen = None
            pause = 0.0002
            try:
                while not fit.isDone():
                    time.sleep(pause)
                    pause = min(_LONGEST_PAUSE, 1.1 * pause)
                    latest = fit.latest().orElse(None) if watched else None
                    if latest is not None and latest != seen and not fit.isDone():
                        self._adopt(seen := latest)
                        yield
            finally:
                if is_running():
                    self._finish(fit)
        yield

    def _finish(self, fit: Any) -> None:
        fit.cancel()
        result = fit.await_()
        self._adopt(result)
        for warning in result.warnings():
            if "a weight of 0" not in str(warning):
                warnings.warn(str(warning), stacklevel=5)

    def _start(self, X: Any, y: Any, weights: Any, groups: Any) -> Any:
        if y is None:
            raise ValueError(
                f"{type(self).__name__} requires y to be passed, but the target y is None."
            )
        X = self._checked(X, reset=True)
        given = getattr(self, "feature_names_in_", None)
        self._names = [f"x{i}" for i in range(X.shape[1])] if given is None else list(given)
        chosen = {self._name(each) for each in self.categorical_features or ()}
        columns = [
            _tables.column(name, part, name in chosen)
            for name, part in zip(self._names, _tables.parts(X), strict=True)
        ]
        own = getattr(y, "name", None)
        target = _tables.unused_name(own if isinstance(own, str) and own else "y", self._names)
        objective, answers = self._objective(target, y, groups)
        learner = self._limited(self._learner(objective))
        weights = self._weights(y, _checked_weights(weights, X))
        if weights is not None:
            name = _tables.unused_name("sample_weight", [*self._names, target])
            answers.append(_tables.numbers(name, weights))
            learner = learner.weights(name)
        return learner.start(_tables.table(columns + answers))

    def _checked(self, X: Any, reset: bool) -> Any:
        if not _tables.is_frame(X):
            return validate_data(self, X, reset=reset, dtype=float, ensure_all_finite="allow-nan")
        return validate_data(self, X, reset=reset, skip_check_array=True)

    def _name(self, column: str | int) -> str:
        if isinstance(column, numbers.Integral) and 0 <= int(column) < len(self._names):
            return self._names[int(column)]
        if column not in self._names:
            raise ValueError(f"X has no column {column!r}. Give a name or a position in it.")
        return str(column)

    def _objective(self, target: str, y: Any, groups: Any) -> tuple[Any, list[Any]]:
        """The Java objective, and the columns that it reads."""
        raise NotImplementedError

    def _learner(self, objective: Any) -> Any:
        return java("Exactree").learner(objective)

    def _weights(self, y: Any, weights: Any) -> Any:
        return weights

    def _limited(self, learner: Any) -> Any:
        if self.max_depth is None:
            learner = learner.maxDepth(java("model.Limits").ANY_DEPTH)
        elif self.max_depth != "auto":
            learner = learner.maxDepth(_whole("max_depth", self.max_depth))
        if self.max_leaf_nodes is not None:
            learner = learner.maxSplits(_whole("max_leaf_nodes", self.max_leaf_nodes) - 1)
        if self.min_samples_leaf is not None:
            learner = learner.minLeaf(_whole("min_samples_leaf", self.min_samples_leaf))
        jobs = 1 if self.n_jobs is None else _whole("n_jobs", self.n_jobs)
        seed = self.random_state
        if not isinstance(seed, numbers.Integral):
            seed = 0 if seed is None else check_random_state(seed).randint(2**31)
        nanoseconds = int(min(self.time_limit, 1e9) * 1e9)
        return (
            learner.leafPenalty(float(self.leaf_penalty))
            .timeLimit(java("java.time.Duration").ofNanos(nanoseconds))
            .threads(jobs if jobs >= 0 else max(1, (os.cpu_count() or 1) + 1 + jobs))
            .seed(int(seed))
        )

    def _adopt(self, result: Any) -> None:
        self._saved = _Saved(result)
        self.status_ = str(result.status().id())
        self.objective_ = float(result.objective())
        self.lower_bound_ = float(result.lowerBound())
        self.gap_ = float(result.gap())

    def __sklearn_is_fitted__(self) -> bool:
        return hasattr(self, "status_")

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.allow_nan = True
        tags.target_tags.required = True
        return tags

    def _result(self) -> Any:
        check_is_fitted(self)
        return self._saved.get()

    def _rows(self, X: Any) -> list[Any]:
        """The columns of X as the model had them."""
        schema = self._result().model().schema()
        columns = []
        for name, part in zip(self._names, _tables.parts(self._checked(X, False)), strict=True):
            field = schema.field(name).orElse(None)
            columns.append(_tables.column(name, part, field and str(field.kind()) == "CATEGORY"))
        return columns

    def _bulk(self, what: str, X: Any, *more: Any) -> NDArray[Any]:
        with plain_errors():
            table = _tables.table(self._rows(X))
            answers = getattr(java("cli.internal.Bulk"), what)(self._result().model(), table, *more)
            return np.array(answers).reshape(table.rows(), -1)

    def apply(self, X: Any) -> NDArray[np.intp]:
        """The number of each row's leaf, from 0 on the left."""
        return self._bulk("leaves", X).ravel().astype(np.intp)

    @property
    def feature_importances_(self) -> NDArray[np.float64]:
        """Each column's share of the fall in impurity."""
        shares = self._result().model().importance()
        return np.array([float(shares.get(name) or 0) for name in self._names])

    def get_depth(self) -> int:
        return int(self._result().model().depth())

    def get_n_leaves(self) -> int:
        return int(self._result().model().leaves())

    def export(self, format: str = "text") -> str | bytes:
        """The model in a format of `exactree export`: text, but for ONNX."""
        formats = {str(each).lower(): each for each in java("io.Export$Format").values()}
        if format not in formats:
            raise ValueError(f"The format cannot be {format!r}. Use one of {', '.join(formats)}.")
        with plain_errors():
            content = bytes(java("io.Export").of(self._result(), formats[format]).content())
        return content if format == "onnx" else content.decode()

    def save(self, path: str | os.PathLike[str]) -> None:
        """Saves the model in the JSON format of the command line."""
        with plain_errors():
            java("io.Models").save(self._result(), _path(path))

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> Self:
        """An estimator with default parameters that predicts by a saved model. Labels are text."""
        with plain_errors():
            result = java("io.Models").load(_path(path), java(cls._predicts))
        loaded = cls()
        loaded._names = [str(name) for name in result.model().schema().names()]
        loaded.n_features_in_ = len(loaded._names)
        if loaded._names != [f"x{i}" for i in range(loaded.n_features_in_)]:
            loaded.feature_names_in_ = np.array(loaded._names, dtype=object)
        loaded._adopt(result)
        return loaded

    def _repr_mimebundle_(self, **options: Any) -> Any:
        if not self.__sklearn_is_fitted__() or self._result().model().blend().isPresent():
            return super()._repr_mimebundle_(**options)
        picture = self.export("svg")
        return {"text/plain": self.export(), "image/svg+xml": picture, "text/html": picture}


def grown(objective: Any, name: str, settings: dict[str, Any] | None) -> Any:
    """The Java learner of this name, with these keys."""
    grower = java("Exactree").grower(name)
    for key, value in (settings or {}).items():
        text = str(value).lower() if isinstance(value, bool) else str(value)
        grower = grower.with_(key.replace("_", "-"), text)
    return java("Exactree").learner(objective, grower)


def _path(path: str | os.PathLike[str]) -> Any:
    return java("java.io.File")(os.path.abspath(path)).toPath()


def _whole(name: str, value: Any) -> int:
    if not isinstance(value, numbers.Integral) or abs(int(value)) >= 2**31:
        raise ValueError(f"{name} cannot be {value!r}. Use a whole number.")
    return int(value)


def _checked_weights(weights: Any, X: Any) -> Any:
    if weights is None:
        return None
    weights = check_array(weights, ensure_2d=False, dtype=float, input_name="sample_weight")
    if weights.ndim != 1:
        raise ValueError("sample_weight must have one number for each row.")
    check_consistent_length(X, weights)
    if not weights.any():
        raise ValueError("Every sample weight is zero. Give at least one row a positive weight.")
    return weights
