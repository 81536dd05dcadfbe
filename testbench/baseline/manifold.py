"""Maximum likelihood on a tabulated, polarised array manifold: the baseline for real antennas. Slow, and given the path count."""
from typing import Any
import numpy as np
from scipy.optimize import least_squares
from model import C, Values


class Manifold:
    """Interpolates a whole-sphere table: the phase of each element's place is taken out, the rest is a Fourier series in
    both angles (the effective aperture distribution function) and a polynomial in frequency."""

    beams: Values  # made by the first estimate

    def __init__(self, table: Any, positions: Values, frequencies: Values, order: int = 18) -> None:
        self.positions, self.k = positions, 2 * np.pi * frequencies / C
        self.offsets = frequencies - frequencies.mean()
        zen, az = np.meshgrid(np.radians(table["zenith_deg"]), np.radians(table["azimuth_deg"]), indexing="ij")
        reach = np.einsum("ex,xza->eza", positions, unit(az, zen))[:, None, :, :, None]
        x = table["response"] * np.exp(-2j * np.pi * reach * table["frequency_hz"] / C)
        # Past a pole lies the opposite azimuth, where both unit vectors have changed sign.
        x = np.concatenate([x, -np.roll(x[:, :, -2:0:-1], az.shape[1] // 2, 3)], 2)
        self.orders = np.arange(-order, order + 1)
        self.series = np.fft.fft2(x, axes=(2, 3), norm="forward")[:, :, self.orders][:, :, :, self.orders].transpose(2, 3, 1, 0, 4).copy()
        powers = lambda f: np.vander((f - frequencies.mean()) / 1e9, len(table["frequency_hz"]))
        self.over_band = (powers(frequencies) @ np.linalg.inv(powers(table["frequency_hz"]))).T

    def response(self, az: float, zen: float, delay_ns: float) -> Any:
        """[polarisation, element, subcarrier]"""
        gains = np.tensordot(np.outer(np.exp(1j * self.orders * zen), np.exp(1j * self.orders * az)), self.series) @ self.over_band
        return gains * np.exp(1j * np.outer(self.positions @ unit(az, zen), self.k) - 2e-9j * np.pi * self.offsets * delay_ns)


def unit(az: Values, zen: Values) -> Values:
    return np.array([np.cos(az) * np.sin(zen), np.sin(az) * np.sin(zen), np.cos(zen)])


def estimate(manifold: Manifold, x: Values, count: int) -> Values:
    """Rows of (azimuth, zenith, delay in ns) for one frame x[element, subcarrier], found one by one and fitted together."""
    grid = [(a, z) for z in np.radians(np.arange(5, 180, 7.5)) for a in np.radians(np.arange(0, 360, 7.5))]
    if not hasattr(manifold, "beams"):
        manifold.beams = np.array([np.linalg.qr(manifold.response(*g, 0).reshape(2, -1).T)[0].T.conj() for g in grid], "c8")

    def residual(p: Values) -> Values:
        atoms = np.concatenate([manifold.response(*q) for q in p.reshape(-1, 3)]).reshape(-1, x.size).T
        return x.ravel() - atoms @ np.linalg.lstsq(atoms, x.ravel(), rcond=None)[0]

    found, left, cells = np.empty(0), x, 4 * x.shape[1]
    for _ in range(count):
        power = (abs(np.fft.ifft(np.einsum("gpes,es->gps", manifold.beams.reshape(-1, 2, *x.shape), left), cells)) ** 2).sum(1)
        g, d = np.unravel_index(power.argmax(), power.shape)
        start = np.r_[found, grid[g], 1e9 * d / cells / np.diff(manifold.offsets)[0]]
        found = least_squares(lambda p: residual(p).view(float), start, method="lm").x
        left = residual(found).reshape(x.shape)
    return found.reshape(-1, 3)
