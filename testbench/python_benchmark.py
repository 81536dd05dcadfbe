#!/usr/bin/env python3
"""The time of a call from Python over its `elapsed_ms`, warm, at the paper's size: the figures of docs/python.md."""

import os
import sys
import tempfile
import time
from pathlib import Path

os.environ["OPENBLAS_NUM_THREADS"] = "1"
HERE = Path(__file__).resolve().parent
sys.path[:0] = [str(HERE / "baseline"), str(HERE.parent / "src" / "main" / "python")]

import numpy as np
import model
import ringsweep

WARM_UP, TIMED = 300, 200


def race(rings: int, space: str, folder: Path) -> None:
    b, rng = model.Bench(rings=rings), np.random.default_rng(1)
    bench = folder / f"{rings}-{space}.toml"
    bench.write_text(b.toml())
    arrays = [model.tensor(b, *model.scene(b, rng), -5, rng, space)[0] for _ in range(20)]
    times = []
    for call in range(WARM_UP + TIMED):
        start = time.perf_counter()
        result = ringsweep.estimate(arrays[call % len(arrays)], bench)
        times.append((1e3 * (time.perf_counter() - start), result.elapsed_ms))
    wall, own = np.array(times[WARM_UP:]).T
    print(f"{' x '.join(map(str, arrays[0].shape))} ({space}s): call {np.median(wall):.1f} ms, elapsed_ms {np.median(own):.1f};"
          f" their ratio has the median {np.median(wall / own):.2f}, and 90 % are below {np.quantile(wall / own, .9):.2f};"
          f" calls 11 to 30 had the median {np.median([one / other for one, other in times[10:30]]):.2f}", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        for size in ((20, "mode"), (10, "mode"), (10, "element")):
            race(*size, Path(name))
