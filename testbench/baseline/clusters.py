#!/usr/bin/env python3
"""Time and deviations in dense scenes: the figures of docs/study.md. Needs Linux."""
import os
import statistics
import sys
import tempfile
from pathlib import Path
from typing import Any

sys.dont_write_bytecode = True

import antennas
import cases
import channels
import numpy as np

SCENES = 20
CELL = np.array([12, 18, .5])


def clustered(rng: np.random.Generator, count: int) -> Any:
    """Rows of azimuth, zenith, ns and amplitude: three clusters 5 dB apart, with Laplacian angles and exponential delays."""
    centres = np.c_[rng.uniform(0, 360, 3), rng.uniform(70, 110, 3), rng.uniform(3, 20, 3)]
    cluster, late = np.arange(count) % 3, rng.exponential(1.5, count)
    amplitudes = 10 ** (-cluster / 4) * np.exp(-late / 3) * rng.rayleigh(1, count)
    return np.c_[centres[cluster] + np.c_[rng.laplace(0, 5, count), rng.laplace(0, 3, count), late], amplitudes / np.linalg.norm(amplitudes)]


def scattered(rng: np.random.Generator, count: int) -> Any:
    return np.c_[rng.uniform(0, 360, count), rng.uniform(60, 120, count), rng.uniform(0, 32, count), 10 ** rng.uniform(-.75, 0, count)]


def measure(name: str, scenes: list[Any], warm_up: int, folder: Path) -> float:
    rng, tensors = np.random.default_rng(2), []
    for rays in scenes:
        x = sum(ray[3] * np.exp(2j * np.pi * rng.random()) * channels.wave(channels.BENCH, np.radians(ray[0]), np.radians(ray[1]), ray[2]) for ray in rays)
        noise = np.sqrt(.05) * (rng.standard_normal(np.shape(x)) + 1j * rng.standard_normal(np.shape(x)))
        tensors.append((x + noise, np.empty((0, 5)), np.empty((0, 5))))
    cases.save(folder / name, channels.BENCH.toml(), tensors)
    results, ratios = antennas.estimate(folder / name, warm_up), []
    for rays, result in zip(scenes, results):
        for values, deviations in (antennas.measured(path)[:, :3] for path in result["paths"]):
            errors = (values - rays[:, :3] + [180, 180, 16]) % [360, 360, 32] - [180, 180, 16]
            ratios.append(errors[np.nan_to_num((errors / CELL) ** 2).sum(1).argmin()] / deviations)
    ms = float(statistics.median(result["elapsed_ms"] for result in results))
    print(f"{name}: {ms:.0f} ms, {statistics.median(len(result['paths']) for result in results):.0f} paths; error to the nearest ray over the deviation:"
          f" RMS {antennas.rms(np.array(ratios)):.2f}, median / 0.67 {np.nanmedian(np.abs(ratios)) / .6745:.2f}", flush=True)
    return ms


def main() -> None:
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    rng = np.random.default_rng(1)
    with tempfile.TemporaryDirectory() as name:
        few = measure("3 paths", [scattered(rng, 3) for _ in range(SCENES)], 400, Path(name))
        dense = measure("120 rays in 3 clusters", [clustered(rng, 120) for _ in range(SCENES)], 40, Path(name))
        print(f"  {dense / few:.1f} times as long")
        for count in (25, 50, 100, 200):
            measure(f"{count} paths", [scattered(rng, count) for _ in range(3)], 600 // count, Path(name))


if __name__ == "__main__":
    main()
