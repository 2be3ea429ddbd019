# SPDX-License-Identifier: GPL-3.0-or-later
"""Decomposed runs give the serial answer, and end together."""

import os
import re

import numpy as np
import pytest

from foamcase import OUTFLOW, Case, stream, wall

FIELDS = ("rho", "U", "Ttr", "Trot", "Tvib", "q", "stress", "KnLocal")


def ramp(case):
    """Supersonic flow along a symmetry plane, under a wall that slopes down and makes a shock."""
    inflow = dict(U=(2.5, 0, 0))
    case.box((10, 6, 1), place=lambda x, y, z: (x, y * (1 - 0.15 * x), z), xmin=stream(**inflow),
             xmax=OUTFLOW, ymin="symmetryPlane", ymax=wall(1.5)).fields(**inflow)
    return case.velocities(type="uniform", min=(-5, -5.5, 0), max=(7, 5.5, 0), n=16).control(0.1)


def periodic(case):
    case.box((6, 4, 1), **dict.fromkeys(("xmin", "xmax", "ymin", "ymax"), "cyclic"))
    case.fields(rho=lambda x, y, z: 1 + x + 0.5 * y * y, U=lambda x, y, z: (0.5, x, 0))
    return case.velocities(type="uniform", min=-6, max=6, n=20).control(0.1)


def local_steps(case):
    return ramp(case).solution("localTimeStep", tolerance=0).control(20)


def wedge(case):
    case.box((6, 4, 1), place=lambda x, r, side: (x, r, 0.04 * r * (2 * side - 1)),
             xmin=stream(U=(1, 0, 0)), xmax=OUTFLOW, ymax=wall(), zmin="wedge", zmax="wedge")
    return case.fields(U=(1, 0, 0)).control(0.05)


@pytest.fixture(scope="module")
def serial(tmp_path_factory):
    """The serial run of a case, made once."""
    done = {}

    def solved(build):
        if build not in done:
            done[build] = build(Case(tmp_path_factory.mktemp("serial") / "case"))
            done[build].solve()
        return done[build]

    return solved


def assert_same_results(case, expected):
    for name in FIELDS:
        np.testing.assert_allclose(case.field(name), expected.field(name), atol=1e-10, rtol=1e-10,
                                   err_msg=name)
    for path in expected.path.glob("postProcessing/*/*/*.csv"):
        rows = [np.loadtxt(file, delimiter=",", skiprows=1, ndmin=2)
                for file in (case.path / path.relative_to(expected.path), path)]
        rows = [table[np.argsort(table[:, 0])] for table in rows]
        np.testing.assert_allclose(*rows, atol=1e-10, rtol=1e-8, err_msg=str(path))


@pytest.mark.parametrize("build, split", [
    pytest.param(ramp, (2, 1, 1), id="shock and symmetry plane cross the interface"),
    pytest.param(ramp, (2, 2, 1), id="ranks without wall or inlet"),
    pytest.param(ramp, lambda x, y, z: 2 if min(x, y) > 0.9 else y > x, id="rank of one cell"),
    pytest.param(periodic, (2, 1, 1), id="cyclic pair split between two ranks"),
    pytest.param(periodic, lambda x, y, z: int(3 * x + 2 * y) % 3, id="both cyclic pairs split"),
    pytest.param(wedge, (1, 2, 1), id="wedge"),
    pytest.param(local_steps, (1, 2, 1), id="local time steps"),
])
def test_explicit_results_equal_the_serial_ones(case, serial, build, split):
    build(case)
    assert case.solve(ranks=case.decompose(split)).splitlines()[-1].startswith("Performance")
    case.run("reconstructPar")
    assert_same_results(case, serial(build))
    assert not list(case.path.glob("processor*/postProcessing"))


def test_collated_output_is_written_and_resumed(new_case):
    collated = ("-fileHandler", "collated")
    case, expected = ramp(new_case()), ramp(new_case())
    ranks = case.decompose((1, 2, 1), *collated)
    for endTime in (0.05, 0.1):
        case.control(endTime).solve(*collated, ranks=ranks)
        expected.control(endTime).solve()
    assert case.times("processors2") == ["0", "0.05", "0.1"]
    case.run("reconstructPar", *collated)
    assert_same_results(case, expected)


def test_steady_loads_and_iterations_match_the_serial_ones(new_case):
    runs = []
    for parallel in (False, True):
        case = ramp(new_case()).solution("steady").control(500)
        log = case.solve(ranks=case.decompose((2, 2, 1)) if parallel else 1)
        loads = case.table("wallForces", "ymax")[-1]
        runs.append((int(re.search(r"Converged in (\d+)", log)[1]), [loads["Fx"], loads["Q"]]))
    np.testing.assert_allclose(runs[1][1], runs[0][1], rtol=1e-3)
    assert runs[1][0] <= 1.3 * runs[0][0]


def test_a_mistake_on_one_rank_ends_all_with_its_message(case):
    ramp(case).fields(T=lambda x, y, z: -1 if x > 0.9 else 1)
    message = case.refusal(ranks=case.decompose((2, 1, 1)), timeout=30)
    assert "rank 1" in message and "T is -1 at (0.94" in message


def test_ranks_share_the_cores_by_default(case):
    environment = {key: value for key, value in os.environ.items() if key != "OMP_NUM_THREADS"}
    environment["OMPI_MCA_hwloc_base_binding_policy"] = "none"
    periodic(case).control(0.001)
    threads = [int(re.search(r"(\d+) threads, [\d.]+ ns", case.solve(ranks=n, env=environment))[1])
               for n in (case.decompose((2, 1, 1)), 1)]
    assert threads[0] == max(1, threads[1] // 2)
    assert threads[1] <= len(os.sched_getaffinity(0))
