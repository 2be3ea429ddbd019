# SPDX-License-Identifier: GPL-3.0-or-later
"""CSV tables, as the solver writes them and as people and spreadsheets save them."""

import codecs
import csv
import re
from pathlib import Path
from typing import Union

import numpy as np

from .common import Floats, InputError, Table

NUMBER = re.compile(r"[-+]?((\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?|nan|inf)", re.I)
UNIT = re.compile(r"\s*[(\[].*[)\]]$")


def decode(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", errors="replace")
    if b"\0" in data[:2]:
        return data.decode("utf-16-le" if data[0] else "utf-16-be", errors="replace")
    # Names and numbers are ASCII in every code page.
    return data.decode("utf-8-sig", errors="replace")


def split_rows(text: str) -> list[tuple[int, list[str]]]:
    """The line number and the cells of each row that holds anything."""
    numbered = enumerate(text.replace("\u2212", "-").splitlines(), 1)
    lines = [(n, line) for n, line in numbered if line.strip(' \t,;"') and line.lstrip()[0] != "#"]
    last = lines[-1][1] if lines else ""
    delimiter = next((mark for mark in "\t;," if mark in last), " ")
    rows = []
    for number, line in lines:
        row = next(csv.reader([line.strip(" ")], delimiter=delimiter, skipinitialspace=True))
        rows.append((number, [cell.strip() for cell in row]))
    return rows


def is_data(cells: list[str]) -> bool:
    """Whether at least half of a row is numbers, unlike a title or a header."""
    return 2 * sum(bool(NUMBER.fullmatch(cell)) for cell in cells) >= sum(map(bool, cells))


def read_table(path: Union[str, Path], still_growing: bool = False) -> Table:
    """Read the columns that the last line before the numbers names. An empty cell is NaN.

    With still_growing, a last line that is not yet complete is left out.
    """
    text = decode(Path(path).read_bytes())
    rows = split_rows(text[:text.rfind("\n") + 1] if still_growing else text)
    first = next((i for i, (_, row) in enumerate(rows) if is_data(row)), len(rows))
    if first == 0 or (first == len(rows) and not still_growing):
        raise InputError(f"{path} needs a line of column names, and then rows of numbers.")
    header = first - 1
    if header > 0 and all(cell in ("", "-") or UNIT.match(cell) for cell in rows[header][1]):
        header -= 1
    names = [UNIT.sub("", name) for name in rows[header][1]]
    repeated = {name for name in names if name and names.count(name) > 1}
    if repeated:
        raise InputError(f"{path} has more than one column {min(repeated)}. Rename one.")

    data = rows[first:]
    for line, cells in data:
        if any(names[len(cells):]) or any(cells[len(names):]):
            raise InputError(f"{path}, line {line}: {len(cells)} values for {len(names)} columns.")
    columns = {
        name: [(line, cells[column]) for line, cells in data]
        for column, name in enumerate(names) if name
    }
    # A column with no number in it holds remarks.
    return {
        name: parse_column(path, cells) for name, cells in columns.items()
        if not data or any(NUMBER.fullmatch(cell) for _, cell in cells)
    }


def parse_column(path: Union[str, Path], cells: list[tuple[int, str]]) -> Floats:
    """A comma in a number is decimal, unless it could separate thousands."""
    for line, cell in cells:
        if cell and not NUMBER.fullmatch(cell):
            raise InputError(f'{path}, line {line}: "{cell}" is not a number.')
    commas = [(line, cell) for line, cell in cells if "," in cell]
    thousands = all(re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", cell) for _, cell in commas)
    if commas and (thousands or any("." in cell for _, cell in cells)):
        line, cell = commas[0]
        raise InputError(
            f'{path}, line {line}: "{cell}" is ambiguous. '
            "Write numbers with a decimal point and no thousands separator."
        )
    return np.array([float(cell.replace(",", ".") or "nan") for _, cell in cells])


def write_table(path: Union[str, Path], table: Table) -> None:
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    columns = np.column_stack(list(table.values()))
    np.savetxt(path, columns, "%.10g", ",", header=",".join(table), comments="")
