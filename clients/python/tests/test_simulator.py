"""Where the package looks for the simulator."""

import json
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from support import ROOT, write_json

from tbsp_sim import SimulatorError, _simulator
from tbsp_sim._simulator import find_simulator


def program(path: Path) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.touch(0o755)
    return path


def test_the_order_is_argument_variable_package_path(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    node, on_path = program(tmp_path / "bin/node"), program(tmp_path / "bin/tbsp-sim")
    given, named = program(tmp_path / "given/dist/cli.js"), program(tmp_path / "named")
    monkeypatch.setenv("PATH", str(node.parent))
    monkeypatch.setenv("TBSP_SIM", str(named))
    assert find_simulator(tmp_path / "given") == find_simulator(given) == [str(node), str(given)]
    assert find_simulator() == [str(named)]
    named.unlink()
    with pytest.raises(SimulatorError, match=r"TBSP_SIM names .*named, which does not exist"):
        find_simulator()

    monkeypatch.delenv("TBSP_SIM")
    assert find_simulator() == [str(node), str(ROOT / "dist/cli.js")]
    node.unlink()
    with pytest.raises(SimulatorError, match=r"needs Node\.js"):
        find_simulator()

    # Another project's command line is not the simulator.
    write_json(tmp_path / "given/package.json", {"name": "another"})
    monkeypatch.setattr(_simulator, "_enclosing_folders", lambda: [tmp_path / "given"])
    assert find_simulator() == [str(on_path)]
    on_path.unlink()
    with pytest.raises(SimulatorError, match=r"not found.*TBSP_SIM"):
        find_simulator()


def test_importing_the_package_needs_no_extra() -> None:
    code = "import sys; sys.modules.update(gymnasium=None, numpy=None, dask=None, distributed=None); import tbsp_sim; "
    done = subprocess.run(
        [sys.executable, "-c", f"{code}print(1); import tbsp_sim.gym"], capture_output=True, text=True
    )
    assert done.stdout == "1\n"
    assert "needs the extra `gym`" in done.stderr


def test_its_version_is_the_simulators() -> None:
    project = tomllib.loads((ROOT / "clients/python/pyproject.toml").read_text())["project"]
    assert project["version"] == json.loads((ROOT / "package.json").read_text())["version"]


def test_a_failure_leaves_out_the_progress(tmp_path: Path) -> None:
    log = tmp_path / "log"
    log.write_text("[#.........] 0.1/1 days\n[##########] 1/1 days\nerror: No price\n")
    with log.open("rb") as file:
        assert str(_simulator.failure("It", 1, file)) == "It ended with status 1:\nerror: No price"
