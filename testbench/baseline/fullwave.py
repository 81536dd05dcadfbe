"""A cylindrical array of loaded dipoles round a wire mast, solved by NEC-2 (Debian's nec2c).

Shadowing, coupling, both polarisations and near fields come from the solver, not from our model. The table is
made by transmitting and the scenes by receiving, so the two share nothing but the wires.
"""
from dataclasses import dataclass
import re
import subprocess
import tempfile
from pathlib import Path
from typing import Iterator
import numpy as np
from model import C, Values


@dataclass
class Array:
    rings: int = 3
    elements: int = 16
    radius_wl: float = 1.3
    slants_deg: tuple = (45, -45)  # from vertical, repeating round each ring
    f0: float = 28e9
    subcarriers: int = 32
    df: float = 62.5e6

    @property
    def wavelength(self) -> float: return C / self.f0
    @property
    def offsets(self) -> Values: return (np.arange(self.subcarriers) - (self.subcarriers - 1) / 2) * self.df
    @property
    def sectors(self) -> int: return self.elements // len(self.slants_deg)

    def toml(self) -> str:
        return (f"[array]\nrings = {self.rings}\nelements_per_ring = {self.elements}\n"
                f"radius_m = {self.radius_wl * self.wavelength!r}\nring_spacing_m = {self.wavelength / 2!r}\n\n"
                f"[band]\ncenter_hz = {self.f0!r}\nsubcarriers = {self.subcarriers}\nspacing_hz = {self.df!r}\n")

    def wires(self) -> list[str]:
        """One sector, copied round the axis. Lengths are in wavelengths at f0; tag 1 marks the dipoles."""
        at = lambda radius, bearing, z: np.array([radius * np.cos(bearing), radius * np.sin(bearing), z])
        wire = lambda tag, n, p, q, r: f"GW {tag} {n} " + " ".join(f"{x:.6f}" for x in (*p, *q, r))
        cards, step = [], 2 * np.pi / self.elements
        for v in range(self.rings):
            for m, slant in enumerate(np.radians(self.slants_deg)):
                along = at(np.sin(slant), m * step + np.pi / 2, np.cos(slant)) * .22
                centre = at(self.radius_wl, m * step, -v / 2)
                cards.append(wire(1, 7, centre - along, centre + along, .004))
        heights, mast = np.arange(.5, -self.rings / 2 - .01, -1 / 6), self.radius_wl - .25
        for b in np.arange(2 * len(self.slants_deg)) * step / 2:
            cards.append(wire(2, len(heights) - 1, at(mast, b, heights[0]), at(mast, b, heights[-1]), .015))
            cards += [wire(2, 1, at(mast, b, z), at(mast, b + step / 2, z), .015) for z in heights]
        feeds = range(4, 7 * self.rings * self.elements, 7)
        return ["CE", *cards, f"GR 0 {self.sectors}", "GE 0", *(f"LD 4 1 {n} {n} 50 0" for n in feeds)]

    def solve(self, frequency: float, cards: list[str]) -> str:
        with tempfile.TemporaryDirectory() as folder:
            deck = [*self.wires(), f"FR 0 1 0 0 {299.8 * frequency / self.f0:.6f}", *cards, "EN", ""]
            Path(folder, "a.nec").write_text("\n".join(deck))
            subprocess.run(["nec2c", "-i", "a.nec", "-o", "a.out"], cwd=folder, check=True)
            return Path(folder, "a.out").read_text()

    def table(self, frequencies: Values, step_deg: float = 7.5) -> dict[str, Values]:
        """Every element's far field, [element, polarisation (theta, phi), zenith, azimuth, frequency]."""
        zeniths, azimuths, kinds = round(180 / step_deg) + 1, round(360 / step_deg), len(self.slants_deg)
        assert azimuths % self.sectors == 0, "the step must divide a sector"
        cards = ["PT -1"] + [c for port in range(self.rings * kinds) for c in (
            f"EX 0 1 {7 * port + 4} 0 1 0", f"RP 0 {zeniths} {azimuths} 1000 0 0 {step_deg} {step_deg}")]
        out = []
        for f in frequencies:
            rows = [line.split() for line in self.solve(f, cards).splitlines() if re.match(r"\s+\d+\.\d\d\s+\d+\.\d\d\s+-?\d", line)]
            x = np.array([r[-4:] for r in rows], float).reshape(self.rings, kinds, azimuths, zeniths, 2, 2)
            field = (x[..., 0] * np.exp(1j * np.radians(x[..., 1]))).transpose(0, 1, 4, 3, 2) * 1j * self.f0 / f
            turned = [np.roll(field, s * azimuths // self.sectors, -1) for s in range(self.sectors)]
            out.append(np.stack(turned, 1).reshape(-1, 2, zeniths, azimuths))
        return dict(response=np.stack(out, -1).astype("c8"), frequency_hz=np.array(frequencies, float),
                    zenith_deg=np.arange(zeniths) * step_deg, azimuth_deg=np.arange(azimuths) * step_deg)

    def receive(self, waves: Values) -> Values:
        """[wave, ring, element, subcarrier], for waves (azimuth_deg, zenith_deg, slant_deg, distance_m or inf)."""
        cards, out = [], []
        for azimuth, zenith, slant, distance in waves:
            if np.isinf(distance):
                cards += [f"EX 1 1 1 0 {zenith:.4f} {azimuth:.4f} {slant:.4f}", "XQ"]
                continue
            a, z, s = np.radians([azimuth, zenith, slant])
            place = distance / self.wavelength * np.array([np.cos(a) * np.sin(z), np.sin(a) * np.sin(z), np.cos(z)])
            axis = np.cos(s) * np.array([np.cos(a) * np.cos(z), np.sin(a) * np.cos(z), -np.sin(z)]) + np.sin(s) * np.array([-np.sin(a), np.cos(a), 0])
            tilt = np.degrees([np.arcsin(axis[2]), np.arctan2(axis[1], axis[0])])
            cards += ["EX 4 0 0 0 " + " ".join(f"{x:.5f}" for x in (*place, *tilt, 1)), "XQ"]
        for f in self.f0 + self.offsets:
            rows = [line.split() for line in self.solve(f, cards).splitlines() if re.match(r"\s+\d+\s+1(\s+\S+){8}\s*$", line)]
            currents = np.array([float(r[6]) + 1j * float(r[7]) for r in rows if len(r) == 10])
            x = currents.reshape(len(waves), self.sectors, self.rings, -1, 7)[..., 3].transpose(0, 2, 1, 3)
            reach = np.array([w[3] for w in waves]) / self.wavelength
            near = np.where(np.isinf(reach), 1, reach)
            # A near source's own spreading and travel are taken out: every wave has unit field at the origin.
            unit = np.where(np.isinf(reach), 1, -188.37j * f / self.f0 / near * np.exp(-2j * np.pi * near * f / self.f0))
            out.append(x.reshape(len(waves), self.rings, self.elements) / unit[:, None, None] * 188.37)
        return np.stack(out, -1)


def scenes(array: Array, waves: Values, responses: Values, rng: np.random.Generator, snr_db: float = 20) -> Iterator[tuple[Values, Values]]:
    """Each three received waves as one scene at 0, -6 and -12 dB: its tensor, and rows of (azimuth, zenith, ns, slant)."""
    for n in range(0, len(waves) - 2, 3):
        delays = rng.uniform(1, 15, 3)
        gains = 10 ** (-np.array([0, 6, 12]) / 20) * np.exp(2j * np.pi * rng.random(3))
        x = np.einsum("k,krms,ks->rms", gains, responses[n:n + 3], np.exp(-2e-9j * np.pi * np.outer(delays, array.offsets)))
        noise = np.sqrt(np.mean(abs(x) ** 2) / 2 / 10 ** (snr_db / 10))
        x = x + noise * (rng.standard_normal(x.shape) + 1j * rng.standard_normal(x.shape))
        yield x, np.c_[waves[n:n + 3, :2], delays, waves[n:n + 3, 2]]
