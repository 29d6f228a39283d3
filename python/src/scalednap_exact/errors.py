"""What the package raises and warns of."""

from typing import Any


class ScaledNapError(Exception):
    """The base of all errors. `result` holds what the tool had finished, or None."""

    result: Any = None


class InputError(ScaledNapError, ValueError):
    """A graph, a partition, a file or an option cannot be used."""


class ToolError(ScaledNapError, RuntimeError):
    """The tool or a solver is missing or failed, or memory ran out."""


class HeuristicError(ToolError):
    """A run of a heuristic failed. If a function raised, its first exception is the cause."""


class Note(UserWarning):
    """Something that the tool guessed or changed, or that cut its work short."""
