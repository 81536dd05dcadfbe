"""Frames and rows that were taken at times of their own."""

import numpy as np
import pytest

import ringsweep

ONE = [(60, 80, 2, 1)]
FRAMES_S = np.array([0, 1, 2, 4, 5, 9, 10, 13]) * 1e-3
RINGS_S = np.repeat([0, 2e-4, 4e-4, 6e-4], 12)[:, None]


@pytest.mark.parametrize("times_s", [FRAMES_S, 1.7e9 + FRAMES_S, RINGS_S + FRAMES_S], ids=["frames", "since 1970", "rows"])
def test_uneven_times_give_the_doppler(air, bench, times_s):
    when = np.broadcast_to(times_s - times_s.min(), (48, 8)).reshape(4, 12, 1, 8)
    h = air.heard(ONE, frames=8, noise=0) * np.exp(2j * np.pi * 170 * when)
    result = ringsweep.estimate(h + .03 * air.noise(*h.shape), bench, times_s=times_s)

    air.check(result, ONE, gain=None)
    assert result.paths[0].doppler_hz == pytest.approx(170, abs=.1)
    assert result.warnings == ()


@pytest.mark.parametrize("times_s, says", [
    (FRAMES_S[:7], "7 frames"), (FRAMES_S[::-1], "do not rise"), (np.r_[FRAMES_S[:7], np.nan], "finite"), (1j * FRAMES_S, "real"),
    (np.zeros((5, 8)), "5 rows"), (FRAMES_S + 9e-4 * np.random.default_rng(1).random((48, 8)), "keep their places")])
def test_wrong_times_are_refused(air, bench, times_s, says):
    with pytest.raises(ringsweep.InputError, match=says):
        ringsweep.estimate(air.heard(frames=8), bench, times_s=times_s)


def test_elements_that_were_sampled_in_turn_are_suspected(air, bench):
    when = 1e-3 * (np.arange(8) + .5 * (np.arange(4) >= 2)[:, None, None, None])
    h = air.heard(air.two[:1], frames=8, noise=0) * np.exp(2j * np.pi * 60 * when)
    result = ringsweep.estimate(h + .03 * air.noise(*h.shape), bench, frame_interval_s=1e-3)

    assert "motion" in result.warning_codes and "TDM MIMO" in " ".join(result.warnings)
