"""Answers for more points than one machine holds, on Dask's current scheduler.

`points` is an (n, 2) Dask array, whose chunk sizes may be unknown, or a Dask data frame with the columns `x` and `y`.
They are in a plane. Sites are numbered by their position in the whole, and every answer is the one that a single
call would give. The points are read in several passes, so each partition must give the same rows each time.
"""

from farpoint.dask._jobs import convex_hull, enclosing_circle, largest_empty_circle, minimum_zone, voronoi_cells

__all__ = ["convex_hull", "enclosing_circle", "largest_empty_circle", "minimum_zone", "voronoi_cells"]
