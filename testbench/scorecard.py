#!/usr/bin/python3
"""Scores the estimator on many seeds of every family of scenes. docs/accuracy.md explains the columns. Needs the public data."""
import argparse
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.dont_write_bytecode = True
sys.path[:0] = [str(HERE / "scoring"), str(HERE / "baseline"), str(HERE.parent / "src" / "main" / "python")]

import benches
import numpy as np
import ringsweep
import simulated
import trials

DECIMALS = {"scenes": 0, "right": 0, "silent": 0, "lost": 0, "extra": 0, "warned": 0, "rms_deg": 3, "/bound": 2, "/std": 2,
            "delay_%": 1, "az_%": 1, "zen_%": 1, "profile_%": 1, "model_db": 1, "ms": 0}


def line(name: str, cells: list[str]) -> str:
    return f"{name:32}" + "".join(f" {cell:>{max(len(column), 5)}}" for column, cell in zip(DECIMALS, cells))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", nargs="*", help="only the rows whose names begin with one of these")
    parser.add_argument("--seeds", type=int, default=20, help="scenes in each simulated row")
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--show", action="store_true", help="print the result and the truth of each scene that is wrong or wrongly warned")
    parser.add_argument("--no-model", action="store_true", help="skip model_db, which costs a second estimate")
    arguments = parser.parse_args()
    rows, seeds = simulated.ROWS | benches.ROWS, range(arguments.first_seed, arguments.first_seed + arguments.seeds)
    print(line("", list(DECIMALS)))
    for name in (name for name in [*rows, *benches.SETS] if name.startswith(tuple(arguments.rows or [""]))):
        try:
            scored = [rows[name](np.random.default_rng(seed)) for seed in seeds] if name in rows else list(benches.SETS[name]())
        except ringsweep.RingsweepError as error:
            print(f"{name:32} failed: {error}", flush=True)
            continue
        row = trials.figures(scored, not arguments.no_model)
        print(line(name, [f"{row[key]:.{digits}f}" if np.isfinite(row.get(key, np.nan)) else "-" for key, digits in DECIMALS.items()]), flush=True)
        for number, trial in enumerate(scored if arguments.show else []):
            alone = trials.figures([trial], False)
            if alone.get("right") == 0 or alone["warned"]:
                print(f"scene {number}: {trial.result}\n{trial.truth[:12].round(3)}")


if __name__ == "__main__":
    main()
