"""The docstrings of the public interface, from which docs/reference.md is made."""

import doctest
import inspect
import shutil
import typing

import pytest
from harness import ROOT

import fishevo
from tools.docstrings import public_interface

ENTRIES = list(public_interface())
NAMES = [entry for entry in ENTRIES if "." not in entry.name]
FUNCTIONS = [entry for entry in ENTRIES if inspect.isfunction(entry.value)]
WITH_EXAMPLES = [entry for entry in ENTRIES if "Example" in entry.sections]


def each(entries):
    return pytest.mark.parametrize("entry", entries, ids=lambda entry: entry.name)


@each(FUNCTIONS)
def test_a_function_documents_its_arguments_and_its_result(entry):
    assert list(entry.items("Args")) == list(entry.arguments())
    assert entry.sections.get("Returns")


@each([entry for entry in NAMES if inspect.isclass(entry.value)])
def test_a_class_documents_its_fields(entry):
    properties = [key for key, item in vars(entry.value).items() if isinstance(item, property)]
    fields = {*typing.get_type_hints(entry.value), *properties}
    assert fields - set(entry.items("Attributes")) == set()


def test_every_public_name_has_an_example_that_uses_the_package():
    assert [e.name for e in NAMES if "fishevo." not in e.sections.get("Example", "")] == []


@pytest.fixture(scope="module")
def assess_once():
    """Two examples make the same call, which takes seconds."""
    assess, made = fishevo.assess, {}

    def remembered(*args, **kwargs):
        if (call := repr((args, kwargs))) not in made:
            made[call] = assess(*args, **kwargs)
        return made[call]

    return remembered


@each(WITH_EXAMPLES)
@pytest.mark.filterwarnings("ignore::fishevo._estimates.result.EstimateWarning")
def test_an_example_gives_what_it_shows(entry, assess_once, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setitem(vars(fishevo), "assess", assess_once)
    names = {"fishevo": fishevo}
    example = doctest.DocTestParser().get_doctest(
        entry.sections["Example"], names, entry.name, "", 0
    )
    outcome = doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS).run(example)
    assert outcome.attempted > 0
    assert outcome.failed == 0
