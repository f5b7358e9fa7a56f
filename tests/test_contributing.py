"""The recipes of CONTRIBUTING.md, applied to a copy of the project. No kernel is compiled."""

import os
import re
import shutil
import subprocess
import sys

import pandas as pd
import pytest
from harness import ROOT, Copy

PAGE = (ROOT / "CONTRIBUTING.md").read_text(encoding="utf-8")
USE = """
import runpy
from pathlib import Path
import numpy as np, pandas as pd, fishevo
from fishevo._advice.loading import load
from fishevo._data.assessments.reading import read_assessment

gear = load(Path("trap.yaml")).settings.options["traps"].gear
assert gear.selectivity(np.array([60, 80]), np.array([0.5, 1])).tolist() == [0.5, 0]

runpy.run_path("to_json.py")
ours, example = map(read_assessment, ["cod.json", "examples/simulated_assessment.csv"])
np.testing.assert_allclose(ours.ssb_t(), example.ssb_t())

assert load(Path("toy.yaml")).plan.model == "toy"
tuned, reference = (fishevo.simulate("toy", f=0.3, engine=e) for e in ("tuned", "reference"))
pd.testing.assert_frame_equal(tuned, reference)
ages = tuned.groupby("model")["genetic_age_years"].last()
assert ages["evolution"] < ages["ecology"] == 5
"""


def follow_the_recipes(project):
    """Copy the templates, write each block that names a new file, and apply each diff."""
    for template in re.findall(r"(?m)^cp -R (\S+) \.$", PAGE):
        shutil.copytree(ROOT / template, project.folder, dirs_exist_ok=True)
    for language, path, text in re.findall(r"(?ms)^```(\w+)\n# (\S+)\n(.*?)^```", PAGE):
        if language == "diff":
            lines = text.splitlines(keepends=True)
            old, new = ("".join(line[1:] for line in lines if line[0] != out) for out in "+-")
            project.edit(path, old, new)
        else:
            (project / path).write_text(text, encoding="utf-8")


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    project = Copy(tmp_path_factory.mktemp("recipes"), {"scale": "smoke"})
    follow_the_recipes(project)
    return project


def test_the_gear_the_reader_and_the_model_work(project):
    environment = os.environ | {"PYTHONPATH": str(project / "src")}
    subprocess.run([sys.executable, "-c", USE], cwd=project.folder, env=environment, check=True)


def test_the_study_runs_to_its_verdict(project):
    project.run("toy2030")
    claims = pd.read_csv(project / "results/smoke/toy2030/scorecard.csv")
    assert claims.loc[claims["headline"], "verdict"].tolist() == ["reproduced"]
