"""An open bench, real or mock."""

from __future__ import annotations

import itertools
import random
import weakref
from collections.abc import Callable
from typing import Any

import numpy as np

from . import _worker
from ._errors import InputError
from ._measurements import BeamResponse, Calibration, Sweep, calibration_of, sweep_of
from ._results import Result, filled, result_of
from ._wire import FilePath, Message, RealArray, absolute, optional, request

_names = itertools.count()
_real: weakref.WeakValueDictionary[str, Bench] = weakref.WeakValueDictionary()
_dropped: list[str] = []  # the names of benches that nothing refers to any more


def open_bench(bench: FilePath, *, calibration: FilePath | None = None) -> Bench:
    """Opens the devices that a bench file names. If that file is open already, as when a cell is run again, it is closed first."""
    file = absolute(bench)
    if file in _real:
        _real[file].close()
    opened = _real[file] = Bench(file, {"calibration": optional(calibration)})
    return opened


def open_mock(bench: FilePath | None = None, *, scene: FilePath | None = None, snr_db: float | None = None, seed: int | None = None,
              calibration: FilePath | None = None) -> Bench:
    """Opens a bench file with a mock in place of each device, or else the built-in bench.

    scene, snr_db: what it plays; by default five paths at -5 dB.
    seed: the same seed and the same calls give the same results.
    """
    return Bench(optional(bench), {"mock": True, "scene": optional(scene), "snr_db": snr_db, "calibration": optional(calibration),
                                   "seed": random.SystemRandom().randrange(1_000_000) if seed is None else seed})


def _ask_at_the_prompt(instruction: str) -> None:
    input(instruction + " Then press Enter.")


class Bench:
    """From `open_bench` or `open_mock`. Close it, or use it in a `with` block, to release its devices.

    If the worker has ended, as on Ctrl-C, the next call opens the bench again with the calibration and the scene that it had.
    """

    mock: bool  # whether any device is simulated
    frequency_hz: RealArray

    def __init__(self, file: str | None, options: dict[str, Any]) -> None:
        self._file = file
        self._options = options
        self._name = str(next(_names))
        self._stamps: dict[str, str] = {}
        self._beam: dict[str, float | None] | None = None
        self._closed = False
        self._open()
        weakref.finalize(self, _dropped.append, self._name)

    def calibrate(self, out: FilePath, operator: Callable[[str], object] = _ask_at_the_prompt) -> Calibration:
        """Measures every element and chain on the known source, saves that in a new file, and uses it from now on.

        operator: is told where to put the source if the bench has several places and no turntable, and returns once it is there.
        """
        file = absolute(out)
        reply = self._call(request("bench", "calibrate", file), operator)
        self._options["calibration"] = file
        return calibration_of(reply, file)

    def use_calibration(self, file: FilePath) -> None:
        self._call(request("bench", "use", absolute(file)))
        self._options["calibration"] = absolute(file)

    def play(self, scene: FilePath | None = None, snr_db: float | None = None) -> None:
        """Has a mock play another scene, or play at another SNR. What is not given stays as it is."""
        given = {"scene": optional(scene), "snr_db": snr_db}
        playing = {name: self._options.get(name) if value is None else value for name, value in given.items()}
        self._call(request("bench", "play", **playing))
        self._options.update(playing)

    def measure(self, *, record: FilePath | None = None, method: str | None = None, paths: int | None = None,
                delay_from_ns: float | None = None) -> Result:
        """Takes one sweep and finds its paths. Its IQ is saved only if `record` names a new folder."""
        options = {"method": method, "paths": paths, "delay_from_ns": delay_from_ns}
        fields = self._call(request("bench", "measure", record=optional(record), **options)).fields
        return result_of(fields["result"], request("kept", fields["kept"]) if record is None else request("estimate", absolute(record), **options))

    def sweep(self) -> Sweep:
        """Takes one sweep and gives its responses, to look at, to clean, and to hand to `estimate`."""
        return sweep_of(self._call(request("bench", "sweep")), self._file, self._stamps)

    def hold(self, azimuth_deg: float, zenith_deg: float = 90, slant_deg: float | None = None) -> tuple[int, ...]:
        """Steers every chain toward a direction until the next sweep, and gives the code that each shifter has latched."""
        beam = {"azimuth_deg": azimuth_deg, "zenith_deg": zenith_deg, "slant_deg": slant_deg}
        codes = self._call(request("bench", "hold", **beam)).fields["codes"]
        self._beam = beam
        return tuple(codes)

    def read(self) -> BeamResponse:
        """Captures through the beam that was last held, and leaves it latched."""
        if self._beam is None:
            raise InputError("no beam is held. Call hold(azimuth_deg, zenith_deg) first, or sweep() for the responses of a whole sweep.")
        reply = self._call(request("bench", "read", **self._beam))
        return filled(BeamResponse, {**reply.fields, **self._beam}, **reply.arrays, frequency_hz=np.array(reply.fields["frequency_hz"]))

    def close(self) -> None:
        """A second call does nothing."""
        if not self._closed and self._worker is _worker.current() and self._worker.process.poll() is None:
            _worker.call(request("bench", "close").adding(bench=self._name))
        self._closed = True

    def __enter__(self) -> Bench:
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<{'closed' if self._closed else 'open'} {'MOCK ' * self.mock}bench: {self._file or 'the built-in one'}>"

    def _open(self) -> None:
        while _dropped:
            _worker.call(request("bench", "close").adding(bench=_dropped.pop()))
        asked = request("bench", "open", *filter(None, [self._file]), **self._options)
        fields = _worker.call(asked.adding(bench=self._name, stamps=self._stamps)).fields
        self._worker: Any = _worker.current()
        self._stamps = fields["stamps"]
        self.mock = fields["mock"]
        self.frequency_hz = np.array(fields["frequency_hz"])

    def _call(self, message: Message, operator: Callable[[str], object] | None = None) -> Message:
        if self._closed:
            raise InputError("the bench is closed. Open it again.")
        if self._worker is not _worker.current():
            self._open()
        return _worker.call(message.adding(bench=self._name), operator)
