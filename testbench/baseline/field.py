#!/usr/bin/env python3
"""Writes small inputs with the faults that users of direction finders and channel sounders report: field.py FOLDER."""
import json
import sys
from pathlib import Path
from typing import Any
import numpy as np

C = 299792458.0
rng = np.random.default_rng(7)


def noise(*shape: int) -> Any:
    return (rng.standard_normal(shape) + 1j * rng.standard_normal(shape)) / np.sqrt(2)


class Cylinder:
    def __init__(self, rings: int = 4, elements: int = 16, radius: float = .045, spacing: float = .025, center: float = 5.8e9,
                 subcarriers: int = 40, df: float = 1e6) -> None:
        self.shape, self.center = (rings, elements, subcarriers), center
        self.bearings = np.tile(2 * np.pi * np.arange(elements) / elements, rings)
        self.positions = np.c_[radius * np.cos(self.bearings), radius * np.sin(self.bearings), -np.repeat(np.arange(rings), elements) * spacing]
        self.freqs = center + (np.arange(subcarriers) - (subcarriers - 1) / 2) * df
        self.toml = (f"[array]\nrings = {rings}\nelements_per_ring = {elements}\nradius_m = {radius}\nring_spacing_m = {spacing}\n\n"
                     f"[band]\ncenter_hz = {center}\nsubcarriers = {subcarriers}\nspacing_hz = {df}\n")

    def path(self, azimuth_deg: float, zenith_deg: float, delay_ns: float = 0) -> Any:
        """[element, subcarrier, 1]"""
        a, z = np.radians([azimuth_deg, zenith_deg])
        lead = self.positions @ [np.cos(a) * np.sin(z), np.sin(a) * np.sin(z), np.cos(z)]
        return np.exp(2j * np.pi * self.freqs * (lead[:, None] / C - 1e-9 * delay_ns))[..., None]

    def save(self, stem: Path, h: Any, frames: int = 10) -> None:
        """With noise 20 dB below a unit path."""
        np.save(f"{stem}.npy", (h + .1 * noise(*h.shape[:2], frames)).reshape(*self.shape, -1).astype("c8"))
        Path(f"{stem}.toml").write_text(self.toml)

    def save_iq(self, stem: Path, x: Any) -> None:
        x.T.astype("<c8").copy().tofile(f"{stem}.sigmf-data")
        head = {"core:datatype": "cf32_le", "core:sample_rate": 2.4e6, "core:num_channels": len(x), "core:version": "1.0.0"}
        captures = [{"core:sample_start": 0, "core:frequency": self.center}]
        Path(f"{stem}.sigmf-meta").write_text(json.dumps({"global": head, "captures": captures, "annotations": []}))
        Path(f"{stem}.toml").write_text(self.toml)


def write(out: Path) -> None:
    out.mkdir(parents=True, exist_ok=True)
    b, ring = Cylinder(), Cylinder(1, 5, .2, .1, 433.92e6, 1)
    one = b.path(40, 70, 30)
    two = one + .3 * b.path(130, 100, 90)
    b.save(out / "carrier", two + 2 * b.path(250, 85) * (np.arange(40) == 11)[:, None] * np.exp(2j * np.pi * rng.random(10)))
    b.save(out / "dc", two + 30 * (np.arange(40) == 20)[:, None])
    b.save(out / "image", one + 10 ** (-25 / 20) * one[:, ::-1].conj())
    b.save(out / "fft-order", np.fft.ifftshift(two, 1))
    b.save(out / "moving", np.concatenate([b.path(a, 70, 30) for a in np.linspace(25, 55, 20)], 2), 20)
    b.save(out / "shadowed", one * np.maximum(np.cos(np.radians(40) - b.bearings), 0)[:, None, None])
    b.save(out / "uncalibrated", one[:, 19:20] * np.exp(2j * np.pi * rng.random((64, 1, 1))) * np.ones((1, 40, 1)))
    source = ring.path(123, 80)[..., 0]
    ring.save_iq(out / "deaf", 3 * source * noise(8000) * (np.arange(5) != 2)[:, None] + noise(5, 8000))
    ring.save_iq(out / "noisy", source * noise(8000) + noise(5, 8000) * np.where(np.arange(5) == 2, 10 ** .5, 1)[:, None])
    pulses = (np.arange(1_200_000) - 5) % 7400 < 60
    ring.save_iq(out / "pulses", 10 ** (25 / 20) * source * noise(pulses.size) * pulses + noise(5, pulses.size))


if __name__ == "__main__":
    write(Path(sys.argv[1]))
