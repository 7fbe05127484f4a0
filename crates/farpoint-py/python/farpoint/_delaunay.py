"""Delaunay triangulations."""

from __future__ import annotations

from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

from farpoint import _core
from farpoint._answer import Answer, Question
from farpoint._shapes import Shapes
from farpoint._source import POINTS, Source, sites_of
from farpoint._types import Geometries, Indices, Numbers, Sites, System

if TYPE_CHECKING:
    from farpoint._plot import Canvas


def delaunay(sites: Sites, *, farthest: bool = False, crs: System = None) -> Triangulation:
    """The Delaunay triangulation of points: the triangles whose circles hold no site, or if `farthest` all of them.

    Sites on one circle are joined in a fan from the lowest. Sites on one line have no triangles.
    """
    source = sites_of(sites, crs, POINTS)
    if row := source.first_beyond(1):
        raise ValueError(f"{row}, but a triangulation takes points; pass shapely.get_coordinates of the rows")
    return Triangulation(source.detached(), bool(farthest))


class Triangulation(Answer):
    """What `delaunay` gives."""

    def __init__(self, sites: Source, farthest: bool) -> None:
        self._sites, self._farthest = sites, farthest
        self._question = self._asking(with_shapes=False)
        found, _ = self._question.ask()
        #: The sites of each triangle, counter-clockwise from the lowest, of shape (t, 3).
        self.simplices: Indices = found["simplices"]
        #: The triangle opposite each corner, or -1 on the border.
        self.neighbors: Indices = found["neighbors"]
        #: A row (site, first) for each site that is left out because an earlier one equals it.
        self.duplicates: Numbers = found["duplicates"]

    @cached_property
    def geometry(self) -> Geometries:
        """The triangles as shapely polygons. On the globe their sides follow geodesics."""
        return self._shapes().geometries()

    def _asking(self, with_shapes: bool) -> Question[_core.Triangles]:
        return Question(self._sites, partial(_core.delaunay, self._sites, self._farthest, with_shapes))

    def _shapes(self) -> Shapes:
        return self._asking(with_shapes=True).ask(len(self.simplices))[1]

    def _draw(self, canvas: Canvas) -> None:
        from farpoint._plot import EDGE

        canvas.answer(self._shapes().paths(), EDGE)
        canvas.sites(self._sites)

    def _summary(self) -> dict[str, Any]:
        return {"rows": len(self._sites), "triangles": len(self.simplices), "farthest": self._farthest}
