"""Exact answers to "what is nearest, what is farthest, and where is the largest gap?".

>>> import farpoint
>>> farpoint.enclosing_circle([(0, 0), (6, 8), (1, 1)])
Circle(center=(3, 4), radius=5, sites=[0, 1])

Sites are an (n, 2) array, a list of pairs, shapely geometries, a GeoSeries or a GeoDataFrame, and site i is row i.
A geographic coordinate system, that of a frame or one given as `crs`, means geodesics and metres.

`farpoint.scipy` stands in for SciPy's `Voronoi` and `Delaunay`, and `farpoint.dask` works on a cluster.
"""

from farpoint import _core
from farpoint._answer import Answer
from farpoint._circles import (
    Circle,
    enclosing_circle,
    largest_empty_circle,
    largest_empty_circles,
    touching_circle,
)
from farpoint._delaunay import Triangulation, delaunay
from farpoint._each import Circles, centerline, convex_hulls, enclosing_circles, inscribed_circle
from farpoint._hulls import Hull, convex_hull, farthest_hull
from farpoint._roundness import Reference, Roundness, roundness
from farpoint._skeleton import Skeleton, skeleton
from farpoint._voronoi import Diagram, voronoi

__version__: str = _core.VERSION

__all__ = [
    "Answer",
    "Circle",
    "Circles",
    "Diagram",
    "Hull",
    "Reference",
    "Roundness",
    "Skeleton",
    "Triangulation",
    "centerline",
    "convex_hull",
    "convex_hulls",
    "delaunay",
    "enclosing_circle",
    "enclosing_circles",
    "farthest_hull",
    "inscribed_circle",
    "largest_empty_circle",
    "largest_empty_circles",
    "roundness",
    "skeleton",
    "touching_circle",
    "voronoi",
]
