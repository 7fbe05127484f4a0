"""One circle for many sites: round them, touching them, or clear of them."""

from __future__ import annotations

from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

import numpy as np

from farpoint import _core
from farpoint._answer import Answer, Question
from farpoint._arrays import as_count
from farpoint._shapes import Shapes
from farpoint._source import Source, region_of, sites_of
from farpoint._types import Floats, Metric, Numbers, Parts, Region, Sites, System

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry

    from farpoint._plot import Canvas


def enclosing_circle(sites: Sites, *, tolerance: float | None = None, crs: System = None) -> Circle:
    """The smallest circle that holds every site whole. Its `geometry` holds it, and is within `tolerance` of it."""
    return enclosing_circle_of(sites_of(sites, crs), tolerance)


def enclosing_circle_of(source: Source, tolerance: float | None = None) -> Circle:
    return circles_of(Question(source, partial(_core.enclose, source, tolerance)))[0]


def touching_circle(
    segments: Sites, *, metric: Metric = "l2", tolerance: float | None = None, crs: System = None
) -> Circle:
    """The smallest disk that touches every segment. In the `metric` "linf" it is a square, and in "l1" a diamond.

    Segments are an (n, 2, 2) array or shapely lines. A longer line counts as its segments, numbered in order.
    """
    source = sites_of(segments, crs)
    return circles_of(Question(source, partial(_core.touch, source, str(metric), tolerance)))[0]


def largest_empty_circle(
    sites: Sites,
    within: Region | None = None,
    *,
    inside: bool = False,
    shapes: Parts = "whole",
    tolerance: float | None = None,
    crs: System = None,
) -> Circle:
    """The place that is farthest from every site. Sites may be points, lines and solid polygons.

    within: Where the centre must be: polygons, or (xmin, ymin, xmax, ymax). By default, the hull of the sites.
    inside: The whole circle stays there, and not only its centre.
    shapes: With "vertices" or "segments", those parts of the rows are the sites, numbered in order.
    tolerance: How far its `geometry`, which lies within it, may be from it.
    """
    return largest_empty_circles(sites, within, top=1, inside=inside, shapes=shapes, tolerance=tolerance, crs=crs)[0]


def largest_empty_circles(
    sites: Sites,
    within: Region | None = None,
    *,
    top: int,
    inside: bool = False,
    shapes: Parts = "whole",
    tolerance: float | None = None,
    crs: System = None,
) -> list[Circle]:
    """The `top` largest empty circles that no small move can enlarge, largest first. There may be fewer."""
    source, (region, _) = sites_of(sites, crs), region_of(within)
    search: _core.Search = {
        "top": as_count("top", top),
        "inside": bool(inside),
        "shapes": shapes,
        "tolerance": tolerance,
    }
    return circles_of(Question(source, partial(_core.empty_circles, source, region, search), region))


def circles_of(question: Question[list[_core.Disk]]) -> list[Circle]:
    disks, shapes = question.ask()
    return [Circle(question, disk, shapes.row(row)) for row, disk in enumerate(disks)]


class Circle(Answer):
    """A circle, with its witnesses."""

    def __init__(self, question: Question[Any], disk: _core.Disk, shapes: Shapes) -> None:
        self._question, self._shapes = question, shapes
        #: Its centre, of shape (2,).
        self.center: Floats = np.array(disk["center"])
        #: Its radius, which on the globe is in metres.
        self.radius: float = disk["radius"]
        #: The sites on it, in rising order. For an inscribed circle they are sides, and side i starts at vertex i.
        self.sites: Numbers = question.sites.numbered(disk["sites"])
        #: If it can slide, the two ends of the interval of its centres.
        self.centers: Floats | None = None if disk["centers"] is None else np.array(disk["centers"])
        #: If it was kept `inside` a region, whether it touches the border of that.
        self.touches_border: bool | None = disk["touches_border"]

    @cached_property
    def geometry(self) -> BaseGeometry:
        """A shapely polygon that holds an enclosing or touching circle, and lies within an empty or inscribed one."""
        geometry: BaseGeometry = self._shapes.geometries()[0]
        return geometry

    def _draw(self, canvas: Canvas) -> None:
        canvas.outline(self._question.within)
        if self._question.sites is not self._question.within:
            canvas.sites(self._question.sites)
        canvas.answer(self._shapes.paths())
        canvas.crosses(self.center)

    def _summary(self) -> dict[str, Any]:
        return {"center": self.center, "radius": self.radius, "sites": self.sites}
