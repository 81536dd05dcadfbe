"""Uneven lists of frequencies give what the bench's own band gives."""

import numpy as np
import pytest

import ringsweep

LOW, HIGH = 27.45e9, 28.55e9
SEGMENTS = np.r_[np.linspace(LOW, 27.7e9, 9), np.linspace(27.9137e9, 28.1e9, 12), np.linspace(28.3e9, 28.5e9, 4)]


@pytest.mark.parametrize("hertz", [
    SEGMENTS,
    np.geomspace(HIGH, LOW, 24),
    np.random.default_rng(1).uniform(LOW, HIGH, 24),
    28.1e9 + 15e6 * np.r_[-28:0:2, -1:28:2, 28],  # the 30 tones of an Intel 5300
    np.r_[LOW + 20e6 * np.arange(8), HIGH - 20e6 * np.arange(8)],
    np.linspace(LOW, HIGH, 31),
], ids=["segments", "logarithmic", "random", "wi-fi", "two ends", "even"])
def test_any_list_gives_the_paths(air, bench, hertz):
    result = ringsweep.estimate(air.heard(hertz=hertz), bench, frequency_hz=hertz)
    air.check(result)
    assert result.warnings == ()
    assert np.allclose(result.model, air.heard(hertz=hertz, noise=0), atol=.005)


@pytest.mark.parametrize("first_ns", [0, 500])
def test_off_any_grid_delays_do_not_wrap(air, bench, first_ns):
    paths = [(60, 80, first_ns - 3, 1), (200, 105, first_ns + 90, .5)]
    air.check(ringsweep.estimate(air.heard(paths, SEGMENTS), bench, frequency_hz=SEGMENTS, delay_from_ns=first_ns), paths)


@pytest.mark.parametrize("hertz", [SEGMENTS, np.geomspace(LOW, HIGH, 21), np.random.default_rng(1).uniform(LOW, HIGH, 24)])
@pytest.mark.parametrize("delay_ns", [200, 333, 1000])
def test_a_path_beyond_the_window_is_warned_of(air, bench, hertz, delay_ns):
    result = ringsweep.estimate(air.heard([(60, 80, delay_ns, 1)], hertz), bench, frequency_hz=hertz)
    assert "--delay-from-ns" in " ".join(result.warnings)


def test_subcarriers_are_named_as_the_file_counts(air, bench):
    h = air.heard(hertz=SEGMENTS[::-1])
    h[:, :, 4] += 10 * air.noise(4, 12, 4)
    result = ringsweep.estimate(h, bench, frequency_hz=SEGMENTS[::-1], mask_subcarriers=[10])
    air.check(result)
    assert "subcarrier 4 " in result.warnings[0] and "subcarrier 10 " in result.warnings[1]


def test_a_delay_on_the_wrong_fringe_is_never_unwarned(air, bench):
    hertz = np.r_[LOW + 10e6 * np.arange(3), HIGH - 10e6 * np.arange(3)]
    results = [ringsweep.estimate(air.heard([(60, 80, 7, 1)], hertz, noise=1), bench, frequency_hz=hertz) for _ in range(12)]
    wrong = [result for result in results if abs(result.paths[0].delay_ns - 7) > .3]
    assert wrong and all("a delay of" in " ".join(result.warnings) for result in wrong)


def test_a_segmented_sweep_in_touchstone_files_needs_no_list(air, bench, tmp_path):
    (tmp_path / "vna").mkdir()
    for number, trace in enumerate(air.heard(hertz=SEGMENTS, frames=1).reshape(48, -1)):
        np.savetxt(tmp_path / "vna" / f"el{number}.s1p", np.c_[SEGMENTS, trace.real, trace.imag], header="Hz S RI R 50")
    result = ringsweep.estimate(tmp_path / "vna", bench)
    air.check(result)
    assert result.model.shape == (4, 12, len(SEGMENTS), 1)


@pytest.mark.parametrize("hertz, options, said", [
    (np.r_[LOW + np.arange(20), HIGH], {}, "too crowded"),
    (np.array([LOW, HIGH, LOW]), {}, "repeats"),
    (np.array([LOW]), {}, "only frequency"),
    (SEGMENTS, {"method": "t-ctls"}, "uneven frequencies"),
])
def test_what_cannot_be_used_is_refused(air, bench, hertz, options, said):
    with pytest.raises(ringsweep.InputError, match=said):
        ringsweep.estimate(air.heard(hertz=hertz), bench, frequency_hz=hertz, **options)


def test_an_even_band_has_no_rival_delay(air, bench):
    for _ in range(30):
        paths = [(air.rng.uniform(0, 360), air.rng.uniform(60, 120), air.rng.uniform(0, 10), gain) for gain in (1, .5, .3)]
        assert "a delay of" not in " ".join(ringsweep.estimate(air.heard(paths, frames=1, noise=1), bench).warnings)
