"""Shows the tool's line of progress."""

import sys
import time
from collections.abc import Callable

Progress = bool | Callable[[str], object] | None

# Work that ends sooner shows nothing, unless progress was asked for.
QUIET_SECONDS = 1.0
WIDTH = 79


class ProgressLine:
    """One line on standard error that redraws itself, as terminals and notebooks both allow."""

    def __init__(self, progress: Progress) -> None:
        self._callback = progress if callable(progress) else None
        self._is_drawn = progress is True or (progress is None and _is_watched())
        self._started = time.monotonic()
        self._first_time = self._started + (QUIET_SECONDS if progress is None else 0)
        self._width = 0

    def show(self, text: str) -> None:
        if self._callback is not None:
            self._callback(text)
        elif self._is_drawn and time.monotonic() >= self._first_time:
            line = text[:WIDTH]
            print(f"\r{line.ljust(self._width)}", end="", file=sys.stderr, flush=True)
            self._width = len(line)

    def show_time(self, activity: str) -> None:
        self.show(f"{time.monotonic() - self._started:.0f} s  {activity}")

    def print(self, line: str) -> None:
        """Prints a line that stays, such as one of a log."""
        self.clear()
        print(line, file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._width:
            print(f"\r{' ' * self._width}\r", end="", file=sys.stderr, flush=True)
            self._width = 0


def _is_watched() -> bool:
    shell = sys.modules["IPython"].get_ipython() if sys.modules.get("IPython") else None
    is_notebook = hasattr(shell, "kernel")
    return is_notebook or (sys.stderr is not None and sys.stderr.isatty())
