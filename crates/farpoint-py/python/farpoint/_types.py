"""Names for what the package takes and gives."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

if TYPE_CHECKING:
    from geopandas import GeoDataFrame, GeoSeries
    from pyproj import CRS
    from shapely import Geometry

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.int32]
Numbers: TypeAlias = NDArray[np.int64]
Mask: TypeAlias = NDArray[np.bool_]
#: An array of shapely geometries.
Geometries: TypeAlias = NDArray[Any]
#: xmin, ymin, xmax, ymax.
Bounds: TypeAlias = tuple[float, float, float, float]

Sites: TypeAlias = "ArrayLike | Geometry | Iterable[Geometry | None] | GeoSeries | GeoDataFrame"
Region: TypeAlias = "Geometry | Iterable[Geometry] | Iterable[float] | GeoSeries | GeoDataFrame"
System: TypeAlias = "CRS | str | int | None"
Parts: TypeAlias = Literal["whole", "vertices", "segments"]
Metric: TypeAlias = Literal["l1", "l2", "linf"] | float
