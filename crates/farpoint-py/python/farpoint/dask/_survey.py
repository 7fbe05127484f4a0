"""The first pass of every job. It counts and checks the points, merges their hulls in a tree, and takes a sample."""

from __future__ import annotations

from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np
from dask.delayed import Delayed
from dask.task_spec import TaskRef

from farpoint import _core
from farpoint._arrays import as_floats
from farpoint._types import Floats
from farpoint.dask._batch import Batch, joined, numbered
from farpoint.dask._graph import Graph

#: A partition gives one point in so many to the sample, but no more than enough to cut tiles to about 6%.
_THINNING, _MOST_SAMPLED = 16, 256

#: So many points are enough for a picture, or for a first guess.
_FEW = 4096


class Survey(NamedTuple):
    #: The number of points in each partition.
    counts: list[int]
    hull: Batch
    sample: Batch
    #: How many points each of the sample stands for.
    weights: Floats
    #: The first point that is not finite, if any.
    faults: Batch

    def sketch(self) -> Batch:
        """The corners of the hull, and a few points from within."""
        count = len(self.weights)
        return joined(self.hull, self.sample.take(np.arange(0, count, 1 + count // _FEW))).in_order().as_context()

    def batches(self, graph: Graph) -> list[TaskRef]:
        """Tasks that give each partition that has points."""
        parts = zip(graph.partitions, accumulate([0, *self.counts]), self.counts, strict=False)
        return [graph.add(numbered, partition, first) for partition, first, count in parts if count]


def survey(partitions: list[Delayed]) -> Survey:
    graph = Graph(partitions)
    leaves = [graph.add(_survey, partition, seed) for seed, partition in enumerate(graph.partitions)]
    whole: Survey = graph.compute(graph.tree(_merge_surveys, leaves))
    for (x, y), row in zip(whole.faults.points, whole.faults.numbers, strict=True):
        raise ValueError(f"row {row}: ({x}, {y}) is not a finite point; correct it or remove it")
    if not sum(whole.counts):
        raise ValueError("there are no coordinates; give at least one point")
    return whole


def _survey(partition: Any, seed: int) -> Survey:
    batch = numbered(partition, 0)
    count, is_finite = len(batch.points), np.isfinite(batch.points).ravel()
    faults = batch.take(np.flatnonzero(~is_finite)[:1] // 2)
    size = min(-(-count // _THINNING), _MOST_SAMPLED)
    sample = batch.take(np.sort(np.random.default_rng(seed).choice(count, size, replace=False)))
    hull = batch.take(np.arange(0)) if len(faults.points) else _hull_of(batch)
    return Survey([count], hull, sample, np.full(size, count / max(size, 1)), faults)


def _merge_surveys(*surveys: Survey) -> Survey:
    firsts = list(accumulate([0, *(sum(part.counts) for part in surveys[:-1])]))

    def renumbered(batches: list[Batch]) -> Batch:
        return joined(*(it._replace(numbers=it.numbers + first) for it, first in zip(batches, firsts, strict=True)))

    faults = renumbered([part.faults for part in surveys])
    return Survey(
        [count for part in surveys for count in part.counts],
        _hull_of(renumbered([part.hull for part in surveys])),
        renumbered([part.sample for part in surveys]),
        np.concatenate([part.weights for part in surveys]),
        faults.take(np.arange(min(len(faults.points), 1))),
    )


def _hull_of(batch: Batch) -> Batch:
    return batch.take(np.sort(_core.hull_corners(as_floats(batch.points)))) if len(batch.points) else batch
