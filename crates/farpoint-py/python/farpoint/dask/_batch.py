"""Some of the points, which is what tasks hand to each other."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from farpoint._arrays import aligned, as_floats
from farpoint._source import Source
from farpoint._types import Floats, Mask, Numbers


class Batch(NamedTuple):
    """It is a tuple so that Dask can tell its size."""

    points: Floats
    #: The position of each in the whole.
    numbers: Numbers
    #: Whether its cell is still to be found.
    pending: Mask

    def take(self, rows: Any) -> Batch:
        return Batch(self.points.take(rows, axis=0), self.numbers[rows], self.pending[rows])

    def in_order(self) -> Batch:
        """Each site once, by rising number, so that the first of equal points stands for all as in one call."""
        if (self.numbers[1:] > self.numbers[:-1]).all():
            return self
        batch = self.take(np.argsort(self.numbers, kind="stable"))
        firsts = np.flatnonzero(np.diff(batch.numbers, prepend=-1))
        return batch.take(firsts)._replace(pending=np.logical_or.reduceat(batch.pending, firsts))

    def as_context(self) -> Batch:
        """The same points, to be there only for the sake of others."""
        return self._replace(pending=np.zeros_like(self.pending))

    def source(self) -> Source:
        return Source(as_floats(self.points), numbers=aligned(self.numbers))


def numbered(partition: Any, first: int) -> Batch:
    points = as_floats(partition)
    return Batch(points, np.arange(first, first + len(points), dtype=np.int64), np.ones(len(points), bool))


def joined(*batches: Batch) -> Batch:
    return Batch(*(np.concatenate(column) for column in zip(*batches, strict=True)))
