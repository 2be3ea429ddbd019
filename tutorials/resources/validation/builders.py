# SPDX-License-Identifier: GPL-3.0-or-later
"""Meshed cases with no numerical settings but `marching steady;`, made from the tutorials."""
import math
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

TUTORIALS = Path(__file__).resolve().parents[2]


def execute(case: Path, *command: str | Path) -> int:
    """Run a command in the case, into log.COMMAND, and return its exit status."""
    with open(case / f"log.{Path(command[0]).name}", "w") as log:
        return subprocess.call(command, cwd=case, stdout=log, stderr=subprocess.STDOUT)


def _require(case: Path, *command: str | Path) -> None:
    if execute(case, *command):
        raise RuntimeError(f"{command[0]} failed; see its log in {case}")


def set_entry(case: Path, file: str, entry: str, value: str | float) -> None:
    _require(case, "foamDictionary", "-disableFunctionEntries", file,
             "-entry", entry, "-set", str(value))


def _copy_plain(tutorial: str, case: Path) -> None:
    shutil.rmtree(case, ignore_errors=True)
    for folder in ("0", "constant", "system"):
        shutil.copytree(TUTORIALS / tutorial / folder, case / folder,
                        ignore=shutil.ignore_patterns("polyMesh", "velocitySpace"))
    set_entry(case, "system/fvSolution", "UGKS", "{ marching steady; }")


def _growth(first_height: float, length: float, cells: int) -> float:
    """Last over first height of so many cells that fill the length in geometric progression."""
    ratio = 2.0
    for _ in range(200):
        ratio = (1 + (ratio - 1) * length / first_height) ** (1 / cells)
    return max(ratio ** (cells - 1), 1)


@dataclass(frozen=True)
class Cylinder:
    """Half of a cylinder of 1 m in nitrogen, with the stream and the wall at 500 K."""

    mach: float
    knudsen: float
    triangles: bool = False

    #: Cells in each direction, relative to a mesh of about 2,000.
    refinement: float = 1

    @property
    def name(self) -> str:
        return f"{'triangles' if self.triangles else 'quads'}-Ma{self.mach:g}-Kn{self.knudsen:g}"

    def build(self, case: Path) -> None:
        _copy_plain("quickStart", case)
        set_entry(case, "constant/gasProperties", "Zrot", "Parker")
        set_entry(case, "0/rho", "internalField", f"uniform {6.9592e-8 / self.knudsen}")
        set_entry(case, "0/U", "internalField", f"uniform ({455.68 * self.mach} 0 0)")
        if self.mach < 1:
            for field in ("rho", "U", "T"):
                set_entry(case, f"0/{field}", "boundaryField/outflow",
                          "{ type fixedValue; value $internalField; }")
        if self.triangles:
            self._mesh_triangles(case)
        else:
            self._mesh_quads(case)

    def _extent(self) -> dict[str, float]:
        if self.mach < 1:
            return {"ahead": 15, "behind": 15}
        stand_off = 0.193 * math.exp(4.67 / self.mach ** 2)  # Billig's correlation
        ahead = 1.7 * stand_off + min(12 * self.knudsen, 3)
        return {"ahead": ahead, "behind": ahead + 2}

    def _mesh_quads(self, case: Path) -> None:
        entries = self._extent()
        wall_height = min(self.knudsen / (5 if self.mach > 1 else 1), 0.02)
        entries["growth"] = _growth(wall_height, entries["ahead"], 44)
        for part, cells in (("Nose", 15), ("Side", 15), ("Wake", 15), ("Out", 44)):
            entries[f"cells{part}"] = round(cells * self.refinement)
        for entry, value in entries.items():
            set_entry(case, "system/blockMeshDict", entry, value)
        _require(case, "blockMesh")

    def _mesh_triangles(self, case: Path) -> None:
        entries = self._extent()
        entries["wallSize"] = min(max(self.knudsen / 5, 0.008), 0.025) / self.refinement
        entries["growth"] = (0.14 if self.knudsen < 0.1 else 0.1) / self.refinement
        options = [word for item in entries.items() for word in ("-setnumber", *map(str, item))]
        _require(case, TUTORIALS / "gmshCylinder" / "Allmesh", *options)


@dataclass(frozen=True)
class Cavity:
    """The lid-driven cavity of 1 m in argon at 273 K."""

    name: str
    density: float
    lid_speed: float

    def build(self, case: Path) -> None:
        _copy_plain("cavity", case)
        set_entry(case, "0/rho", "internalField", f"uniform {self.density}")
        set_entry(case, "0/U", "boundaryField/lid/value", f"uniform ({self.lid_speed} 0 0)")
        _require(case, "blockMesh")
