"""Every study has the parts that `fishevo._studies` lists, and they import in one direction."""

import pytest

from fishevo._source import argument_names, caption, dependencies, source_path, submodules

STUDIES = submodules("fishevo._studies")
PACKAGES = {"claims", "figures", "tables"}
REQUIRED = {"protocol", "settings", "simulation", "analysis", "summaries", "answer", *PACKAGES}
OPTIONAL = {"published", "calibration", "plotting"}
# What a study's own science needs beside them. A shared helper belongs in one of the parts above.
SCIENCE = {
    "atlas": {"pages", "papers_cod", "single_stocks", "stocks"},
    "comparison": {"deterministic"},
    "eikeset2013": {"optimisation"},
    "eikeset2016": {"narrowing"},
    "enberg2009": {"unfished_stock"},
    "okamoto2009": {"physiology", "reaction_norm"},
    "zimmermann2015": {"costs", "optimisation"},
}
DOWNSTREAM = {"analysis", "summaries", "plotting", "answer", *PACKAGES}

pytestmark = pytest.mark.parametrize("study", STUDIES)


def modules_of(study, part):
    name = f"fishevo._studies.{study}.{part}"
    inner = submodules(name) if source_path(name).stem == "__init__" else []
    return [name, *(f"{name}.{each}" for each in inner)] if source_path(name).is_file() else []


def test_a_study_has_the_common_parts_and_only_its_science_beside_them(study):
    parts = set(submodules(f"fishevo._studies.{study}"))
    assert parts - OPTIONAL == REQUIRED | SCIENCE.get(study, set())
    assert all(source_path(f"fishevo._studies.{study}.{p}").stem == "__init__" for p in PACKAGES)


@pytest.mark.parametrize(("part", "function"), [("figures", "draw"), ("tables", "build")])
def test_each_figure_and_table_has_its_function_and_a_caption(study, part, function):
    _, *modules = modules_of(study, part)
    assert modules
    for module in modules:
        argument_names(module, function)  # Raises if there is no such function.
        assert all(caption(module)), module


def test_no_edit_to_the_design_or_the_report_reruns_a_simulation(study):
    modules = modules_of(study, "calibration") + modules_of(study, "simulation")
    reached = {name for module in modules for name in dependencies(module)}
    forbidden = {name for part in (*DOWNSTREAM, "settings") for name in modules_of(study, part)}
    assert reached & forbidden == set()
    assert [name for name in reached if name.startswith("fishevo._report")] == []
