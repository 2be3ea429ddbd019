# SPDX-License-Identifier: GPL-3.0-or-later
"""What a finished run left in its directory."""
import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from ugksvib.case import Case


@dataclass(frozen=True)
class Cost:
    cells: int
    velocities: int
    iterations: int
    converged: bool
    cpu_seconds: float
    mebibytes: float


@dataclass(frozen=True)
class Run:
    directory: Path

    @cached_property
    def case(self) -> Case:
        return Case(self.directory)

    def finished(self) -> bool:
        log = self.directory / "log.ugksVibFoam"
        return log.is_file() and "\nPerformance:" in log.read_text()

    def cost(self) -> Cost:
        log = (self.directory / "log.ugksVibFoam").read_text()
        cells, velocities, steps, memory = re.findall(
            r"Performance: (\d+) cells, (\d+) velocities, (\d+) steps,.* (\S+) MiB", log)[-1]
        seconds = re.findall(r"ExecutionTime = (\S+) s", log)[-1]
        return Cost(int(cells), int(velocities), int(steps), "\nConverged in " in log,
                    float(seconds), float(memory))

    def free_stream(self, field: str) -> float:
        """The uniform initial value of a field; of a vector, its x component."""
        text = (self.directory / "0" / field).read_text()
        return float(re.findall(r"internalField\s+uniform[\s(]+([^\s;]+)", text)[0])
