# SPDX-License-Identifier: GPL-3.0-or-later
"""Write collisionless.csv and Euler.csv: the shock tube's two exact limits at t = 0.15."""

import math
from pathlib import Path

import numpy as np

from ugksvib.common import Floats, Table
from ugksvib.tables import write_table

R, THETA, TIME = 0.5, 2.0, 0.15
RHO_LEFT, T_LEFT, RHO_RIGHT, T_RIGHT = 1.0, 2.0, 0.125, 1.6
X = np.linspace(-0.5, 0.5, 501)
TEMPERATURES = np.linspace(0.5, 4, 350001)


def vibrational_energy(T: Floats) -> Floats:
    energies: Floats = R * THETA / np.expm1(THETA / T)
    return energies


def energy(T: Floats) -> Floats:
    return 2.5 * R * T + vibrational_energy(T)


def collisionless() -> Table:
    """At x, the molecules faster than x/t come from the left, and the others from the right."""
    sums = np.zeros((5, len(X)))
    for side, density, T in ((1, RHO_LEFT, T_LEFT), (-1, RHO_RIGHT, T_RIGHT)):
        speed = math.sqrt(2 * R * T)
        mass = density / 2 * np.vectorize(math.erfc)(side * X / TIME / speed)
        momentum = side * density * speed / math.sqrt(4 * math.pi) * np.exp(-(X / TIME / speed)**2)
        squares = 3 * R * T * mass + X / TIME * momentum
        sums += [mass, momentum, squares, T * mass, vibrational_energy(np.array(T)) * mass]
    U, squares, Trot, vibration = sums[1:] / sums[0]
    Ttr = (squares - U**2) / (3 * R)
    total = np.interp(1.5 * R * Ttr + R * Trot + vibration, energy(TEMPERATURES), TEMPERATURES)
    Tvib = THETA / np.log1p(R * THETA / vibration)
    return {"x": X, "rho": sums[0], "Ux": U, "T": total, "Ttr": Ttr, "Trot": Trot, "Tvib": Tvib}


def integral(f: Floats, x: Floats) -> Floats:
    return np.append(0, np.cumsum((f[1:] + f[:-1]) / 2 * np.diff(x)))


def euler() -> Table:
    """The Riemann problem of the gas in equilibrium, whose heat capacity varies."""
    # The isentrope from the left state, in order of falling temperature.
    T = TEMPERATURES[TEMPERATURES <= T_LEFT + 1e-9][::-1]
    cv = np.gradient(energy(T), T)
    rho = RHO_LEFT * np.exp(integral(cv / (R * T), T))
    sound = np.sqrt((1 + R / cv) * R * T)
    u = -integral(sound, np.log(rho))

    # Hugoniot's curve from the right state is a quadratic in the compression.
    hot = TEMPERATURES[TEMPERATURES > T_RIGHT + 1e-3]
    b = 2 * (energy(hot) - energy(np.array(T_RIGHT))) / R + hot - T_RIGHT
    compression = (b + np.sqrt(b**2 + 4 * hot * T_RIGHT)) / (2 * hot)
    pressure = RHO_RIGHT * compression * R * hot
    pushed = np.sqrt((pressure / RHO_RIGHT - R * T_RIGHT) * (1 - 1 / compression))

    # The two meet at one pressure and velocity.
    tail = np.abs(np.interp(rho * R * T, pressure, pushed) - u).argmin()
    behind = np.abs(pushed - u[tail]).argmin()
    shock_speed = u[tail] / (1 - 1 / compression[behind])

    def profile(fan: Floats, shocked: float, right: float) -> Floats:
        left = np.interp(X / TIME, (u - sound)[:tail + 1], fan[:tail + 1])
        return np.where(X < u[tail] * TIME, left, np.where(X < shock_speed * TIME, shocked, right))

    temperatures = dict.fromkeys(("T", "Ttr", "Trot", "Tvib"), profile(T, hot[behind], T_RIGHT))
    density = profile(rho, RHO_RIGHT * compression[behind], RHO_RIGHT)
    return {"x": X, "rho": density, "Ux": profile(u, u[tail], 0), **temperatures}


if __name__ == "__main__":
    for name, table in (("collisionless", collisionless()), ("Euler", euler())):
        rounded = {key: np.round(column, 5) for key, column in table.items()}
        write_table(Path(__file__).with_name(f"{name}.csv"), rounded)
