#!/usr/bin/env python3
"""The azimuth errors on measured Wi-Fi links: the figures of docs/accuracy.md. Needs the public data."""
import csv
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT.parent / "shared" / "data" / "wifi-arc"
sys.path.insert(0, str(ROOT / "src" / "main" / "python"))

import numpy as np
import ringsweep


def error_deg(link: str, truth_deg: float) -> float:
    """Of the strongest path; half a turn if it has no azimuth."""
    paths = ringsweep.estimate(DATA / link / "response.npy", DATA / link / "bench.toml").paths
    found = paths[0].azimuth_deg if paths else None
    return 180 if found is None else abs((found - truth_deg + 180) % 360 - 180)


if __name__ == "__main__":
    if not DATA.is_dir():
        sys.exit(f"The public data is not in {DATA}.")
    errors = np.array([error_deg(row["link"], float(row["azimuth_deg"])) for row in csv.DictReader((DATA / "truth.csv").open())])
    print(f"{errors.size} links: median error {np.median(errors):.1f} degrees, {(errors <= 6).sum()} within 6, the worst {errors.max():.0f}")
