"""Convex and farthest hulls."""

from __future__ import annotations

from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

from farpoint import _core
from farpoint._answer import Answer, Question
from farpoint._source import Source, sites_of
from farpoint._types import Floats, Metric, Numbers, Sites, System

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry

    from farpoint._plot import Canvas


def convex_hull(sites: Sites, *, tolerance: float | None = None, crs: System = None) -> Hull:
    """The convex hull, which holds every site whole.

    On the globe its sides are geodesics, drawn to within `tolerance` metres. Sites that fit in no hemisphere have
    the whole Earth as their hull, which has no corners.
    """
    return convex_hull_of(sites_of(sites, crs), tolerance)


def convex_hull_of(source: Source, tolerance: float | None = None) -> Hull:
    return Hull(Question(source, partial(_core.convex_hull, source, tolerance)))


def farthest_hull(segments: Sites, *, metric: Metric = "l2", crs: System = None) -> Hull:
    """The farthest hull of segments: its sites are those that are the farthest from some place.

    Segments are an (n, 2, 2) array or shapely lines. A longer line counts as its segments, numbered in order.
    """
    source = sites_of(segments, crs)
    return Hull(Question(source, partial(_core.farthest_hull, source, str(metric))))


class Hull(Answer):
    """What `convex_hull` and `farthest_hull` give."""

    def __init__(self, question: Question[_core.Outline]) -> None:
        self._question, (found, self._shapes) = question, question.ask()
        #: Its sites, counter-clockwise. Of a convex hull, that of each corner.
        self.sites: Numbers = question.sites.numbered(found["sites"])
        #: Its corners, of shape (h, 2). Those of a convex hull run counter-clockwise from the leftmost.
        self.corners: Floats = found["corners"]

    @cached_property
    def geometry(self) -> BaseGeometry:
        """A polygon, or a line or a point if it has no area. A farthest hull may cross itself, so it is lines."""
        parts = self._shapes.geometries()
        import shapely

        return parts[0] if len(parts) == 1 else shapely.GeometryCollection(list(parts))

    def _draw(self, canvas: Canvas) -> None:
        canvas.sites(self._question.sites)
        canvas.answer(self._shapes.paths())

    def _summary(self) -> dict[str, Any]:
        return {"sites": self.sites}
