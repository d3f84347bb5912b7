"""Finding the simulator's command line, and reading what it says when it fails."""

import json
import os
import re
import shutil
import subprocess
from collections.abc import Iterator, Sequence
from contextlib import suppress
from importlib import metadata
from pathlib import Path
from typing import IO, TypeAlias
from urllib.parse import urlparse
from urllib.request import url2pathname

StrPath: TypeAlias = str | os.PathLike[str]

CLI = Path("dist", "cli.js")
MAX_MESSAGE_BYTES = 8000
PROGRESS_BAR = re.compile(r"^\[[^\]\w]*\] [\d.]+/[\d.]+ days.*\n?", re.MULTILINE)


class SimulatorError(RuntimeError):
    """The simulator was not found, refused its arguments, or failed."""


def find_simulator(given: StrPath | None = None) -> list[str]:
    """The command that starts it. One that is named but missing is an error, so that no other runs in its place."""
    for source, path in (("simulator", given), ("TBSP_SIM", os.environ.get("TBSP_SIM"))):
        if path:
            return _command_for(Path(path), source)
    for folder in _enclosing_folders():
        if _is_built_package(folder):
            return _command_for(folder, "The package")
    if (program := shutil.which("tbsp-sim")) is not None:
        return _command_for(Path(program), "PATH")
    raise SimulatorError(
        "The simulator was not found. Install the npm package tbsp-sim, or run `npm ci` in a clone, "
        "and set TBSP_SIM to its folder"
    )


def start(
    command: Sequence[str], log: IO[bytes], env: dict[str, str], cwd: Path | None = None, *, detached: bool = False
) -> subprocess.Popen[bytes]:
    """Its standard error goes to a file, since a pipe that nobody reads would fill up and stop it."""
    null = subprocess.DEVNULL
    try:
        return subprocess.Popen(
            command, stdin=null, stdout=null, stderr=log, env=os.environ | env, cwd=cwd, start_new_session=detached
        )
    except OSError as error:
        raise SimulatorError(f"The simulator cannot be started: {error}") from error


def failure(what: str, status: int | None, log: IO[bytes]) -> SimulatorError:
    log.seek(max(0, log.seek(0, os.SEEK_END) - MAX_MESSAGE_BYTES))
    message = PROGRESS_BAR.sub("", log.read().decode(errors="replace")).strip()
    return SimulatorError(f"{what} ended with status {status}:\n{message or 'It gave no message'}")


def as_arguments(given: Sequence[str]) -> list[str]:
    if isinstance(given, str):
        raise TypeError(f"arguments must be a list, such as {given.split()!r}")
    return list(given)


def _command_for(path: Path, source: str) -> list[str]:
    file = path / CLI if path.is_dir() else path
    if not file.is_file():
        raise SimulatorError(f"{source} names the simulator {file}, which does not exist")
    # npm's command is a link to the script.
    if file.resolve().suffix != ".js":
        return [str(file.absolute())]
    node = shutil.which("node")
    if node is None:
        raise SimulatorError("The simulator needs Node.js, and `node` is not on the PATH")
    return [str(Path(node).absolute()), str(file.resolve())]


def _enclosing_folders() -> Iterator[Path]:
    yield from Path(__file__).resolve().parents
    # pip copies the package, and records the folder that it came from (PEP 610).
    with suppress(metadata.PackageNotFoundError):
        origin = json.loads(metadata.distribution("tbsp-sim").read_text("direct_url.json") or "{}")
        if "dir_info" in origin:
            yield from Path(url2pathname(urlparse(origin["url"]).path)).parents


def _is_built_package(folder: Path) -> bool:
    try:
        return (folder / CLI).is_file() and json.loads((folder / "package.json").read_bytes())["name"] == "tbsp-sim"
    except (OSError, ValueError, KeyError):
        return False
