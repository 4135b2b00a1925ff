"""What the calls return. These hold plain data, so they can be pickled and outlive the solver."""

import html
import json
import os
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, Literal

from . import _tables
from ._tables import Table

Status = Literal["optimal", "feasible", "infeasible", "unknown"]


@dataclass(frozen=True)
class Progress:
    """A search at one moment. In a frontier, it is one budget's or spend limit's search."""

    seconds: float
    nodes: int
    objective: float | None
    bound: float | None
    gap: float | None
    budget: int | None
    spend_limit: float | None


@dataclass(frozen=True)
class Output:
    """All that a command has given."""

    log: str
    notes: list[str]
    tables: Mapping[str, str] = field(default_factory=dict)
    page: str | None = None
    labels: Mapping[str, Hashable] = field(default_factory=dict)


class _Answer:
    """`json` has every field of the command's --json, and `log` what it would have printed."""

    _SHOWN: tuple[str, ...] = ()

    def __init__(self, output: Output, fields: dict[str, Any]) -> None:
        self._output = output
        self.json = fields
        self.log = output.log
        self.notes = output.notes

    def __repr__(self) -> str:
        values = ((name, getattr(self, name)) for name in self._SHOWN)
        shown = ", ".join(f"{name}={value!r}" for name, value in values if value is not None)
        return f"{type(self).__name__}({shown})"


class _Reported(_Answer):
    def __init__(self, output: Output, fields: dict[str, Any]) -> None:
        super().__init__(output, fields)
        self.status: Status = fields["status"]
        self.reason: str | None = fields.get("reason")
        self.seconds: float = fields["seconds"]
        self.report = output.page

    def _table(self, name: str) -> Table:
        return _tables.parse(self._output.tables.get(name, ""), self._output.labels)

    def _repr_html_(self) -> str | None:
        """A frame keeps the page's styles and scripts apart from the notebook's."""
        if self.report is None:
            return None
        return (
            f'<iframe title="Arcbound" sandbox="allow-scripts" srcdoc="{html.escape(self.report)}"'
            ' style="width: 100%; height: 760px; border: 0"></iframe>'
        )


class Result(_Reported):
    """A design with its routing, or why there is none.

    Its tables are those that --csv writes, and are empty where the answer has none. `report` is
    the HTML page, which a notebook shows.
    """

    _SHOWN = ("status", "objective", "bound", "gap", "reason")

    def __init__(self, output: Output, fields: dict[str, Any]) -> None:
        super().__init__(output, fields)
        self.objective: float | None = fields["objective"]
        self.bound: float | None = fields["bound"]
        self.gap: float | None = fields["gap"]
        self.spend: float | None = fields.get("spend")
        self.nodes: int = fields["nodes"]

    def to_json(self) -> str:
        """Returns the text of a solution file."""
        return json.dumps(self.json)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes a solution file, which the commands read too."""
        Path(path).write_text(self.to_json() + "\n", "utf-8")

    @cached_property
    def open_arcs(self) -> Table:
        return self._table("open_arcs")

    @cached_property
    def flows(self) -> Table:
        return self._table("flows")

    @cached_property
    def routes(self) -> Table:
        return self._table("routes")

    @cached_property
    def unserved(self) -> Table:
        return self._table("unserved")

    @cached_property
    def open_sources(self) -> Table:
        return self._table("open_sources")

    @cached_property
    def open_hubs(self) -> Table:
        return self._table("open_hubs")

    @cached_property
    def supplied(self) -> Table:
        return self._table("supplied")

    @cached_property
    def scenario_costs(self) -> Table:
        return self._table("scenario_costs")

    @cached_property
    def failures(self) -> Table:
        return self._table("failures")

    @cached_property
    def changes(self) -> Table:
        return self._table("changes")

    @cached_property
    def alternatives(self) -> Table:
        return self._table("alternatives")


class Frontier(_Reported):
    """The best cost for each budget or spend limit."""

    _SHOWN = ("status", "reason")

    @cached_property
    def points(self) -> Table:
        """A row for each point. `json["points"]` also has what each opens."""
        return self._table("frontier")


class Bound(_Answer):
    """The relaxation's lower bound."""

    _SHOWN = ("status", "bound")

    def __init__(self, output: Output, fields: dict[str, Any]) -> None:
        super().__init__(output, fields)
        self.status: Literal["converged", "stopped", "infeasible"] = fields["status"]
        self.bound: float | None = fields["bound"]
        self.iterations: int = fields["iterations"]
        self.seconds: float = fields["seconds"]


class Verdict(_Answer):
    """What a check has found. It is true if the solution is valid."""

    _SHOWN = ("valid", "faults", "objective", "certified_bound")

    def __init__(self, output: Output, fields: dict[str, Any]) -> None:
        super().__init__(output, fields)
        self.valid: bool = fields["valid"]
        self.faults: list[str] = fields["faults"]
        self.objective: float | None = fields["objective"]
        self.certified_bound: float | None = fields["certified_bound"]
        self.certified_gap: float | None = fields["certified_gap"]
        self.certified_infeasible: bool = fields["certified_infeasible"]

    def __bool__(self) -> bool:
        return self.valid
