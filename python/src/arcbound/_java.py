"""Finds Java and the solver, and puts the command line together."""

import os
import re
import shlex
import shutil
import sys
from pathlib import Path

from ._errors import JavaError

NEEDS_JAVA = "Arcbound needs Java 17 or later: install it, or set JAVA_HOME"

_OPTION_VARIABLES = ("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")


def command(scratch: Path) -> list[str]:
    """Returns the command that starts the server, with the launchers' settings."""
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if java is None:
        where = f"in JAVA_HOME, {home}" if home else "on the PATH"
        raise JavaError(f"{NEEDS_JAVA}. There is no java {where}.")
    jar, jit = _solver()
    given = " ".join(os.environ.get(name, "") for name in _OPTION_VARIABLES)
    # Java does not start with two collectors, and a file of options may name one.
    has_collector = re.search(r"\+Use\w*GC|@|-XX:VMOptionsFile=|-XX:Flags=", given)
    return [
        java,
        *([] if has_collector else ["-XX:+UseSerialGC"]),
        *([] if "MaxRAM" in given else ["-XX:MaxRAMPercentage=70"]),
        "-XX:-ShrinkHeapInSteps",
        f"@{jit}",
        "-Xlog:disable",
        "-Xlog:all=warning:stderr",
        *shlex.split(os.environ.get("JAVA_OPTS", ""), posix=os.name == "posix"),
        "-jar",
        str(jar),
        "serve",
        str(scratch),
    ]


def environment() -> dict[str, str]:
    """Java reads file names in the locale's encoding, and with no locale that is ASCII."""
    if sys.platform == "linux" and sys.getfilesystemencoding() == "utf-8":
        return {**os.environ, "LC_ALL": "C.UTF-8"}
    return dict(os.environ)


def _solver() -> tuple[Path, Path]:
    """A wheel has the solver's files. In a checkout, they are those that the launcher has built."""
    package = Path(__file__).resolve().parent
    checkout = package.parent.parent.parent / "cli"
    for jar, jit in (
        (package / "java/arcbound.jar", package / "java/jit.options"),
        (checkout / "target/launcher/arcbound.jar", checkout / "src/archive/jit.options"),
    ):
        if jar.is_file():
            return jar, jit
    raise JavaError("the solver's jar is missing: install the wheel, or run ./arcbound once")
