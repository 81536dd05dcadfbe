"""The array model in NumPy, written apart from the product: scenes, tensors and the Cramer-Rao bound."""
from dataclasses import dataclass
from typing import Any
import numpy as np
from scipy.optimize import linear_sum_assignment

C = 299792458.0
Values = Any  # a NumPy array


@dataclass
class Bench:
    rings: int = 10
    elements: int = 40
    highest_mode: int = 12
    subcarriers: int = 20
    frames: int = 20
    f0: float = 28e9
    df: float = 100e6
    radius_wl: float = 2.0
    spacing_wl: float = 0.5

    @property
    def radius(self) -> float: return self.radius_wl * C / self.f0
    @property
    def spacing(self) -> float: return self.spacing_wl * C / self.f0
    @property
    def offsets(self) -> Values: return (np.arange(self.subcarriers) - (self.subcarriers - 1) / 2) * self.df
    @property
    def freqs(self) -> Values: return self.f0 + self.offsets
    @property
    def bearings(self) -> Values: return 2 * np.pi * np.arange(self.elements) / self.elements
    @property
    def modes(self) -> Values: return np.arange(-self.highest_mode, self.highest_mode + 1)
    @property
    def qdft(self) -> Values: return np.exp(-1j * np.outer(self.modes, self.bearings)) / np.sqrt(self.elements)

    def toml(self) -> str:
        return (f"[array]\nrings = {self.rings}\nelements_per_ring = {self.elements}\nradius_m = {self.radius!r}\n"
                f"ring_spacing_m = {self.spacing!r}\n\n[band]\ncenter_hz = {self.f0!r}\nsubcarriers = {self.subcarriers}\n"
                f"spacing_hz = {self.df!r}\n\n[combiner]\nhighest_mode = {self.highest_mode}\n")


def response(b: Bench, az: float, zen: float, tau: float, space: str = "mode", derivatives: bool = False) -> Any:
    """One path's response [ring, mode or element, subcarrier]; optionally its three derivatives too."""
    k = 2 * np.pi * b.freqs / C
    depth = np.outer(np.arange(b.rings) * b.spacing, k)
    v = np.exp(-1j * depth * np.cos(zen)) * np.exp(-2j * np.pi * b.offsets * tau)
    cos, sin = (np.outer(t, k * b.radius) for t in (np.cos(az - b.bearings), np.sin(az - b.bearings)))
    e = np.exp(1j * cos * np.sin(zen))
    combine = lambda x: b.qdft @ x if space == "mode" else x
    outer = lambda x, y: x[:, None, :] * y[None]
    h = combine(e)
    a = outer(v, h)
    if not derivatives:
        return a
    return a, [outer(v, combine(-1j * sin * np.sin(zen) * e)),
               outer(1j * depth * np.sin(zen) * v, h) + outer(v, combine(1j * cos * np.cos(zen) * e)),
               a * (-2j * np.pi * b.offsets)]


def scene(b: Bench, rng: np.random.Generator, paths: int = 5, coherent: int = 2) -> tuple[Values, Values]:
    """Random (azimuth, zenith, delay) rows and unit-power symbols; the first `coherent` share one source."""
    truth = np.c_[rng.uniform(0, 2 * np.pi, paths), np.radians(rng.uniform(30, 150, paths)), rng.uniform(.05, .95, paths) / b.df]
    s = np.exp(2j * np.pi * rng.random((paths, b.frames)))
    for i in range(1, coherent):
        s[i] = s[0] * np.exp(2j * np.pi * rng.random())
    return truth, s


def tensor(b: Bench, truth: Values, s: Values, snr_db: float, rng: np.random.Generator, space: str = "mode") -> tuple[Values, float]:
    """The noisy tensor and its noise variance. SNR: summed path power at one antenna over noise power."""
    x = np.stack([response(b, p[0], p[1], p[2], space) for p in truth], -1) @ s
    noise = np.sum(np.mean(abs(s) ** 2, 1)) / 10 ** (snr_db / 10)
    return x + np.sqrt(noise / 2) * (rng.standard_normal(x.shape) + 1j * rng.standard_normal(x.shape)), noise


def jacobian(b: Bench, params: Values, space: str = "mode") -> tuple[Values, Values]:
    parts = [response(b, p[0], p[1], p[2], space, True) for p in params]
    return np.stack([a.ravel() for a, _ in parts], 1), np.stack([d.ravel() for _, ds in parts for d in ds], 1)


def fisher(a: Values, d: Values, s: Values) -> Values:
    ad = a.conj().T @ d
    projected = d.conj().T @ d - ad.conj().T @ np.linalg.solve(a.conj().T @ a, ad)
    return 2 * np.real(projected * np.kron((s @ s.conj().T).T, np.ones((3, 3))))


def bound(b: Bench, truth: Values, s: Values, noise: float, space: str = "mode") -> Values:
    """Deterministic Cramer-Rao standard deviations, a row per path."""
    f = fisher(*jacobian(b, truth, space), s) / noise
    scale = 1 / np.sqrt(np.diag(f))
    return (np.sqrt(np.diag(np.linalg.inv(f * np.outer(scale, scale)))) * scale).reshape(-1, 3)


def errors(b: Bench, truth: Values, found: Values) -> Values:
    """Errors of the best one-to-one match, a row per true path (infinite where none is left to match)."""
    out = np.full(truth.shape, np.inf)
    if len(found):
        d = np.asarray(found)[None] - truth[:, None]
        d[..., 0] = (d[..., 0] + np.pi) % (2 * np.pi) - np.pi
        d[..., 2] = (d[..., 2] + .5 / b.df) % (1 / b.df) - .5 / b.df
        cell = np.array([.2, .2, 1 / (b.df * b.subcarriers)])
        i, j = linear_sum_assignment(np.minimum(np.linalg.norm(d / cell, axis=2), 3))
        out[i] = d[i, j]
    return out
