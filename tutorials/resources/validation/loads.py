# SPDX-License-Identifier: GPL-3.0-or-later
"""Figures from the wall loads of a convex body in a stream along +x.

Totals are divided by the frontal area of the meshed part, so they hold for the whole body on a
half model, a quarter model and a wedge alike.
"""
import numpy as np

from .run import Run, Table


def _per_frontal_area(wall: Table, flux: Table) -> float:
    return float(np.sum(wall["area"] * flux) / np.sum(wall["area"] * np.maximum(wall["nx"], 0)))


def _from_nose(run: Run) -> Table:
    return np.sort(run.wall(), order="x")


def _drag_per_frontal_area(run: Run) -> float:
    wall = run.wall()
    return _per_frontal_area(wall, wall["p"] * wall["nx"] + wall["tauX"])


def drag_coefficient(run: Run) -> float:
    return 2 * _drag_per_frontal_area(run) / (run.free_stream("rho") * run.free_stream("U") ** 2)


def drag_per_span(run: Run, diameter: str) -> float:
    return _drag_per_frontal_area(run) * float(diameter)


def total_heat(run: Run) -> float:
    wall = run.wall()
    return _per_frontal_area(wall, wall["q"])


def stagnation_heat_flux(run: Run) -> float:
    return float(_from_nose(run)["q"][0])


def peak_heat_flux(run: Run) -> float:
    return float(run.wall()["q"].max())


def heat_flux_along(run: Run, distance: str) -> float:
    """At a distance along the forebody from the nose, which is on the x axis."""
    wall = _from_nose(run)
    wall = wall[wall["nx"] > 0]
    steps = np.hypot(np.diff(wall["x"], prepend=wall["x"][0]), np.diff(wall["y"], prepend=0))
    return float(np.interp(float(distance), np.cumsum(steps), wall["q"]))


def axis_spike(run: Run) -> float:
    """How far the first face's heat flux lies off a parabola through the next four."""
    wall = _from_nose(run)[:5]
    parabola = np.polyfit(wall["y"][1:] ** 2, wall["q"][1:], 1)
    return float(wall["q"][0] / np.polyval(parabola, wall["y"][0] ** 2) - 1)


def lid_stress(run: Run) -> float:
    """The mean shear stress that holds back a cavity's lid."""
    lid = run.wall("lid")
    return -float(np.average(lid["tauX"], weights=lid["area"]))
