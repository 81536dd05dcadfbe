"""Channels and receivers as real benches have them, on the element-space model, each with its own Cramer-Rao bound.

A case is three coherent paths at 0, -6 and -12 dB, in noise 10 dB below the strongest, and one departure from the ideal.
"""
import numpy as np
from model import C, Bench, Values

BENCH = Bench(rings=6, elements=32, subcarriers=64, df=2e9 / 64, frames=4)
FRAME_S = 1e-3
KINDS = ("ideal", "patch", "near", "diffuse", "unequal", "spur", "moving")


def positions(b: Bench) -> Values:
    ring = b.radius * np.cos(b.bearings), b.radius * np.sin(b.bearings)
    return np.stack(np.broadcast_arrays(*ring, -np.arange(b.rings)[:, None] * b.spacing), -1)


def patch(b: Bench, az: float, zen: float) -> Values:
    """The field of 3GPP TR 38.901's element (table 7.3-1), facing outward."""
    across = np.degrees((az - b.bearings + np.pi) % (2 * np.pi) - np.pi)
    loss = np.minimum(12 * ((np.degrees(zen) - 90) / 65) ** 2, 30) + np.minimum(12 * (across / 65) ** 2, 30)
    return 10 ** ((8 - np.minimum(loss, 30)) / 20)


def wave(b: Bench, az: float, zen: float, delay_ns: float, per_metre: float = 0, doppler_hz: float = 0, directional: bool = False) -> Values:
    """[ring, element, subcarrier, frame]. per_metre is one over the distance from the origin to the source."""
    p = positions(b)
    along = p @ [np.cos(az) * np.sin(zen), np.sin(az) * np.sin(zen), np.cos(zen)]
    ratio = np.sqrt(1 - 2 * along * per_metre + (p ** 2).sum(-1) * per_metre ** 2)
    lead = (2 * along - (p ** 2).sum(-1) * per_metre) / (1 + ratio)
    gain = (patch(b, az, zen) if directional else 1) / ratio
    x = gain[..., None] * np.exp(2j * np.pi * (lead[..., None] * b.freqs / C - 1e-9 * b.offsets * delay_ns))
    return x[..., None] * np.exp(2j * np.pi * doppler_hz * FRAME_S * np.arange(b.frames))


def case(kind: str, rng: np.random.Generator, b: Bench = BENCH) -> tuple[Values, Values, Values]:
    """The tensor, the truth and its bound. Rows are paths; columns are azimuth, zenith (radians), ns, 1/m and Hz."""
    noise = lambda *shape: (rng.standard_normal(shape) + 1j * rng.standard_normal(shape)) / np.sqrt(2)
    truth = np.c_[rng.uniform(0, 2 * np.pi, 3), np.radians(rng.uniform(60, 120, 3)), rng.uniform(.1, .5, 3) * 1e9 / b.df,
                  rng.uniform(.5, 3, 3) * (kind == "near"), rng.uniform(-200, 200, 3) * (kind == "moving")]
    gains = 10 ** (-np.array([0, 6, 12]) / 20) * np.exp(2j * np.pi * rng.random(3))
    path = lambda row: wave(b, row[0], row[1], row[2], row[3], row[4], kind == "patch")
    x = sum(g * path(row) for g, row in zip(gains, truth))

    # What is alike in all frames has this covariance over subcarriers, independently at each element.
    still = np.zeros((b.subcarriers, b.subcarriers), complex)
    if kind == "diffuse":  # half the strongest path's power, from the first path on, falling by 1/e in 6 ns
        lag = b.offsets[:, None] - b.offsets
        still = .5 * np.exp(-2e-9j * np.pi * lag * truth[:, 2].min()) / (1 + 12e-9j * np.pi * lag)
    if kind == "spur":  # one subcarrier, 20 dB above the strongest path
        still[(b.subcarriers // 2,) * 2] = 100
    powers, shapes = np.linalg.eigh(still)
    powers = np.maximum(powers, 0)
    levels = np.sqrt(.1) * 10 ** (rng.uniform(-10, 10, (b.rings, 1, 1, 1)) * (kind == "unequal") / 20)
    x = x + ((noise(*x.shape[:3]) * np.sqrt(powers)) @ shapes.T)[..., None] + levels * noise(*x.shape)

    def whiten(v: Values) -> Values:
        mean = v.mean(3, keepdims=True)
        kept = (mean[..., 0] @ shapes.conj() / np.sqrt(1 + b.frames * powers / .1)) @ shapes.T
        return ((v - mean + kept[..., None]) / levels).ravel()

    free = [0, 1, 2] + [3] * (kind == "near") + [4] * (kind == "moving")
    steps = np.diag([1e-6, 1e-6, 1e-6, 1e-4, 1e-3])[free]
    slopes = [g * (path(row + h) - path(row - h)) / (2 * h.sum()) for g, row in zip(gains, truth) for h in steps]
    jacobian = np.stack([whiten(v) for v in slopes + [c * path(row) for row in truth for c in (1, 1j)]], 1)
    bound = np.full(truth.shape, np.nan)
    bound[:, free] = np.sqrt(np.diag(np.linalg.inv(2 * (jacobian.conj().T @ jacobian).real)))[:len(slopes)].reshape(3, -1)
    return x, truth, bound
