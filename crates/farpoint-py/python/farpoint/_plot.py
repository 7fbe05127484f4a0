"""Drawing on matplotlib axes, in the coordinates of the input."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from farpoint._source import Source
from farpoint._types import Floats, Geometries

# The colours of the library's own pictures.
SITE, EDGE, REGION, ANSWER = "#1c2733", "#5f7385", "#0072b2", "#d55e00"


class Canvas:
    def __init__(self, ax: Axes | None, style: dict[str, Any]) -> None:
        if ax is None:
            from matplotlib import pyplot

            ax = pyplot.subplots()[1]
        self.ax, self._style = ax, style
        self._was_blank, self._is_geographic = not ax.has_data(), False

    def sites(self, source: Source) -> None:
        self._is_geographic = source.is_geographic
        if source.wkb is not None:
            self._paths(_paths_of(source.geometries()), {"color": SITE})
        elif source.coordinates.shape[1] == 4:
            self._paths(list(source.coordinates.reshape(-1, 2, 2)), {"color": SITE})
        else:
            self.dots(source.coordinates, SITE)

    def outline(self, source: Source | None) -> None:
        """Draws polygons, or the one ring that some points stand for."""
        if source is not None:
            self._is_geographic |= source.is_geographic
            ring = np.vstack([source.coordinates, source.coordinates[:1]])
            self._paths([ring] if source.wkb is None else _paths_of(source.geometries()), {"color": REGION})

    def answer(self, paths: Sequence[Floats], color: str = ANSWER) -> None:
        """Draws lines in the caller's style."""
        self._paths(paths, {"color": color, **self._style})

    def crosses(self, points: Floats) -> None:
        self.ax.plot(*points.reshape(-1, 2).T, "+", color=self._style.get("color", ANSWER))

    def dots(self, points: Floats, color: Any) -> None:
        size = np.clip(60 / np.sqrt(max(len(points), 1)), 1, 4)
        self.ax.plot(points[:, 0], points[:, 1], "o", color=color, markersize=size, markeredgewidth=0)

    def finish(self) -> Axes:
        self.ax.autoscale_view()
        if self._was_blank:
            # A degree of longitude is shorter than one of latitude.
            middle = np.clip(np.mean(self.ax.get_ylim()), -80, 80) if self._is_geographic else 0
            self.ax.set_aspect(1 / np.cos(np.radians(middle)))
        return self.ax

    def _paths(self, paths: Sequence[Floats], style: dict[str, Any]) -> None:
        lines, points = [path for path in paths if len(path) > 1], [path for path in paths if len(path) == 1]
        if lines:
            collection = LineCollection(lines, linewidths=1.2 if len(lines) <= 400 else 0.5)
            collection.set(**style)
            self.ax.add_collection(collection)
        if points:
            self.dots(np.vstack(points), style["color"])


def _paths_of(geometries: Geometries) -> list[Floats]:
    import shapely

    while (shapely.get_type_id(geometries) > shapely.GeometryType.POLYGON).any():
        geometries = shapely.get_parts(geometries)
    is_polygon = shapely.get_type_id(geometries) == shapely.GeometryType.POLYGON
    paths = np.concatenate([geometries[~is_polygon], shapely.get_rings(geometries[is_polygon])])
    return np.split(shapely.get_coordinates(paths), np.cumsum(shapely.get_num_coordinates(paths))[:-1])
