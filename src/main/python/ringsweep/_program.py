"""Finds the Java program: in the wheel, or in the checkout or the unpacked release that this package is part of."""

from __future__ import annotations

import codecs
import os
import shutil
from collections.abc import Callable
from pathlib import Path
from typing import IO

from ._errors import WorkerError

PACKAGE = Path(__file__).resolve().parent
CARRIED = PACKAGE / "program"
NEEDS = "Ringsweep needs Java 17 or later, on the PATH or in JAVA_HOME."

# The JVM announces the Vector API on stderr, and has no switch to stop that.
NOTICE = "WARNING: Using incubator modules: jdk.incubator.vector" + os.linesep


def command(terminal: bool = False) -> list[str]:
    """The words that start it, to which its arguments are added."""
    if os.environ.get("RINGSWEEP"):
        return [os.environ["RINGSWEEP"]]
    if not CARRIED.is_dir():
        launcher = (PACKAGE / "../../../.." / ("ringsweep.cmd" if os.name == "nt" else "ringsweep")).resolve()
        if not launcher.is_file():
            raise WorkerError(f"{PACKAGE} is neither installed from a wheel nor part of a checkout. Install the wheel, or set RINGSWEEP to a launcher.")
        return [str(launcher)]
    java = shutil.which("java", path=os.path.join(os.environ["JAVA_HOME"], "bin") if os.environ.get("JAVA_HOME") else None)
    if java is None:
        raise WorkerError("Java was not found. " + NEEDS)
    return [
        java, f"@{CARRIED / 'config' / 'java.options'}", f"-Dringsweep.home={CARRIED}", f"-Dringsweep.terminal={str(terminal).lower()}",
        *os.environ.get("RINGSWEEP_JAVA_OPTS", "").split(),
        "-cp", f"{CARRIED / 'lib'}{os.pathsep}{CARRIED / 'lib' / '*'}", "org.ringsweep.internal.cli.Main",
    ]


def relay(stderr: IO[bytes], show: Callable[[str], None]) -> None:
    """Hands on what the program says as it says it, up to its end."""
    with stderr:
        text = codecs.getincrementaldecoder("utf-8")("replace")
        held = ""
        while chunk := os.read(stderr.fileno(), 1 << 16):
            held = (held + text.decode(chunk)).replace(NOTICE, "")
            if not NOTICE.startswith(held):
                show(held)
                held = ""
