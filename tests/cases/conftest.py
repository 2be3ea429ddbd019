# SPDX-License-Identifier: GPL-3.0-or-later
"""Fixtures of the whole-program tests, which need etc/bashrc to have been sourced."""

import itertools
import os

import pytest

from foamcase import Case

os.environ.setdefault("OMP_NUM_THREADS", "1")
os.environ.setdefault("OMPI_MCA_mpi_yield_when_idle", "1")
if os.geteuid() == 0:
    os.environ["OMPI_ALLOW_RUN_AS_ROOT"] = "1"
    os.environ["OMPI_ALLOW_RUN_AS_ROOT_CONFIRM"] = "1"


@pytest.fixture
def new_case(tmp_path):
    """Make any number of empty cases in the test's directory."""
    numbers = itertools.count()
    return lambda: Case(tmp_path / f"case{next(numbers)}")


@pytest.fixture
def case(new_case):
    return new_case()
