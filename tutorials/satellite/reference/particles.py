# SPDX-License-Identifier: GPL-3.0-or-later
"""Print the free-molecular coefficients of the body in an ASCII STL file, by tracing molecules."""

import re
import sys
from pathlib import Path

import numpy as np
from theory import DRAG, LIFT, R, SPEED, T, T_WALL

from ugksvib.common import Floats, dot

LENGTH, AREA = 0.1, 0.01
BATCHES, MOLECULES = 80, 50000
RANDOM = np.random.default_rng(0)


def unit(vectors: Floats) -> Floats:
    units: Floats = vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)
    return units


def flight_times(triangles: Floats, x: Floats, v: Floats) -> Floats:
    """From each molecule to the outer side of each triangle, or infinity."""
    edges = np.roll(triangles, -1, axis=1) - triangles
    normals = np.cross(edges[:, 0], edges[:, 1])
    approach = v @ normals.T
    times = (dot(triangles[:, 0], normals) - x @ normals.T) / approach
    hits = (approach < 0) & (times > 0)
    for corner in range(3):
        inward = np.cross(normals, edges[:, corner])
        hits &= x @ inward.T + times * (v @ inward.T) >= dot(triangles[:, corner], inward)
    return np.where(hits, times, np.inf)


def batch(triangles: Floats) -> Floats:
    """Cd, Cl, Cm and Ch from molecules that cross the sphere round the body."""
    normals = unit(np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]))
    centre = (triangles.min(axis=(0, 1)) + triangles.max(axis=(0, 1))) / 2
    radius = np.linalg.norm(triangles - centre, axis=2).max()
    v = SPEED * DRAG + RANDOM.normal(0, np.sqrt(R * T), (MOLECULES, 3))
    across = unit(np.cross(v, RANDOM.normal(size=v.shape)))
    x = centre + radius * (across * np.sqrt(RANDOM.random((MOLECULES, 1))) - unit(v))
    weight = np.linalg.norm(v, axis=1) * np.pi * radius**2 / (MOLECULES * AREA * SPEED**2 / 2)

    totals = np.zeros(4)
    while len(x):
        times = flight_times(triangles, x, v)
        hit = np.isfinite(times).any(axis=1)
        v, weight, n = v[hit], weight[hit], normals[times[hit].argmin(axis=1)]
        x = x[hit] + v * times[hit].min(axis=1)[:, None]
        emitted = RANDOM.normal(0, np.sqrt(R * T_WALL), v.shape)
        emitted += n * (RANDOM.rayleigh(np.sqrt(R * T_WALL), len(v)) - dot(emitted, n))[:, None]
        impulse = v - emitted
        moment = np.cross(x, impulse) @ np.cross(LIFT, DRAG) / LENGTH
        heat = (dot(v, v) - dot(emitted, emitted)) / (2 * SPEED)
        totals += np.array([impulse @ DRAG, impulse @ LIFT, moment, heat]) @ weight
        v = emitted
    return totals


if __name__ == "__main__":
    vertices = re.findall(r"vertex\s+(\S+)\s+(\S+)\s+(\S+)", Path(sys.argv[1]).read_text())
    surface = np.array(vertices, dtype=float).reshape(-1, 3, 3)
    samples = np.array([batch(surface) for _ in range(BATCHES)])
    for name, values in zip(("Cd", "Cl", "Cm", "Ch"), samples.T):
        print(f"{name} {values.mean():.5g} +- {values.std(ddof=1) / np.sqrt(BATCHES):.2g}")
