"""Calibrations of users' own arrays."""

import json

import numpy as np
import pytest

import ringsweep

PLACE = "[calibration]\nazimuth_deg = 25\nzenith_deg = 85\ndelay_ns = 1\n"
KNOWN = [(25, 85, 1, 1)]


@pytest.fixture
def bench(write_bench):
    return write_bench(PLACE)


def errors(air, hertz=None):
    """Any phase, 2 dB, a cable of up to a nanosecond and a slope for each element, behind a filter that all share."""
    x = ((air.hertz if hertz is None else hertz) - 28e9) / 550e6
    own = np.exp(air.rng.normal(0, .23, (48, 1)) + 2j * np.pi * (air.rng.random((48, 1)) - .55 * x * air.rng.random((48, 1))))
    return (own * (1 + .1 * air.noise(48, 1) * x) * (1 + .4 * np.exp(7j * x))).reshape(4, 12, -1, 1)


def taken(air, gains, paths, hertz=None, frames=4, noise=.01):
    clean = air.heard(paths, air.hertz if hertz is None else hertz, frames, noise=0)
    return gains * clean + noise * air.noise(*clean.shape)


def relative(air, result):
    """A calibration keeps the level of the input, so only the ratio of two gains is that of the scene."""
    air.check(result, gain=None)
    assert result.paths[1].gain / result.paths[0].gain == pytest.approx(air.two[1][3] / air.two[0][3], abs=.01)


@pytest.mark.parametrize("hertz", [None, np.geomspace(27.45e9, 28.55e9, 20)], ids=["even", "listed"])
def test_a_file_of_a_known_source_gives_the_clean_result(air, bench, tmp_path, hertz):
    gains = errors(air, hertz)
    symbols = np.exp(2j * np.pi * air.rng.random(32))
    unit = ringsweep.calibrate(taken(air, gains, KNOWN, hertz, 32) * symbols, bench=bench, out=tmp_path / "unit.json", frequency_hz=hertz)
    assert 0 < unit.uncertainty_deg < .1 and "azimuth 25.0, zenith 85.0" in repr(unit)

    h = taken(air, gains, air.two, hertz)
    result = ringsweep.estimate(h, bench, calibration=unit, frequency_hz=hertz)
    relative(air, result)
    assert set(result.warning_codes) == {"calibration"} and "phase errors are large" in " ".join(result.warnings)
    assert np.allclose(result.responses, h) and np.std(result.residual) == pytest.approx(.01, rel=.1)
    assert "model-mismatch" in ringsweep.estimate(h, bench, frequency_hz=hertz).warning_codes


def test_its_uncertainty_is_that_of_its_phases(air, bench, tmp_path):
    unit = ringsweep.calibrate(air.heard(KNOWN, noise=.3), bench=bench, out=tmp_path / "unit.json")
    stored = json.loads(unit.file.read_text())
    gains = (np.array(stored["shifter_gains"]) @ [1, 1j])[:, :1] * (np.array(stored["chain_responses"]) @ [1, 1j])
    assert np.degrees(np.sqrt(np.mean(np.angle(gains / gains.mean(0)) ** 2))) == pytest.approx(unit.uncertainty_deg, rel=.25)


@pytest.mark.parametrize("elements, subcarriers", [(4, 1), (2, 16), (8, 16)])
def test_its_own_noise_makes_no_path_on_a_small_array(air, tmp_path, elements, subcarriers):
    """There a second path can fit all of it, and leave no residual to widen the deviations."""
    places_m = .005 * np.arange(elements)
    np.savetxt(tmp_path / "line.csv", np.outer(places_m, [0, 1, 0]), header="x_m y_m z_m")
    bench = tmp_path / "line.toml"
    bench.write_text(f"[array]\npositions = 'line.csv'\n[band]\ncenter_hz = 28e9\nsubcarriers = {subcarriers}\nspacing_hz = 25e6\n")
    hertz = 28e9 + 25e6 * (np.arange(subcarriers) - (subcarriers - 1) / 2)

    def heard(azimuth_deg, frames, noise):
        wave = np.exp(2j * np.pi * np.outer(places_m * np.sin(np.radians(azimuth_deg)), hertz) / 299792458)
        return wave[..., None] + noise * air.noise(elements, subcarriers, frames)

    results = [ringsweep.estimate(heard(20, 100, .014), bench, calibration=ringsweep.calibrate(heard(0, 16, .1), bench=bench, out=tmp_path / f"{k}.json"))
               for k in range(40)]
    assert [len(result.paths) for result in results] == [1] * 40
    scores = np.array([(result.paths[0].azimuth_deg - 20) / result.paths[0].azimuth_std_deg for result in results])
    assert .6 < np.sqrt(np.mean(scores ** 2)) < 1.4 and abs(scores).max() < 4


def test_its_own_noise_is_no_interference(air, bench, tmp_path):
    """The measurement has 10 dB more SNR than the calibration."""
    for k in range(10):
        unit = ringsweep.calibrate(air.heard(KNOWN, frames=1, noise=10 ** -1.5), bench=bench, out=tmp_path / f"{k}.json")
        result = ringsweep.estimate(air.heard(noise=.01), bench, calibration=unit)
        assert len(result.paths) == 2 and set(result.warning_codes) <= {"calibration"}, result


def test_dead_elements_and_gaps_are_named_and_left_out(air, bench, tmp_path):
    gains = errors(air)
    gains[1, 3] = 0
    unit = ringsweep.calibrate(taken(air, gains, KNOWN, frames=32), bench=bench, out=tmp_path / "unit.json", mask_subcarriers=[6], mask_elements=[40])
    result = ringsweep.estimate(taken(air, gains, air.two), bench, calibration=unit)
    relative(air, result)
    assert "2 dead elements" in " ".join(result.warnings) and "subcarrier 6 " in " ".join(result.warnings)


def test_patches_are_calibrated_from_several_places(air, write_bench, tmp_path):
    bench = write_bench(PLACE + "places = 4\n[element]\npattern = '3gpp'\n")
    gains = errors(air)

    def through_patches(paths, frames):
        def pattern(azimuth, zenith):
            off = (azimuth - np.degrees(air.bearings) + 180) % 360 - 180
            return 10 ** ((8 - np.minimum(12 * (off / 65) ** 2 + 12 * ((zenith - 90) / 65) ** 2, 30)) / 20).reshape(4, 12, 1, 1)
        return sum(taken(air, gains * pattern(*path[:2]), [path], frames=frames) for path in paths)

    # Nobody can stand a source at the same distance twice.
    files = [through_patches([(25 + 90 * k, 85, 1 + .03 * k, 1j ** k * (1 + k))], 32) for k in range(4)]
    unit = ringsweep.calibrate(*files, bench=bench, out=tmp_path / "unit.json")
    relative(air, ringsweep.estimate(through_patches(air.two, 4), bench, calibration=unit))
    assert "phase errors are large" not in " ".join(unit.warnings), "places that agree confirm where the source stood"
    assert "did not reach" in " ".join(ringsweep.calibrate(files[0], bench=bench, out=tmp_path / "one.json").warnings)
    with pytest.raises(ringsweep.InputError, match="disagree"):
        ringsweep.calibrate(files[0], files[3], files[2], files[1], bench=bench, out=tmp_path / "clockwise.json")


@pytest.mark.parametrize("wiring, space", [("per-ring", "element"), ("per-ring", "mode"), ("summed", "mode"), ("full", "mode")])
def test_a_benchs_calibration_applies_to_its_files(air, write_bench, tmp_path, wiring, space):
    bench = write_bench(f"[combiner]\nwiring = '{wiring}'\nhighest_mode = 5\n[receiver]\nframes = 4\n[mock]\nimpairments = 'typical'\n")
    with ringsweep.open_mock(bench, seed=1) as mock:
        unit = mock.calibrate(tmp_path / "unit.json")
    stored = json.loads(unit.file.read_text())
    shifters, chains = (np.array(stored[name]) @ [1, 1j] for name in ("shifter_gains", "chain_responses"))
    gains = np.polynomial.polynomial.polyval(np.linspace(-1, 1, 12), shifters.T) * np.repeat(chains, len(shifters) // len(chains), 0)
    h = gains.reshape(4, -1, 12, 12, 1) * air.heard(noise=0)[:, None]
    h = h[:, 0] if space == "element" else (np.exp(-1j * np.outer(np.arange(-5, 6), air.bearings[:12]))[..., None, None] * h).sum(2) / np.sqrt(12)
    h += .01 * air.noise(*h.shape)
    air.check(ringsweep.estimate(h, bench, calibration=unit))
    assert "model-mismatch" in ringsweep.estimate(h, bench).warning_codes


def test_a_filter_that_all_share_is_no_reflection(air, bench, tmp_path):
    edges = np.r_[.1, .3, np.ones(8), .3, .1][:, None]
    unit = ringsweep.calibrate(taken(air, edges, KNOWN, frames=8, noise=.1), bench=bench, out=tmp_path / "unit.json")
    assert unit.warnings == ()
    air.check(ringsweep.estimate(taken(air, edges, air.two, noise=.2), bench, calibration=unit), gain=None)


@pytest.mark.parametrize("frames", [1, 4])
def test_a_reflection_is_warned_of(air, bench, tmp_path, frames):
    assert ringsweep.calibrate(air.heard(KNOWN, frames=frames), bench=bench, out=tmp_path / "clean.json").warnings == ()
    unit = ringsweep.calibrate(air.heard(KNOWN + [(140, 100, 6, .2)], frames=frames), bench=bench, out=tmp_path / "unit.json")
    assert "reflections" in " ".join(unit.warnings)


@pytest.mark.parametrize("make, said", [
    (lambda air: [air.heard(KNOWN + [(140, 100, 6, .6)])], "reflections"),
    (lambda air: [air.noise(4, 12, 12, 4)], "out of the noise"),
    (lambda air: [air.heard(KNOWN)[:, :11]], "sums of elements"),
    (lambda air: [air.heard(KNOWN)] * 2, "1 place, and there are 2 files"),
])
def test_what_gives_no_calibration_is_refused(air, bench, tmp_path, make, said):
    with pytest.raises(ringsweep.InputError, match=said):
        ringsweep.calibrate(*make(air), bench=bench, out=tmp_path / "unit.json")
    assert not (tmp_path / "unit.json").exists()


def test_it_is_refused_where_it_does_not_hold(air, bench, write_bench, tmp_path):
    unit = ringsweep.calibrate(air.heard(KNOWN), bench=bench, out=tmp_path / "unit.json")
    hertz = np.geomspace(27.45e9, 28.55e9, 12)
    for refused, said in [
        (lambda: ringsweep.estimate(air.heard(), write_bench("[element]\npattern = 'dipole'", "other.toml"), calibration=unit), "another bench"),
        (lambda: ringsweep.estimate(air.heard(hertz=hertz), bench, calibration=unit, frequency_hz=hertz), "list of frequencies"),
        (lambda: ringsweep.estimate(air.heard()[:, :11], bench, calibration=unit), "holds modes"),
        (lambda: ringsweep.open_mock(bench, calibration=unit), "made from files"),
        (lambda: ringsweep.calibrate(air.heard(KNOWN), bench=bench, out=unit), "exists"),
    ]:
        with pytest.raises(ringsweep.InputError, match=said):
            refused()
