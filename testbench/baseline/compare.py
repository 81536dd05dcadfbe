#!/usr/bin/env python3
"""Runs Ringsweep beside the NumPy baseline on the same tensors, on one core each (Linux).

Use a Python whose NumPy has a recent OpenBLAS, as the wheels from PyPI do: a slow one flatters us.
"""
import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any, Callable

ROOT = Path(__file__).resolve().parents[2]

# OpenBLAS reads these as it loads.
os.environ["OPENBLAS_NUM_THREADS"] = "1"
os.environ.pop("OPENBLAS_CORETYPE", None)
os.environ.pop("OPENBLAS_L2_SIZE", None)
sys.dont_write_bytecode = True

import numpy as np
import model
import peer

PATHS = 5
SNR_DB = -5
LOST = [0.1, 0.1, 0.25e-9]
Run = tuple[Any, float]  # rows of azimuth, zenith and delay in radians and seconds; milliseconds


class Scenes:
    """Random scenes on a bench, in memory and as files."""

    def __init__(self, bench: Any, count: int, folder: Path) -> None:
        self.bench, self.toml = bench, folder / "bench.toml"
        self.toml.write_text(bench.toml())
        self.files = [folder / f"{i}.npy" for i in range(count)]
        self.truths, self.bounds = [], []
        rng = np.random.default_rng(1)
        for file in self.files:
            truth, symbols = model.scene(bench, rng, PATHS)
            tensor, noise = model.tensor(bench, truth, symbols, SNR_DB, rng)
            np.save(file, tensor)
            self.truths.append(truth)
            self.bounds.append(model.bound(bench, truth, symbols, noise))

    def ours(self, warm_up: int, *flags: str) -> tuple[list[Run], float]:
        """The runs that follow so many others in one call, and the peak memory of the process in MB."""
        inputs = (self.files * warm_up)[:warm_up] + self.files
        command = [ROOT / "ringsweep", "estimate", *inputs, "--bench", self.toml, "--space", "mode", "--json", *flags]
        with subprocess.Popen([str(word) for word in command], stdout=subprocess.PIPE, text=True) as process:
            results = [json.loads(line) for line in process.stdout or []]
            peak_kb = os.wait4(process.pid, 0)[2].ru_maxrss
        if len(results) != len(inputs):
            sys.exit("ringsweep failed.")
        return [(parameters(result["paths"]), result["elapsed_ms"]) for result in results[warm_up:]], peak_kb / 1024

    def theirs(self, estimate: Callable[[Any], Any]) -> list[Run]:
        runs = []
        for file in self.files[:1] + self.files:
            tensor = np.load(file)
            start = time.perf_counter()
            runs.append((estimate(tensor), 1e3 * (time.perf_counter() - start)))
        return runs[1:]

    def accuracy(self, runs: list[Run]) -> str:
        errors = np.concatenate([model.errors(self.bench, truth, run[0]) for truth, run in zip(self.truths, runs)])
        lost = (abs(errors) > LOST).any(1)
        ratios = np.sqrt(np.mean((errors / np.concatenate(self.bounds))[~lost] ** 2, 0))
        return f"error over bound {ratios[0]:.2f} {ratios[1]:.2f} {ratios[2]:.2f}, lost {lost.sum()} of {lost.size}"


def parameters(paths: list[dict[str, Any]]) -> Any:
    rows = [[p["azimuth_deg"], p["zenith_deg"], p["delay_ns"]] for p in paths]
    return np.array([row for row in rows if None not in row]).reshape(-1, 3) * [np.pi / 180, np.pi / 180, 1e-9]


def median_ms(runs: list[Run]) -> float:
    return statistics.median(run[1] for run in runs)


def race(count: int, warm_up: int, folder: Path) -> None:
    bench = model.Bench(rings=20)
    scenes, matrices = Scenes(bench, count, folder), peer.focusing(bench)
    print(f"20 rings x 25 modes x 20 subcarriers x 20 frames, {count} scenes, NumPy {np.__version__}")
    rivals: list[tuple[str, list[str], Callable[[Any], Any]]] = [
        ("t-ctls", ["--paths", str(PATHS)], lambda x: peer.ctls(bench, peer.focus(x, matrices), PATHS)),
        ("t-ml", [], lambda x: peer.pursue(bench, x)),
    ]
    for method, flags, rival in rivals:
        ours, theirs = scenes.ours(warm_up, "--method", method, *flags)[0], scenes.theirs(rival)
        print(f"{method}: {median_ms(theirs) / median_ms(ours):.1f} times as fast")
        for name, runs in (("Ringsweep", ours), ("baseline", theirs)):
            print(f"  {name:9} {median_ms(runs):7.1f} ms, {scenes.accuracy(runs)}")


def scale(folder: Path) -> None:
    os.environ["RINGSWEEP_JAVA_OPTS"] = "-Xmx2g"
    print("10 rings x 25 modes in a heap of 2 GB; memory is the peak of the whole process")
    for subcarriers, frames, warm_up in ((20, 20, 200), (200, 20, 30), (2000, 20, 3), (20, 200, 30), (20, 2000, 3)):
        scenes = Scenes(model.Bench(subcarriers=subcarriers, df=2e9 / subcarriers, frames=frames), 3, folder)
        for flags in (["t-ml"], ["t-ctls", "--paths", str(PATHS)]):
            runs, peak_mb = scenes.ours(warm_up, "--method", *flags)
            print(f"{subcarriers:5} subcarriers {frames:5} frames {flags[0]:7} {median_ms(runs):7.1f} ms"
                  f" {peak_mb:5.0f} MB, {scenes.accuracy(runs)}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scenes", type=int, default=30)
    parser.add_argument("--warm-up", type=int, default=200, help="estimates that Ringsweep makes before those timed")
    parser.add_argument("--scaling", action="store_true", help="time Ringsweep alone on ever larger tensors")
    arguments = parser.parse_args()
    subprocess.run([ROOT / "ringsweep", "--version"], check=True)
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    with tempfile.TemporaryDirectory() as folder:
        if arguments.scaling:
            scale(Path(folder))
        else:
            race(arguments.scenes, arguments.warm_up, Path(folder))


if __name__ == "__main__":
    main()
