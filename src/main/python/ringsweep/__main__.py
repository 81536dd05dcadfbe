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
    with subprocess.Popen(command + sys.argv[1:], stderr=subprocess.PIPE) as program:
        assert program.stderr is not None
        # The program closes its devices and files by itself. On Windows the console tells it, and a signal would kill it.
        for name in (signal.SIGINT, signal.SIGTERM):
            signal.signal(name, lambda number, frame: program.send_signal(number) if os.name == "posix" else None)
        _program.relay(program.stderr, lambda text: print(text, end="", file=sys.stderr, flush=True))
    return program.returncode if program.returncode >= 0 else 128 - program.returncode


if __name__ == "__main__":
    sys.exit(main())
