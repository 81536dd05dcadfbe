"""Array errors are estimated from the scene, named, and taken out of the paths."""

import numpy as np
import pytest

import ringsweep

PATHS = [(60, 80, 1, 1), (200, 105, 3.5, .7j), (310, 65, 6, -.6), (130, 118, 8, .5)]


def element_gain(air, h):
    return h * (1 + .2 * air.noise(4, 12, 1, 1))


def ring_gain(air, h):
    return h * np.array([1.2, .8, 1.2, .8])[:, None, None, None]


def coupling(air, h):
    return h + .12j * (np.roll(h, 1, 1) + np.roll(h, -1, 1))


def radius(air, h):
    air.places = air.places * [1.05, 1.05, 1]
    return air.heard(PATHS, frames=1, noise=0)


def ovality(air, h):
    air.places = air.places * [1.05, .95, 1]
    return air.heard(PATHS, frames=1, noise=0)


def ring_offset(air, h):
    air.places = air.places + .006 * .06 * np.repeat([[1, 0, 0], [-1, 0, 0], [0, -1, 0], [0, 1, 0]], 12, 0)
    return air.heard(PATHS, frames=1, noise=0)


@pytest.mark.parametrize("distort, size, advice", [
    (element_gain, .2, "Calibrate"), (ring_gain, .2, "align the chains"), (coupling, .12, "embedded patterns"), (radius, .05, "radius_m"),
    (ovality, .05, "out of round"), (ring_offset, .06, "off the axis")])
def test_each_family_is_found_and_named(air, bench, distort, size, advice):
    clean = distort(air, air.heard(PATHS, frames=1, noise=0))
    result = ringsweep.estimate(clean + .03 * air.noise(*clean.shape), bench)

    air.check(result, PATHS, gain=None)
    assert result.array_errors[distort.__name__] == pytest.approx(size, rel=.25)
    assert result.warning_codes == ("model-mismatch",) and advice in result.warnings[0]
    assert np.mean(abs(result.model - clean) ** 2) < .03 ** 2 / 4


def test_an_exact_array_has_no_errors(air, bench):
    assert [ringsweep.estimate(air.heard(PATHS), bench).array_errors for _ in range(10)] == [{}] * 10


def test_it_can_be_turned_off(air, bench):
    h = element_gain(air, air.heard(PATHS, frames=1, noise=0))
    result = ringsweep.estimate(h + .03 * air.noise(*h.shape), bench, no_self_calibration=True)

    assert result.array_errors is None
    assert result.residual_db > -17 and "model-mismatch" in result.warning_codes
