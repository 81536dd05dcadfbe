"""The life of the Java process."""

import os
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest

import ringsweep


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rsplit(") ", 1)[1][0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


@pytest.fixture(autouse=True)
def ctrl_c_interrupts():
    """A process that was started in the background ignores it."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def test_a_killed_worker_is_an_exception_and_the_next_call_works(air, write_bench, tmp_path):
    file = write_bench("[combiner]\nwiring = 'per-ring'\n[receiver]\nframes = 4\n[mock]\nimpairments = 'typical'\n")
    earlier = ringsweep.estimate(air.heard(), file)
    with ringsweep.open_mock(file, snr_db=10, seed=1) as bench:
        bench.calibrate(tmp_path / "unit.json")
        os.kill(ringsweep.worker_pid(), signal.SIGKILL)
        with pytest.raises(ringsweep.WorkerError, match="killed by signal 9. The next call starts a new one"):
            ringsweep.estimate(air.heard(), file)
        air.check(ringsweep.estimate(air.heard(), file))
        assert "model-mismatch" not in bench.measure().warning_codes
    assert earlier.model.shape == (4, 12, 12, 4)


def test_ctrl_c_ends_it_in_the_middle_of_a_call(bench, tmp_path):
    ringsweep.stop()
    ringsweep.version()
    worker = ringsweep.worker_pid()
    os.mkfifo(tmp_path / "slow.npy")

    def interrupt():
        with open(tmp_path / "slow.npy", "wb"):  # returns once the worker is reading
            signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
            interrupted.wait()

    interrupted = threading.Event()
    signal.signal(signal.SIGINT, lambda *_: interrupted.set() or signal.default_int_handler(*_))
    threading.Thread(target=interrupt, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        ringsweep.estimate(tmp_path / "slow.npy", bench)
    assert not is_running(worker) and ringsweep.worker_pid() is None


def test_an_open_bench_does_not_make_ctrl_c_wait_for_a_long_estimate(air, bench, tmp_path, capsys):
    large = tmp_path / "large.toml"
    large.write_text(bench.read_text().replace("rings = 4", "rings = 32").replace("subcarriers = 12", "subcarriers = 400").replace("100e6", "1e6"))
    noise = air.noise(32, 12, 400, 4)
    with ringsweep.open_mock(bench):
        process = ringsweep._worker.current().process
        threading.Timer(1, signal.pthread_kill, (threading.main_thread().ident, signal.SIGINT)).start()
        start = time.monotonic()
        with pytest.raises(KeyboardInterrupt):
            ringsweep.estimate(noise, large, paths=200)
    # The program gives up its own wait after 10 s, and says so.
    assert time.monotonic() - start < 8 and process.returncode in (130, 143) and capsys.readouterr().err == ""


def test_with_a_bench_open_it_ends_by_itself_and_quietly(write_bench, tmp_path, capsys):
    with ringsweep.open_mock(write_bench("[combiner]\nwiring = 'summed'\nbeams = 400\n"), seed=1) as bench:
        process = ringsweep._worker.current().process

        def interrupt():
            while not (tmp_path / "run" / "iq.sigmf-data").exists():
                time.sleep(.001)
            signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

        threading.Thread(target=interrupt, daemon=True).start()
        with pytest.raises(KeyboardInterrupt):
            bench.measure(record=tmp_path / "run")
            threading.Event().wait()
    assert process.returncode in (130, 143) and capsys.readouterr().err == ""
    assert (tmp_path / "run" / "iq.sigmf-meta").exists()


@pytest.mark.parametrize("ending", ["pass", "os.kill(os.getpid(), 9)"])
def test_it_ends_with_the_interpreter(ending):
    script = f"import os, ringsweep; ringsweep.version(); print(ringsweep.worker_pid(), flush=True); {ending}"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stderr == ""
    while is_running(int(done.stdout)):  # the deadline is that of the whole run
        time.sleep(.05)


def test_a_forked_child_leaves_its_parents_worker_alone():
    version = ringsweep.version()
    worker = ringsweep.worker_pid()
    child = os.fork()
    if child == 0:
        ringsweep.stop()
        os._exit(ringsweep.worker_pid() is not None)
    assert os.waitpid(child, 0)[1] == 0
    assert ringsweep.version() == version and ringsweep.worker_pid() == worker


def test_what_the_program_prints_is_no_reply_and_a_failed_start_is_explained(tmp_path, monkeypatch, capsys):
    ringsweep.stop()
    launcher = tmp_path / "launcher"
    launcher.write_text("#!/bin/sh\necho a driver speaks; echo no Java here >&2; exit 2\n")
    monkeypatch.setenv("RINGSWEEP", str(launcher))
    with pytest.raises(ringsweep.WorkerError, match="cannot be started: Permission denied"):
        ringsweep.version()
    launcher.chmod(0o755)
    with pytest.raises(ringsweep.WorkerError, match="(?s)exit code 2 as it started.*no Java here"):
        ringsweep.version()
    assert "a driver speaks" in capsys.readouterr().err
