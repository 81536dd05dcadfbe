"""Writes one scene, from first principles, in the forms that users have it in: save_user_forms.py FOLDER"""

import sys
from pathlib import Path

import numpy as np

folder = Path(sys.argv[1])
rng = np.random.default_rng(1)
bearings = 2 * np.pi * np.arange(12) / 12
places = np.array([[0.006 * np.cos(b), 0.006 * np.sin(b), -0.005 * ring] for ring in range(4) for b in bearings])
hertz = 28e9 + 100e6 * (np.arange(12) - 5.5)


def path(azimuth, zenith, delay_ns):
    azimuth, zenith = np.radians([azimuth, zenith])
    toward = [np.sin(zenith) * np.cos(azimuth), np.sin(zenith) * np.sin(azimuth), np.cos(zenith)]
    return np.exp(2j * np.pi * hertz * (places @ toward / 299792458 - 1e-9 * delay_ns)[:, None])[..., None]


def gaussian(*shape):
    return rng.standard_normal(shape) + 1j * rng.standard_normal(shape)


def save(name, values):
    np.save(folder / name, values.reshape(4, 12, *values.shape[1:]))


h = path(359.9999, 80, -0.2) + 0.5 * path(200, 105, 6) * np.exp(2j * np.pi * rng.random(8)) + 0.01 * gaussian(48, 12, 8)
save("clean", h)
save("conjugated", h.conj())
save("mirrored", h.conj()[:, ::-1])
save("descending", h[:, ::-1])
save("fft", np.fft.ifftshift(h, axes=1))

some = [11, 0, 1, 2, 4, 7, 8, 10]
save("uneven", h[:, some])
np.savetxt(folder / "frequencies.csv", hertz[some], header="frequency_hz")

spoilt = h.copy()
spoilt[[3, 20, 21]] = 50 * gaussian(3, 12, 8)
spoilt[:, 5] = 50 * gaussian(48, 8)
save("spoilt", spoilt)
spoilt[[3, 20, 21]] = spoilt[:, 5] = spoilt[..., 6] = spoilt[40, 2, 1] = np.nan
save("missing", spoilt)

flat = h.reshape(-1, 8)
np.save(folder / "covariance", flat @ flat.conj().T / 8)
np.save(folder / "asymmetric", gaussian(576, 576))

# Each element has a gain, a phase and a cable of its own.
gains = ((1 + 0.1 * gaussian(48, 1)) * np.exp(2j * np.pi * hertz * 1e-9 * rng.random((48, 1))))[..., None]
save("flawed", gains * h)
save("known", np.conj(gains * path(25, 90, 0) + 0.001 * gaussian(48, 12, 8)))
