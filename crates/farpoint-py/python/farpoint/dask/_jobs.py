"""The public calls."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from farpoint import _core
from farpoint._answer import Question
from farpoint._circles import Circle, circles_of, enclosing_circle_of
from farpoint._hulls import Hull, convex_hull_of
from farpoint._roundness import Reference, minimum_zone_of
from farpoint._source import Source, region_of
from farpoint._types import Bounds, Floats, Geometries, Region
from farpoint._voronoi import voronoi
from farpoint.dask._batch import Batch, joined
from farpoint.dask._boxes import PLANE
from farpoint.dask._graph import Graph, Points, partitions_of
from farpoint.dask._survey import survey
from farpoint.dask._tiles import cell_frame, settled_cells, tiles_of
from farpoint.dask._zone import zone_sites

if TYPE_CHECKING:
    import dask.dataframe
    import pandas


def convex_hull(points: Points) -> Hull:
    """What `farpoint.convex_hull` gives, in one pass."""
    return convex_hull_of(survey(partitions_of(points)).sketch().source())


def enclosing_circle(points: Points) -> Circle:
    """What `farpoint.enclosing_circle` gives, in one pass."""
    return enclosing_circle_of(survey(partitions_of(points)).sketch().source())


def minimum_zone(points: Points) -> Reference:
    """What `farpoint.roundness(points).minimum_zone` gives, in a few passes."""
    partitions = partitions_of(points)
    return minimum_zone_of(zone_sites(partitions, survey(partitions)).source())


def largest_empty_circle(points: Points, within: Region | None = None) -> Circle:
    """What `farpoint.largest_empty_circle` gives, in one pass and one shuffle."""
    partitions, (region, _) = partitions_of(points), _checked_region(within)
    graph, whole = Graph(partitions), survey(partitions)
    sites = joined(graph.compute(tiles_of(graph, whole, with_gap=True, region=region)[1]), whole.sketch()).in_order()
    source = sites.source()
    return circles_of(Question(source, partial(_core.tile_gap, (source, sites.pending, PLANE), region), region))[0]


def voronoi_cells(points: Points, within: Region | None = None, *, farthest: bool = False) -> dask.dataframe.DataFrame:
    """What `farpoint.voronoi(points).cells(within)` gives, as a frame with the columns `site` and `geometry`.

    Its rows are in no particular order, and a site with no cell has none. One pass is made at once, to lay out the
    tiles. The cells are made when the frame is computed.
    """
    partitions, (region, box) = partitions_of(points), _checked_region(within)
    graph, whole = Graph(partitions), survey(partitions)
    corners, meta = whole.hull.source().coordinates, cell_frame(np.empty(0, np.int64), np.empty(0, object))
    if farthest:
        cells = graph.constant((corners, voronoi(corners, farthest=True)._shapes(region, box).geometries()))
        return graph.frame(_farthest_cells, [(batch, cells) for batch in whole.batches(graph)], meta)
    shared = (graph.constant(region), None) if region and not box else (None, box or _core.window(corners))
    return graph.frame(settled_cells, [(*tile, *shared) for tile in tiles_of(graph, whole)[0]], meta)


def _checked_region(within: Region | None) -> tuple[Source | None, Bounds | None]:
    """A fault of the region is raised here, before any work, and not on some worker."""
    region, box = region_of(within)
    if region is not None and region.is_geographic:
        raise ValueError("`within` is in degrees, but farpoint.dask works in the plane; project it and the points")
    voronoi([(0.0, 0.0)])._shapes(region, box)
    return region, box


def _farthest_cells(batch: Batch, cells: tuple[Floats, Geometries]) -> pandas.DataFrame:
    """Only the corners of the hull have cells, but a partition may have their equals."""
    # As complex numbers, points can be sorted and searched.
    corners, points = (np.ascontiguousarray(it).view(np.complex128).ravel() for it in (cells[0], batch.points))
    order = np.argsort(corners)
    found = order[np.searchsorted(corners[order], points).clip(max=len(order) - 1)]
    rows = np.flatnonzero(corners[found] == points)
    return cell_frame(batch.numbers[rows], cells[1][found[rows]])
