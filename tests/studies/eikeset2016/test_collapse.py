"""A stock that dies out in every run still gives its tables, figures, claims and answer."""

import importlib
import inspect

import pytest

from fishevo._data.observations.series import load
from fishevo._runs.experiment import Batch
from fishevo._studies.eikeset2016 import analysis, simulation
from fishevo._studies.eikeset2016.answer import answer
from fishevo._studies.eikeset2016.claims import dynamics, model_selection
from fishevo._studies.eikeset2016.settings import SCALES, Settings, experiments
from fishevo._studies.eikeset2016.simulation import adopt_published
from fishevo._studies.eikeset2016.tables import length_definitions, table1, table_s1


def call(function, known):
    return function(*(known[name] for name in inspect.signature(function).parameters))


@pytest.fixture(scope="module")
def results():
    settings = Settings(design=SCALES["smoke"], biology={"population_scale": 0.2})
    known = dict(settings) | {
        "seed": 1,
        "temperature": load("temperature"),
        "fishing": load("fishing_mortality").assign(f=5.0, spawning_harvest=0.95),
        "adopted": adopt_published(),
        "observed_maturation": load("maturation"),
    }

    def runs(name):
        experiment = experiments(settings)[name]
        treatments, replicates = (0, experiment.treatments - 1), (0, experiment.replicates - 1)
        batch = Batch(axes=experiment.axes, scenarios=treatments, replicates=replicates)
        return [call(getattr(simulation, name), known | {"batch": batch})]

    maturation, grid = known["observed_maturation"], runs("grid")
    known |= analysis.select(iter(grid), maturation)
    cases, widths = runs("cases"), runs("widths")
    known |= analysis.compare_cases(iter(cases), maturation)
    known |= analysis.score_before_gonads(iter(grid), iter(cases), iter(widths), maturation)
    return known | {"widths": analysis.compare_widths(iter(widths), maturation)}


def test_nothing_is_ranked(results):
    assert results["combinations"]["extinct"].all()
    assert call(table_s1.build, results).tidy.empty
    assert call(table1.build, results).tidy["log_likelihood"].isna().all()
    assert call(length_definitions.build, results).tidy.empty
    assert "so does every evolving stock" in call(answer, results)


def test_no_claim_about_the_fit_is_reproduced(results):
    outcomes = results["cases"].set_index(["growth_model", "case"])
    claims = [
        *call(model_selection.by_both_lengths, results),
        *model_selection.worse_fits(outcomes),
        model_selection.extinctions(results["variants"]),
        *dynamics.survival(outcomes),
        *dynamics.maturation(results["trajectories"], results["observed_maturation"]),
        *dynamics.traits(results["trajectories"]),
    ]
    assert [claim.claim for claim in claims if claim.verdict == "reproduced"] == []


@pytest.mark.parametrize("name", ["fig1", "fig_s3", "likelihood_profiles", "pmrn_width"])
def test_figures_are_drawn(results, name):
    module = importlib.import_module(f"fishevo._studies.eikeset2016.figures.{name}")
    assert all(ax.get_ylabel() for ax in call(module.draw, results).axes)
