"""Rows of scenes that NumPy makes. Each is a function of a random generator."""
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import channels
import field
import model
import numpy as np
import reports
import ringsweep
import rooms
from model import Values
from trials import FOLDER, Trial, estimate, table

Row = Callable[[np.random.Generator], Trial]
ARRAY_FAULTS = {"model-mismatch", "echoes"}


def half_cell(b: model.Bench) -> Values:
    return np.array([6, 6, .5e9 / b.df / b.subcarriers])


def room(channel: str, array: str, rng: np.random.Generator) -> Trial:
    case, b = rooms.case(channel, array, 20, rng), rooms.BENCH
    allowed = (ARRAY_FAULTS if array != "exact" else set()) | ({"ambiguous"} if channel == "pair" else set())
    return Trial(estimate(case.x, b.toml(), space="element"), table(case.rays[:, :3]), half_cell(b), allowed=allowed, clean=case.clean,
                 powers=case.rays[:, 3] if channel.startswith("cdl") else None)


def channel(kind: str, rng: np.random.Generator) -> Trial:
    x, truth, bound = channels.case(kind, rng)
    units, toml = [180 / np.pi, 180 / np.pi, 1, 1], channels.BENCH.toml() + '[element]\npattern = "3gpp"\n' * (kind == "patch")
    result = estimate(x, toml, space="element", frame_interval_s=channels.FRAME_S if kind == "moving" else None)
    return Trial(result, truth[:, [0, 1, 2, 4]] * units, half_cell(channels.BENCH), bound=bound[:, [0, 1, 2, 4]] * units,
                 expected={"interference"} if kind == "spur" else set(), allowed={"bad-element"} if kind == "unequal" else set(), near=kind == "near")


def paper(snr_db: float, rng: np.random.Generator) -> Trial:
    b, units = model.Bench(), [180 / np.pi, 180 / np.pi, 1e9]
    truth, symbols = model.scene(b, rng)
    x, noise = model.tensor(b, truth, symbols, snr_db, rng)
    return Trial(estimate(x, b.toml(), space="mode"), table(truth * units), half_cell(b), bound=table(model.bound(b, truth, symbols, noise) * units))


def noise_only(rng: np.random.Generator) -> Trial:
    b = replace(rooms.BENCH, frames=int(rng.choice([1, 4])))
    x = rooms.normal(rng, b.rings, b.elements, b.subcarriers, b.frames)
    return Trial(estimate(x, b.toml(), space="element"), table([]), half_cell(b), expected={"no-path"})


def report(case: Any, rng: np.random.Generator, timed: bool = False) -> Trial:
    x, toml, options, truth = case(rng, 1)
    options = {key: value for key, value in options.items() if key != ("frame_interval_s" if timed else "times_s")}
    count, spacing = (float(toml.split(key + " = ")[1].split()[0]) for key in ("subcarriers", "spacing_hz"))
    expected = {"feed_through": {"interference"}, "cable_ripple": {"echoes"}, "tone_rotation": {"echoes"}}.get(case.__name__, set())
    allowed = {"no_squint": ARRAY_FAULTS, "lost_packets": {"motion"}, "tdm_mimo": {"motion", *ARRAY_FAULTS}}.get(case.__name__, set())
    return Trial(estimate(x, toml, **options), table(truth), np.array([10, 10, 1e9 / count / spacing]), expected, set() if timed else allowed, near="near" in case.__name__)


TWO = [(40, 70, 30), (130, 100, 90)]
FIELD: dict[str, tuple[list[Any], set[str]]] = {
    "carrier": (TWO, {"interference"}), "dc": (TWO, {"interference"}), "image": (TWO[:1], {"iq-image"}), "fft-order": (TWO, {"subcarrier-order"}),
    "moving": (TWO[:1], {"motion"}), "shadowed": (TWO[:1], {"model-mismatch"}), "uncalibrated": ([], {"model-mismatch"}),
    "deaf": ([(123,)], {"bad-element"}), "noisy": ([(123,)], {"bad-element"}), "pulses": ([(123,)], set()),
}


def field_case(name: str, rng: np.random.Generator) -> Trial:
    folder = FOLDER / f"field{rng.integers(1 << 60)}"
    if not folder.exists():
        field.rng = rng
        field.write(folder)
    file = next(file for file in (folder / f"{name}.npy", folder / f"{name}.sigmf-meta") if file.exists())
    return Trial(ringsweep.estimate(file, folder / f"{name}.toml"), table(FIELD[name][0]), np.array([5, 5, 10]), FIELD[name][1], strongest_only=name == "image")


def small(rig: reports.Rig, paths: int, frames: int, rng: np.random.Generator) -> Trial:
    """Coherent paths, 4 dB apart."""
    flat, delays = np.ptp(rig.xyz[:, 2]) == 0, [.1e9 / rig.df, .25e9 / rig.df, .5e9 / rig.df][:paths]
    truth = reports.around(rng, *delays) if rig.rings else reports.front(rng, *delays, flat=flat)
    truth = [(az, None if flat else zen, ns if rig.off.size > 1 else None, None) for az, zen, ns, _ in truth]
    x, toml, options, _ = rig.out(rng, rig.scene(rng, truth, (1, .63, .4)), truth, 25, frames)
    return Trial(estimate(x, toml, **options), table(truth), np.array([10, 10, 1e9 / rig.df / rig.off.size]), allowed={"one-snapshot", "ambiguous"})


def clusters(rig: reports.Rig, count: int, tail: float, rng: np.random.Generator) -> Trial:
    """Clusters of 20 rays on an exact array, at 20 dB. The rays of each trail over some cells of delay (Saleh-Valenzuela)."""
    cell_ns, sector = 1e9 / rig.df / rig.off.size, 180 if rig.rings else 45
    onsets = (.08 + .4 * np.linspace(0, 1, count) + rng.uniform(0, .03, count)) * 1e9 / rig.df
    rays = np.array([[az + 12 * rng.standard_normal(), zen + 8 * rng.standard_normal(), onset + tail * cell_ns * rng.exponential(), power / 20]
                     for az, zen, onset, power in zip(rng.uniform(-sector, sector, count), rng.uniform(75, 105, count), onsets, np.geomspace(1, .2, count))
                     for _ in range(20)])
    rays[:, 3] /= rays[:, 3].sum()
    clean: Values = sum(np.sqrt(power) * np.exp(2j * np.pi * rng.random()) * rig.path(az, zen, ns) for az, zen, ns, power in rays)
    x, toml, options, _ = rig.out(rng, clean, None)
    return Trial(estimate(x, toml, **options), rays[:, :3], None, clean=clean, powers=rays[:, 3])


def close(neighbours: Callable[[np.random.Generator], Any], snr_db: tuple[float, float], rng: np.random.Generator) -> Trial:
    """A path with neighbours, each a row of its offsets and its power."""
    b, offsets = rooms.BENCH, np.array(neighbours(rng))
    rays = np.r_[[[0, 0, 0, 1]], offsets] + [rng.uniform(0, 360), rng.uniform(75, 105), rng.uniform(20, 80), 0]
    x = rooms.receive(rays, "exact", rng)
    x = x + 10 ** (-rng.uniform(*snr_db) / 20) * rooms.normal(rng, *x.shape)
    return Trial(estimate(x, b.toml(), space="element"), table(rays[:, :3]), half_cell(b), allowed={"ambiguous"})


def third_of_a_cell(rng: np.random.Generator) -> Any:
    toward = rng.standard_normal(3)
    return [[*(toward / np.linalg.norm(toward) * [11, 19, 2.5] / 3), rng.uniform(.5, 1)]]


def two_reflections(rng: np.random.Generator) -> Any:
    angle = rng.uniform(0, np.pi)
    return [[side * 11 * np.cos(angle), side * 19 * np.sin(angle), 0, 10 ** -1.5] for side in (1, -1)]


def mixed(rng: np.random.Generator) -> Trial:
    """An array error, an SNR, a number of frames, a space, and maybe uneven noise, a spur and a dead element, all at random."""
    b, array, frames = rooms.BENCH, str(rng.choice(rooms.ARRAYS)), int(rng.choice([1, 2, 6]))
    rays = rooms.draw("sparse", rng, b)[:rng.integers(2, 9)]
    clean = rooms.receive(rays, array, rng) * np.exp(2j * np.pi * rng.random(frames))
    uneven, spur, dead, modes = rng.random(4) < .3
    if dead:
        clean[rng.integers(b.rings), rng.integers(b.elements)] = 0
    x = clean + 10 ** (-(rng.uniform(8, 30) + uneven * rng.uniform(-3, 3, (b.rings, 1, 1, 1))) / 20) * rooms.normal(rng, *clean.shape)
    x[:, :, rng.integers(b.subcarriers)] += 3 * spur * rooms.normal(rng, b.rings, b.elements, 1)
    result = estimate(np.einsum("pm,vmft->vpft", b.qdft, x) if modes else x, b.toml(), space="mode" if modes else "element")
    return Trial(result, table(rays[:, :3]), half_cell(b), allowed=ARRAY_FAULTS | {"bad-element", "interference"})


def fault(kind: str, rng: np.random.Generator) -> Trial:
    """Two paths over eight frames, with one fault, or with no noise at all."""
    rig = reports.cylinder(4, 16, .0123, 28e9, 32, 50e6)
    truth = reports.around(rng, 4, 9)
    h = rig.scene(rng, truth) * np.ones(8)
    if kind == "transmitter":  # unsynchronised, so it has other symbols on each subcarrier
        h = h + rig.path(truth[0][0] + 230, 90, 0) * np.exp(2j * np.pi * rng.random((32, 8)))
    if kind == "late-frames":
        h[..., 5:] *= np.exp(-2e-9j * np.pi * rig.off * rng.uniform(.2, .6))[:, None]
    x, toml, options, _ = rig.out(rng, h, truth, 200 if kind == "noise-free" else 20)
    expected = {"transmitter": {"interference"}, "late-frames": {"frame-jump"}}.get(kind, set())
    return Trial(estimate(x.astype("c8"), toml, **options), table(truth), np.array([6, 6, .3]), expected)


def displacements(kind: str, rng: np.random.Generator) -> Values:
    """[ring, element, axis], in wavelengths."""
    b = rooms.BENCH
    places = channels.positions(b) * b.f0 / model.C
    jitter, offsets = rng.standard_normal(places.shape), rng.standard_normal((b.rings, 1, 3))
    kinds = {"positions": .02 * jitter, "eccentric": .04 * offsets * [1, 1, 0], "oval": .02 * places * [1, -1, 0],
             "twisted": np.cross(.02 * offsets * [0, 0, 1], places), "tilted": np.cross(.02 * offsets * [1, 1, 0], places * [1, 1, 0])}
    return kinds.get(kind, 0 * places)


def misbuilt(kind: str, rng: np.random.Generator) -> Trial:
    """An array with an error that rooms.py does not have."""
    b = rooms.BENCH
    rays, moved = rooms.draw("sparse", rng, b), displacements(kind, rng)
    bracket = np.array([1.5 * b.radius, 0, -3 * b.spacing])
    apart = np.linalg.norm(channels.positions(b) - bracket, axis=-1)
    x: Values = 0
    for az, zen, delay, power in rays:
        az, zen = np.radians([az, zen])
        toward = np.array([np.cos(az) * np.sin(zen), np.sin(az) * np.sin(zen), np.cos(zen)])
        gain = np.exp(2j * np.pi * moved @ toward) * (1 + .3 * (kind == "directive") * np.cos(az - b.bearings))
        if kind == "bracket":  # a point scatterer beside the array, 12 dB down at the nearest element
            gain = gain + .25 * apart.min() / apart * np.exp(2j * np.pi * b.f0 / model.C * ((bracket - channels.positions(b)) @ toward - apart))
        x = x + np.sqrt(power) * np.exp(2j * np.pi * rng.random()) * gain[..., None, None] * channels.wave(b, az, zen, delay)
    if kind == "crosstalk":
        x = x + np.tensordot(.1 * rooms.normal(rng, *[b.rings * b.elements] * 2) / np.sqrt(b.rings * b.elements), np.reshape(x, (-1, b.subcarriers, 1)), 1).reshape(np.shape(x))
    result = estimate(x + .1 * rooms.normal(rng, *np.shape(x)), b.toml(), space="element")
    return Trial(result, table(rays[:, :3]), half_cell(b), allowed=ARRAY_FAULTS, clean=x)


SMALL = {
    "line-4": (reports.line(4, 5.2e9, 32, 1.25e6), 3, 1), "line-8-snapshot": (reports.line(8, 5.2e9), 2, 1), "line-8-tone": (reports.line(8, 5.2e9), 3, 20),
    "panel-2x2": (reports.panel(2, 28e9, 32, 20e6), 3, 2), "panel-4x4-tone": (reports.panel(4, 28e9), 2, 10),
    "ring-5": (reports.cylinder(1, 5, .025, 5.2e9, 16, 2e6), 2, 4), "cylinder-2x8": (reports.cylinder(2, 8, .006, 28e9, 12, 50e6), 3, 4),
}

CLUSTERED = {
    "cylinder-4x12": (reports.cylinder(4, 12, .0096, 28e9, 12, 100e6), 3, 0), "cylinder-4x16": (reports.cylinder(4, 16, .0123, 28e9, 48, 20e6), 5, .5),
    "panel-8x8": (reports.panel(8, 28e9, 48, 20e6), 4, .5), "panel-4x4": (reports.panel(4, 28e9, 64, 20e6), 4, 1),
}

ROWS: dict[str, Row] = {
    **{f"rooms/sparse/{array}": partial(room, "sparse", array) for array in rooms.ARRAYS},
    **{f"rooms/{name}": partial(room, *name.split("/")) for name in ("pair/exact", "diffuse/exact", "cdl-a/exact", "cdl-c/exact", "cdl-d/exact", "cdl-c/all")},
    **{f"channels/{kind}": partial(channel, kind) for kind in channels.KINDS},
    **{f"paper/{snr_db}dB": partial(paper, snr_db) for snr_db in (-25, -5, 30)},
    "noise-only": noise_only,
    **{f"reports/{case.__name__}": partial(report, case) for case in reports.CASES},
    **{f"reports/{case.__name__}+times": partial(report, case, timed=True) for case in (reports.lost_packets, reports.tdm_mimo)},
    **{f"field/{name}": partial(field_case, name) for name in FIELD},
    **{f"small/{name}": partial(small, *setting) for name, setting in SMALL.items()},
    **{f"clusters/{name}": partial(clusters, *setting) for name, setting in CLUSTERED.items()},
    "close/third-of-a-cell": partial(close, third_of_a_cell, (0, 10)),
    "close/two-reflections": partial(close, two_reflections, (10, 30)),
    **{f"faults/{kind}": partial(fault, kind) for kind in ("transmitter", "late-frames", "noise-free")},
    "mixed": mixed,
    **{f"geometry/{kind}": partial(misbuilt, kind) for kind in ("eccentric", "oval")},
    **{f"unmodelled/{kind}": partial(misbuilt, kind) for kind in ("positions", "twisted", "tilted", "bracket", "directive", "crosstalk")},
}
