"""The `ringsweep` command of an installed wheel, and `python -m ringsweep`."""

import os
import signal
import subprocess
import sys

from . import _program
from ._errors import WorkerError


def main() -> int:
    try:
        command = _program.command(terminal=sys.stderr.isatty())
    except WorkerError as missing:
        print("ringsweep:", missing, file=sys.stderr)
        return 2
    command += sys.argv[1:]
    if os.name != "posix":
        signal.signal(signal.SIGINT, lambda number, frame: None)  # the console tells the program, which then closes its devices
        return subprocess.call(command)
    # This process becomes the program, so that signals reach it. A child passes on its stderr.
    said, saying = os.pipe()
    if os.fork() == 0:
        for name in (signal.SIGINT, signal.SIGTERM):
            signal.signal(name, signal.SIG_IGN)
        os.close(saying)
        _program.relay(open(said, "rb"), lambda text: print(text, end="", file=sys.stderr, flush=True))
        return 0
    os.dup2(saying, sys.stderr.fileno())
    os.execvp(command[0], command)


if __name__ == "__main__":
    sys.exit(main())
