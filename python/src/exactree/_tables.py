"""Arrays and frames as the library's columns. Each column crosses in one copy."""

from typing import Any

import jpype
import numpy as np
from numpy.typing import NDArray

from exactree._jvm import java

_MILLISECONDS_PER_DAY = 86_400_000


def doubles(values: Any) -> Any:
    return jpype.JArray(jpype.JDouble)(np.ascontiguousarray(values, dtype=np.float64))


def level(value: object) -> str:
    """A value as a file would spell it. A column with gaps turns 1 into 1.0, which is the same."""
    if isinstance(value, float | np.floating) and float(value).is_integer():
        return str(int(value))
    return str(value)


def numbers(name: str, values: Any) -> Any:
    return java("model.NumericColumn").of(name, doubles(values))


def categories(name: str, values: Any, missing: NDArray[np.bool_] | None = None) -> Any:
    """The levels are in the order that the command gives them, so that ties fall alike."""
    values = np.asarray(values)
    if missing is None:
        missing = np.asarray((values != values) | np.equal(values, np.array(None)), dtype=bool)
    present = values[~missing]
    if present.dtype == object:
        present = np.asarray(present.tolist() if _all_numbers(present) else present.astype(str))
    levels = np.unique(present)
    codes = np.full(len(values), -1, dtype=np.int32)
    codes[~missing] = np.searchsorted(levels, present)
    names = java("java.util.Arrays").asList(jpype.JArray(jpype.JString)([*map(level, levels)]))
    return java("model.CategoryColumn").of(name, names, jpype.JArray(jpype.JInt)(codes))


def _all_numbers(values: NDArray[Any]) -> bool:
    return all(issubclass(kind, int | float | np.number) for kind in set(map(type, values)))


def is_frame(data: object) -> bool:
    return hasattr(data, "columns") and hasattr(data, "dtypes")


def parts(data: Any) -> list[Any]:
    """The columns of an array, or of a pandas or Polars frame."""
    if not is_frame(data):
        return list(data.T)
    return data.get_columns() if hasattr(data, "get_columns") else [s for _, s in data.items()]


def column(name: str, series: Any, categorical: bool | None) -> Any:
    """With None, numbers and dates stay so, and all else is categories."""
    if isinstance(series, np.ndarray):
        return categories(name, series) if categorical else numbers(name, series)
    pandas = hasattr(series, "isna")
    missing = np.asarray(series.isna() if pandas else series.is_null(), dtype=bool)
    kind = str(series.dtype).lower()
    if not categorical and kind.startswith("date"):
        moments = series.to_numpy(dtype="datetime64[ms]") if pandas else series.to_numpy()
        days = moments.astype("datetime64[ms]").astype(np.int64) / _MILLISECONDS_PER_DAY
        return numbers(name, np.where(missing, np.nan, days)).asDates()
    if kind.startswith("complex"):
        raise ValueError(f"Column '{name}' holds complex numbers. Give their parts as columns.")
    if not categorical and kind.startswith(("int", "uint", "float", "decimal", "double")):
        values = series.to_numpy(dtype=float, na_value=np.nan) if pandas else series.cast(float)
        return numbers(name, values)
    if kind.startswith("float"):
        missing = missing | np.isnan(np.asarray(series, dtype=float))
    return categories(name, series.to_numpy(), missing)


def table(columns: list[Any]) -> Any:
    return java("model.Table").of(java("java.util.ArrayList")(columns))


def unused_name(wanted: str, taken: list[str]) -> str:
    return unused_name(f"{wanted}_", taken) if wanted in taken else wanted
