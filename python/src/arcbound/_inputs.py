"""Writes Python's tables as the CSV files that the solver reads, and turns its messages back."""

import csv
import math
import numbers
import os
import re
import shutil
from collections.abc import Hashable, Iterable, Mapping
from pathlib import Path
from typing import Any

from ._errors import InputError

TABLES = ("arcs", "demands", "nodes", "sources", "hubs", "rules", "scenarios")

_Rows = list[tuple[Hashable, Iterable[object]]]

# How a message begins: a file, and perhaps a sheet, a line and a column.
_PLACE = re.compile(
    r"(?P<file>.+?\.(?:csv|xlsx|dow|dat|txt|json))(?:\[(?P<sheet>.*?)\])?(?::(?P<line>\d+))?: "
    r"(?:column '(?P<column>.*?)': )?"
)


class Inputs:
    """One call's files, in a scratch directory."""

    def __init__(self, directory: Path) -> None:
        self._directory = directory
        # By table and row number in its file, the caller's label for that row.
        self._rows: dict[str, dict[int, Hashable]] = {}
        # What the tables' cells were before they became text, where that was no string.
        self.labels: dict[str, Hashable] = {}

    def instance(self, given: object, tables: dict[str, Any]) -> str:
        """Returns the path of an instance: a path itself, or a graph or other tables."""
        if isinstance(given, str | os.PathLike):
            if tables:
                raise TypeError(f"a path is a whole instance, and takes no {next(iter(tables))}=")
            return os.path.abspath(given)
        if given is not None and "arcs" in tables:
            raise TypeError("the arcs are given twice")
        tables = tables if given is None else {"arcs": given, **tables}
        if "arcs" not in tables or "demands" not in tables:
            raise TypeError("give a path, or the tables arcs= and demands=")
        if hasattr(tables["arcs"], "is_directed"):
            tables = {**_graph_tables(tables["arcs"]), **_without(tables, "arcs")}
        home = self._directory / "instance"
        home.mkdir()
        for name, table in tables.items():
            self.table(name, table, home)
        return str(home)

    def table(self, name: str, table: object, home: Path | None = None) -> str:
        """Writes a table, and returns its path."""
        file = (home or self._directory) / f"{name}.csv"
        if isinstance(table, str | os.PathLike):
            try:
                return str(shutil.copyfile(table, file.with_suffix(Path(table).suffix or ".csv")))
            except OSError as e:
                raise InputError(f"{name}: {table}: {e.strerror}", name) from None
        header, rows = _rows(name, table)
        self._rows[name] = {number: label for number, (label, _) in enumerate(rows, start=2)}
        with file.open("w", encoding="utf-8-sig", newline="") as out:
            writer = csv.writer(out, quoting=csv.QUOTE_ALL)
            writer.writerow(map(self._text, header))
            writer.writerows(map(self._text, cells) for _, cells in rows)
        return str(file)

    def file(self, name: str, text: str) -> str:
        path = self._directory / name
        path.write_text(text, "utf-8")
        return str(path)

    def _text(self, cell: Any) -> str:
        if isinstance(cell, str):
            # Reading takes one apostrophe off what a spreadsheet would run as a formula.
            return "'" + cell if re.match(r"'+\s*[-=+@]", cell) else cell
        if cell is None or type(cell).__name__ in ("NAType", "NaTType"):
            return ""
        if type(cell).__name__ in ("bool", "bool_"):
            return "yes" if cell else "no"
        if isinstance(cell, numbers.Integral):
            text = str(int(cell))
        elif isinstance(cell, numbers.Real):
            number = float(cell)
            return "" if math.isnan(number) else repr(number).removesuffix(".0")
        else:
            text = str(cell)
        if isinstance(cell, Hashable):
            self.labels.setdefault(text, cell)
        return text

    def translate(self, message: str) -> str:
        """Returns a message that names the caller's tables and rows in place of their files."""

        def place(match: re.Match[str]) -> str:
            row = self._rows.get(match[1], {}).get(int(match[2] or 0))
            if match[1] not in self._rows and match[2]:
                return f"{match[1]}, line {match[2]}"
            return match[1] if row is None else f"{match[1]}, row {row!r}"

        scratch = re.escape(str(self._directory))
        message = re.sub(
            scratch + r"(?:.instance)?.(\w+)\.\w+(?:\[.*?\])?(?::(\d+))?", place, message
        )
        return re.sub(scratch + r".instance", "the instance", message)

    def error(self, message: str) -> InputError:
        found = _PLACE.match(message)
        if found is None:
            return InputError(self.translate(message))
        table = found["sheet"] or Path(found["file"]).stem
        line = int(found["line"] or 0)
        written = table in self._rows and found["file"].startswith(str(self._directory))
        row = self._rows[table].get(line) if written else line or None
        return InputError(self.translate(message), table, row, found["column"])


class _Labelled(list[Mapping[str, object]]):
    """A list of dicts whose rows have labels other than their positions."""

    def __init__(self, rows: Mapping[Hashable, Mapping[str, object]]) -> None:
        super().__init__(rows.values())
        self.labels = list(rows)


def _without(mapping: Mapping[str, Any], *keys: str) -> dict[str, Any]:
    return {key: value for key, value in mapping.items() if key not in keys}


def _graph_tables(graph: Any) -> dict[str, _Labelled]:
    """An edge's attributes are an arc's columns, and a node's those of the table of nodes."""
    edges = graph.edges(keys=True, data=True) if graph.is_multigraph() else graph.edges(data=True)
    both_ways = {} if graph.is_directed() else {"two_way": "yes"}
    arcs = {
        tuple(edge): {**both_ways, **data, "from": edge[0], "to": edge[1]} for *edge, data in edges
    }
    nodes = {}
    for node, data in graph.nodes(data=True):
        position = dict(zip("xy", data.get("pos", ()), strict=False))
        nodes[node] = {**position, **_without(data, "pos"), "name": node}
    return {"arcs": _Labelled(dict(arcs.items())), "nodes": _Labelled(nodes)}


def _rows(name: str, table: Any) -> tuple[list[object], _Rows]:
    """Returns a table's header, and its rows with their labels."""
    if hasattr(table, "itertuples"):
        return _frame_rows(name, table)
    if isinstance(table, Mapping) or not isinstance(table, Iterable):
        raise TypeError(
            f"{name} must be a DataFrame, a list of dicts or a path, not {type(table).__name__}"
        )
    rows = list(table)
    for number, row in enumerate(rows):
        if not isinstance(row, Mapping):
            raise InputError(f"{name}, row {number}: a row must be a dict", name, number)
    header = list(dict.fromkeys(key for row in rows for key in row))
    labels = table.labels if isinstance(table, _Labelled) else range(len(rows))
    return header, [
        (label, [row.get(key) for key in header]) for label, row in zip(labels, rows, strict=True)
    ]


def _frame_rows(name: str, frame: Any) -> tuple[list[object], _Rows]:
    """An index is a column too if it has a name, or if it has the origins of a matrix."""
    titles = list(frame.index.names)
    is_matrix = name == "demands" and len(set(frame.columns) & set(frame.index)) > 1
    kept = is_matrix or all(title is not None and title not in frame.columns for title in titles)
    rows: _Rows = []
    for label, *cells in frame.itertuples(name=None):
        index = [*label] if len(titles) > 1 else [label]
        rows.append((label, index + cells if kept else cells))
    return (titles if kept else []) + list(frame.columns), rows
