# SPDX-License-Identifier: GPL-3.0-or-later
"""Write infinite.csv and slip.csv: the reduced flow G through an endless slit.

For the linearised BGK equation, with y in slit heights and delta = 1/Kn, the velocity obeys
u(y) = integral of T_-1(delta |y - s|) (delta u(s) + 1/2) ds / sqrt(pi), and G is twice its mean.
T_n are Abramowitz's functions.
"""

from pathlib import Path

import numpy as np

from ugksvib.common import Floats
from ugksvib.tables import write_table

KNUDSEN = np.array([0.03, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 1, 2, 3, 5, 10])
SLIP_COEFFICIENT = 1.016


def abramowitz0(x: Floats) -> Floats:
    """The integral of exp(-c^2 - x/c) over positive c."""
    speeds = np.geomspace(1e-10, 7, 600)
    knots = np.append(0, np.geomspace(1e-8, 100, 20000))
    values = np.trapz(speeds * np.exp(-speeds**2 - knots[:, None] / speeds), np.log(speeds))
    return np.interp(x, knots, values)


def reduced_flow(delta: float, cells: int) -> float:
    """With u constant in each cell, the kernel integrates to differences of T_0."""
    faces = -np.cos(np.linspace(0, np.pi, cells + 1)) / 2
    distances = faces - (faces[1:, None] + faces[:-1, None]) / 2
    primitive = np.sign(distances) * (0.5 - abramowitz0(delta * np.abs(distances)) / np.pi**0.5)
    kernel = np.diff(primitive, axis=1)
    u = np.linalg.solve(np.eye(cells) - kernel, kernel.sum(axis=1) / (2 * delta))
    return float(2 * u @ np.diff(faces))


if __name__ == "__main__":
    # Richardson's extrapolation of a second-order method.
    flows = [(4 * reduced_flow(1 / Kn, 1600) - reduced_flow(1 / Kn, 800)) / 3 for Kn in KNUDSEN]
    here = Path(__file__).parent
    write_table(here / "infinite.csv", {"Kn": KNUDSEN, "G": np.round(flows, 4)})
    dense = KNUDSEN[KNUDSEN <= 0.3]
    slip = np.round(1 / (6 * dense) + SLIP_COEFFICIENT, 4)
    write_table(here / "slip.csv", {"Kn": dense, "G": slip})
