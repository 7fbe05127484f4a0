"""binding.py: times whole calls of the Python package beside those of SciPy and shapely."""

import timeit
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy
import shapely
from numpy.typing import NDArray
from scipy.spatial import Voronoi, cKDTree

import farpoint

Points = NDArray[numpy.float64]
Calls = tuple[Callable[[], Any], Callable[[], Any]]


def layouts(count: int) -> dict[str, Points]:
    random = numpy.random.default_rng(0)
    towns = random.random((50, 2))[random.integers(0, 50, count)]
    side = round(count**0.5)
    return {
        "uniform": random.random((count, 2)),
        "clusters": towns + random.normal(0, 0.01, (count, 2)),
        "grid": numpy.argwhere(numpy.ones((side, side))).astype(float, order="C"),
    }


def diagram(points: Points) -> Calls:
    # Reading one of its arrays makes them all.
    return lambda: farpoint.voronoi(points).vertices, partial(Voronoi, points)


def cells(points: Points) -> Calls:
    sites = shapely.multipoints(points)
    return lambda: farpoint.voronoi(points).cells(), lambda: shapely.get_parts(shapely.voronoi_polygons(sites))


def circle(points: Points) -> Calls:
    sites = shapely.multipoints(points)
    return partial(farpoint.enclosing_circle, points), partial(shapely.minimum_bounding_circle, sites)


def nearest(points: Points) -> Calls:
    # Each is given all the cores, and its first call, which prepares ours, is not the fastest.
    queries = numpy.random.default_rng(1).permutation(points) + points.std() * 1e-3
    return partial(farpoint.voronoi(points).nearest, queries), partial(cKDTree(points).query, queries, workers=-1)


JOBS = [
    ("`voronoi`", 200_000, "SciPy", diagram),
    ("`voronoi(...).cells()`", 100_000, "shapely", cells),
    ("`nearest` of as many queries", 1_000_000, "cKDTree", nearest),
    ("`enclosing_circle`", 1_000_000, "shapely", circle),
]

if __name__ == "__main__":
    print("| Job | farpoint | Time of others, as a multiple of that |\n|---|--:|---|")
    for name, count, peer, calls in JOBS:
        for layout, points in layouts(count).items():
            # The collector stays on, as in a program.
            ours, theirs = (min(timeit.repeat(call, "gc.enable()", number=1, repeat=5)) for call in calls(points))
            print(f"| {name}, {count:,} {layout} | {1000 * ours:.1f} ms | {peer} {theirs / ours:.1f}x |", flush=True)
