"""Which seed a scenario gets when the configuration lists it."""

import json
from pathlib import Path

import pytest
from harness import ROOT

from fishevo._advice import run
from fishevo._workflow.configuration import load_configuration
from fishevo._workflow.scenarios import Scenarios

PLAIN = "model: nea_cod\nfishing: {f: 0.3}\n"
ADVICE = f"assessment: {ROOT / 'examples/simulated_assessment.csv'}\n"
CASES = pytest.mark.parametrize(
    ("own", "configured", "expected"),
    [
        ("", {}, 1),
        ("", {"seed": 7}, 7),
        ("", {"seed": 0}, 0),
        ("seed: 1", {"seed": 7}, 1),
        ("include: included.yaml", {"seed": 7}, 3),
    ],
)


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("included.yaml").write_text("seed: 3")


def listed(text, **configured):
    Path("s.yaml").write_text(text, encoding="utf-8")
    settings = load_configuration(ROOT / "config", [], {"scenarios": "s.yaml", **configured})
    return Scenarios(settings, settings.results)


@CASES
def test_a_scenario_without_a_seed_takes_the_configurations(own, configured, expected):
    assert listed(PLAIN + own, **configured).by_name["s"].plan.seed == expected


@CASES
def test_the_job_of_an_advice_gets_it_too(own, configured, expected, monkeypatch):
    """The job reads the scenario again, in a process that knows no configuration."""
    step = json.loads(listed(ADVICE + own, **configured).requests["s"].step())
    monkeypatch.setattr(run, "prepare", lambda request: request)
    monkeypatch.setattr(run, "answer", lambda request, cores, progress: request)
    assert run.in_workflow(**step["settings"]).settings.seed == expected


@pytest.mark.parametrize(("own", "reruns"), [("", True), ("seed: 4", False)])
def test_another_seed_reruns_only_an_advice_without_its_own(own, reruns):
    first, second = (listed(ADVICE + own, seed=seed).requests["s"].step() for seed in (1, 2))
    assert (first != second) == reruns
