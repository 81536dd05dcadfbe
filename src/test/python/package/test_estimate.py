import dataclasses
import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import ringsweep


def power_db(values):
    return 10 * np.log10(np.nanmean(abs(values) ** 2))


def test_an_array_gives_its_paths_with_their_gains(air, bench):
    result = ringsweep.estimate(air.heard(), bench=bench)
    air.check(result)
    assert result.elapsed_ms > 0 and not result.mock and result.warnings == ()


@pytest.mark.parametrize("options", [{}, {"paths": 2}, {"method": "t-ctls"}, {"method": "cp-omp"}])
def test_the_model_leaves_the_residual_that_is_reported(air, bench, options):
    h = air.heard()
    result = ringsweep.estimate(h, bench, **options)
    assert np.allclose(result.model + result.residual, h) and np.array_equal(result.responses, h)
    assert power_db(result.residual) - power_db(h) == pytest.approx(result.residual_db, abs=1e-6)
    assert result.paths[0].gain == pytest.approx(air.two[0][3], abs=.05)


@pytest.mark.parametrize("change, options", [
    (lambda h: h.transpose(3, 2, 0, 1), {"axes": "frame,subcarrier,ring,element"}),
    (lambda h: h.reshape(48, 12, 4)[..., 0].T, {"axes": ("subcarrier", "element")}),
    (lambda h: np.asfortranarray(h[..., 0], ">c8"), {}),
    (np.conj, {"conjugate": np.True_}),
    (lambda h: h.conj()[:, :, ::-1], {"swap_iq": True}),
    (lambda h: np.fft.ifftshift(h, 2), {"subcarrier_order": "fft"}),
    (lambda h: h[:, :, [11, 0, 1, 4, 9]], {"frequency_hz": 28e9 + 100e6 * (np.array([11, 0, 1, 4, 9]) - 5.5)}),
])
def test_the_model_comes_back_in_the_form_of_the_input(air, bench, change, options):
    result = ringsweep.estimate(change(air.heard()), bench, **options)
    air.check(result)
    assert result.warnings == ()
    assert np.allclose(result.model, change(air.heard(noise=0)), atol=.005)


def test_so_it_does_when_an_fft_order_is_only_guessed(air, bench):
    paths = [(60, 80, 2.2, 1)]
    result = ringsweep.estimate(np.fft.ifftshift(air.heard(paths), 2), bench)
    assert result.warning_codes == ("subcarrier-order",)
    assert np.allclose(result.model, np.fft.ifftshift(air.heard(paths, noise=0), 2), atol=.005)


def test_round_delays_leave_no_jump_but_the_squint_gives_an_fft_order_away(air, bench):
    paths = [(60, 80, 2.5, 1), (200, 105, 5, .5j)]
    result = ringsweep.estimate(np.fft.ifftshift(air.heard(paths), 2), bench)
    assert result.warning_codes == ("subcarrier-order",)
    air.check(result, paths)


def test_nan_may_stand_where_the_mask_is(air, bench):
    h = air.heard()
    h[0, 3] = np.nan
    air.check(ringsweep.estimate(h, bench, mask_elements=[3]))


def test_what_is_masked_has_a_model_but_no_residual(air, bench):
    h = np.ma.masked_array(air.heard())
    h[..., 1] = h[:, :, 5] = np.ma.masked
    broken = np.arange(48).reshape(4, 12) == 20
    h.data[broken] = 1e3
    result = ringsweep.estimate(h, bench, mask_elements=broken, mask_subcarriers=[])
    air.check(result)
    assert np.array_equal(np.isnan(result.residual), h.mask | broken[..., None, None])
    assert np.allclose(result.model[..., [0, 2, 3]], air.heard(noise=0, frames=3), atol=.005)


@pytest.mark.parametrize("delay_ns, first_ns", [(-.2, -2), (13, 10), (33, 30), (9.999, 0)])
def test_the_gain_goes_with_the_delay_that_is_given(air, bench, delay_ns, first_ns):
    paths = [(10, 30, delay_ns, 1j)]
    air.check(ringsweep.estimate(air.heard(paths), bench, delay_from_ns=first_ns), paths)


def test_a_covariance_has_no_phases_and_no_model(air, bench):
    flat = air.heard().reshape(-1, 4)
    result = ringsweep.estimate(flat @ flat.conj().T / 4, bench, covariance=4)
    air.check(result, gain=None)
    assert [path.gain for path in result.paths] == [None, None]
    with pytest.raises(ringsweep.InputError, match="is a covariance"):
        result.model


def test_a_result_keeps_its_array_and_its_bench_as_they_were(air, bench):
    h = air.heard()
    before = ringsweep.estimate(h, bench)
    bench.write_text(bench.read_text().replace("0.006", "0.004"))
    assert ringsweep.estimate(h, bench, no_self_calibration=True).residual_db > before.residual_db + 10
    h[:] = 0
    assert power_db(before.residual) == pytest.approx(-40, abs=.3)


def test_a_changed_file_is_noticed(air, bench, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    places = tmp_path / "places.csv"
    np.savetxt(places, air.places, header="x_m y_m z_m")
    bench.write_text("[array]\npositions = 'places.csv'\n[band]" + bench.read_text().split("[band]")[1])
    np.save("h.npy", air.heard().reshape(48, 12, 4))
    result = ringsweep.estimate("h.npy", "bench.toml")
    air.check(result)
    np.savetxt(places, air.places * [1, -1, 1], header="x_m y_m z_m")
    assert ringsweep.estimate("h.npy", "bench.toml").paths[0].azimuth_deg == pytest.approx(300, abs=.1)
    np.save("h.npy", air.heard(noise=.1).reshape(48, 12, 4))
    with pytest.raises(ringsweep.InputError, match="has changed"):
        result.residual


@pytest.mark.parametrize("change, options, said", [
    (lambda h: h[:, :, :5], {}, "expected the shape"),
    (lambda h: h[:0], {}, "expected the shape"),
    (lambda h: 1j, {}, "expected the shape"),
    (abs, {}, "real numbers only"),
    (lambda h: h * np.nan, {}, "is NaN"),
    (lambda h: None, {}, "not this NoneType"),
    (lambda h: "nowhere.npy", {}, "nowhere.npy"),
    (np.copy, {"method": "--json"}, "method"),
    (np.copy, {"paths": 0}, "--paths must be"),
    (np.copy, {"paths": 2.5}, "--paths"),
    (np.copy, {"mask_elements": [(0, 1)]}, "ring by ring"),
    (np.copy, {"mask_elements": [0, 1, 0, 0]}, "each once"),
    (np.copy, {"mask_elements": np.eye(12, 4, dtype=bool), "axes": "element,ring,subcarrier,frame"}, "one row of booleans"),
    (lambda h: h * np.nan, {"mask_elements": [3]}, "NaN outside its masks"),
    (np.copy, {"covariance": True}, "number of snapshots"),
    (np.copy, {"mask_subcarriers": [-1]}, "from 0"),
    (np.copy, {"frequency_hz": [np.nan] * 12}, "in hertz"),
    (np.copy, {"frequency_hz": 28 + np.arange(12) / 10}, r"frequency_hz\[0\] lies outside.*in hertz"),
])
def test_bad_input_is_an_exception_that_leaves_nothing_behind(air, bench, change, options, said):
    h = air.heard()
    ringsweep.version()
    worker = ringsweep.worker_pid()
    with pytest.raises(ringsweep.InputError, match=said):
        ringsweep.estimate(change(h), bench, **options)
    air.check(ringsweep.estimate(h, bench))
    assert ringsweep.worker_pid() == worker


def test_threads_get_their_own_results(air, bench):
    arrays = [air.heard([(azimuth, 90, 2, 1)]) for azimuth in range(10, 90, 10)]
    with ThreadPoolExecutor(4) as pool:
        results = pool.map(lambda h: ringsweep.estimate(h, bench), arrays)
    assert [round(result.paths[0].azimuth_deg) for result in results] == list(range(10, 90, 10))


def test_a_result_is_plain_data(air, bench):
    result = ringsweep.estimate(air.heard(), bench)
    copy = pickle.loads(pickle.dumps(result))
    assert copy == result and copy.model.shape == (4, 12, 12, 4)
    assert dataclasses.asdict(result)["paths"][1]["delay_ns"] == result.paths[1].delay_ns


def test_the_dataclasses_have_every_field_of_the_json(air, bench):
    sent = ringsweep._worker.call(ringsweep.estimate(air.heard(), bench)._source).fields["result"]
    for kind, fields in ((ringsweep.Result, sent), (ringsweep.PathEstimate, sent["paths"][0])):
        assert {field.name for field in dataclasses.fields(kind)} == set(fields)


def test_a_result_shows_as_a_table_in_which_text_stays_text(air, bench, tmp_path):
    file = tmp_path / "<b>$\\x$.npy"
    np.save(file, air.heard([(359.99999, 80, 2, 1)], noise=1e-5))
    result = ringsweep.estimate(file, bench, mask_subcarriers=[3])
    assert "&lt;b&gt;" in result._repr_html_() and "<td>0.000</td>" in result._repr_html_()
    assert "[band-gaps]" in repr(result) and "360.000" not in repr(result)
    figure = result.plot()
    figure.canvas.draw()
    assert figure.axes[0].lines[0].get_ydata()[0] == pytest.approx(80, abs=.01)
    spectrum = result.spectrum
    assert spectrum.zenith_deg[spectrum.angular_db.max(1).argmax()] == pytest.approx(80, abs=3)
    assert spectrum.delay_ns[spectrum.delay_db.argmax()] == pytest.approx(2, abs=.2)


def test_the_deviation_of_a_distance_covers_its_long_tail(air, bench):
    """A curvature that is barely significant was probably overestimated, and the source is much further away."""
    metres = np.linalg.norm(1.5 * np.array([1, 0, 0]) - air.places, axis=1)
    h = (np.exp(-2j * np.pi * np.outer(metres, air.hertz) / 299792458) / metres[:, None]).reshape(4, 12, 12, 1)
    levels = np.geomspace(.06, .025, 60)  # across the SNR at which a distance is first given
    paths = [ringsweep.estimate(h + level * air.noise(*h.shape), bench).paths[0] for level in levels]
    scores = [(path.distance_m - 1.5) / path.distance_std_m for path in paths if path.distance_m]

    assert 3 < len(scores) < 40 and np.abs(scores).max() < 3
