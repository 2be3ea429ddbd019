# SPDX-License-Identifier: GPL-3.0-or-later
"""The command line."""

import subprocess

import matplotlib.image
import numpy as np
import pytest

from ugksvib.__main__ import main, make_parser
from ugksvib import plots


def test_installed_command_draws_contours(annulus, tmp_path):
    picture = tmp_path / "new folder" / "C.png"
    subprocess.run(["ugksVibPlot", "contour", "-fields", "C", "-output", picture],
                   cwd=annulus, check=True)
    pixels = matplotlib.image.imread(picture)[..., :3]
    assert np.mean(np.ptp(pixels, axis=2) > 0.1) > 0.3


def test_reference_is_drawn_over_the_line(wedge, tmp_path):
    (tmp_path / "a=b.csv").write_text("X,cx\n0,1\n2,3\n")
    options = make_parser().parse_args([
        "line", "-case", f"{wedge}=ours", "-fields", "Cx",
        "-reference", f"{tmp_path}/a=b.csv=Kn=1"])
    ours, reference = plots.line(options).axes[0].lines
    assert ours.get_ydata() == pytest.approx(ours.get_xdata())
    assert (ours.get_label(), reference.get_label()) == ("ours", "Kn=1")
    assert list(reference.get_ydata()) == [1, 3]


@pytest.mark.parametrize("arguments, message", [
    (["line", "-fields", "Cxx"], "Cx Cy Cz"),
    (["contour", "-fields", "CX"], 'No field "CX"'),
    (["line", "-time", "7"], 'No time "7"'),
    (["line", "-fields", "C", "-start", "(0 9 0)", "-end", "(1 9 0)"], "misses the mesh"),
    (["line", "-fields", "C", "-start", "(0 9 0)"], "both -start and -end"),
    (["mesh", "-at", "5"], "misses the mesh"),
    (["mesh", "-output", "mesh.doc"], ".png"),
    (["wall"], "Run ugksVibFoam first"),
    (["line", "-fields", "C", "-reference", "lost.csv"], "lost.csv does not exist"),
])
def test_mistake_is_explained(annulus, capsys, arguments, message):
    assert main([*arguments, "-case", str(annulus)]) == 1
    assert message in capsys.readouterr().err
