"""Rows of sweeps on the mock, through boards and IQ, and rows of public measurements."""
import csv
import re
import subprocess
from collections.abc import Callable, Iterator
from functools import cache, partial
from pathlib import Path
from typing import Any

import cases
import numpy as np
import ringsweep
import rooms
from model import Values
from ringsweep import _program
from rooms import DATA
from simulated import Row
from trials import FOLDER, Trial, table

BENCHES = Path(__file__).resolve().parents[1] / "benches"


def command(*words: object) -> None:
    subprocess.run([*_program.command(), *map(str, words)], check=True, capture_output=True)


@cache
def template(name: str, impaired: bool, **keys: object) -> tuple[Path, Path | None]:
    """A template with some keys changed, and its calibration if it is impaired."""
    file = FOLDER / f"{name}{abs(hash((impaired, *keys.items())))}" / "bench.toml"
    file.parent.mkdir()
    command("init", file, "--template", name)
    text = file.read_text()
    for key, value in [*keys.items(), ("impairments", '"typical"' if impaired else '"none"')]:
        text = re.sub(rf"(?m)^{key} = .*", f"{key} = {value}", text)
    file.write_text(text)
    if not impaired:
        return file, None
    with ringsweep.open_mock(file, seed=1, snr_db=30) as bench:
        bench.calibrate(file.with_name("unit.json"))
    return file, file.with_name("unit.json")


def play(bench: Path, calibration: Path | None, rays: Values, snr_db: float, rng: np.random.Generator) -> Any:
    """Rays are rows of azimuth, zenith, delay, Doppler and power."""
    scene = FOLDER / f"scene{rng.integers(1 << 60)}.csv"
    np.savetxt(scene, np.c_[rays[:, :4], 10 * np.log10(rays[:, 4]), rng.uniform(0, 360, len(rays)), np.ones(len(rays))], delimiter=",", fmt="%.8g", comments="",
               header="azimuth_deg,zenith_deg,delay_ns,doppler_hz,power_db,phase_deg,source")
    with ringsweep.open_mock(bench, scene=scene, snr_db=snr_db, seed=int(rng.integers(1 << 20)), calibration=calibration) as mock:
        return mock.measure()


def wiring(name: str, impaired: bool, rng: np.random.Generator) -> Trial:
    bench, calibration = template(name, impaired)
    count, spacing = (float(re.findall(rf"(?m)^{key} = (\S+)", bench.read_text())[0]) for key in ("subcarriers", "spacing_hz"))
    azimuths = rng.permutation([-35, 0, 35]) + rng.uniform(-7, 7, 3) if name == "listed" else rng.uniform(0, 360, 3)
    rays = np.c_[azimuths % 360, rng.uniform(65, 115, 3), (np.array([.1, .35, .6]) + rng.uniform(0, .1, 3)) * 1e9 / spacing, np.zeros(3), [1, .3, .1]]
    return Trial(play(bench, calibration, rays, rng.uniform(0, 30), rng), rays[:, :4], np.array([6, 6, .5e9 / spacing / count]))


def kit(rng: np.random.Generator) -> Trial:
    """Eight elements and one tone, calibrated."""
    rays = np.array([[rng.uniform(-50, 50) % 360, 90, 0, 0, 1]])
    return Trial(play(*template("cn0566", True), rays, 20, rng), table([rays[0, :1]]), np.array([6, 1, 1]))


def short_sweep(rng: np.random.Generator) -> Trial:
    rays = np.c_[rng.uniform(0, 360, 3), rng.uniform(60, 120, 3), [3, 8, 12] + rng.uniform(0, 2, 3), [0, rng.uniform(50, 950), 0], [1, .25, .063]]
    return Trial(play(BENCHES / "short-sweep.toml", None, rays, 20, rng), rays[:, :4], np.array([6, 6, .3]))


def room_at_rest(rng: np.random.Generator) -> Trial:
    """The strongest path of a ray-traced room must get no Doppler."""
    bench, scene = template("summed", False)[0], DATA / "scenes" / "conference-room.csv"
    strongest = max(csv.DictReader(scene.open()), key=lambda row: float(row["power_db"]))
    with ringsweep.open_mock(bench, scene=scene, snr_db=20, seed=int(rng.integers(1 << 20))) as mock:
        return Trial(mock.measure(), table([(float(strongest["azimuth_deg"]), None, None, 0)]), np.array([20, 1, 1]), strongest_only=True)


def cdl_on_patches(rng: np.random.Generator) -> Trial:
    rays = rooms.draw("cdl-c", rng, rooms.BENCH) % [360, 180, np.inf, np.inf]
    result = play(*template("patches", True, subcarriers=64, spacing_hz=6.25e6), np.insert(rays, 3, 0, 1), 20, rng)
    return Trial(result, rays[:, :3], None, powers=rays[:, 3])


def on_fitted_manifold(name: str, count: int, within_deg: float) -> Iterator[Trial]:
    data, folder = DATA / name, FOLDER / name
    folder.mkdir()
    geometry = f"positions = '{data / 'positions.csv'}'\n" * (data / "positions.csv").exists()
    (folder / "bench.toml").write_text(f"[array]\nmanifold = 'unit.npz'\n{geometry}[band]" + (data / "bench.toml").read_text().split("[band]")[1])
    command("manifold", data / "train.npy", "--directions", data / "train.csv", "--bench", folder / "bench.toml", "--out", folder / "unit.npz")
    truth, responses = np.loadtxt(data / "test.csv", delimiter=",", skiprows=1), np.load(data / "test.npy")
    for (azimuth, zenith), response in list(zip(truth, responses))[::len(truth) // count]:
        yield Trial(ringsweep.estimate(response.reshape(len(response), -1, 1), folder / "bench.toml"), table([(azimuth, zenith if geometry else None)]),
                    np.array([within_deg / max(np.sin(np.radians(zenith)), .01), within_deg, 1]), allowed={"one-snapshot"}, strongest_only=True)


def wifi() -> Iterator[Trial]:
    data = DATA / "wifi-arc"
    for row in csv.DictReader((data / "truth.csv").open()):
        yield Trial(ringsweep.estimate(data / row["link"] / "response.npy", data / row["link"] / "bench.toml"), table([(float(row["azimuth_deg"]),)]),
                    np.array([6, 1, 1]), allowed={"one-snapshot", "model-mismatch", "ambiguous"}, strongest_only=True)


def full_wave(data: Path) -> Iterator[Trial]:
    rows = list(csv.DictReader((data / "truth.csv").open()))
    for file in sorted(data.glob("scene-*.npy")):
        truth = [[float(row[key]) for key in ("azimuth_deg", "zenith_deg", "delay_ns")] for row in rows if row["scene"] == file.stem]
        yield Trial(ringsweep.estimate(file, data / "bench.toml"), table(truth), np.array([1, 1, .1]), near=True)


def near_sources() -> Iterator[Trial]:
    cases.write("nec", 40, FOLDER / "nec")
    return full_wave(FOLDER / "nec")


ROWS: dict[str, Row] = {
    **{f"mock/{name}{'/typical' * impaired}": partial(wiring, name, impaired) for name in ("paper", "patches", "summed", "listed", "vna") for impaired in (False, True)},
    "mock/cn0566/typical": kit, "mock/short-sweep": short_sweep, "mock/room-at-rest": room_at_rest, "mock/cdl-c": cdl_on_patches,
}

SETS: dict[str, Callable[[], Iterator[Trial]]] = {
    "measured/two-ears": partial(on_fitted_manifold, "two-ears", 60, 6), "measured/panel-60ghz": partial(on_fitted_manifold, "panel-60ghz", 200, 3),
    "measured/wifi-arc": wifi, "nec/fullwave-cylinder": partial(full_wave, DATA / "fullwave-cylinder"), "nec/near-sources": near_sources,
}
