# SPDX-License-Identifier: GPL-3.0-or-later
"""Reference tables, histories and coordinates along walls."""

import numpy as np
import pytest

from ugksvib.case import Case
from ugksvib.common import InputError
from ugksvib.tables import read_table
from ugksvib.wall import along_wall


@pytest.mark.parametrize("data", [
    b"x,q\n0.5,-2e3\n1,4\n",
    b"\xef\xbb\xbfx,q\r\n0.5,-2e3\r\n1,4",
    "x\tq\n0.5\t-2e3\n1\t4\n".encode("utf-16"),
    b"Mesur\xe9 en 1997;\n;\nx;q\n0,5;-2E+03\n\n1;4\n",
    b'# note\n"x [m]", "q (W/m2)",\n.5, -2000,\n1, 4,\n',
    b"x,q,note\n[m],-,\n0.5,-2e3,checked\n1,4,\n",
    b"x  q\n 0.5  -2e3\n 1  4\n",
])
def test_table_is_read_however_it_was_saved(tmp_path, data):
    (tmp_path / "a.csv").write_bytes(data)
    table = read_table(tmp_path / "a.csv")
    assert {name: list(column) for name, column in table.items()} == {
        "x": [0.5, 1], "q": [-2000, 4]}


@pytest.mark.parametrize("text, message", [
    ("", "column names"),
    ("1,2\n", "column names"),
    ("x,q\n1,abc\n3,4\n", 'line 2: "abc" is not a number'),
    ("x,q\n1,2\n3,4,5\n", "line 3: 3 values for 2 columns"),
    ("x,x\n1,2\n", "more than one column x"),
    ("x;q\n1;1,234\n", "ambiguous"),
])
def test_faulty_table_is_explained(tmp_path, text, message):
    (tmp_path / "a.csv").write_text(text)
    with pytest.raises(InputError, match=message):
        read_table(tmp_path / "a.csv")


def test_restart_replaces_the_history_that_it_repeats(tmp_path):
    (tmp_path / "system").mkdir()
    for start, rows in {"0": "1,9\n2,8\n3,7\n", "2": "3,5\n4,4\n5,"}.items():
        folder = tmp_path / "postProcessing/convergence" / start
        folder.mkdir(parents=True)
        (folder / "residuals.csv").write_text("time,rho\n" + rows)
    history = Case(tmp_path).history("convergence", "residuals")
    assert list(history["time"]) == [1, 2, 3, 4]
    assert list(history["rho"]) == [9, 8, 5, 4]


def test_shuffled_cylinder_is_ordered_from_its_nose():
    angles = np.arange(1.0, 180, 2)
    theta = np.radians(np.random.default_rng(2).permutation(angles))
    loads = dict.fromkeys("z nz tauY tauZ slipX slipY slipZ".split(), 0 * theta)
    loads.update(x=-np.cos(theta), y=np.sin(theta), nx=np.cos(theta), ny=-np.sin(theta))
    loads["tauX"] = -theta
    wall = along_wall(loads)
    assert wall["angle"] == pytest.approx(angles)
    assert wall["s"] == pytest.approx(np.radians(angles), rel=1e-4)
    assert wall["tau"] == pytest.approx(np.radians(angles))
