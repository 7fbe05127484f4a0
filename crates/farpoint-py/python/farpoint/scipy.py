"""Stand-ins for `scipy.spatial.Voronoi` and `Delaunay` in two dimensions, so that changing one import is enough.

They have SciPy's types and meanings, though vertices, ridges, regions and triangles may be numbered otherwise.
Every decision is exact, so no point is dropped, flat input gets an answer, and `qhull_options` is ignored.
"""

from __future__ import annotations

from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from farpoint import _core
from farpoint._arrays import aligned, as_floats
from farpoint._caller import is_instance
from farpoint._source import Source
from farpoint._types import Floats, Indices, Numbers

if TYPE_CHECKING:
    _Triangulation = object
else:
    try:
        # SciPy's interpolators take a triangulation only if it is of this class.
        from scipy.spatial import Delaunay as _Triangulation
    except ImportError:
        _Triangulation = object

__all__ = ["Delaunay", "Voronoi"]


def _by_position(points: Any) -> Floats:
    """SciPy pays no heed to the names of a frame's columns."""
    return as_floats(points.to_numpy() if is_instance(points, "pandas", "DataFrame") else points)


class _Points:
    """What both classes have."""

    def __init__(
        self,
        points: ArrayLike,
        furthest_site: bool = False,
        incremental: bool = False,
        qhull_options: str | None = None,
    ) -> None:
        self._start(_by_position(points).copy(), bool(furthest_site), incremental)

    @property
    def points(self) -> Floats:
        return self._points

    def add_points(self, points: ArrayLike, restart: bool = False) -> None:
        """Builds anew with more points, if it was made `incremental`."""
        if not self._is_incremental:
            raise RuntimeError("incremental mode is not enabled, or is closed already")
        grown = type(self)(np.vstack([self.points, _by_position(points)]), self.furthest_site, incremental=True)
        self.__dict__ = vars(grown).copy()

    def close(self) -> None:
        self._is_incremental = False

    def _start(self, points: Floats, furthest_site: bool, incremental: bool) -> None:
        self._points, self._is_incremental = points, incremental
        self.furthest_site: bool = furthest_site
        self.npoints: int = len(points)
        self.ndim: int = 2
        self._build(Source(points))
        self.min_bound: Floats = np.array([column.min() for column in points.T])
        self.max_bound: Floats = np.array([column.max() for column in points.T])

    def _build(self, source: Source) -> None:
        raise NotImplementedError

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_native"}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update({name: aligned(it) if isinstance(it, np.ndarray) else it for name, it in state.items()})

    def __repr__(self) -> str:
        return f"farpoint.scipy.{type(self).__name__}(npoints={self.npoints}, furthest_site={self.furthest_site})"


class Voronoi(_Points):
    """`scipy.spatial.Voronoi`. Its Python lists are made when they are first read."""

    def _build(self, source: Source) -> None:
        graph = self._native.graph()
        self._edges = graph["edges"]
        self.vertices: Floats = graph["vertices"]
        self.ridge_points: Indices = graph["edge_sites"]

    @cached_property
    def _native(self) -> _core.Diagram:
        return _core.Diagram(Source(self.points), self.furthest_site, 1, "l2", "whole")

    @cached_property
    def ridge_vertices(self) -> list[list[int]]:
        ridges: list[list[int]] = np.sort(self._edges, axis=1).tolist()
        return ridges

    @cached_property
    def ridge_dict(self) -> dict[tuple[int, int], list[int]]:
        return dict(zip(map(tuple, self.ridge_points.tolist()), self.ridge_vertices, strict=True))

    @cached_property
    def regions(self) -> list[list[int]]:
        """The vertices counter-clockwise round each cell, with -1 at infinity. As in SciPy, one more is empty."""
        rings = self._native.regions()
        vertices = rings["vertices"].tolist()
        return [*(vertices[start:end] for start, end in pairwise([0, *rings["ends"].tolist()])), []]

    @cached_property
    def point_region(self) -> Numbers:
        """The region of each point. A point that is nowhere the furthest has the empty one."""
        owners, duplicates = self._native.face_sites(), self._native.duplicates()
        regions = np.full(self.npoints, len(owners))
        regions[owners] = np.arange(len(owners))
        regions[duplicates[:, 0]] = regions[duplicates[:, 1]]
        return regions


class Delaunay(_Points, _Triangulation):
    """`scipy.spatial.Delaunay`. SciPy's interpolators accept it."""

    def _build(self, source: Source) -> None:
        found = _core.delaunay(source, self.furthest_site, False, draw=False)["found"]
        self._duplicates = found["duplicates"]
        self.simplices: Indices = found["simplices"]
        self.neighbors: Indices = found["neighbors"]
        self.nsimplex: int = len(self.simplices)
        self.good: Indices = np.ones(self.nsimplex, np.int32)
        self.paraboloid_scale: float = 1.0
        self.paraboloid_shift: float = 0.0

    @cached_property
    def _native(self) -> _core.Mesh:
        return _core.Mesh(self.simplices)

    def find_simplex(self, xi: ArrayLike, bruteforce: bool = False, tol: float | None = None) -> Indices:
        """A triangle that holds each point, border included, or -1. It is exact, so it needs neither option."""
        queries = np.asarray(xi)
        if queries.shape[-1:] != (2,):
            raise ValueError(f"expected points of shape (..., 2), not {queries.shape}")
        return self._native.locate(self.points, as_floats(queries.reshape(-1, 2))).reshape(queries.shape[:-1])

    @cached_property
    def convex_hull(self) -> Indices:
        """The ends of each side on the border."""
        triangles, corners = np.nonzero(self.neighbors < 0)
        return np.column_stack([self.simplices[triangles, (corners + step) % 3] for step in (1, 2)])

    @cached_property
    def coplanar(self) -> Indices:
        """For each repeated point: its number, a triangle at it, and the first of its equals."""
        repeats, firsts = self._duplicates.T
        return np.column_stack([repeats, self.vertex_to_simplex[firsts], firsts]).astype(np.int32)

    @cached_property
    def vertex_to_simplex(self) -> Indices:
        triangles = np.full(self.npoints, -1, np.int32)
        triangles[self.simplices] = np.arange(self.nsimplex)[:, None]
        triangles[self._duplicates[:, 0]] = triangles[self._duplicates[:, 1]]
        return triangles

    @cached_property
    def vertex_neighbor_vertices(self) -> tuple[Indices, Indices]:
        """(indptr, indices): the neighbours of point k are `indices[indptr[k]:indptr[k + 1]]`."""
        # An inner side runs each way in one triangle. A side on the border lacks its way back.
        starts = np.concatenate([self.simplices.ravel(), self.convex_hull[:, 1]])
        ends = np.concatenate([np.roll(self.simplices, -1, axis=1).ravel(), self.convex_hull[:, 0]])
        counts = np.bincount(starts, minlength=self.npoints)
        return np.append(0, counts.cumsum()).astype(np.int32), ends[np.argsort(starts, kind="stable")]

    @cached_property
    def transform(self) -> Floats:
        """For each triangle, the matrix that gives barycentric coordinates, and below it its last corner.

        It is in doubles. As in SciPy, a triangle that is too thin for them has NaN.
        """
        corners = self.points[self.simplices]
        with np.errstate(all="ignore"):
            (a, c), (b, d) = (corners[:, :2] - corners[:, 2:]).transpose(1, 2, 0)
            area = a * d - b * c
            maps = np.stack([d / area, -b / area, -c / area, a / area, *corners[:, 2].T], axis=1).reshape(-1, 3, 2)
            condition = np.maximum(abs(a) + abs(c), abs(b) + abs(d)) * abs(maps[:, :2]).sum(axis=1).max(axis=1)
        maps[~(condition * 1000 * np.finfo(float).eps < 1)] = np.nan
        return maps

    @cached_property
    def equations(self) -> Floats:
        """The outward normal and the offset of each triangle, lifted to the paraboloid."""
        a, b, c = self.lift_points(self.points[self.simplices]).transpose(1, 0, 2)
        with np.errstate(all="ignore"):
            normals = np.cross(b - a, c - a) * (1 if self.furthest_site else -1)
            normals /= np.linalg.norm(normals, axis=1, keepdims=True)
        return np.column_stack([normals, -(normals * a).sum(axis=1)])

    def lift_points(self, x: ArrayLike) -> Floats:
        """Points with their height on the paraboloid as a third coordinate."""
        points = np.asarray(x, dtype=np.float64)
        return np.concatenate([points, (points**2).sum(axis=-1, keepdims=True)], axis=-1)

    def plane_distance(self, xi: ArrayLike) -> Floats:
        """How far each lifted point is from the plane of each lifted triangle."""
        return self.lift_points(xi) @ self.equations[:, :3].T + self.equations[:, 3]
