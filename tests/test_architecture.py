"""Imports point one way. Exact reruns depend on it, as a step's code is all that it imports."""

import pytest

from fishevo._models.registry import MODEL_NAMES
from fishevo._source import dependencies, source_path
from fishevo._workflow.configuration import STUDIES

SOURCE = source_path("fishevo").parent


def reached_from(package):
    files = (SOURCE / package.replace(".", "/")).rglob("*.py")
    modules = (".".join(file.relative_to(SOURCE.parent).with_suffix("").parts) for file in files)
    return {name for module in modules for name in dependencies(module.removesuffix(".__init__"))}


@pytest.mark.parametrize(
    ("package", "forbidden"),
    [
        ("_engine", ("_biology", "_fishery", "_models", "_data", "_report", "_studies")),
        ("_biology", ("_models", "_data", "_report", "_studies")),
        ("_fishery", ("_models", "_data", "_report", "_studies")),
        ("_models", ("_data", "_report", "_studies", "_workflow", "_statistics")),
        ("_statistics", ("_studies", "_workflow")),
        ("_report", ("_studies", "_models", "_workflow")),
    ],
)
def test_lower_layers_know_nothing_of_higher_ones(package, forbidden):
    assert {name for name in reached_from(package) if name.split(".")[1] in forbidden} == set()


@pytest.mark.parametrize("study", STUDIES)
def test_no_study_imports_another(study):
    others = tuple(f"fishevo._studies.{other}" for other in STUDIES if other != study)
    assert {name for name in reached_from(f"_studies.{study}") if name.startswith(others)} == set()


@pytest.mark.parametrize("model", MODEL_NAMES)
def test_no_model_imports_another(model):
    reached = {
        name.split(".")[2] for name in reached_from(f"_models.{model}") if "._models." in name
    }
    assert reached & set(MODEL_NAMES) == {model}
