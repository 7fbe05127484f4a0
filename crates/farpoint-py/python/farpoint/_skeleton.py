"""Medial axes."""

from __future__ import annotations

from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

from farpoint import _core
from farpoint._answer import Answer, Question
from farpoint._shapes import Shapes
from farpoint._source import features_of
from farpoint._types import Floats, Geometries, Numbers, Sites, System

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry

    from farpoint._plot import Canvas


def skeleton(polygon: Sites, *, tolerance: float | None = None, crs: System = None) -> Skeleton:
    """The whole medial axis of a polygon with any dents, holes and parts. Curves are drawn to within `tolerance`.

    A list of points is read as one ring, and several polygons as the parts of one. Side i starts at vertex i,
    counted through all the rings.
    """
    source, _ = features_of(polygon, crs)
    return Skeleton(Question(source, partial(_core.skeleton, source, tolerance)))


class Skeleton(Answer):
    """What `skeleton` gives: a medial axis, as straight pieces."""

    def __init__(self, question: Question[_core.Axis]) -> None:
        self._question, (found, self._shapes) = question, question.ask(1)
        self._cells = Shapes(found["cells"], found["side_count"])
        #: The two ends of each piece, of shape (m, 2, 2).
        self.segments: Floats = found["pieces"].reshape(-1, 2, 2)
        #: The sides of the polygon on the left and on the right of each piece.
        self.sides: Numbers = found["sides"]
        #: How far each end of each piece is from the border.
        self.clearances: Floats = found["clearances"]

    @cached_property
    def geometry(self) -> BaseGeometry:
        """The pieces as shapely lines."""
        geometry: BaseGeometry = self._shapes.geometries("LINESTRING EMPTY")[0]
        return geometry

    def cells(self) -> Geometries:
        """For each side, the part of the polygon that is nearest to it."""
        return self._cells.geometries()

    def _draw(self, canvas: Canvas) -> None:
        canvas.outline(self._question.sites)
        canvas.answer(list(self.segments))

    def _summary(self) -> dict[str, Any]:
        return {"sides": self._cells.count, "segments": len(self.segments)}
