"""The `scalednap` command, for those who installed the wheel."""

import os
import signal
import subprocess
import sys

from ._tool import executable
from .errors import ToolError

TOOL_FAILED = 4


def main() -> int:
    try:
        command = [str(executable()), *sys.argv[1:]]
    except ToolError as error:
        print(f"error: {error}", file=sys.stderr)
        return TOOL_FAILED

    if sys.platform != "win32":
        os.execv(command[0], command)

    # Windows cannot replace a process. Ctrl-C reaches the tool too, which then prints its best result.
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main())
