"""One call: its keywords become a command line, and the command's files become its output."""

import difflib
import json
import math
import os
import re
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from . import _jvm
from ._errors import ArcboundError, ArcboundWarning, InputError
from ._inputs import TABLES, Inputs
from ._results import Output, Progress, Result

_BAD_INPUT = 2
_PLANS = {"plan", "solution", "start", "baseline"}
_FILES = {"report", "csv", "output", "geojson", "certificate", "checkpoint", "resume"}
_LIMITS = {"time_limit", "spend_limit", "node_limit", "budget"}

# The tables that --csv may write. A directory of the user's may hold other files too.
_WRITTEN = (
    "open_arcs flows routes unserved open_sources open_hubs supplied scenario_costs failures"
    " changes alternatives frontier"
)


def call(
    command: str,
    instance: object,
    parameters: Mapping[str, object],
    keywords: Mapping[str, object],
    known: type,
) -> tuple[Output, dict[str, Any]]:
    """Returns a command's output, and the fields of its answer."""
    _check_names(command, parameters, keywords, list(known.__annotations__))
    options: dict[str, Any] = {name: value for name, value in keywords.items() if value is not None}
    callback = options.pop("progress", lambda progress: None)
    with _jvm.Call() as running:
        inputs = Inputs(running.scratch)
        tables = {name: options.pop(name) for name in TABLES if name in options}
        arguments = [command, *inputs.instance(instance, tables)]
        arguments += [_word(name, value, inputs) for name, value in parameters.items()]
        if "report" in known.__annotations__:
            _ask_for_reports(options, running.scratch)
        before = {file: _identity(file) for file in _files(options).values()}
        reply = running.run(
            [*arguments, "--json", *_flags(options, inputs)],
            lambda fields: callback(Progress(**fields)),
            stoppable=command != "verify",
        )
        # A file that this call has not replaced is someone else's, or an earlier answer's.
        written = {
            name: file.read_bytes().decode("utf-8-sig")
            for name, file in _files(options).items()
            if _identity(file) not in (None, before[file])
        }
        return _output(reply, written, inputs)


def _files(options: Mapping[str, Any]) -> dict[str, Path]:
    """Returns the page and the tables that a command may write."""
    names = _WRITTEN.split() if "csv" in options else []
    page = {"report": Path(options["report"])} if options.get("report") else {}
    return {**page, **{name: Path(options["csv"], f"{name}.csv") for name in names}}


def _identity(file: Path) -> tuple[int, int] | None:
    """Returns what changes whenever the solver replaces a file."""
    return (file.stat().st_ino, file.stat().st_mtime_ns) if file.is_file() else None


def _check_names(
    command: str, parameters: Mapping[str, object], keywords: Mapping[str, object], known: list[str]
) -> None:
    for name in keywords.keys() - known:
        advice = "".join(
            f"; did you mean {n!r}?" for n in difflib.get_close_matches(name, known, 1)
        )
        raise TypeError(f"{command}() has no keyword {name!r}{advice}")
    for name, value in parameters.items():
        if value is None:
            raise TypeError(f"{command}() needs a {name}")


def _ask_for_reports(options: dict[str, Any], scratch: Path) -> None:
    """The savings take a routing for each link, so they wait for a caller who asks for a file."""
    if options.get("report", True) is True:
        options["report"] = scratch / "report.html"
    if options["report"] in (False, scratch / "report.html") and "csv" not in options:
        options.setdefault("savings_time", 0)
    options.setdefault("csv", scratch / "tables")


def _flags(options: Mapping[str, Any], inputs: Inputs) -> list[str]:
    flags = []
    for name, value in options.items():
        flag = "--" + name.replace("_", "-")
        if name in ("survive", "single_path"):
            flags += [flag] if _truth(name, value) else []
        elif name == "ignore":
            # A comma would part two names, and no punctuation counts in one.
            names = [value] if isinstance(value, str) else value
            flags += [f"{flag}={str(one).replace(',', ' ')}" for one in names]
        elif not (name == "report" and value is False) and not (
            name in _LIMITS and value == math.inf
        ):
            flags.append(f"{flag}={_word(name, value, inputs)}")
    return flags


def _truth(name: str, value: object) -> bool:
    text = str(value).strip().lower()
    if text not in ("true", "yes", "1", "false", "no", "0"):
        raise InputError(f"{name} must be True or False, not {value!r}")
    return text in ("true", "yes", "1")


def _word(name: str, value: Any, inputs: Inputs) -> str:
    """Paths are made absolute, since the solver keeps the directory that it was started in."""
    if name in _PLANS:
        if isinstance(value, Result):
            return inputs.file(f"{name}.json", value.to_json())
        if not isinstance(value, str | os.PathLike):
            return inputs.table(name, value)
        return "nothing" if value == "nothing" else os.path.abspath(value)
    if name in _FILES or (name == "sndlib_model" and os.path.isfile(value)):
        return str(os.path.abspath(value))
    return str(value).removesuffix(".0")


def _output(
    reply: _jvm.Message, written: dict[str, str], inputs: Inputs
) -> tuple[Output, dict[str, Any]]:
    log = inputs.translate(reply["log"])
    try:
        fields: dict[str, Any] = json.loads(reply["answer"])
    except ValueError:
        raise ArcboundError(log.strip()) from None
    if "error" in fields and reply["exit_code"] == _BAD_INPUT:
        raise inputs.error(fields["error"])
    if "error" in fields:
        raise ArcboundError(log[log.find("arcbound: " + fields["error"]) :].strip())
    notes = [inputs.translate(note) for note in fields.get("notes", [])]
    if "notes" in fields:
        fields["notes"] = notes
    if "faults" in fields:
        fields["faults"] = [inputs.translate(fault) for fault in fields["faults"]]
    # The answer stands even if one of its files has failed.
    failed = re.findall(
        r"^arcbound: (.*(?:cannot be written|out of memory|keeps an earlier).*)$", log, re.MULTILINE
    )
    for note in notes + failed:
        warnings.warn(note, ArcboundWarning, stacklevel=4)
    page = written.pop("report", None)
    return Output(log, notes, written, page, inputs.labels), fields
