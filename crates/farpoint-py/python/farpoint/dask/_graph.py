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

from farpoint._arrays import is_instance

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

    def frame(self, partitions: Sequence[TaskRef], meta: pandas.DataFrame) -> dask.dataframe.DataFrame:
        import dask.dataframe

        keys, divisions = [partition.key for partition in partitions], (None,) * (len(partitions) + 1)
        frame: dask.dataframe.DataFrame = dask.dataframe.from_graph(self._tasks, meta, divisions, keys, "cells")
        return frame

    def _key(self, name: str) -> tuple[str, int]:
        return f"farpoint_{name}-{self._token}", len(self._tasks)
