"""Turns DataFrames, graphs and lists of dicts into rows, and their cells into text."""

import datetime
import math
import numbers
import re
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from ._errors import InputError

# Each row's label and its cells.
Rows = list[tuple[Hashable, list[object]]]

_ORIGIN = re.compile(r"(?i)(?<![a-z])(from|origins?|orig|sources?|o)(?![a-z])")


class _Labelled(list[Mapping[str, object]]):
    """A list of dicts whose rows have labels other than their positions."""

    def __init__(self, rows: Mapping[Hashable, Mapping[str, object]]) -> None:
        super().__init__(rows.values())
        self.labels = list(rows)


def text_of(cell: Any) -> str:
    """Returns a cell as the solver reads it. Cells that are equal get the same text."""
    kind = type(cell).__name__
    if isinstance(cell, str):
        # Reading takes one apostrophe off what a spreadsheet would run as a formula.
        return "'" + cell if re.match(r"'+\s*[-=+@]", cell) else cell
    if cell is None or kind in ("NAType", "NaTType"):
        return ""
    if kind in ("bool", "bool_"):
        return "yes" if cell else "no"
    if isinstance(cell, datetime.timedelta) or kind == "timedelta64":
        # The solver refuses this where it wants a number, as it does a workbook's duration.
        return f"the date or time {cell}"
    if isinstance(cell, numbers.Integral):
        return str(int(cell))
    if isinstance(cell, numbers.Real):
        # A short float stands for the decimal that it prints as.
        number = float(str(cell)) if kind in ("float16", "float32") else float(cell)
        return "" if math.isnan(number) else repr(number + 0.0).removesuffix(".0")
    if isinstance(cell, tuple):
        parts = (repr(str(part)) if isinstance(part, str) else text_of(part) for part in cell)
        return f"({', '.join(parts)})"
    return str(cell)


def _merged(*layers: Mapping[str, object]) -> dict[str, object]:
    """A later layer's column replaces an earlier one's, however its header is spelled."""
    columns = {
        re.sub(r"[\W_]", "", str(title).lower()): (title, cell)
        for layer in layers
        for title, cell in layer.items()
    }
    return dict(columns.values())


def graph_tables(graph: Any, with_nodes: bool) -> dict[str, _Labelled]:
    """An edge's attributes are an arc's columns, and a node's those of the table of nodes."""
    edges = graph.edges(keys=True, data=True) if graph.is_multigraph() else graph.edges(data=True)
    arcs: dict[Hashable, Mapping[str, object]] = {}
    for *edge, data in edges:
        usual: dict[str, object] = {} if graph.is_directed() else {"two_way": "yes"}
        if graph.is_directed() and "oneway" in data:
            # This column says that a street with an edge for each direction is not there twice.
            usual["reversed"] = False
        arcs[tuple(edge)] = _merged(usual, data, {"from": edge[0], "to": edge[1]})
    nodes = {}
    for node, data in graph.nodes(data=True):
        others = dict(data)
        position = others.pop("pos", None)
        place = {} if position is None else dict(zip("xy", position, strict=False))
        nodes[node] = _merged(place, others, {"name": node})
    return {"arcs": _Labelled(arcs), **({"nodes": _Labelled(nodes)} if with_nodes else {})}


def rows_of(name: str, table: Any) -> tuple[list[object], Rows]:
    """Returns a table's header, and its rows."""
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


def _frame_rows(name: str, frame: Any) -> tuple[list[object], Rows]:
    """A level of the index is a column too if it has a name, or may label the rows of a matrix."""
    headers = _headers(name, frame.columns)
    titles = list(frame.index.names)
    kept = [i for i, title in enumerate(titles) if title is not None and title not in headers]
    if name == "demands" and len(titles) == 1 and (kept or _may_label_matrix(frame, headers)):
        kept = [0]
        if _ORIGIN.search(str(headers.name)) and not _ORIGIN.search(str(titles[0])):
            titles = ["destination"]
    columns = [_cells(frame.index.get_level_values(i)) for i in kept]
    columns += [_cells(frame.iloc[:, i]) for i in range(len(headers))]
    rows = [(label, cells) for label, *cells in zip(frame.index, *columns, strict=True)]
    return [titles[i] for i in kept] + list(headers), rows


def _headers(name: str, columns: Any) -> Any:
    """A pivot table has a further level of headers, with the name of what it adds up."""
    varying = [i for i in range(columns.nlevels) if columns.get_level_values(i).nunique() > 1]
    if len(varying) > 1:
        raise InputError(f"{name}: the columns have several levels; give them one", name)
    return columns.get_level_values(varying[0] if varying else -1)


def _may_label_matrix(frame: Any, headers: Any) -> bool:
    """Row numbers do not, unless the columns are numbered too. A list ignores such labels."""
    if frame.index.name is not None or frame.empty:
        return False
    if frame.index.dtype.kind not in "iu" or all(text_of(one).isdigit() for one in headers):
        return True
    return frame.dtypes.iloc[0].kind in "iuf" and list(frame.index) != list(range(len(frame)))


def _cells(column: Any) -> list[object]:
    """Plain iteration would widen a short float, and so change its decimal."""
    kind = str(column.dtype).lower()
    if kind in ("float16", "float32"):
        return list(column.to_numpy(dtype=kind, na_value=math.nan))
    return list(column)
