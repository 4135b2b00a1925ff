"""The calls. Each runs the command of its name."""

from typing import Unpack

from ._call import call
from ._options import (
    BoundOptions,
    EvaluateOptions,
    File,
    FrontierOptions,
    Graph,
    Plan,
    SolveOptions,
    VerifyOptions,
)
from ._results import Bound, Frontier, Result, Verdict


def solve(instance: File | Graph | None = None, **options: Unpack[SolveOptions]) -> Result:
    """Finds the cheapest design, and proves it.

    The instance is a path, or the tables `arcs` and `demands`, and perhaps `nodes`, `sources`,
    `hubs`, `rules` and `scenarios`. A table is a DataFrame, a list of dicts or a file, and the arcs
    may be a networkx graph. The other keywords are the command's options, such as `budget`,
    `spend_limit`, `time_limit` and `gap`.

    `progress` is called with each better design, and every second. Ctrl-C returns the best design
    so far. Bad input raises `InputError`, but an infeasible instance is a result with a `reason`.
    """
    return Result(*call("solve", instance, {}, options, SolveOptions))


def evaluate(
    instance: File | Graph | None = None,
    plan: Plan | None = None,
    **options: Unpack[EvaluateOptions],
) -> Result:
    """Routes a plan exactly as it is, or says what it cannot carry.

    The plan is a result, a table of what is built, a file, or "nothing". See `solve` for the rest.
    """
    return Result(*call("evaluate", instance, {"plan": plan}, options, EvaluateOptions))


def frontier(instance: File | Graph | None = None, **options: Unpack[FrontierOptions]) -> Frontier:
    """Finds the best cost for each budget, or with `by="spend"` for each amount of money."""
    return Frontier(*call("frontier", instance, {}, options, FrontierOptions))


def bound(instance: File | Graph | None = None, **options: Unpack[BoundOptions]) -> Bound:
    """Computes a cost that no design is below, with no search."""
    return Bound(*call("bound", instance, {}, options, BoundOptions))


def verify(
    instance: File | Graph | None = None,
    solution: Result | File | None = None,
    **options: Unpack[VerifyOptions],
) -> Verdict:
    """Checks a design against an instance, and with a `certificate` its bound and status too."""
    return Verdict(*call("verify", instance, {"solution": solution}, options, VerifyOptions))
