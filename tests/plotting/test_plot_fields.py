# SPDX-License-Identifier: GPL-3.0-or-later
"""Reading, cutting and sampling fields."""

import numpy as np
import pytest

from ugksvib.case import Case
from ugksvib.common import InputError
from ugksvib.line import sample_line
from ugksvib.section import Section

STORAGE = {
    "binary": ("writeFormat binary;", None),
    "compressed": ("writeCompression on;", None),
    "decomposed": ("", []),
    "collated": ("", ["-fileHandler", "collated"]),
    "collatedBinary": ("writeFormat binary;", ["-fileHandler", "collated"]),
}


def area(section):
    a, b, c = section.points[section.triangles].transpose(1, 0, 2)
    return np.abs(np.cross(b - a, c - a)).sum() / 2


@pytest.mark.parametrize("storage", STORAGE)
def test_every_storage_gives_the_same_plots(annulus, stored_as, storage):
    plain, other = Case(annulus), Case(stored_as(*STORAGE[storage]))
    assert other.mesh.centres == pytest.approx(other.field("C"), abs=1e-9)
    lines = [sample_line(case, ["C"], (-3, 0.3, 0), (3, 1.1, 0)) for case in (plain, other)]
    assert lines[1]["C"] == pytest.approx(lines[0]["C"])
    sections = [Section(case.mesh) for case in (plain, other)]
    assert len(sections[1].points) == len(sections[0].points)
    assert len(sections[1].outline) == 2 * (24 + 10)


def test_centres_of_polyhedra_are_openfoams(polyhedra):
    case = Case(polyhedra)
    assert case.mesh.solved_axes == [0, 1, 2]
    assert case.mesh.centres == pytest.approx(case.field("C"), abs=1e-6)


def test_random_lines_sample_a_linear_field_exactly(polyhedra):
    case = Case(polyhedra)
    for start, end in np.random.default_rng(1).uniform(0.2, 0.8, (10, 2, 3)) * (2, 1, 1):
        line = sample_line(case, ["Cx", "Cz"], start, end)
        assert line["Cx"] == pytest.approx(line["x"], abs=1e-5)
        assert line["Cz"] == pytest.approx(line["z"], abs=1e-5)
        assert np.all(np.diff(line["s"]) > 0) and not line["piece"].any()


def test_line_along_a_boundary_has_a_gap_at_the_body(annulus):
    line = sample_line(Case(annulus), ["Cx"], (-5, 0, 7), (5, 0, 7))
    assert list(line["piece"]) == [0] * 10 + [1] * 10
    assert line["Cx"] == pytest.approx(line["x"], abs=0.02)


def test_line_between_two_rows_of_cells_gives_one_point_for_each_pair(annulus):
    line = sample_line(Case(annulus), ["Cx"], (0, 0, 0), (0, 4, 0))
    assert line["Cx"] == pytest.approx(np.zeros(10), abs=1e-9)


def test_wedge_is_cut_and_sampled_down_to_its_axis(wedge):
    case = Case(wedge)
    assert area(Section(case.mesh)) == pytest.approx(2)
    line = sample_line(case, ["Cx"], (0, 0, 0), (2, 0, 0))
    assert line["Cx"] == pytest.approx(np.arange(0.125, 2, 0.25))


def test_section_covers_the_gas_and_not_the_body(annulus):
    polygon = 24 * np.sin(np.pi / 24) / 2
    assert area(Section(Case(annulus).mesh)) == pytest.approx(polygon * (3**2 - 1**2))


def test_section_on_a_boundary_shows_the_cells_beside_it(polyhedra):
    assert area(Section(Case(polyhedra).mesh, 2, 0)) == pytest.approx(2)


@pytest.mark.parametrize("settings", ["", "writeFormat binary;"])
@pytest.mark.parametrize("name", ["0/C", "constant/polyMesh/faces"])
def test_truncated_file_is_named(stored_as, settings, name):
    file = stored_as(settings) / name
    file.write_bytes(file.read_bytes()[:2500])
    with pytest.raises(InputError, match=name):
        Case(str(file).removesuffix(name)).field("C")
