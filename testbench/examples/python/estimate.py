"""Makes the frequency responses of two paths with NumPy, and has the ringsweep command find them.

Usage: python3 estimate.py [COMMAND], where COMMAND is the launcher (default: the one of this folder's Ringsweep).
"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

EXAMPLES = Path(__file__).resolve().parents[1]
LAUNCHER = EXAMPLES.parents[1] / ("ringsweep.cmd" if os.name == "nt" else "ringsweep")
LIGHT_M_PER_S = 299_792_458

# As in bench.toml.
RINGS, ELEMENTS, RADIUS_M, RING_SPACING_M = 4, 16, 0.008, 0.005
FREQUENCIES_HZ = 28e9 + (np.arange(32) - 15.5) * 25e6


def response(azimuth_deg: float, zenith_deg: float, delay_ns: float) -> np.ndarray:
    """One path, as [ring, element, subcarrier]. Ring 0 is on top."""
    azimuth, zenith = np.radians([azimuth_deg, zenith_deg])
    bearings = 2 * np.pi * np.arange(ELEMENTS) / ELEMENTS
    heights_m = -RING_SPACING_M * np.arange(RINGS)
    lead_m = heights_m[:, None] * np.cos(zenith) + RADIUS_M * np.sin(zenith) * np.cos(azimuth - bearings)
    return np.exp(2j * np.pi * FREQUENCIES_HZ * (lead_m[..., None] / LIGHT_M_PER_S - delay_ns * 1e-9))


def estimate(responses: np.ndarray, bench: Path, command: str) -> dict:
    """The result of `ringsweep estimate --json`. On bad input, raises an error with Ringsweep's own message."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "responses.npy")
        np.save(file, responses)
        arguments = [command, "estimate", str(file), "--bench", str(bench), "--space", "element", "--json"]
        done = subprocess.run(arguments, capture_output=True, encoding="utf-8")
    if done.returncode != 0:
        raise RuntimeError(done.stderr.strip())
    return json.loads(done.stdout)


def main() -> None:
    channel = response(60, 80, 10) + 0.6j * response(200, 105, 22.5)
    real, imaginary = np.random.default_rng(1).normal(scale=0.05, size=(2, *channel.shape))
    command = sys.argv[1] if len(sys.argv) > 1 else str(LAUNCHER)
    result = estimate(channel + real + 1j * imaginary, EXAMPLES / "bench.toml", command)
    for path in result["paths"]:
        print("azimuth {azimuth_deg:.0f} deg, zenith {zenith_deg:.0f} deg, delay {delay_ns:.1f} ns".format(**path))
    for warning in result["warnings"]:
        print("Warning:", warning)


if __name__ == "__main__":
    main()
