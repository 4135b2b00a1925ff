"""The keywords of each call: the tables' names and the commands' options. None leaves one out."""

import os
from collections.abc import Callable, Iterable, Mapping
from typing import Any, Literal, Protocol, TypeAlias, TypedDict

from ._results import Progress, Result


class DataFrame(Protocol):
    def itertuples(self) -> Iterable[Any]: ...


class Graph(Protocol):
    def is_directed(self) -> bool: ...


File: TypeAlias = str | os.PathLike[str]
Rows: TypeAlias = DataFrame | Iterable[Mapping[str, Any]] | File
Plan: TypeAlias = Result | Rows


class InstanceOptions(TypedDict, total=False):
    arcs: Rows | Graph | None
    demands: Rows | None
    nodes: Rows | None
    sources: Rows | None
    hubs: Rows | None
    rules: Rows | None
    scenarios: Rows | None
    sndlib_model: File | None
    ignore: str | Iterable[str] | None
    survive: bool | None
    single_path: bool | None
    max_hops: int | None
    spend_limit: float | None


class _Budget(TypedDict, total=False):
    budget: int | Literal["chapter"] | None


class _Run(TypedDict, total=False):
    time_limit: float | None
    threads: int | None
    progress: Callable[[Progress], object] | None


class _Search(_Run, total=False):
    mode: Literal["exact", "anytime"] | None
    gap: float | None
    seed: int | None
    memory_limit: int | None


class _Reports(TypedDict, total=False):
    report: File | bool | None
    csv: File | None
    savings_time: float | None


class _Checkpoints(TypedDict, total=False):
    checkpoint: File | None
    checkpoint_every: float | None
    resume: File | None


class SolveOptions(InstanceOptions, _Budget, _Search, _Checkpoints, _Reports, total=False):
    node_limit: int | None
    start: Plan | None
    baseline: Plan | None
    max_changes: int | None
    best: int | None
    output: File | None
    geojson: File | None
    certificate: File | None


class EvaluateOptions(InstanceOptions, _Budget, _Reports, total=False):
    baseline: Plan | None
    time_limit: float | None
    threads: int | None
    output: File | None


class FrontierOptions(InstanceOptions, _Search, _Checkpoints, _Reports, total=False):
    by: Literal["budget", "spend"] | None
    points: int | None
    min_budget: int | None
    max_budget: int | None


class BoundOptions(InstanceOptions, _Budget, _Run, total=False):
    method: Literal["qr", "qr-vertex", "kr", "fr"] | None
    bundle_size: int | None
    tolerance: float | None


class VerifyOptions(InstanceOptions, _Budget, total=False):
    certificate: File | None
    gap: float | None
