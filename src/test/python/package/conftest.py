"""One scene from first principles, on a small cylinder. ScriptingTest runs these tests."""

import numpy as np
import pytest

BENCH = """
[array]
rings = 4
elements_per_ring = 12
radius_m = 0.006
ring_spacing_m = 0.005
[band]
center_hz = 28e9
subcarriers = 12
spacing_hz = 100e6
"""


class Air:
    hertz = 28e9 + 100e6 * (np.arange(12) - 5.5)
    bearings = np.tile(2 * np.pi * np.arange(12) / 12, 4)
    places = np.stack([.006 * np.cos(bearings), .006 * np.sin(bearings), -.005 * np.repeat(np.arange(4), 12)], -1)
    two = [(60, 80, 2, np.exp(.5j)), (200, 105, 6, .5 * np.exp(-2j))]

    def __init__(self):
        self.rng = np.random.default_rng(1)

    def noise(self, *shape):
        return (self.rng.standard_normal(shape) + 1j * self.rng.standard_normal(shape)) / np.sqrt(2)

    def heard(self, paths=two, hertz=hertz, frames=4, noise=.01):
        """[ring, element, subcarrier, frame] of paths (azimuth, zenith, delay, gain at 28 GHz)."""
        h = 0
        for azimuth, zenith, delay_ns, gain in paths:
            azimuth, zenith = np.radians([azimuth, zenith])
            toward = [np.sin(zenith) * np.cos(azimuth), np.sin(zenith) * np.sin(azimuth), np.cos(zenith)]
            h = h + gain * np.exp(2j * np.pi * (np.outer(self.places @ toward, hertz) / 299792458 - (hertz - 28e9) * delay_ns * 1e-9))
        return (h[..., None] + noise * self.noise(48, len(hertz), frames)).reshape(4, 12, len(hertz), frames)

    @staticmethod
    def check(result, paths=two, deviations=4, gain=.01):
        assert len(result.paths) == len(paths), result
        for found, (azimuth, zenith, delay_ns, true_gain) in zip(result.paths, paths):
            assert abs(found.azimuth_deg - azimuth) < deviations * found.azimuth_std_deg < 2, result
            assert abs(found.zenith_deg - zenith) < deviations * found.zenith_std_deg < 2, result
            assert abs(found.delay_ns - delay_ns) < deviations * found.delay_std_ns < .05, result
            assert gain is None or abs(found.gain - true_gain) < gain, result


@pytest.fixture
def air():
    return Air()


@pytest.fixture
def write_bench(tmp_path):
    def write(more="", name="bench.toml"):
        (tmp_path / name).write_text(BENCH + more)
        return tmp_path / name
    return write


@pytest.fixture
def bench(write_bench):
    return write_bench()
