"""Figures. Only these need Matplotlib."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from . import _table

if TYPE_CHECKING:
    from ._results import Result, Spectrum
    from ._stored import Campaign, Manifold

RANGE_DB = 30


def _figure(title: str, rows: int, columns: int, **options: Any) -> Any:
    try:
        from matplotlib import pyplot
    except ImportError:
        raise ImportError("Plots need Matplotlib: pip install matplotlib") from None
    figure, panels = pyplot.subplots(rows, columns, squeeze=False, constrained_layout=True, **options)
    figure.suptitle(title.replace("$", r"\$"))
    return figure, panels.ravel()


def _column(paths: Any, name: str) -> Any:
    """NaN, which is not drawn, for what was not told."""
    return np.array([getattr(path, name) for path in paths], float)


def of_result(result: Result, spectrum: Spectrum | None) -> Any:
    delays = result.delay_range_ns is not None
    figure, panels = _figure(result._table().title, 1, 1 + delays, figsize=(6.5 + 4.5 * delays, 3.8),
                             gridspec_kw={"width_ratios": [3, 2][:1 + delays]})
    sky = panels[0]
    if spectrum is not None:
        figure.colorbar(sky.pcolormesh(spectrum.azimuth_deg, spectrum.zenith_deg, spectrum.angular_db, vmin=-RANGE_DB, vmax=0, shading="nearest"),
                        ax=sky, label="beamformer (dB)")
    sky.set(xlim=(0, 360), ylim=(180, 0), xticks=range(0, 361, 60), yticks=range(0, 181, 30), xlabel="azimuth (deg)", ylabel="zenith (deg)")
    for number, path in enumerate(result.paths, 1):
        if path.azimuth_deg is not None and path.zenith_deg is not None:
            sky.plot(path.azimuth_deg, path.zenith_deg, "o", color="tab:red", fillstyle="none")
            sky.annotate(number, (path.azimuth_deg, path.zenith_deg), (7, 7), textcoords="offset points", bbox={"color": "white", "pad": 1})
        elif path.azimuth_deg is not None:
            sky.axvline(path.azimuth_deg, color="tab:red")
        elif path.zenith_deg is not None:
            sky.axhline(path.zenith_deg, color="tab:red")
    if result.delay_range_ns is not None:
        _profile(panels[1], result, result.delay_range_ns, None if result.delays_relative else spectrum)
    return figure


def _profile(panel: Any, result: Result, range_ns: float, spectrum: Spectrum | None) -> None:
    delays, powers = _column(result.paths, "delay_ns"), _column(result.paths, "power_db")
    inside = ((0 <= delays) & (delays < range_ns)).all()
    first = 0 if inside else (delays.min() + delays.max() - range_ns) / 2
    floor = min([-RANGE_DB, *(powers - 5)])
    if spectrum is not None:
        shown = first + (spectrum.delay_ns - first) % range_ns
        panel.plot(np.sort(shown), spectrum.delay_db[np.argsort(shown)], color="0.6")
    panel.vlines(delays, floor, powers, color="tab:red")
    for number, place in enumerate(zip(delays, powers), 1):
        panel.annotate(number, place, (0, 3), textcoords="offset points", ha="center")
    panel.set(xlim=(first - .01 * range_ns, first + range_ns), ylim=(floor, 4), xlabel="delay (ns)", ylabel="power (dB)")


def of_element(manifold: Manifold, element: int) -> Any:
    middle = manifold.frequency_hz.size // 2
    parts = manifold.response[element, ..., middle]
    title = f"{_table.mock(manifold.mock)}element {element} at {manifold.frequency_hz[middle] / 1e9:g} GHz"
    figure, panels = _figure(title, len(parts), 2, figsize=(11, .5 + 3.2 * len(parts)))
    gains = 20 * np.log10(abs(parts) + 1e-30)
    for index, name in enumerate(["theta ", "phi "] if len(parts) == 2 else [""]):
        layers = [(gains[index], name + "gain (dB)", {"vmin": gains.max() - RANGE_DB, "vmax": gains.max()}),
                  (np.angle(parts[index], deg=True), name + "phase (deg)", {"vmin": -180, "vmax": 180, "cmap": "twilight"})]
        for panel, (values, label, style) in zip(panels[2 * index:], layers):
            if len(values) == 1:
                panel.plot(manifold.azimuth_deg, values[0])
                panel.set(xlabel="azimuth (deg)", ylabel=label)
            else:
                figure.colorbar(panel.pcolormesh(manifold.azimuth_deg, manifold.zenith_deg, values, shading="nearest", **style), ax=panel, label=label)
                panel.set(xlabel="azimuth (deg)", ylabel="zenith (deg)", ylim=panel.get_ylim()[::-1])
    return figure


def of_campaign(campaign: Campaign) -> Any:
    numbers = [point.number for point in campaign.points for path in point.result.paths]
    paths = [path for point in campaign.points for path in point.result.paths]
    figure, panels = _figure(campaign._table().title, 3, 1, figsize=(9, 7), sharex=True)
    for panel, name, unit in zip(panels, ("azimuth", "zenith", "delay"), ("deg", "deg", "ns")):
        dots = panel.scatter(numbers, _column(paths, f"{name}_{unit}"), 14, _column(paths, "power_db"), vmin=-RANGE_DB, vmax=0, cmap="viridis_r")
        panel.set(ylabel=f"{name} ({unit})")
        panel.ticklabel_format(useOffset=False)
        panel.locator_params("x", integer=True)
    panels[-1].set(xlabel="point")
    figure.colorbar(dots, ax=panels, label="power (dB)")
    return figure
