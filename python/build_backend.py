"""Builds the wheel: the client, the solver's jar and this platform's OR-Tools.

The launcher builds the Java side, which takes a JDK and Maven. The rest only fills a zip file, so
pip has no build tools to fetch.
"""

import base64
import hashlib
import re
import subprocess
import sysconfig
import tomllib
import zipfile
from pathlib import Path
from typing import Any, NoReturn

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent


class UnsupportedOperation(Exception):
    """What PEP 517 has a backend raise if it makes no source distribution."""


def build_sdist(sdist_directory: str, config_settings: object = None) -> NoReturn:
    raise UnsupportedOperation("the source is the whole repository; build a wheel from that")


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    project = tomllib.loads((HERE / "pyproject.toml").read_text("utf-8"))["project"]
    stem = f"{project['name']}-{project['version']}"
    tag = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
    info = f"{stem}.dist-info"
    files = {name: path.read_bytes() for name, path in _package().items()}
    licences = _licences()
    files |= {f"{info}/licenses/{name}": text for name, text in licences.items()}
    files[f"{info}/METADATA"] = _metadata(project, list(licences)).encode()
    files[f"{info}/WHEEL"] = f"Wheel-Version: 1.0\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    record = [f"{name},sha256={_digest(data)},{len(data)}\n" for name, data in files.items()]
    files[f"{info}/RECORD"] = "".join([*record, f"{info}/RECORD,,\n"]).encode()
    with zipfile.ZipFile(Path(wheel_directory, f"{stem}-{tag}.whl"), "w") as wheel:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            wheel.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return f"{stem}-{tag}.whl"


def _package() -> dict[str, Path]:
    if subprocess.run(["sh", str(ROOT / "arcbound"), "--version"], check=False).returncode:
        raise SystemExit("building the wheel needs a JDK 17 or later, and Maven")
    built = ROOT / "cli/target/launcher"
    natives = f"lib/{next((built / 'native').glob('ortools-*')).name}.jar"
    sources = HERE / "src/arcbound"
    return {
        **{f"arcbound/{path.name}": path for path in sorted(sources.glob("*.py"))},
        "arcbound/py.typed": sources / "py.typed",
        "arcbound/java/arcbound.jar": built / "arcbound.jar",
        f"arcbound/java/{natives}": built / natives,
        "arcbound/java/jit.options": ROOT / "cli/src/archive/jit.options",
    }


def _licences() -> dict[str, bytes]:
    """Returns our own, and those of the libraries in the jar and in OR-Tools."""
    paths = [ROOT / "LICENSE", *sorted((ROOT / "licenses").iterdir())]
    texts = {path.relative_to(ROOT).as_posix(): path.read_bytes() for path in paths}
    with zipfile.ZipFile(ROOT / "cli/target/launcher/arcbound.jar") as jar:
        names = [name for name in jar.namelist() if re.search("LICENSE|NOTICE", name)]
        return texts | {f"jar/{name}": jar.read(name) for name in names}


def _metadata(project: dict[str, Any], licences: list[str]) -> str:
    lines = [
        "Metadata-Version: 2.4",
        f"Name: {project['name']}",
        f"Version: {project['version']}",
        f"Summary: {project['description']}",
        f"Requires-Python: {project['requires-python']}",
        f"License-Expression: {project['license']}",
        *(f"License-File: {name}" for name in licences),
    ]
    for extra, needs in project["optional-dependencies"].items():
        lines.append(f"Provides-Extra: {extra}")
        lines += [f'Requires-Dist: {need}; extra == "{extra}"' for need in needs]
    return "\n".join(lines) + "\n"


def _digest(data: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()
