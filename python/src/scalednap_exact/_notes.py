"""Turns a note into a warning that points at the user's own line."""

import inspect
import warnings

from .errors import Note


def warn(message: str) -> None:
    level = 1
    frame = inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    warnings.warn(message, Note, stacklevel=level)
