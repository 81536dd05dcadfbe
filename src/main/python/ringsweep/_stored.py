"""Recordings, manifolds and campaigns. The program reads them, so every version of their formats opens."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from . import _plots, _table, _worker
from ._errors import InputError
from ._measurements import Sweep, sweep_of
from ._results import Result, filled, result_of
from ._wire import ComplexArray, FilePath, RealArray, absolute, request

MOST_POINTS_SHOWN = 20


@dataclass(frozen=True, repr=False)
class Recording(_table.Shown):
    """A sweep on disk. `estimate(recording)` finds its paths again, from its IQ."""

    folder: Path
    started: str
    result: Result | None  # as it was stored; None if its run did not get so far

    def sweep(self) -> Sweep:
        """Demodulates its IQ."""
        return sweep_of(_worker.call(request("sweep", str(self.folder))), str(self.folder / "bench.toml"), {})

    def __fspath__(self) -> str:
        return str(self.folder)

    def _table(self) -> _table.Table:
        title = f"recording {self.folder}, of {self.started}"
        if self.result is None:
            return _table.Table(title + ", with no result")
        stored = self.result._table()
        return _table.Table(_table.mock(self.result.mock) + title, stored.rows, stored.notes)


@dataclass(frozen=True, repr=False, eq=False)
class Manifold(_table.Shown):
    """Each element's response to a wave from each direction."""

    response: ComplexArray  # [element, polarisation, zenith, azimuth, frequency]
    zenith_deg: RealArray
    azimuth_deg: RealArray
    frequency_hz: RealArray
    error_db: float | None  # of one that Ringsweep fitted to measurements
    mock: bool

    def plot(self, element: int = 0) -> Any:
        """A Matplotlib figure of one element's gain and phase, at the middle frequency."""
        return _plots.of_element(self, element)

    def _table(self) -> _table.Table:
        axes = {"zenith/deg": self.zenith_deg, "azimuth/deg": self.azimuth_deg, "frequency/Hz": self.frequency_hz}
        return _table.Table(
            f"{_table.mock(self.mock)}manifold of {_table.count(len(self.response), 'element')}, in {_table.count(self.response.shape[1], 'polarisation')}",
            [("axis", "values", "from", "to"), *((name, str(axis.size), f"{axis[0]:g}", f"{axis[-1]:g}") for name, axis in axes.items())],
            [] if self.error_db is None else [f"Its own error is {self.error_db:.1f} dB."])


@dataclass(frozen=True)
class Point:
    """One point of a campaign."""

    number: int
    axes: dict[str, Any]  # its settings, by their keys in the plan
    time: str
    turn_deg: float  # as the turntable reported it
    result: Result  # with no paths in a campaign of beams or of a manifold
    recording_folder: Path | None
    responses_file: Path | None

    def recording(self) -> Recording:
        if self.recording_folder is None:
            raise InputError(f"point {self.number}: its campaign kept no IQ.")
        return load_recording(self.recording_folder)

    def responses(self) -> ComplexArray:
        """[beam or element, subcarrier] in a campaign of beams or of a manifold; otherwise those of its recording's sweep."""
        if self.responses_file is None:
            return self.recording().sweep().responses
        return _worker.call(request("responses", str(self.responses_file))).arrays["responses"]


@dataclass(frozen=True, repr=False)
class Campaign(_table.Shown):
    """A campaign as far as it has come. It may be loaded while it runs."""

    folder: Path
    name: str
    measure: str  # paths, beams or manifold
    verdict: str  # PASS, FAIL, INCOMPLETE, or MEASURED if it has no limits
    summary: str
    causes: tuple[str, ...]  # of the limits that were missed
    planned_points: int
    points: tuple[Point, ...]

    def plot(self) -> Any:
        """A Matplotlib figure of the paths of every point."""
        if self.measure != "paths":
            raise InputError(f"{self.folder}: measured {self.measure}, not paths. Its report.html has their plots.")
        return _plots.of_campaign(self)

    def _table(self) -> _table.Table:
        keys = list(self.points[0].axes) if self.points else []
        rows = [[str(point.number), *(str(point.axes[key]) for key in keys), str(len(point.result.paths)),
                 ", ".join(sorted(set(point.result.warning_codes)))] for point in self.points[:MOST_POINTS_SHOWN]]
        more = [f"And {len(self.points) - len(rows)} more."] if len(rows) < len(self.points) else []
        return _table.Table(f"{_table.mock(any(point.result.mock for point in self.points))}{self.name}: {self.verdict}. {self.summary}",
                            [["point", *keys, "paths", "warnings"], *rows], [*more, *self.causes])


def load_recording(folder: FilePath) -> Recording:
    fields = _worker.call(request("recording", absolute(folder))).fields
    return Recording(Path(absolute(folder)), fields["started"], fields["result"] and result_of(fields["result"]))


def load_manifold(path: FilePath, frequency_hz: float | None = None) -> Manifold:
    """From a manifold file, a far-field file, or a folder of those. The frequency is needed for a file that states none."""
    reply = _worker.call(request("manifold", absolute(path), frequency_hz=frequency_hz))
    axes = {name: np.array(reply.fields[name]) for name in ("zenith_deg", "azimuth_deg", "frequency_hz")}
    return filled(Manifold, reply.fields, **reply.arrays, **axes)


def load_campaign(folder: FilePath) -> Campaign:
    fields = _worker.call(request("campaign", absolute(folder))).fields
    points = [filled(Point, point, result=result_of(point["result"]),
                     **{name: point[name] and Path(point[name]) for name in ("recording_folder", "responses_file")})
              for point in fields["points"]]
    return filled(Campaign, fields, folder=Path(absolute(folder)), points=points)
