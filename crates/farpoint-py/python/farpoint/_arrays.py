"""Numbers from the caller, checked and put in the one layout that the native code reads."""

import numbers
import operator
import sys
from collections.abc import Sized
from decimal import Decimal
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from farpoint._frames import coordinate_columns, is_table
from farpoint._types import Floats

Item = TypeVar("Item", bound=np.generic)


def as_floats(given: Any, row_shapes: tuple[tuple[int, ...], ...] = ((2,),)) -> Floats:
    """Rows of one of some shapes as contiguous doubles. An array that is so already is not copied."""
    if is_table(given):
        given = coordinate_columns(given, with_heights=(3,) in row_shapes)
    if isinstance(given, np.ma.MaskedArray) and given.dtype.kind in "biuf":
        given = np.ma.filled(given.astype(np.float64), np.nan)
    wanted = " or ".join(str(("n", *shape)).replace("'", "") for shape in row_shapes)
    try:
        array = np.asarray(given)
    except ValueError:
        _check_rows(given, row_shapes)
        raise
    if array.ndim == 0:
        raise TypeError(f"expected coordinates of shape {wanted}, not {type(given).__name__}")
    if array.shape == (0,):
        return np.empty((0, *row_shapes[0]))
    if array.dtype.kind not in "biuf":
        # NumPy has made text of every row of a list, if one was text.
        _check_rows(given if isinstance(given, list | tuple) else array, row_shapes)
    if array.shape[1:] not in row_shapes:
        raise ValueError(f"expected coordinates of shape {wanted}, not {array.shape}")
    with np.errstate(over="ignore"):
        doubles: Floats = np.require(array, np.float64, ["C_CONTIGUOUS", "ALIGNED"])
    return doubles


def aligned(array: NDArray[Item]) -> NDArray[Item]:
    """An array from another process may lie anywhere in the bytes of a message."""
    return np.require(array, requirements=["C_CONTIGUOUS", "ALIGNED"])


def _check_rows(rows: Any, row_shapes: tuple[tuple[int, ...], ...]) -> None:
    """Raises for the first row that is not real numbers in the shape of those before it."""
    for number, row in enumerate(rows):
        values = np.array(row, dtype=object)
        if not isinstance(row, Sized) or not all(isinstance(it, numbers.Real | Decimal) for it in values.flat):
            raise TypeError(f"row {number}: expected real numbers such as (1.5, 2), not {row!r:.60}")
        if values.shape not in row_shapes:
            raise ValueError(f"row {number}: expected coordinates of shape {row_shapes[0]}, not {values.shape}")
        if any(isinstance(it, int) and abs(it) > sys.float_info.max for it in values.flat):
            raise ValueError(f"row {number}: a coordinate is beyond the range of doubles")
        row_shapes = (values.shape,)


def as_count(option: str, value: Any) -> int:
    """A whole number from 1."""
    try:
        count = operator.index(value)
    except TypeError:
        raise TypeError(f"`{option}` takes a whole number, not {value!r}") from None
    if count < 1:
        raise ValueError(f"`{option}` takes a whole number from 1, not {count}")
    return min(count, sys.maxsize)


def as_number(option: str, value: Any) -> float | None:
    if value is not None and not isinstance(value, numbers.Real | Decimal):
        raise TypeError(f"`{option}` takes one number, not {value!r}")
    return None if value is None else float(value)
