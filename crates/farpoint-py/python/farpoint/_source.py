"""Sites and regions in any form, as what the native code reads."""

from __future__ import annotations

import numbers
import sys
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from importlib.util import find_spec
from typing import Any

import numpy as np

from farpoint import _core
from farpoint._arrays import aligned, as_floats
from farpoint._caller import is_instance
from farpoint._frames import are_degrees
from farpoint._types import Bounds, Floats, Geometries, Mask, Numbers, Region, Sites, System

POINTS = ((2,),)
POINTS_OR_SEGMENTS = ((2,), (2, 2))

# Values of `shapely.GeometryType`.
_POINT, _LINE, _MULTI_POINT = 0, 1, 4


@dataclass(frozen=True, eq=False)
class Source:
    """Rows of coordinates (x, y; x, y, z; or the two ends of a segment), or else rows of WKB."""

    coordinates: Floats = field(default_factory=lambda: np.empty((0, 2)))
    wkb: list[bytes | None] | None = None
    crs: str | None = None
    #: The number of each row among all the sites, if these are only some of them.
    numbers: Numbers | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        return _loaded, (self.coordinates, self.wkb, self.crs, self.numbers)

    def __len__(self) -> int:
        return len(self.coordinates if self.wkb is None else self.wkb)

    @property
    def is_geographic(self) -> bool:
        return self.crs is not None and _core.is_geographic(self.crs)

    def numbered(self, rows: Numbers) -> Numbers:
        return rows if self.numbers is None else self.numbers[rows]

    def detached(self) -> Source:
        """The same, safe from changes to the caller's array."""
        return replace(self, coordinates=self.coordinates.copy())

    def geometries(self) -> Geometries:
        import shapely

        return np.asarray(shapely.from_wkb(np.array(self.wkb or [], dtype=object)))

    def first_beyond(self, most_vertices: int) -> str | None:
        """Describes the first row that is neither a point nor a line with at most so many vertices."""
        if self.wkb is None:
            return None
        import shapely

        rows = self.geometries()
        counts = shapely.get_num_coordinates(rows)
        is_beyond = (counts > 1) & ((counts > most_vertices) | (shapely.get_type_id(rows) != _LINE))
        row = int(is_beyond.argmax())
        return f"row {row} is a {rows[row].geom_type} with {counts[row]} positions" if is_beyond[row] else None


def _loaded(coordinates: Floats, wkb: list[bytes | None] | None, crs: str | None, numbers: Numbers | None) -> Source:
    return Source(aligned(coordinates), wkb, crs, None if numbers is None else aligned(numbers))


def is_frame(given: object) -> bool:
    return is_instance(given, "geopandas", "GeoDataFrame")


def is_geometry(given: object) -> bool:
    return is_instance(given, "shapely", "Geometry")


def sites_of(given: Sites, crs: System, row_shapes: tuple[tuple[int, ...], ...] = POINTS_OR_SEGMENTS) -> Source:
    """Each row is a site, and so is each part of a lone collection such as a MultiPoint."""
    system, rows = _system_of(given, crs), _rows_of(given)
    if not _has_geometries(rows):
        coordinates = as_floats(rows, row_shapes)
        return Source(coordinates.reshape(-1, 4) if coordinates.ndim == 3 else coordinates, crs=system)
    import shapely

    geometries = _as_geometries(rows)
    kinds, with_heights = shapely.get_type_id(geometries), (3,) in row_shapes and bool(shapely.has_z(geometries).any())
    are_points = (kinds == _POINT).all() and not shapely.is_empty(geometries).any()
    if is_geometry(given) and kinds[0] >= _MULTI_POINT:
        count = shapely.get_num_geometries(geometries[0])
        are_points = kinds[0] == _MULTI_POINT and count == shapely.get_num_coordinates(geometries[0])
        if not are_points:
            return sites_of(shapely.get_parts(geometries), system, row_shapes)
    if are_points:
        return Source(shapely.get_coordinates(geometries, include_z=with_heights), crs=system)
    return _of_geometries(geometries, system, with_heights)


def features_of(given: Sites, crs: System) -> tuple[Source, bool]:
    """Each row is a feature. Also says whether it is a lone one: a geometry, or the corners of one ring."""
    system, rows = _system_of(given, crs), _rows_of(given)
    if not _has_geometries(rows):
        return Source(as_floats(rows), crs=system), True
    return _of_geometries(_as_geometries(rows), system), is_geometry(given)


def region_of(within: Region | None) -> tuple[Source | None, Bounds | None]:
    """The polygons of a region, and its sides if it was given as a box."""
    if within is None:
        return None, None
    rows = _rows_of(within)
    if _has_geometries(rows):
        return _of_geometries(_as_geometries(rows), _system_of(within, None)), None
    if (
        np.ndim(np.array(rows, dtype=object)) != 1
        or len(rows) != 4
        or not all(isinstance(it, numbers.Real) for it in rows)
    ):
        raise TypeError(f"`within` takes polygons or (xmin, ymin, xmax, ymax), not {within!r:.60}")
    left, bottom, right, top = map(float, rows)
    if not (-np.inf < left < right < np.inf and -np.inf < bottom < top < np.inf):
        raise ValueError("`within` takes four finite numbers, each minimum below its maximum")
    return Source(np.array([(left, bottom), (right, bottom), (right, top), (left, top)])), (left, bottom, right, top)


def _rows_of(given: Any) -> Any:
    if is_frame(given):
        if given.active_geometry_name is None:
            raise ValueError("the GeoDataFrame has no active geometry; call its `set_geometry`")
        given = given.geometry
    if is_geometry(given):
        return [given]
    if is_instance(given, "pandas", "Series") or is_instance(given, "geopandas.array", "GeometryArray"):
        rows = given.to_numpy()
        return rows if _has_geometries(rows) else rows.tolist()
    is_lazy = isinstance(given, Iterator) or is_instance(given, "shapely.geometry.base", "GeometrySequence")
    return list(given) if is_lazy else given


def _has_geometries(rows: Any) -> bool:
    """It looks only as far as the first row that is not missing."""
    is_list = isinstance(rows, list | tuple)
    if not is_list and not (isinstance(rows, np.ndarray) and rows.dtype == object and rows.ndim == 1):
        return False
    for row in rows:
        if not _is_missing(row):
            return is_geometry(row)
    # These are the rows of a layer that has no geometry left.
    return not is_list and "shapely" in sys.modules


def _is_missing(row: object) -> bool:
    return row is None or (isinstance(row, float) and np.isnan(row))


def _as_geometries(rows: Any) -> Geometries:
    import shapely

    geometries = rows if isinstance(rows, np.ndarray) else np.fromiter(rows, dtype=object, count=len(rows))
    is_valid: Mask = shapely.is_valid_input(geometries)
    for row in np.flatnonzero(~is_valid):
        if not _is_missing(geometries[row]):
            raise TypeError(f"row {row}: expected a shapely geometry like the others, not {geometries[row]!r:.60}")
    return geometries if is_valid.all() else np.where(is_valid, geometries, np.array(None))


def _of_geometries(geometries: Geometries, crs: str | None, with_heights: bool = False) -> Source:
    import shapely

    return Source(wkb=shapely.to_wkb(geometries, output_dimension=3 if with_heights else 2).tolist(), crs=crs)


def _system_of(given: Any, crs: System) -> str | None:
    has_one = is_instance(given, "geopandas.array", "GeometryArray") or is_instance(given, "geopandas", "GeoSeries")
    own = given.crs if has_one or (is_frame(given) and given.active_geometry_name is not None) else None
    if own is not None and crs is not None and not own.equals(crs, ignore_axis_order=True):
        raise ValueError(f"the sites are in {own.name}, and nothing is reprojected; drop `crs`, or call `to_crs`")
    system = crs if own is None else own
    if system is None:
        return "EPSG:4326" if are_degrees(given) else None
    return _definition(system)


def _definition(system: Any) -> str:
    """PROJ knows more names than the native code does."""
    if not hasattr(system, "to_wkt") and find_spec("pyproj"):
        import pyproj

        with suppress(pyproj.exceptions.CRSError):
            system = pyproj.CRS(system)
    return str(system.to_wkt() if hasattr(system, "to_wkt") else system)
