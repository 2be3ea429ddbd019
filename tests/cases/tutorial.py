# SPDX-License-Identifier: GPL-3.0-or-later
"""Run a tutorial as a user does: from a copy of its folder alone."""
import csv
import os
import shutil
import subprocess
from pathlib import Path

TUTORIALS = Path(__file__).resolve().parents[2] / "tutorials"


def run_tutorial(name, directory, *runs, coarse=True, plots=False):
    """Return the differences from the references in per cent, by (run, quantity)."""
    case = directory / name
    shutil.copytree(TUTORIALS / name, case, ignore=shutil.ignore_patterns("runs"))
    subprocess.run([case / "Allclean"], check=True)
    result = subprocess.run(
        [case / "Allrun", *["-coarse"] * coarse, *runs], capture_output=True, text=True,
        env=os.environ | {"UGKS_PLOTS": "yes" if plots else "no"})
    assert result.returncode == 0, result.stdout + result.stderr
    assert "did not converge" not in result.stderr
    with open(case / "postProcessing" / "comparison.csv") as file:
        return {(row["run"], row["quantity"]): float(row["difference"])
                for row in csv.DictReader(file)}
