"""The questions that are asked of each row.

A lone geometry gets a lone answer, and a GeoDataFrame a new frame with the answers as its geometry.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, NamedTuple, cast, overload

import numpy as np

from farpoint import _core
from farpoint._answer import Answer, Question, with_answers
from farpoint._circles import Circle
from farpoint._shapes import Shapes
from farpoint._source import Source, features_of, is_frame
from farpoint._types import Floats, Geometries, Sites, System

if TYPE_CHECKING:
    from collections.abc import Sequence

    from geopandas import GeoDataFrame, GeoSeries
    from shapely import Geometry, LineString, MultiLineString

    from farpoint._plot import Canvas

    Lone = Geometry | Floats | Sequence[Sequence[float]]
    Rows = GeoSeries | Iterable[Geometry | None]


@overload
def inscribed_circle(polygon: GeoDataFrame, *, tolerance: float | None = ..., crs: System = ...) -> GeoDataFrame: ...
@overload
def inscribed_circle(polygon: Lone, *, tolerance: float | None = ..., crs: System = ...) -> Circle: ...
@overload
def inscribed_circle(polygon: Rows, *, tolerance: float | None = ..., crs: System = ...) -> Circles: ...
def inscribed_circle(polygon: Sites, *, tolerance: float | None = None, crs: System = None) -> Any:
    """The largest circle inside a polygon, or inside each of several. Its centre is the pole of inaccessibility.

    A list of points is read as one ring. A GeoDataFrame gets the column `radius`.
    """
    source, is_lone = features_of(polygon, crs)
    question = Question(source, partial(_core.inscribe, source, tolerance), within=source)
    if not is_lone:
        return _circles_for(polygon, question)
    found, shapes = question.ask(1)
    center, radius = found["centers"][0].tolist(), float(found["radii"][0])
    disk: _core.Disk = {
        "center": center,
        "radius": radius,
        "sites": found["sites"],
        "centers": found["slide"],
        "touches_border": None,
    }
    return Circle(question, disk, shapes)


@overload
def enclosing_circles(rows: GeoDataFrame, *, tolerance: float | None = ..., crs: System = ...) -> GeoDataFrame: ...
@overload
def enclosing_circles(rows: Rows, *, tolerance: float | None = ..., crs: System = ...) -> Circles: ...
def enclosing_circles(rows: Sites, *, tolerance: float | None = None, crs: System = None) -> Any:
    """The smallest circle round each geometry. A GeoDataFrame gets the column `radius`."""
    source = _geometries_of(rows, crs)
    return _circles_for(rows, Question(source, partial(_core.enclose_each, source, tolerance)))


@overload
def convex_hulls(rows: GeoDataFrame, *, tolerance: float | None = ..., crs: System = ...) -> GeoDataFrame: ...
@overload
def convex_hulls(rows: Rows, *, tolerance: float | None = ..., crs: System = ...) -> Geometries: ...
def convex_hulls(rows: Sites, *, tolerance: float | None = None, crs: System = None) -> Any:
    """The convex hull of each geometry, as shapely geometries."""
    source = _geometries_of(rows, crs)
    return _geometries_for(rows, Question(source, partial(_core.hull_each, source, tolerance)), "POLYGON EMPTY")


@overload
def centerline(
    polygon: GeoDataFrame, *, prune: float | None = ..., tolerance: float | None = ..., crs: System = ...
) -> GeoDataFrame: ...
@overload
def centerline(
    polygon: Lone, *, prune: float | None = ..., tolerance: float | None = ..., crs: System = ...
) -> LineString | MultiLineString: ...
@overload
def centerline(
    polygon: Rows, *, prune: float | None = ..., tolerance: float | None = ..., crs: System = ...
) -> Geometries: ...
def centerline(
    polygon: Sites, *, prune: float | None = None, tolerance: float | None = None, crs: System = None
) -> Any:
    """The centre line of a polygon such as a road or a river, or that of each of several, as shapely lines.

    prune: A branch is dropped unless it reaches this far beyond the inscribed circle at its junction. By default
        that is the circle's diameter, and 0 keeps the whole medial axis.
    """
    source, is_lone = features_of(polygon, crs)
    question = Question(source, partial(_core.centerlines, source, prune, tolerance))
    if is_lone:
        return question.ask(1)[1].geometries("LINESTRING EMPTY")[0]
    return _geometries_for(polygon, question, "LINESTRING EMPTY")


def _geometries_of(rows: Sites, crs: System) -> Source:
    source, _ = features_of(rows, crs)
    if source.wkb is None:
        raise TypeError("expected shapely geometries, a GeoSeries or a GeoDataFrame")
    return source


def _is_blank(given: Sites, source: Source) -> bool:
    """A filter or a join may leave a frame with no geometry, and that is no reason to stop."""
    return is_frame(given) and not any(source.wkb or [])


def _geometries_for(given: Sites, question: Question[Any], missing: str) -> Any:
    count = len(question.sites)
    shapes = Shapes([], count) if _is_blank(given, question.sites) else question.ask(count)[1]
    geometries = shapes.geometries(missing)
    return with_answers(cast("GeoDataFrame", given), geometries) if is_frame(given) else geometries


def _circles_for(given: Sites, question: Question[_core.Disks]) -> Any:
    frame, count = cast("GeoDataFrame", given), len(question.sites)
    if _is_blank(given, question.sites):
        return with_answers(frame, Shapes([], count).geometries(), radius=np.full(count, np.nan))
    circles = Circles(question)
    return with_answers(frame, circles.geometry, radius=circles.radius) if is_frame(given) else circles


class Row(NamedTuple):
    """One of some `Circles`."""

    center: Floats
    radius: float


class Circles(Answer):
    """A circle for each row, as arrays. A row that has none has NaN, and an empty polygon."""

    def __init__(self, question: Question[_core.Disks]) -> None:
        count = len(question.sites)
        self._question, (found, self._shapes) = question, question.ask(count)
        #: Their centres, of shape (n, 2).
        self.center: Floats = np.full((count, 2), np.nan)
        #: Their radii, which on the globe are in metres.
        self.radius: Floats = np.full(count, np.nan)
        self.center[found["rows"]], self.radius[found["rows"]] = found["centers"], found["radii"]

    @cached_property
    def geometry(self) -> Geometries:
        """Shapely polygons that hold enclosing circles, and lie within inscribed ones."""
        return self._shapes.geometries()

    def __len__(self) -> int:
        return len(self.radius)

    def __getitem__(self, row: int) -> Row:
        """The circle of one row. With this the circles can be looped over."""
        return Row(self.center[row], float(self.radius[row]))

    def _draw(self, canvas: Canvas) -> None:
        canvas.outline(self._question.sites)
        canvas.answer(self._shapes.paths())
        canvas.crosses(self.center)

    def _summary(self) -> dict[str, Any]:
        return {"rows": len(self), "largest": float(np.nanmax(self.radius))}
