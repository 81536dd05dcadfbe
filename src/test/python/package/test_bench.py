import dataclasses
import socket
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest

import ringsweep

FROZEN = Path(__file__).resolve().parents[2] / "resources" / "frozen"


@pytest.fixture
def scene(tmp_path):
    (tmp_path / "scene.csv").write_text("azimuth_deg,zenith_deg,delay_ns,power_db,phase_deg,source\n60,80,2,0,10,1\n200,105,6.01,-6,70,1\n")
    return tmp_path / "scene.csv"


PATHS = [(60, 80, 2, None), (200, 105, 6.01, None)]


def test_a_mock_is_calibrated_measured_and_recorded(air, write_bench, scene, tmp_path):
    file = write_bench("[combiner]\nwiring = 'per-ring'\n[mock]\nimpairments = 'typical'\n")
    with ringsweep.open_mock(file, scene=scene, snr_db=10, seed=1) as bench:
        assert "model-mismatch" in bench.measure().warning_codes
        raw = ringsweep.estimate(bench.sweep(), no_self_calibration=True)
        assert bench.calibrate(tmp_path / "unit.json").gains_db.shape == (48,)
        result = bench.measure(record=tmp_path / "run")
    air.check(result, PATHS, gain=None)
    assert result.mock and repr(result).startswith("MOCK") and np.std(result.residual) < np.std(raw.residual)
    # A scene gives its phases at 0 Hz, and 4.01 ns are 112.28 turns at 28 GHz.
    assert np.angle(result.paths[1].gain / result.paths[0].gain, deg=True) == pytest.approx(60 - .28 * 360, abs=4)

    recording = ringsweep.load_recording(tmp_path / "run")
    assert recording.result.paths == result.paths and "MOCK recording" in recording._repr_html_()
    for again in (ringsweep.estimate(recording), ringsweep.estimate(recording.sweep())):
        assert again.mock and again.warnings == result.warnings
        assert again.paths[1].gain == pytest.approx(result.paths[1].gain, rel=1e-6)
    with pytest.raises(ringsweep.InputError, match="closed"):
        bench.measure()


@pytest.mark.parametrize("wiring", ["full", "per-ring", "summed"])
def test_a_sweep_is_cleaned_and_handed_back(air, write_bench, scene, wiring):
    file = write_bench(f"[combiner]\nwiring = '{wiring}'\nphase_bits = 3\n")
    with ringsweep.open_mock(file, scene=scene, snr_db=20, seed=1) as bench:
        sweep = bench.sweep()
    file.unlink()
    air.check(ringsweep.estimate(sweep), PATHS, gain=None)
    later = dataclasses.replace(sweep, responses=sweep.responses[..., :8] * np.exp(-2j * np.pi * sweep.frequency_hz * 1e-9)[:, None])
    air.check(ringsweep.estimate(later), [(60, 80, 3, None), (200, 105, 7.01, None)], gain=None)


def test_a_held_beam_has_the_gain_of_the_array(write_bench, tmp_path):
    (tmp_path / "one.csv").write_text("azimuth_deg,zenith_deg,delay_ns\n60,80,2\n")
    with ringsweep.open_mock(write_bench("[combiner]\nwiring = 'per-ring'\n"), seed=1) as bench:
        bench.play(tmp_path / "one.csv")
        bench.play(snr_db=20)
        level_db = bench.measure().paths[0].level_db
        with pytest.raises(ringsweep.InputError, match="no beam"):
            bench.read()
        gains_db = []
        for azimuth in (60, 100):
            assert len(bench.hold(azimuth, 80)) == 48
            gains_db.append(10 * np.log10(np.mean(abs(bench.read().response) ** 2)) - level_db)
        with pytest.raises(ringsweep.InputError, match="from 0 to 180"):
            bench.hold(0, -10)
    assert gains_db[0] == pytest.approx(10 * np.log10(48), abs=.1) and gains_db[1] < gains_db[0] - 10


def test_served_devices_are_opened_again_and_the_operator_is_asked(write_bench, tmp_path):
    """Through TCP and a network analyser's commands, as on hardware."""
    file = write_bench("[combiner]\nwiring = 'summed'\n[source]\nsignal = 'swept'\n[calibration]\nazimuth_deg = [0, 1]\n")
    (tmp_path / "known.csv").write_text("azimuth_deg,zenith_deg,delay_ns\n0,90,0\n")
    served = tmp_path / "served.toml"
    with subprocess.Popen([sys.executable, "-m", "ringsweep", "mock", "serve", file, "--scene", tmp_path / "known.csv", "--write-bench", served]) as mock:
        try:
            while not served.exists():
                assert mock.poll() is None
                time.sleep(.05)
            first = ringsweep.open_bench(served)
            with ringsweep.open_bench(served) as bench:
                asked = []
                bench.calibrate(tmp_path / "unit.json", operator=asked.append)
                assert "azimuth 1.0" in asked[0]
                assert bench.mock and bench.measure().paths[0].zenith_deg == pytest.approx(90, abs=.5)
            assert "closed" in repr(first)
        finally:
            mock.terminate()


def test_a_real_bench_is_never_simulated(write_bench):
    with pytest.raises(ringsweep.InputError, match="names no devices"):
        ringsweep.open_bench(write_bench())
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{deaf.getsockname()[1]}"
        file = write_bench(f"[combiner]\nwiring = 'summed'\n[[board]]\naddress = 'tcp://{address}'\n[analyser]\nprofile = 'librevna'\npower_dbm = -10\naddress = 'tcp://{address}'\n")
        with pytest.raises(ringsweep.DeviceError, match=address):
            ringsweep.open_bench(file)


def test_campaigns_of_each_version_load():
    paths = ringsweep.load_campaign(FROZEN / "campaign-1")
    assert paths.measure == "paths" and paths.points[0].result.paths[0].phase_deg is None
    with pytest.raises(ringsweep.InputError, match="kept no IQ"):
        paths.points[0].responses()
    assert paths.verdict in paths._repr_html_()
    assert len(paths.plot().axes[0].collections[0].get_offsets()) == sum(len(point.result.paths) for point in paths.points)
    assert len(paths.points[0].result.plot().axes) == 2

    beams = ringsweep.load_campaign(FROZEN / "campaign-2-beams")
    assert np.array_equal(beams.points[1].responses(), np.load(beams.points[1].responses_file)["measured"])
    with pytest.raises(ringsweep.InputError, match="is a campaign"):
        ringsweep.load_recording(FROZEN / "campaign-1")


def test_a_manifold_loads_as_numpy_reads_it():
    manifold = ringsweep.load_manifold(FROZEN / "measured-manifold-1.npz")
    with np.load(FROZEN / "measured-manifold-1.npz") as file:
        stored = dict(file)
    assert np.array_equal(manifold.response, stored["response"]) and np.array_equal(manifold.azimuth_deg, stored["azimuth_deg"])
    assert manifold.error_db == pytest.approx(stored["error_db"]) and "MOCK manifold" in repr(manifold)
    assert manifold.plot(1).axes[0].get_xlabel() == "azimuth (deg)"
