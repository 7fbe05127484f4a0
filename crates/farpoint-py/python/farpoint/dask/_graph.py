"""Task graphs over the caller's partitions.

Tasks are put straight into one layer, since `dask.delayed` takes quadratic time to join thousands of them. All are
pure, and nothing is scattered, so the scheduler can redo whatever a lost worker held.
"""

from __future__ import annotations

import uuid
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

from dask.delayed import Delayed
from dask.task_spec import DataNode, Task, TaskRef

from farpoint._caller import is_instance

if TYPE_CHECKING:
    import dask.array
    import dask.dataframe
    import pandas

Points: TypeAlias = "dask.array.Array | dask.dataframe.DataFrame"

#: A task of a tree takes at most this many inputs.
FAN_IN = 16


def partitions_of(points: Any) -> list[Delayed]:
    if is_instance(points, "dask.array", "Array"):
        if points.ndim != 2 or points.shape[1] != 2:
            raise ValueError(f"expected a Dask array of shape (n, 2), not {points.shape}")
        columns, whole = [points], points.rechunk({1: -1})
    elif is_instance(points, "dask.dataframe", "DataFrame"):
        if not {"x", "y"} <= set(points.columns):
            raise ValueError(f"expected the columns x and y, not {list(points.columns)!r:.80}")
        columns, whole = [points["x"], points["y"]], points[["x", "y"]]
    else:
        raise TypeError(f"expected a Dask array or data frame, not {type(points).__name__}")
    for column in columns:
        if column.dtype.kind not in "biuf":
            raise TypeError(f"expected real numbers, not {column.dtype}")
    partitions = whole.to_delayed()
    return partitions if isinstance(partitions, list) else list(partitions.ravel())


class Graph:
    def __init__(self, partitions: list[Delayed]) -> None:
        # All the partitions of a collection share one graph.
        self._tasks: dict[Any, Any] = dict(partitions[0].dask)
        self._token = uuid.uuid4().hex
        self.partitions = [TaskRef(partition.key) for partition in partitions]

    def add(self, function: Callable[..., Any], *arguments: Any) -> TaskRef:
        key = self._key(function.__name__.lstrip("_"))
        self._tasks[key] = Task(key, function, *arguments)
        return TaskRef(key)

    def constant(self, value: Any) -> TaskRef:
        """A value that many tasks take, which is then sent once."""
        key = self._key("constant")
        self._tasks[key] = DataNode(key, value)
        return TaskRef(key)

    def tree(self, merge: Callable[..., Any], leaves: Sequence[TaskRef], *shared: Any) -> TaskRef:
        """Merges neighbours, in order, until one is left. `merge` takes the `shared` arguments first."""
        while len(leaves) > 1:
            leaves = [self.add(merge, *shared, *leaves[at : at + FAN_IN]) for at in range(0, len(leaves), FAN_IN)]
        return leaves[0]

    def compute(self, result: TaskRef) -> Any:
        return Delayed(result.key, self._tasks).compute()

    def frame(
        self, make: Callable[..., pandas.DataFrame], arguments: Sequence[tuple[Any, ...]], meta: pandas.DataFrame
    ) -> dask.dataframe.DataFrame:
        """A frame with a partition from each call of `make`.

        Dask takes shapely's polygons for a seventh of their size, and would let them pile up. So the calls are
        mapped over a frame of their arguments, which lets it fuse them with whatever the caller does next.
        """
        import dask.dataframe

        keys = [self.add(_arguments, *own).key for own in arguments]
        calls = dask.dataframe.from_graph(self._tasks, meta, (None,) * (len(keys) + 1), keys, "arguments")
        frame: dask.dataframe.DataFrame = calls.map_partitions(
            _call, make, meta=meta, enforce_metadata=False, token=self._key(make.__name__.lstrip("_"))[0]
        )
        return frame

    def _key(self, name: str) -> tuple[str, int]:
        return f"farpoint_{name}-{self._token}", len(self._tasks)


def _arguments(*arguments: Any) -> tuple[Any, ...]:
    return arguments


def _call(arguments: tuple[Any, ...], function: Callable[..., pandas.DataFrame]) -> pandas.DataFrame:
    return function(*arguments)
