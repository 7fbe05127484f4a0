"""Geometries from the native code, held as ragged arrays until shapely is needed."""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from farpoint._types import Floats, Geometries

if TYPE_CHECKING:
    from farpoint._core import Ragged


@dataclass(frozen=True, eq=False)
class Shapes:
    """`count` rows, some of which have a geometry."""

    parts: list[Ragged]
    count: int
    #: Why there are none, if they are beyond the range of doubles.
    refusal: str | None = None

    def geometries(self, missing: str = "POLYGON EMPTY") -> Geometries:
        """One for each row. A row that has none gets the one whose WKT is `missing`."""
        if self.refusal:
            raise ValueError(self.refusal)
        try:
            import shapely
        except ImportError as error:
            raise ImportError("geometries need shapely; pip install shapely") from error
        rows = np.full(self.count, shapely.from_wkt(missing), dtype=object)
        for part in self.parts:
            kind, offsets = shapely.GeometryType(part["kind"]), tuple(part["offsets"]) or None
            with _collector_paused():
                rows[part["rows"]] = shapely.from_ragged_array(kind, part["coordinates"], offsets)
        return rows

    def paths(self) -> list[Floats]:
        """Every ring, line and point."""
        paths: list[Floats] = []
        for part in self.parts:
            starts = part["offsets"][0] if part["offsets"] else np.arange(len(part["coordinates"]) + 1)
            paths += np.split(part["coordinates"], starts[1:-1])
        return paths

    def row(self, row: int) -> Shapes:
        """Only one row."""
        parts: list[Ragged] = []
        for part in self.parts:
            for first in np.flatnonzero(part["rows"] == row).tolist():
                last, offsets = first + 1, []
                for level in reversed(part["offsets"]):
                    offsets.append(level[first : last + 1] - level[first])
                    first, last = level[first], level[last]
                own = part["coordinates"][first:last]
                parts.append({**part, "rows": np.zeros(1, np.int64), "coordinates": own, "offsets": offsets[::-1]})
        return Shapes(parts, 1, self.refusal)


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Geometries form no cycles, and searching each few hundred new ones for some costs as much as making them."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
