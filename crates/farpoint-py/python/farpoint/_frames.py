"""Finds the coordinates among the columns of a pandas data frame."""

import re
from typing import Any

import numpy as np

from farpoint._caller import is_instance, warn

_DEGREES = (("lon", "lat"), ("lng", "lat"), ("long", "lat"), ("longitude", "latitude"))
_PLANAR = (("x", "y"), ("easting", "northing"))


def is_table(given: object) -> bool:
    return is_instance(given, "pandas", "DataFrame") and not is_instance(given, "geopandas", "GeoDataFrame")


def are_degrees(given: Any) -> bool:
    """Whether the coordinates are columns of longitude and latitude."""
    return is_table(given) and _pair(given, _PLANAR) is None and _pair(given, _DEGREES) is not None


def coordinate_columns(frame: Any, with_heights: bool) -> Any:
    """The columns that are named as coordinates, or else all of them, as an array."""
    labels = _pair(frame, _PLANAR + _DEGREES)
    if labels is not None:
        return _values(frame[labels + ([_names(frame)["z"]] if with_heights and "z" in _names(frame) else [])])
    if any(isinstance(label, str) for label in frame.columns):
        names = ", ".join(map(str, frame.columns))
        if len(frame.columns) > 2 + with_heights:
            raise ValueError(f"no columns are called x and y, or lon and lat; pick two of {names:.200}")
        warn([f"no columns are called x and y, so {names} are read in that order; `to_numpy()` says so outright"])
    return _values(frame)


def polar_columns(given: Any) -> Any:
    """A trace with its angles first."""
    if not is_table(given):
        return given
    angles = [label for name, label in _names(given).items() if name in ("angle", "theta", "phi")]
    return _values(given[angles + [label for label in given.columns if label not in angles]])


def _names(frame: Any) -> dict[str, Any]:
    """Each label by its name in lower case, without a unit in brackets. One that is spelt so already wins."""
    labels = sorted((label for label in frame.columns if isinstance(label, str)), key=str.islower)
    return {re.sub(r"\s*[\[(].*", "", label).strip().lower(): label for label in labels}


def _pair(frame: Any, choices: tuple[tuple[str, str], ...]) -> list[Any] | None:
    names = _names(frame)
    return next(([names[first], names[second]] for first, second in choices if {first, second} <= names.keys()), None)


def _values(frame: Any) -> Any:
    are_numbers = all(dtype.kind in "biuf" for dtype in frame.dtypes)
    return frame.to_numpy(np.float64, na_value=np.nan) if are_numbers else frame.to_numpy()
