"""Voronoi diagrams."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Any, Generic, TypeVar, cast, overload

import numpy as np

from farpoint import _core
from farpoint._answer import Answer, with_answers
from farpoint._arrays import as_count
from farpoint._caller import warn
from farpoint._shapes import Shapes
from farpoint._source import POINTS, Source, is_frame, is_geometry, region_of, sites_of
from farpoint._types import Bounds, Floats, Geometries, Indices, Metric, Numbers, Parts, Region, Sites, System

if TYPE_CHECKING:
    from geopandas import GeoDataFrame

    from farpoint._plot import Canvas

Cells = TypeVar("Cells")


@overload
def voronoi(  # type: ignore[overload-overlap]
    sites: GeoDataFrame, *, farthest: bool = ..., metric: Metric = ..., crs: System = ...
) -> Diagram[GeoDataFrame]: ...
@overload
def voronoi(
    sites: Sites,
    *,
    farthest: bool = ...,
    order: int = ...,
    metric: Metric = ...,
    shapes: Parts = ...,
    crs: System = ...,
) -> Diagram[Geometries]: ...
def voronoi(
    sites: Sites,
    *,
    farthest: bool = False,
    order: int = 1,
    metric: Metric = "l2",
    shapes: Parts = "whole",
    crs: System = None,
) -> Diagram[Any]:
    """The Voronoi diagram: where each site is the nearest. Sites may be points, lines and solid polygons.

    farthest: Each site gets the cell where it is the farthest. The sites are points or single segments.
    order: Each set of so many points gets the cell where they are the nearest.
    metric: For a farthest diagram, "l1", "l2", "linf" or any number p from 1.
    shapes: With "vertices" or "segments", those parts of the rows are the sites, numbered in order.
    crs: The coordinate system of sites that carry none, such as "EPSG:4326" for longitude and latitude.
    """
    source, order, is_by_row = sites_of(sites, crs), as_count("order", order), shapes == "whole"
    if is_by_row and (farthest or order > 1):
        if row := source.first_beyond(2 if farthest else 1):
            needs = "`farthest` takes points and single segments" if farthest else "`order` takes points"
            raise ValueError(f'{row}, but {needs}; pass shapes="vertices" to use its parts')
        shapes = "segments" if farthest else "whole"
    frame = cast("GeoDataFrame", sites).copy() if is_frame(sites) and is_by_row and order == 1 else None
    diagram: Diagram[Any] = Diagram(source.detached(), (bool(farthest), order, str(metric), shapes), is_by_row, frame)
    warn(diagram._native.warnings())
    return diagram


class Diagram(Answer, Generic[Cells]):
    """What `voronoi` gives. Its arrays are made when first read, in an order that depends only on the input."""

    def __init__(
        self, sites: Source, options: tuple[bool, int, str, str], is_by_row: bool, frame: GeoDataFrame | None = None
    ) -> None:
        self._sites, self._options, self._is_by_row, self._frame = sites, options, is_by_row, frame
        self._native = _core.Diagram(sites, *options)
        #: Whether each cell is where its site is the farthest.
        self.farthest: bool = options[0]
        #: How many sites a cell has.
        self.order: int = options[1]

    @property
    def vertices(self) -> Floats:
        """The places where edges meet, of shape (v, 2)."""
        return self._graph["vertices"]

    @property
    def edges(self) -> Indices:
        """The rows of `vertices` at the ends of each border between cells, with -1 for an end at infinity.

        Among lines and polygons, and on the globe, an edge may curve between its ends.
        """
        return self._graph["edges"]

    @property
    def edge_sites(self) -> Indices:
        """The site on the left and on the right of each edge. Above order 1, the one that only that side has."""
        return self._graph["edge_sites"]

    @cached_property
    def cell_sites(self) -> Numbers:
        """The sites of each cell in rising order, of shape (cells, order)."""
        sites = self._native.face_sites() if self.order > 1 else np.arange(self._cell_count)
        return sites.reshape(-1, self.order)

    @cached_property
    def duplicates(self) -> Numbers:
        """A row (site, first) for each site that shares the cell of an earlier, equal one."""
        return self._native.duplicates()

    def cells(self, within: Region | None = None, *, tolerance: float | None = None) -> Cells:
        """The cells as an array of shapely polygons that tile the region; for a GeoDataFrame, as a new frame.

        Cell i is that of site i, or above order 1 that of row i of `cell_sites`. A site with no cell has an empty
        polygon, and one with several parts a MultiPolygon.

        within: Polygons with any holes and parts, or (xmin, ymin, xmax, ymax). By default, the sites with a margin.
        tolerance: How far a side may be from a curved border, on the globe in metres.
        """
        cells = self._shapes(*region_of(within), tolerance).geometries()
        return cast("Cells", cells if self._frame is None else with_answers(self._frame, cells))

    def nearest(self, queries: Sites) -> Numbers:
        """The nearest site of each query, and of equally near ones the lowest. At order k, k columns, nearest first."""
        points, shape = self._queries(queries)
        sites = self._nearest.nearest(points, self.order)
        return sites.reshape(shape if self.order == 1 else (*shape, self.order))

    def locate(self, queries: Sites) -> Numbers:
        """The cell that holds each query. In a farthest diagram that is its farthest site."""
        points, shape = self._queries(queries)
        return self._native.locate(points).reshape(shape)

    @cached_property
    def _graph(self) -> _core.Graph:
        return self._native.graph()

    @cached_property
    def _nearest(self) -> _core.Diagram:
        return _core.Diagram(self._sites, False, *self._options[1:]) if self.farthest else self._native

    @property
    def _cell_count(self) -> int:
        faces, _, _, sites = self._native.counts()
        return faces if self.order > 1 else len(self._sites) if self._is_by_row else sites

    def _shapes(
        self, region: Source | None = None, box: Bounds | None = None, tolerance: float | None = None
    ) -> Shapes:
        parts, warnings = self._native.cells(None if box else region, box, tolerance)
        warn(warning for warning in warnings if warning not in self._native.warnings())
        return Shapes(parts, self._cell_count)

    def _queries(self, queries: Any) -> tuple[Floats, tuple[int, ...]]:
        """Their points, and the shape of the answer: a lone point has a lone answer."""
        is_pair = isinstance(queries, tuple | list | np.ndarray) and len(queries) == 2 and np.isscalar(queries[0])
        source = sites_of([queries] if is_pair else queries, None, POINTS)
        if source.wkb is not None:
            rows = source.geometries()
            row = next(row for row, it in enumerate(rows) if it is None or it.geom_type != "Point" or it.is_empty)
            raise ValueError(f"query {row} is not a point")
        if source.crs and self._sites.crs and _core.systems_differ(source.crs, self._sites.crs):
            raise ValueError("the queries are not in the coordinate system of the sites; call their `to_crs`")
        is_lone = is_pair or (is_geometry(queries) and queries.geom_type == "Point")
        return source.coordinates, () if is_lone else (len(source),)

    def __reduce__(self) -> tuple[Any, ...]:
        # Building it again takes about as long as reading it would.
        return Diagram, (self._sites, self._options, self._is_by_row, self._frame)

    def _repr_svg_(self) -> str:
        return self._native.svg()

    def _draw(self, canvas: Canvas) -> None:
        from farpoint._plot import EDGE

        canvas.answer(self._shapes().paths(), EDGE)
        canvas.sites(self._sites)

    def _summary(self) -> dict[str, Any]:
        kind = "farthest" if self.farthest else "nearest" if self.order == 1 else f"order-{self.order}"
        return {"kind": kind, "rows": len(self._sites), "edges": len(self.edges), "vertices": len(self.vertices)}
