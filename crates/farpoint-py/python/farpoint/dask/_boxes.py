"""A k-d tree of boxes that hold about equally many points, however those are clustered."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from farpoint._types import Bounds, Floats, Numbers
from farpoint.dask._batch import Batch
from farpoint.dask._graph import FAN_IN

PLANE: Bounds = (-math.inf, -math.inf, math.inf, math.inf)


@dataclass(frozen=True)
class Box:
    bounds: Bounds
    #: How many tiles, which are the boxes that are not cut, it has.
    tiles: int = 1
    #: A point is in the first half if its coordinate on the axis is below the cut.
    halves: tuple[Box, Box] | None = None
    axis: int = 0
    cut: float = 0.0

    @classmethod
    def split(cls, sample: Floats, weights: Floats, tiles: int, bounds: Bounds = PLANE) -> Box:
        """Cuts a box into at most so many tiles."""
        found = _cut(sample, weights, (tiles // 2) / tiles) if tiles > 1 else None
        if found is None:
            return cls(bounds)
        axis, cut = found
        (left, bottom, right, top), is_low = bounds, sample[:, axis] < cut
        lower = (left, bottom, right, cut) if axis else (left, bottom, cut, top)
        upper = (left, cut, right, top) if axis else (cut, bottom, right, top)
        low = cls.split(sample[is_low], weights[is_low], tiles // 2, lower)
        high = cls.split(sample[~is_low], weights[~is_low], tiles - low.tiles, upper)
        return cls(bounds, low.tiles + high.tiles, (low, high), axis, cut)

    def members(self, depth: int | None = None) -> list[Box]:
        """The few boxes that it is divided into at one go."""
        depth = self._depth() if depth is None else depth
        if depth == 0 or self.halves is None:
            return [self]
        return [member for half in self.halves for member in half.members(depth - 1)]

    def divide(self, batch: Batch) -> list[Batch]:
        """The points in each of its `members`."""
        return [batch.take(rows) for rows in self._rows(batch.points, np.arange(len(batch.points)), self._depth())]

    def _rows(self, points: Floats, rows: Numbers, depth: int) -> list[Numbers]:
        if depth == 0 or self.halves is None:
            return [rows]
        is_low = points[:, self.axis].take(rows) < self.cut
        low, high = self.halves
        return low._rows(points, rows.compress(is_low), depth - 1) + high._rows(
            points, rows.compress(~is_low), depth - 1
        )

    def _depth(self) -> int:
        """The levels below it are shared evenly between as few rounds as will do."""
        levels = max((self.tiles - 1).bit_length(), 1)
        return math.ceil(levels / math.ceil(levels / math.log2(FAN_IN)))


def _cut(sample: Floats, weights: Floats, share: float) -> tuple[int, float] | None:
    """The axis and the value that leave about a share of the weight below, unless all the points are equal."""
    if len(sample) < 2:
        return None
    # Square tiles have the shortest halos. Outliers should not decide which way is the longer.
    low, high = np.quantile(sample, [0.1, 0.9], axis=0, method="nearest") / 2
    for axis in np.argsort(low - high).tolist():
        order = np.argsort(sample[:, axis])
        values, below = sample[order, axis], np.cumsum(weights[order])
        steps = np.flatnonzero(values[:-1] < values[1:])
        if len(steps):
            return axis, float(values[steps[abs(below[steps] - share * below[-1]).argmin()] + 1])
    return None
