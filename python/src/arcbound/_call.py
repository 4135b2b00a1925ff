"""One call: its keywords become a command line, and the command's files become its output."""

import difflib
import json
import math
import os
import re
import shutil
import tempfile
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from . import _jvm
from ._errors import ArcboundError, ArcboundWarning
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
    # TemporaryDirectory would let a forked child remove it at its exit.
    scratch = Path(tempfile.mkdtemp(prefix="arcbound-"))
    try:
        inputs = Inputs(scratch)
        tables = {name: options.pop(name) for name in TABLES if name in options}
        arguments = [command, inputs.instance(instance, tables)]
        arguments += [_word(name, value, inputs) for name, value in parameters.items()]
        if "report" in known.__annotations__:
            _ask_for_reports(options, scratch)
        reply = _jvm.run(
            [*arguments, "--json", *_flags(options, inputs)],
            lambda fields: callback(Progress(**fields)),
            stoppable=command != "verify",
        )
        return _output(reply, options, inputs)
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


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
        if name == "survive":
            flags += [flag] if value else []
        elif not (name == "report" and value is False) and not (
            name in _LIMITS and value == math.inf
        ):
            flags.append(f"{flag}={_word(name, value, inputs)}")
    return flags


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
    reply: _jvm.Message, options: Mapping[str, Any], inputs: Inputs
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
    failed = re.findall(r"^arcbound: (.*(?:cannot be written|out of memory).*)$", log, re.MULTILINE)
    for note in notes + failed:
        warnings.warn(note, ArcboundWarning, stacklevel=4)
    # A file that has failed keeps its old content, which is not this answer's.
    fresh = {name for name in ("csv", "report") if options.get(name)} - {
        name for name in ("csv", "report") if f"{options.get(name)}" in "".join(failed)
    }
    files = {name: Path(options.get("csv", ""), f"{name}.csv") for name in _WRITTEN.split()}
    tables = {name: _read(file) or "" for name, file in files.items() if "csv" in fresh}
    page = _read(Path(options["report"])) if "report" in fresh else None
    return Output(log, notes, tables, page, inputs.labels), fields


def _read(file: Path) -> str | None:
    return file.read_bytes().decode("utf-8-sig") if file.is_file() else None
