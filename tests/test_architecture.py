"""What import-linter cannot see: imports inside strings, and the weight of what starts first."""

import re
import subprocess
import sys
import tomllib

from harness import ROOT

from fishevo._source import source_path

LIGHT_START = """
import sys
from pathlib import Path
import fishevo._cli.main
from fishevo._workflow.configuration import load_configuration
from fishevo._workflow.project import Project
Project(load_configuration(Path("config"), [], {"scenarios": "examples/lake_whitefish.yaml"}))
print(*{"numba", "pandas", "matplotlib"} & set(sys.modules))
"""


def test_no_module_names_a_higher_layer_in_a_string():
    contracts = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    layers = contracts["tool"]["importlinter"]["contracts"][0]["layers"]
    depth = {name: i for i, layer in enumerate(layers) for name in layer.split(" | ")}
    package = source_path("fishevo").parent
    upward = [
        (str(file), name)
        for file in package.rglob("*.py")
        if (own := file.relative_to(package).parts[0].removesuffix(".py")) in depth
        for name in re.findall(r'"fishevo\.(_\w+)', file.read_text(encoding="utf-8"))
        if depth[name] < depth[own]
    ]
    assert upward == []


def test_the_command_line_and_the_configuration_load_no_heavy_library(monkeypatch):
    monkeypatch.delenv("MPLBACKEND", raising=False)
    command = [sys.executable, "-c", LIGHT_START]
    assert subprocess.check_output(command, cwd=ROOT, text=True).split() == []
