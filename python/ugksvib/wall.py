# SPDX-License-Identifier: GPL-3.0-or-later
"""Coordinates along a wall."""

import numpy as np
from numpy.typing import ArrayLike

from .common import AXES, Floats, Labels, Table


def vectors(table: Table, names: list[str]) -> Floats:
    return np.column_stack([table[name] for name in names])


def walk(centres: Floats, normals: Floats, flow: Floats) -> Labels:
    """Order the faces of a curve, from the one furthest upstream."""
    size = np.ptp(centres, axis=0).max() or 1.0
    upstream = np.round(centres @ flow / size, 6)
    off_axis = np.linalg.norm(np.cross(centres, flow), axis=1)
    order = [int(np.lexsort((-centres.sum(axis=1), np.round(off_axis / size, 6), upstream))[0])]
    barred = np.zeros(len(centres))
    for _ in centres[1:]:
        here = order[-1]
        barred[here] = np.inf
        # Do not step through a thin body to a face that looks the other way.
        turn = 1 + 1e3 * np.maximum(0, -0.5 - normals @ normals[here])
        distances = np.linalg.norm(centres - centres[here], axis=1)
        order.append(int(np.argmin(distances * turn + barred)))
    return np.array(order)


def along_wall(loads: Table, flow: ArrayLike = (1, 0, 0)) -> Table:
    """Add the magnitudes tau and slip, and angle: the degrees that the surface turns from the nose.

    A planar or axisymmetric wall is also put in order, and gets s, the length along it.
    """
    direction = np.array(flow, dtype=float) / np.linalg.norm(flow)
    centres, normals = vectors(loads, list(AXES)), vectors(loads, ["nx", "ny", "nz"])
    table = dict(loads)
    for name in ("tau", "slip"):
        table[name] = np.linalg.norm(vectors(loads, [name + axis for axis in "XYZ"]), axis=1)
    table["angle"] = np.degrees(np.arccos(np.clip(normals @ direction, -1, 1)))

    spread = np.ptp(centres, axis=0)
    flat = (spread <= 1e-6 * spread.max()) & (np.abs(normals).max(axis=0) < 1e-3)
    if not flat.any():
        return table
    order = walk(centres, normals, direction)
    table = {name: column[order] for name, column in table.items()}
    steps = np.linalg.norm(np.diff(centres[order], axis=0), axis=1)
    table["s"] = np.cumsum(np.append(steps[0] / 2 if len(steps) else 0, steps))
    return table
