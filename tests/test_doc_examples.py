"""The manual's examples, run in a folder that holds only `examples/`."""

import re
import shlex
import shutil
from pathlib import Path

import matplotlib.pyplot as plt
import pytest

import fishevo
from fishevo._cli.main import main

ROOT = Path(__file__).parent.parent
# Fewer runs than a user would make; everything else is as printed.
FEWER_RUNS = "\nreplicates: 2\nunfished_replicates: 3\ncurve_f: [0.1, 0.3, 0.9]\n"


@pytest.fixture(autouse=True)
def in_a_copy(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    for path in Path("examples").glob("*.yaml"):
        path.write_text(re.sub(r"(?m)^\w*replicates:.*", "", path.read_text()) + FEWER_RUNS)


def blocks(page, language):
    text = (ROOT / page).read_text(encoding="utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE)


def test_the_python_page_runs_and_covers_the_interface():
    plt.switch_backend("agg")
    names = {}
    for block in blocks("docs/python.md", "python"):
        exec(block, names)
    assert plt.gca().get_ylabel() == "maturation_age_years"
    plt.close()
    assert not names["tables"]["reference_points"].empty
    page = (ROOT / "docs/python.md").read_text(encoding="utf-8")
    assert [name for name in fishevo.__all__ if name not in page] == []


@pytest.mark.parametrize("page", ["docs/scenarios.md", "docs/estimation.md"])
def test_the_commands_and_scenarios_run(page):
    lines = [line for block in blocks(page, "sh") for line in block.splitlines()]
    commands = [shlex.split(line)[1:] for line in lines if line.startswith("fishevo ")]
    for i, scenario in enumerate(blocks(page, "yaml")):
        Path(f"{i}.yaml").write_text(scenario + FEWER_RUNS)
        commands.append(["assess", f"{i}.yaml", "--cores", "1"])
    assert {main(command) for command in commands} == {0}


@pytest.mark.parametrize("name", ["cod_control_rule", "collapse_and_moratorium"])
def test_the_other_examples_run(name):
    tables = fishevo.assess(f"examples/{name}.yaml", name, cores=1, progress=False)
    assert (tables["outcomes"]["mean_catch_t"] > 0).all()


def test_the_advice_page_and_its_examples_are_valid():
    """`tests/advice` runs such requests whole, which takes too long to repeat for each."""
    lines = [line for block in blocks("docs/advice.md", "sh") for line in block.splitlines()]
    commands = [shlex.split(line)[1:] + ["--check"] * (" assess " in line) for line in lines]
    for i, scenario in enumerate(blocks("docs/advice.md", "yaml")):
        Path(f"{i}.yaml").write_text(scenario, encoding="utf-8")
        commands.append(["assess", f"{i}.yaml", "--check"])
    commands += [
        ["assess", f"examples/{name}.yaml", "--check"]
        for name in ("stock_options", "no_assessment")
    ]
    assert {main(command) for command in commands} == {0}
