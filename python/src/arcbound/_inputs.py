"""Writes Python's tables as the CSV files that the solver reads, and turns its messages back."""

import csv
import os
import re
import shutil
from collections.abc import Hashable, Iterable
from pathlib import Path
from typing import Any

from ._errors import InputError
from ._rows import graph_tables, rows_of, text_of

TABLES = ("arcs", "demands", "nodes", "sources", "hubs", "rules", "scenarios")

# The headers of the columns that hold places. Others may hold the same texts as other objects.
_PLACES = re.compile(
    r"(?i)(from|to|origin|dest(ination)?|source|target|sink|start|end|tail|head|node|place|[uv])"
    r"(?:[ _]?(?:node|place|city|id|[ab]))*"
)

# How a message begins: a file, and perhaps a sheet, a line and a column.
_PLACE = re.compile(
    r"(?P<file>.+?\.(?:[ct]sv(?:\.gz)?|xls[xm]|dow|dat|txt|json))(?:\[(?P<sheet>.*?)\])?"
    r"(?::(?P<line>\d+))?: (?:column '(?P<column>.*?)': )?"
)


class Inputs:
    """One call's files, in a scratch directory."""

    def __init__(self, directory: Path) -> None:
        self._directory = directory
        # By table and row number in its file, the caller's label for that row.
        self._rows: dict[str, dict[int, Hashable]] = {}
        # What the places were before they became text.
        self.labels: dict[str, Hashable] = {}

    def instance(self, given: object, tables: dict[str, Any]) -> list[str]:
        """Returns the arguments for an instance: a path itself, or a graph or other tables."""
        if isinstance(given, str | os.PathLike):
            if tables:
                raise TypeError(f"a path is a whole instance, and takes no {next(iter(tables))}=")
            return [os.path.abspath(given)]
        if given is not None and "arcs" in tables:
            raise TypeError("the arcs are given twice")
        tables = tables if given is None else {"arcs": given, **tables}
        if "arcs" not in tables or "demands" not in tables:
            raise TypeError("give a path, or the tables arcs= and demands=")
        if hasattr(tables["arcs"], "is_directed"):
            tables = {**tables, **graph_tables(tables["arcs"], "nodes" not in tables)}
        home = self._directory / "instance"
        home.mkdir()
        for name, table in tables.items():
            self.table(name, table, home)
        return [str(home), "--every-table-meant"]

    def table(self, name: str, table: object, home: Path | None = None) -> str:
        """Writes a table, and returns its path."""
        file = (home or self._directory) / f"{name}.csv"
        if isinstance(table, str | os.PathLike):
            # The solver knows packed text by its content.
            suffix = Path(table).suffix.lower()
            try:
                copy = file.with_suffix(suffix) if suffix.startswith(".xls") else file
                return str(shutil.copyfile(table, copy))
            except OSError as e:
                raise InputError(f"{name}: {table}: {e.strerror}", name) from None
        header, rows = rows_of(name, table)
        if not header and name not in ("arcs", "demands"):
            return "nothing"
        for i, title in enumerate(header):
            if _PLACES.fullmatch(str(title)) or (name, title) == ("nodes", "name"):
                self._remember(cells[i] for _, cells in rows)
        self._rows[name] = {number: label for number, (label, _) in enumerate(rows, start=2)}
        with file.open("w", encoding="utf-8-sig", newline="") as out:
            writer = csv.writer(out, quoting=csv.QUOTE_ALL)
            writer.writerow(map(text_of, header))
            writer.writerows(map(text_of, cells) for _, cells in rows)
        return str(file)

    def file(self, name: str, text: str) -> str:
        path = self._directory / name
        path.write_text(text, "utf-8")
        return str(path)

    def _remember(self, places: Iterable[object]) -> None:
        for place in places:
            if isinstance(place, Hashable):
                self.labels.setdefault(text_of(place), place)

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
        message = re.sub(r"--ignore (\S+)", r'ignore=["\1"]', message)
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
