"""The nearest diagram, tile by tile.

The points are shuffled into tiles. A tile settles each cell that no point outside it could change, and hands the
other sites on with a halo of their neighbours. Up to 16 halos make the tile of a larger box, and so on, until the
whole plane settles the rest. So the ground that is searched for a cell grows just until the cell is proved final.
"""

from __future__ import annotations

from operator import getitem
from typing import TYPE_CHECKING, Any

import numpy as np
from dask.task_spec import TaskRef

from farpoint import _core
from farpoint._arrays import as_floats
from farpoint._shapes import Shapes
from farpoint._source import Source
from farpoint._types import Bounds, Geometries, Mask, Numbers
from farpoint.dask._batch import Batch, joined
from farpoint.dask._boxes import Box
from farpoint.dask._graph import Graph
from farpoint.dask._survey import Survey

if TYPE_CHECKING:
    import pandas


def tiles_of(
    graph: Graph, survey: Survey, with_gap: bool = False, region: Source | None = None
) -> tuple[list[tuple[TaskRef, Bounds]], TaskRef]:
    """A task for the sites of each tile, with its box; and one for the halo of the whole plane.

    `with_gap`, the site of each tile's largest empty circle in `region` stays pending, so the last halo has the best.
    """
    batches, tiles, shared_region = survey.batches(graph), [], graph.constant(region)
    # The default region is the hull of all the points, so each tile needs its corners.
    context = [graph.constant(survey.hull.as_context())] if with_gap else []

    def halo_of(box: Box, parts: list[TaskRef]) -> TaskRef:
        if box.halves is not None:
            shared = graph.constant(box)
            divided = [graph.add(Box.divide, shared, part) for part in parts]
            parts = []
            for place, member in enumerate(box.members()):
                pieces = [graph.add(getitem, part, place) for part in divided]
                # Neighbouring partitions often have neighbouring points, so they go to different batches.
                count = min(member.tiles, len(pieces))
                own = pieces if count == 1 else [graph.add(joined, *pieces[at::count]) for at in range(count)]
                parts.append(halo_of(member, own))
        tile = graph.add(_tile, *context, *parts)
        tiles.append((tile, box.bounds))
        return graph.add(_halo, tile, box.bounds, with_gap, shared_region)

    return tiles, halo_of(Box.split(survey.sample.points, survey.weights, len(batches)), batches)


def _native(tile: Batch, bounds: Bounds) -> tuple[Source, Mask, Bounds]:
    return Source(as_floats(tile.points)), tile.pending, bounds


def _tile(*parts: Batch) -> Batch:
    return joined(*parts).in_order()


def _halo(tile: Batch, bounds: Bounds, with_gap: bool, region: Source | None) -> Batch:
    if not tile.pending.any():
        return tile.take(np.arange(0))
    rows, pending = _core.tile_halo(_native(tile, bounds), with_gap, region)
    return tile.take(rows)._replace(pending=np.isin(rows, pending))


def settled_cells(tile: Batch, bounds: Bounds, region: Source | None, box: Any) -> pandas.DataFrame:
    if not tile.pending.any():
        return cell_frame(np.empty(0, np.int64), np.empty(0, object))
    rows, parts = _core.tile_cells(_native(tile, bounds), region, box)
    return cell_frame(tile.numbers[rows], Shapes(parts, len(rows)).geometries())


def cell_frame(sites: Numbers, cells: Geometries) -> pandas.DataFrame:
    """The sites that have a cell, with it."""
    import pandas
    import shapely

    has_cell = ~shapely.is_empty(cells)
    return pandas.DataFrame({"site": sites[has_cell], "geometry": pandas.Series(cells[has_cell], dtype=object)})
