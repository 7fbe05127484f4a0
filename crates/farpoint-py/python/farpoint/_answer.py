"""What all answers have in common."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Generic, TypeVar

import numpy as np

from farpoint._caller import warn
from farpoint._shapes import Shapes
from farpoint._source import Source

if TYPE_CHECKING:
    from geopandas import GeoDataFrame
    from matplotlib.axes import Axes

    from farpoint._core import Reply

Found = TypeVar("Found")


@dataclass(frozen=True, eq=False)
class Question(Generic[Found]):
    """A call of the native code. An answer keeps it, and asks again when its picture is wanted."""

    sites: Source
    #: It takes `draw`, and must pickle.
    call: Callable[..., Reply[Found]]
    within: Source | None = None

    def ask(self, count: int | None = None) -> tuple[Found, Shapes]:
        """What is found, and its shapes in `count` rows, or in as many as they take."""
        reply = self.call(draw=False)
        warn(reply["warnings"])
        if count is None:
            count = max((int(part["rows"].max()) + 1 for part in reply["shapes"]), default=1)
        return reply["found"], Shapes(reply["shapes"], count, reply["refusal"])

    def svg(self) -> str:
        return self.call(draw=True)["svg"] or ""


class Answer(ABC):
    """Every answer pickles, has a short `repr`, shows as a picture in a notebook, and plots."""

    #: What is asked again for the picture, unless the answer draws its own.
    _question: Question[Any]

    def plot(self, ax: Axes | None = None, **style: Any) -> Axes:
        """Draws it with its sites on matplotlib axes, by default new ones, and returns them.

        `style` is for its lines, as in `color="black"` or `linewidth=2`.
        """
        from farpoint._plot import Canvas

        canvas = Canvas(ax, style)
        self._draw(canvas)
        return canvas.finish()

    def __repr__(self) -> str:
        fields = ", ".join(f"{name}={_brief(value)}" for name, value in self._summary().items())
        return f"{type(self).__name__}({fields})"

    def _repr_svg_(self) -> str:
        return self._question.svg()

    @abstractmethod
    def _draw(self, canvas: Any) -> None: ...

    @abstractmethod
    def _summary(self) -> dict[str, Any]: ...


def _brief(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.10g}"
    if not isinstance(value, np.ndarray):
        return repr(value)
    items = ", ".join(_brief(item) for item in value[:6].tolist())
    if value.dtype.kind == "f":
        return f"({items})"
    return f"[{items}, and {len(value) - 6} more]" if len(value) > 6 else f"[{items}]"


def with_answers(frame: GeoDataFrame, geometries: Any, **columns: Any) -> GeoDataFrame:
    """A copy of a frame with other geometries and more columns. One whose name is taken gets the prefix `source_`."""
    from geopandas.array import from_shapely

    answers = frame.copy()
    for name, values in columns.items():
        if name in answers.columns:
            free = name
            while free in answers.columns:
                free = f"source_{free}"
            is_active = name == answers.active_geometry_name
            answers = answers.rename_geometry(free) if is_active else answers.rename(columns={name: free})
        answers[name] = values
    answers[answers.active_geometry_name] = from_shapely(geometries, crs=frame.crs)
    return answers
