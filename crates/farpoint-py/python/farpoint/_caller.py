"""The caller's side: the optional packages that it has imported, and warnings at its line."""

import inspect
import sys
import warnings
from collections.abc import Iterable


def is_instance(value: object, module: str, name: str) -> bool:
    """`isinstance` for a class of an optional package. Whoever has such a value has imported that already."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def warn(messages: Iterable[str]) -> None:
    """Warns from the line that called into the package."""
    for message in messages:
        frame, level = inspect.currentframe(), 1
        while frame is not None and frame.f_globals.get("__name__", "").partition(".")[0] == "farpoint":
            frame, level = frame.f_back, level + 1
        warnings.warn(message, stacklevel=level)
