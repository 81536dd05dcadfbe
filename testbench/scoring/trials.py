"""One scene with its result, and the figures of a row of them."""
import tempfile
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import ringsweep
import rooms
from model import Values
from scipy.optimize import linear_sum_assignment

WORK = tempfile.TemporaryDirectory()
FOLDER = Path(WORK.name)

# These describe the bench, and say nothing of one measurement.
STANDING = {"geometry", "antenna", "modes", "parallax", "relative-delays", "band-gaps"}
QUANTITIES = ("azimuth{}_deg", "zenith{}_deg", "delay{}_ns", "doppler{}_hz")


@dataclass
class Trial:
    result: Any
    truth: Values  # [path, quantity]; NaN is not scored
    cell: Values  # a path is found within this azimuth, zenith and delay
    expected: set[str] = field(default_factory=set)  # warnings that must be given
    allowed: set[str] = field(default_factory=set)  # and those that may
    bound: Values = None  # like truth
    clean: Values = None  # the responses without noise
    powers: Values = None  # of the rays of a rich scene, which is judged by its spreads
    strongest_only: bool = False
    near: bool = False  # whether sources may be near. If not, a path with a distance is wrong


def estimate(x: Any, toml: str, **options: Any) -> Any:
    bench = FOLDER / f"{abs(hash(toml))}.toml"
    if not bench.exists():
        bench.write_text(toml)
    return ringsweep.estimate(x, bench=bench, **options)


def table(rows: Iterable[Any]) -> Values:
    """Rows of up to four quantities, with None for what is not scored."""
    return np.array([[*row, None, None, None][:4] for row in rows], float).reshape(-1, 4)


def rms(values: Any) -> float:
    finite = np.asarray(values, float)[np.isfinite(np.asarray(values, float))]
    return float(np.sqrt(np.mean(finite ** 2))) if finite.size else np.nan


def matched(trial: Trial) -> tuple[Values, Values, Values, int]:
    """The true paths that were found, their errors and deviations, and the number of extra paths."""
    paths = [p for p in trial.result.paths[:1 if trial.strongest_only else None] if (p.azimuth_deg, p.zenith_deg) != (None, None)]
    values, deviations = (table([getattr(p, name.format(infix)) for name in QUANTITIES] for p in paths) for infix in ("", "_std"))
    values[:, 3] = np.nan_to_num(values[:, 3])  # no Doppler means at rest
    errors = values[None] - trial.truth[:, None]
    for column, period in ((0, 360), (2, trial.result.delay_range_ns or 1)):
        errors[..., column] = (errors[..., column] + period / 2) % period - period / 2
    cells = np.nan_to_num(abs(errors[..., :3]) / trial.cell).max(-1, initial=0)
    true, found = linear_sum_assignment(np.minimum(cells, 2))
    true, found = true[cells[true, found] < 1], found[cells[true, found] < 1]
    deviations[:, 3] = np.where(np.isnan(deviations[:, 3]) & (values[:, 3] == 0), 5, deviations[:, 3])  # so a missed 20 Hz is wrong
    return true, errors[true, found], deviations[found], len(paths) - len(true)


def of_paths(trials: list[Trial]) -> dict[str, float]:
    lost = extra = right = silent = 0
    errors, over_bound, over_deviation = [], [], []
    for trial in trials:
        true, error, deviation, others = matched(trial)
        codes = set(trial.result.warning_codes) - STANDING
        good = len(true) == len(trial.truth) and not others and not (abs(error) > 4 * deviation).any() and trial.expected <= codes
        good = good and (trial.near or trial.strongest_only or not any(path.distance_m for path in trial.result.paths))
        lost, extra, right, silent = lost + len(trial.truth) - len(true), extra + others, right + good, silent + (not good and not codes)
        errors += [*error[:, :2].ravel()]
        over_deviation += [*(error / deviation)[:, :3].ravel()]
        over_bound += [] if trial.bound is None else [*(error / trial.bound[true])]
    worst = max((ratio for ratio in map(rms, np.transpose(over_bound)) if ratio > 0), default=np.nan)
    return {"right": right, "silent": silent, "lost": lost, "extra": extra, "rms_deg": rms(errors), "/bound": worst, "/std": rms(over_deviation)}


def of_spreads(trials: list[Trial]) -> dict[str, float]:
    found = np.array([[t.result.delay_spread_ns, t.result.azimuth_spread_deg, t.result.zenith_spread_deg] for t in trials], float)
    true = np.array([rooms.spreads(np.c_[t.truth[:, :3], t.powers]) for t in trials])
    return {name: 100 * rms(error) for name, error in zip(("delay_%", "az_%", "zen_%"), (np.nan_to_num(found) / true - 1).T)}


def realised_spread_ns(trial: Trial) -> float:
    """The delay spread of the noise-free channel as it faded: that of its power-delay profile, less the window's own."""
    count, span = trial.clean.shape[-2], trial.result.delay_range_ns
    window, delays = np.blackman(count + 2)[1:-1], np.arange(8 * count) * span / (8 * count)

    def variance(responses: Values, middle: float) -> float:
        profile = np.mean(abs(np.fft.ifft(responses.reshape(-1, count) * window, 8 * count)) ** 2, 0)
        return float(np.cov((delays - middle + span / 2) % span, aweights=profile, ddof=0))
    return float(np.sqrt(variance(trial.clean, (trial.truth[:, 2].min() + trial.truth[:, 2].max()) / 2) - variance(np.ones(count), 0)))


def figures(trials: list[Trial], with_model: bool) -> dict[str, float]:
    row: dict[str, float] = {"scenes": len(trials), **(of_paths if trials[0].powers is None else of_spreads)(trials)}
    if with_model and trials[0].clean is not None:
        row["model_db"] = float(np.mean([rooms.power_db(t.result.model.reshape(t.clean.shape) - t.clean) - rooms.power_db(t.clean) for t in trials]))
    if trials[0].powers is not None and trials[0].clean is not None:
        row["profile_%"] = 100 * rms([(t.result.delay_spread_ns or 0) / realised_spread_ns(t) - 1 for t in trials])
    row["warned"] = sum(bool(set(t.result.warning_codes) - STANDING - t.expected - t.allowed) for t in trials)
    return row | {"ms": float(np.median([t.result.elapsed_ms for t in trials]))}
