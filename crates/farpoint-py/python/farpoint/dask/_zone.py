"""The minimum zone, by sample and violators: a zone of some points that holds them all is that of all."""

from __future__ import annotations

from dask.delayed import Delayed

from farpoint import _core
from farpoint._arrays import as_floats
from farpoint.dask._batch import Batch, joined
from farpoint.dask._graph import Graph
from farpoint.dask._survey import Survey

# The first pass takes on so many violators for each circle, and each later one this many times more.
# So there are O(log n) passes at worst.
_FIRST_VIOLATORS, _GROWTH = 512, 4

#: Whether the zone holds some points; and those of them that are on it, or else those farthest out.
Verdict = tuple[bool, Batch]


def zone_sites(partitions: list[Delayed], survey: Survey) -> Batch:
    """A few points that have the same minimum zone as all, with all its witnesses."""
    sample, most, holds = survey.sketch(), _FIRST_VIOLATORS, False
    while not holds:
        graph = Graph(partitions)
        shared = graph.constant(sample), most
        leaves = [graph.add(_check_zone, *shared, batch) for batch in survey.batches(graph)]
        holds, sites = graph.compute(graph.tree(_merge_verdicts, leaves, *shared))
        sample, most = joined(sample, sites).in_order(), most * _GROWTH
    return sample


def _check_zone(sample: Batch, most: int, batch: Batch) -> Verdict:
    if not len(batch.points):
        return True, batch
    holds, rows = _core.check_zone(as_floats(sample.points), as_floats(batch.points), most)
    return holds, batch.take(rows)


def _merge_verdicts(sample: Batch, most: int, *verdicts: Verdict) -> Verdict:
    return _check_zone(sample, most, joined(*(sites for _, sites in verdicts)))
