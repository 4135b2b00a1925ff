"""Turns the CSV files that the solver writes into tables."""

import csv
import importlib
import io
import re
from collections.abc import Hashable, Mapping
from typing import Any, TypeAlias

# A DataFrame where pandas is installed, and else a list of dicts.
Table: TypeAlias = Any

_PLACES = {"from", "to", "place"}
_TEXTS = {"name", "status", "places", "arcs", "product", "scenario", "failure", "change", "kind"}


def parse(text: str, labels: Mapping[str, Hashable]) -> Table:
    """Places come back as the objects that the caller named them by."""
    header, *rows = list(csv.reader(io.StringIO(text, newline=""))) or [[]]
    return _table(
        header,
        [
            [_value(column, cell, labels) for column, cell in zip(header, row, strict=True)]
            for row in rows
        ],
    )


def _table(header: list[str], rows: list[list[object]]) -> Table:
    try:
        pandas = importlib.import_module("pandas")
    except ImportError:
        return [dict(zip(header, row, strict=True)) for row in rows]
    return pandas.DataFrame(rows, columns=header)


def _value(column: str, cell: str, labels: Mapping[str, Hashable]) -> object:
    if not cell:
        return None
    if column in _PLACES or column in _TEXTS or column.endswith("_name"):
        # The apostrophe keeps a spreadsheet from running the text as a formula.
        text = cell[1:] if re.match(r"'+\s*[-=+@]", cell) else cell
        return labels.get(text, text) if column in _PLACES else text
    for number in (int, float):
        try:
            return number(cell)
        except ValueError:
            continue
    return cell
