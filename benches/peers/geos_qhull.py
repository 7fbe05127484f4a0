"""geos_qhull.py JOB POINTS.f64: does one job with Qhull or GEOS, and prints the seconds that it took."""

import ctypes
import sys
import time
from collections.abc import Callable
from pathlib import Path

import numpy
import shapely
from numpy.typing import NDArray
from scipy.spatial import ConvexHull, SphericalVoronoi, Voronoi


def farthest(points: NDArray[numpy.float64]) -> Callable[[], object]:
    return lambda: Voronoi(points, furthest_site=True)


def farthest_of_hull(points: NDArray[numpy.float64]) -> Callable[[], object]:
    return lambda: Voronoi(points[ConvexHull(points).vertices], furthest_site=True)


def empty_circle(points: NDArray[numpy.float64]) -> Callable[[], object]:
    """Shapely has no name for this search, but its wheel carries the whole library."""
    folder = Path(shapely.__file__).parent
    geos = ctypes.CDLL(str(next(folder.parent.glob("[sS]hapely*/**/*geos_c*"))))
    geos.GEOS_init_r.restype = ctypes.c_void_p
    search = geos.GEOSLargestEmptyCircle_r
    search.argtypes, search.restype = 3 * [ctypes.c_void_p] + [ctypes.c_double], ctypes.c_void_p
    context, sites = geos.GEOS_init_r(), shapely.multipoints(points)
    # With a coarser tolerance the search may settle on the wrong gap.
    return lambda: search(context, sites._geom, None, 1e-9) or sys.exit("GEOS found no circle")  # type: ignore[union-attr]


def inscribed_circle(corners: NDArray[numpy.float64]) -> Callable[[], object]:
    """To a millionth of the polygon's size."""
    polygon, size = shapely.Polygon(corners), numpy.ptp(corners, axis=0).max()
    return lambda: shapely.maximum_inscribed_circle(polygon, 1e-6 * size)


def spherical(places: NDArray[numpy.float64]) -> Callable[[], object]:
    """On a sphere, and from unit vectors that are made beforehand."""
    longitudes, latitudes = numpy.radians(places).T
    level = numpy.cos(latitudes)
    units = numpy.c_[level * numpy.cos(longitudes), level * numpy.sin(longitudes), numpy.sin(latitudes)]
    return lambda: SphericalVoronoi(units, threshold=1e-12)


JOBS = {job.__name__: job for job in (farthest, farthest_of_hull, empty_circle, inscribed_circle, spherical)}

if __name__ == "__main__":
    work = JOBS[sys.argv[1]](numpy.fromfile(sys.argv[2], "<f8").reshape(-1, 2))
    start = time.perf_counter()
    work()
    print(f"compute: {time.perf_counter() - start:.9f} s", file=sys.stderr)
