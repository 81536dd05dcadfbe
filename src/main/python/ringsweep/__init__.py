"""Ringsweep for NumPy: the azimuth, zenith and delay of every path, from your arrays or from a bench.

    result = ringsweep.estimate(h, bench="bench.toml")
    result.paths[0].azimuth_deg

    with ringsweep.open_mock(seed=1) as bench:
        print(bench.measure())

One Java process does the work. It starts with the first call, and ends with the interpreter.
"""

from ._bench import Bench, open_bench, open_mock
from ._errors import DeviceError, InputError, RingsweepError, WorkerError
from ._estimate import calibrate, estimate
from ._measurements import BeamResponse, Calibration, Sweep
from ._results import PathEstimate, Result, Spectrum
from ._stored import Campaign, Manifold, Point, Recording, load_campaign, load_manifold, load_recording
from ._worker import stop, version, worker_pid

__all__ = [
    "BeamResponse", "Bench", "Calibration", "Campaign", "DeviceError", "InputError", "Manifold", "PathEstimate", "Point",
    "Recording", "Result", "RingsweepError", "Spectrum", "Sweep", "WorkerError",
    "calibrate", "estimate", "load_campaign", "load_manifold", "load_recording", "open_bench", "open_mock", "stop",
    "version", "worker_pid",
]
