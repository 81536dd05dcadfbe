"""The one Java process of this interpreter."""

from __future__ import annotations

import atexit
import collections
import contextlib
import os
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from typing import IO

from . import _program
from ._errors import DeviceError, InputError, RingsweepError, WorkerError
from ._wire import Message

ERRORS = {2: InputError, 3: DeviceError}
INTERRUPTED = 130

# The program allows itself 10 s to close devices and finish files.
PATIENCE_S = 12
PIPE_BYTES = 1 << 20
KILL = getattr(signal, "SIGKILL", signal.SIGTERM)


class Worker:
    def __init__(self) -> None:
        command = _program.command() + ["worker"]
        # Drivers print on stdout, so replies get a pipe of their own wherever one can be passed on.
        own = os.pipe() if os.name == "posix" else ()
        try:
            self.process = subprocess.Popen(
                command + [f"--replies=/dev/fd/{end}" for end in own[1:]], pass_fds=own[1:], start_new_session=True,
                stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT if own else subprocess.PIPE)
        except OSError as failure:
            for end in own:
                os.close(end)
            raise WorkerError(f"{command[0]} cannot be started: {failure.strerror}.") from None
        assert self.process.stdin is not None and self.process.stdout is not None
        self.requests: IO[bytes] = self.process.stdin
        self.replies: IO[bytes] = open(own[0], "rb") if own else self.process.stdout
        for end in own[1:]:
            os.close(end)
        self.started = False
        self.has_devices = False
        self.said: collections.deque[str] = collections.deque(maxlen=20)
        self.listener = threading.Thread(target=_program.relay, args=(self.process.stderr or self.process.stdout, self.show), daemon=True)
        self.listener.start()
        if sys.platform == "linux":
            import fcntl
            # An array then crosses in a few turns of the two processes, and not in dozens.
            with contextlib.suppress(OSError):
                for pipe in (self.requests, self.replies):
                    fcntl.fcntl(pipe, getattr(fcntl, "F_SETPIPE_SZ", 1031), PIPE_BYTES)

    def show(self, text: str) -> None:
        self.said.append(text)
        with contextlib.suppress(OSError, ValueError):
            print(text, end="", file=sys.stderr, flush=True)

    def exchange(self, message: Message, operator: Callable[[str], object] | None) -> Message:
        if not self.started:
            self.send(None)
            self.started = True
        self.has_devices |= message.fields["words"][0] == "bench"
        reply = self.send(message)
        while operator is not None and "ask" in reply.fields:
            operator(reply.fields["ask"])
            reply = self.send(Message({}))
        return reply

    def send(self, message: Message | None) -> Message:
        try:
            if message is not None:
                message.write(self.requests)
            return Message.read(self.replies)
        except (EOFError, OSError, ValueError):
            self.end(at_once=False)
            code = self.process.returncode
            how = f"was killed by signal {-code}" if code < 0 else f"ended with exit code {code}"
            what = f"{how}. The next call starts a new one." if self.started else f"{how} as it started. {_program.NEEDS}"
            raise WorkerError(f"Ringsweep's worker process {what}\n{''.join(self.said)[-2000:]}".strip()) from None

    def end(self, at_once: bool) -> None:
        """Its benches are closed first, unless that takes too long. Other work can be dropped, since files appear whole or not at all."""
        if at_once:
            self.signal(signal.SIGTERM if self.has_devices else KILL)
        with contextlib.suppress(OSError):
            self.requests.close()
        self.replies.close()
        try:
            self.process.wait(PATIENCE_S)
        except subprocess.TimeoutExpired:
            pass
        finally:
            self.signal(KILL)
            self.process.wait()
        self.listener.join(1)

    def signal(self, number: int) -> None:
        if self.process.poll() is not None:
            return
        if sys.platform == "win32":
            self.process.terminate()
        else:
            os.killpg(self.process.pid, number)  # its own group, which holds a launcher's build too


_lock = threading.RLock()
_worker: Worker | None = None


def call(message: Message, operator: Callable[[str], object] | None = None) -> Message:
    """Calls from several threads take turns."""
    global _worker
    with _lock:
        worker = _worker = _worker or Worker()
        try:
            reply = worker.exchange(message, operator)
            if reply.fields.get("exit_code") == INTERRUPTED:
                raise WorkerError("Ringsweep's worker process was told to end. The next call starts a new one.")
        except BaseException:
            # Ctrl-C, mostly. Half a message may be on its way, so the pipes are of no more use.
            _worker = None
            worker.end(at_once=True)
            raise
    if "error" in reply.fields:
        raise ERRORS.get(reply.fields["exit_code"], RingsweepError)(reply.fields["error"])
    return reply


def current() -> Worker | None:
    return _worker


def worker_pid() -> int | None:
    """The id of the Java process, or None if there is none just now."""
    return None if _worker is None else _worker.process.pid


def version() -> str:
    """That of the program."""
    return str(call(Message({"words": ["version"]})).fields["version"])


@atexit.register
def stop() -> None:
    """Ends the Java process, which frees its memory and every device. The next call starts a new one."""
    global _worker
    idle = _lock.acquire(blocking=False)
    try:
        worker, _worker = _worker, None
        if worker is not None and idle:
            worker.end(at_once=False)
        elif worker is not None:
            worker.signal(signal.SIGTERM)  # the thread that is waiting for it does the rest
    finally:
        if idle:
            _lock.release()


def _forget() -> None:
    """A forked child gets a worker of its own, and must not hold its parent's pipes open."""
    global _lock, _worker
    if _worker is not None:
        with open(os.devnull, "r+b") as nothing:
            for pipe in (_worker.requests, _worker.replies):
                os.dup2(nothing.fileno(), pipe.fileno(), inheritable=False)
    _lock, _worker = threading.RLock(), None


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_forget)
