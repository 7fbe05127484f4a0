"""Roundness to ISO 12181."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from farpoint import _core
from farpoint._answer import Answer, Question
from farpoint._arrays import as_number
from farpoint._frames import polar_columns
from farpoint._shapes import Shapes
from farpoint._source import Source, sites_of
from farpoint._types import Floats, Numbers, Sites, System

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry

    from farpoint._plot import Canvas

Method = Literal["minimum_zone", "least_squares", "minimum_circumscribed", "maximum_inscribed"]


def roundness(
    points: Sites,
    *,
    method: Method | None = None,
    polar: bool = False,
    nominal: float | None = None,
    angles: Literal["degrees", "radians", "gon"] | None = None,
    filter: float | None = None,
    plane: Literal["xy", "xz", "yz", "fit"] | None = None,
    crs: System = None,
) -> Roundness:
    """The four reference circles of a profile, each with its peak-to-valley width.

    Points have two or three coordinates. A line or a polygon counts as its vertices.

    method: Find only this one.
    polar: The columns are an angle, in the unit `angles`, and a radius, to which `nominal` is added.
    filter: Smooth with the Gaussian filter that passes half at so many undulations per revolution.
    plane: Where to judge points with three coordinates. By default "xy", unless another is rounder.
    """
    settings: _core.Settings = {
        "method": method,
        "polar": bool(polar),
        "nominal": as_number("nominal", nominal),
        "angles": angles,
        "filter": as_number("filter", filter),
        "plane": plane,
    }
    return Roundness(sites_of(polar_columns(points) if polar else points, crs, ((2,), (3,))), settings)


def minimum_zone_of(source: Source) -> Reference:
    settings: _core.Settings = {
        "method": "minimum_zone",
        "polar": False,
        "nominal": None,
        "angles": None,
        "filter": None,
        "plane": None,
    }
    return Roundness(source, settings).minimum_zone


class Roundness(Answer):
    """What `roundness` gives. Reading a reference that the profile lacks raises `ValueError` with the reason."""

    def __init__(self, source: Source, settings: _core.Settings) -> None:
        self._question = Question(source, partial(_core.roundness, source, settings))
        report, shapes = self._question.ask()
        profile = source if report["profile"] is None else Source(report["profile"])
        #: Each reference that was found, by the name of its method.
        self.references: dict[str, Reference] = {}
        for row, fit in enumerate(report["fits"]):
            alone = Question(source, partial(_core.roundness, source, {**settings, "method": fit["method"]}))
            self.references[fit["method"]] = Reference(alone, fit, shapes.row(row), profile)
        #: Why each of the others was not.
        self.missing: dict[str, str] = dict(report["missing"])
        #: For points with three coordinates, the origin and the normal of the plane that they were judged in.
        self.plane: Floats | None = None if report["plane"] is None else np.array(report["plane"])

    @property
    def minimum_zone(self) -> Reference:
        """The middle of the thinnest annulus that holds the profile (MZC)."""
        return self._reference("minimum_zone")

    @property
    def least_squares(self) -> Reference:
        """The circle with the least sum of squared distances (LSC). It alone is approximate."""
        return self._reference("least_squares")

    @property
    def minimum_circumscribed(self) -> Reference:
        """The smallest circle round the profile (MCC)."""
        return self._reference("minimum_circumscribed")

    @property
    def maximum_inscribed(self) -> Reference:
        """The largest circle inside the profile (MIC)."""
        return self._reference("maximum_inscribed")

    def _reference(self, method: Method) -> Reference:
        if method not in self.references:
            raise ValueError(f"there is no {method}: {self.missing.get(method, 'another `method` was asked for')}")
        return self.references[method]

    def _draw(self, canvas: Canvas) -> None:
        next(iter(self.references.values()))._draw(canvas)

    def _summary(self) -> dict[str, Any]:
        return {method: reference.width for method, reference in self.references.items()}


class Reference(Answer):
    """One reference circle. Where a straight strip is the minimum zone, its centre is NaN and its radii infinite."""

    def __init__(self, question: Question[_core.Report], fit: _core.Fit, shapes: Shapes, profile: Source) -> None:
        self._question, self._shapes, self._profile = question, shapes, profile
        radii = fit["radii"] or [np.inf] * 3
        departures: Sequence[float | None] = fit["departures"] or (None,) * 3
        self.method: str = fit["method"]
        #: Its centre, in the plane in which the profile was judged.
        self.center: Floats = np.array(fit["center"] or [np.nan] * 2)
        #: The same in space, for points with three coordinates.
        self.center_3d: Floats | None = None if fit["center_3d"] is None else np.array(fit["center_3d"])
        self.radius: float = radii[0]
        #: How near to its centre the profile comes, and how far from it.
        self.inner_radius: float = radii[1]
        self.outer_radius: float = radii[2]
        #: The roundness, from peak to valley (RONt).
        self.width: float = fit["width"]
        #: The points that fix it, in rising order.
        self.sites: Numbers = question.sites.numbered(fit["sites"])
        #: The direction of a strip.
        self.direction: Floats | None = None if fit["direction"] is None else np.array(fit["direction"])
        #: The peak, the valley and the root mean square, which only the least-squares circle has.
        self.ronp: float | None = departures[0]
        self.ronv: float | None = departures[1]
        self.ronq: float | None = departures[2]

    @cached_property
    def geometry(self) -> BaseGeometry:
        """The circle, or the strip, as a shapely polygon."""
        geometry: BaseGeometry = self._shapes.geometries()[0]
        return geometry

    def _draw(self, canvas: Canvas) -> None:
        """At true scale the departures of a good part are far less than a pixel, so they are magnified."""
        profile = self._profile
        room = self.radius / (3 * self.width) if self.width > 0 else 0
        if not 10 <= room < np.inf or profile.wkb is not None or profile.is_geographic:
            canvas.sites(profile)
            canvas.answer(self._shapes.paths())
            return
        factor = 10 ** int(np.log10(room))
        factor *= max(step for step in (1, 2, 5) if step * factor <= room)

        def magnified(radii: Any, angles: Floats) -> Floats:
            reach = self.radius + factor * (radii - self.radius)
            return np.column_stack([self.center[0] + reach * np.cos(angles), self.center[1] + reach * np.sin(angles)])

        (x, y), turn = (profile.coordinates[:, :2] - self.center).T, np.linspace(0, 2 * np.pi, 361)
        canvas.sites(Source(magnified(np.hypot(x, y), np.arctan2(y, x))))
        canvas.answer([magnified(radius, turn) for radius in (self.inner_radius, self.outer_radius)])
        canvas.crosses(self.center)
        canvas.ax.set_title(f"{self.method.replace('_', ' ')}: width {self.width:.4g}, magnified {factor:,} times")

    def _summary(self) -> dict[str, Any]:
        return {"method": self.method, "center": self.center, "radius": self.radius, "width": self.width}
