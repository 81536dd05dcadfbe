"""What a bench gives beside paths."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from . import _table
from ._results import filled
from ._wire import ComplexArray, Message, RealArray


@dataclass(repr=False, eq=False)
class Sweep(_table.Shown):
    """The frequency responses of a sweep, as the estimator gets them: aligned, and calibrated if the bench was.

    `estimate(sweep)` gives its paths. Change `responses` first, or drop some of its frames, to clean it.
    """

    responses: ComplexArray  # [ring, mode, subcarrier, frame], or [row, subcarrier, frame] where rings are summed
    weights: ComplexArray  # [row, element, q]: what made each row, as a polynomial over the band from -1 to 1
    frequency_hz: RealArray
    bench: Path | None  # None for the built-in one
    mock: bool
    taken_at: str
    warnings: tuple[str, ...]
    warning_codes: tuple[str, ...]
    _known: dict[str, Any] = field(default_factory=dict)  # of its noise, its times and its bench, for the worker

    def _table(self) -> _table.Table:
        axes = "ring, mode" if self.responses.ndim == 4 else "row"
        return _table.Table(f"{_table.mock(self.mock)}sweep of {self.taken_at}: [{axes}, subcarrier, frame] = {self.responses.shape}",
                            notes=_table.warnings(self.warnings, self.warning_codes))


@dataclass(frozen=True, repr=False, eq=False)
class BeamResponse(_table.Shown):
    """What one beam heard of the sounding signal, as a mean over the frames. Against the wave at one antenna, it reads as the beam's gain."""

    azimuth_deg: float
    zenith_deg: float
    response: ComplexArray  # [subcarrier]
    frequency_hz: RealArray
    noise_power: float | None  # in one value; None with a single frame
    mock: bool
    taken_at: str
    warnings: tuple[str, ...]
    warning_codes: tuple[str, ...]

    def _table(self) -> _table.Table:
        return _table.Table(
            f"{_table.mock(self.mock)}beam toward azimuth {self.azimuth_deg:g}, zenith {self.zenith_deg:g} degrees: "
            + _table.count(self.response.size, "subcarrier"), notes=_table.warnings(self.warnings, self.warning_codes))


@dataclass(frozen=True, repr=False, eq=False)
class Calibration(_table.Shown):
    """A calibration that was just saved. It may be given wherever its file is wanted."""

    file: Path
    gains_db: RealArray  # of each element, against the median one
    uncertainty_deg: float  # of each phase; zero if the data could not show it
    warnings: tuple[str, ...]
    summary: str

    def __fspath__(self) -> str:
        return str(self.file)

    def _table(self) -> _table.Table:
        title, *rest = self.summary.splitlines()
        return _table.Table(title, notes=rest + [f"Warning: {text}" for text in self.warnings])


def sweep_of(reply: Message, bench: str | None, stamps: dict[str, str]) -> Sweep:
    return filled(Sweep, reply.fields, **reply.arrays, frequency_hz=np.array(reply.fields["frequency_hz"]),
                  bench=bench and Path(bench), _known={"facts": reply.fields["facts"], "stamps": stamps})


def calibration_of(reply: Message, file: str) -> Calibration:
    fields = reply.fields["calibration"]
    return filled(Calibration, fields, file=Path(file), gains_db=np.array(fields["gains_db"]), summary="\n".join(fields["lines"]))
