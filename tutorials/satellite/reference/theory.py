# SPDX-License-Identifier: GPL-3.0-or-later
"""Free-molecular loads on a diffuse convex body: write faces.csv, and print the cube's totals."""

import math
from pathlib import Path

import numpy as np

from ugksvib.common import Floats, Table
from ugksvib.tables import write_table

R = 1.380649e-23 / 2.65e-26
RHO, SPEED, T, T_WALL = 2.5e-10, 7800, 900, 300
ATTACK = math.radians(20)
DRAG = np.array([math.cos(ATTACK), math.sin(ATTACK), 0])
LIFT = np.array([-math.sin(ATTACK), math.cos(ATTACK), 0])


def face_loads(cosine: Floats) -> Table:
    """On faces whose inward normals make this cosine with the stream."""
    thermal = math.sqrt(2 * R * T)
    s = SPEED * cosine / thermal
    tail, front = np.exp(-s**2) / math.sqrt(math.pi), np.vectorize(math.erfc)(-s)
    arriving = RHO * thermal / 2 * (tail + s * front)
    incident_pressure = RHO * R * T * (s * tail + (0.5 + s**2) * front)
    incident_energy = arriving * (SPEED**2 / 2 + 2.5 * R * T) - RHO * R * T * thermal / 4 * tail
    return {
        "p": incident_pressure + arriving * math.sqrt(math.pi * R * T_WALL / 2),
        "tau": arriving * SPEED * np.sqrt(1 - cosine**2),
        "q": incident_energy - arriving * 2 * R * T_WALL,
    }


def cube_coefficients() -> dict[str, float]:
    """For a unit cube, with moments about the middle of its front face."""
    inward = np.concatenate([np.eye(3), -np.eye(3)])
    loads = face_loads(inward @ DRAG)
    along = DRAG - inward * (inward @ DRAG)[:, None]
    along /= np.linalg.norm(along, axis=1)[:, None]
    forces = loads["p"][:, None] * inward + loads["tau"][:, None] * along
    forces /= RHO * SPEED**2 / 2
    moment = np.cross(np.array([0.5, 0, 0]) - inward / 2, forces).sum(axis=0)
    return {
        "Cd": float(forces.sum(axis=0) @ DRAG),
        "Cl": float(forces.sum(axis=0) @ LIFT),
        "Cm": float(moment @ np.cross(LIFT, DRAG)),
        "Ch": float(loads["q"].sum() / (RHO * SPEED**3 / 2)),
    }


if __name__ == "__main__":
    angles = np.arange(0.0, 181, 5)
    table = {"angle": angles, **face_loads(np.cos(np.radians(angles)))}
    write_table(Path(__file__).with_name("faces.csv"), table)
    for name, value in cube_coefficients().items():
        print(f"{name} {value:.5g}")
