"""The stock without evolution, and the two engines, in every published model."""

import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

import fishevo
from fishevo._models.registry import MODEL_NAMES, adapter_module, facts
from fishevo._scenarios.simulation import populations
from fishevo._source import dependencies

LARGE_LAKE = {"half_saturation_eggs": 1.1e7, "habitat_litres": 1.8e8, "resource_capacity": 1.8e10}
# Fish vary at least as much as published, but next to none of that is inherited.
NOT_HERITABLE = {
    "nea_cod": {
        **{"cv_intercept": 0.003, "cv_slope": 0.005, "cv_growth": 0.002, "cv_gsi": 0.006},
        **{"heritability": 0.0005, "population_scale": 0.3},
    },
    "cod_recovery": {
        "population_scale": 0.05,
        "noise": {
            **{"inheritance_growth": 0.002, "inheritance_intercept_cm": 0.08},
            **{"inheritance_slope_cm_per_year": 0.001, "inheritance_gsi": 0.0002},
        },
    },
    "cod_npv": {
        **{"segregation_sd_years": 0.02, "genotypes": 101},
        **{"min_genotype_years": 10, "max_genotype_years": 12},
    },
    "charr": LARGE_LAKE | {"founder_cv": 0.002, "mutation_probability": 0, "environmental_cv": 0.2},
}
SMALL = {"nea_cod": {"population_scale": 0.3}, "cod_recovery": {"population_scale": 0.03}}
# The default gear of charr takes all sizes alike, so it would hardly select.
SELECTIVE = {"f": 0.3, "years": 100, "size_limit_cm": 20}
MEASURES = ["catch_t", "ssb_t", "maturation_age_years"]


def late_means(stock, **options):
    fishing = SELECTIVE if stock.model == "charr" else {"f": 0.25, "years": 40}
    runs = fishevo.simulate(stock, **fishing, **options)
    return (
        runs[runs["year"] > fishing["years"] / 2].groupby(["model", "replicate"])[MEASURES].mean()
    )


def distance(one, other):
    """In units of the tolerance: four standard errors, and 0.1% for a deterministic model."""
    return (one.mean() - other.mean()).abs() / (
        4 * np.hypot(one.sem(), other.sem()) + 0.001 * other.mean()
    )


@pytest.mark.parametrize("model", NOT_HERITABLE)
def test_without_heritability_evolution_has_no_effect(model):
    runs = late_means(fishevo.parameters(model, **NOT_HERITABLE[model]), replicates=24)
    assert distance(runs.loc["evolution"], runs.loc["ecology"]).max() < 1


# In charr, evolution moves these measures by less than the noise of so few runs.
@pytest.mark.parametrize("model", ["nea_cod", "cod_recovery", "cod_npv"])
def test_with_heritability_the_same_comparison_finds_one(model):
    changes = SMALL.get(model, {}) | ({"cv_intercept": 0.1} if model == "nea_cod" else {})
    runs = late_means(fishevo.parameters(model, **changes), replicates=24)
    assert distance(runs.loc["evolution"], runs.loc["ecology"]).max() > 1


def test_the_papers_control_differs_even_without_heritability():
    stock = fishevo.parameters("nea_cod", **NOT_HERITABLE["nea_cod"])
    runs = late_means(stock, replicates=24, control="uniform")
    assert distance(runs.loc["evolution"], runs.loc["ecology"]).max() > 1


def test_the_control_of_cod_recovery_passes_on_no_natural_selection():
    stock = fishevo.parameters("cod_recovery", population_scale=0.2)

    def first_recruits(**options):
        runs = fishevo.simulate(stock, f=0, years=2, replicates=8, **options)
        return runs.groupby("model")["growth_coefficient"].mean()

    matched, uniform = first_recruits(), first_recruits(control="uniform", evolution=False)
    bias = uniform["ecology"] - matched["evolution"]
    assert abs(matched["ecology"] - matched["evolution"]) < -bias / 2


@pytest.mark.parametrize("model", NOT_HERITABLE)
def test_both_start_from_the_same_fish(model):
    values = dict(fishevo.parameters(model, **SMALL.get(model, {})))
    fish = populations(model, [values], 1, None, "matched", "tuned").set_index("model")
    pd.testing.assert_frame_equal(
        fish.loc["evolution"].reset_index(drop=True), fish.loc["ecology"].reset_index(drop=True)
    )


@pytest.mark.parametrize("model", NOT_HERITABLE)
def test_the_reference_engine_gives_the_same_columns_and_much_the_same_stock(model):
    stock = fishevo.parameters(model, **SMALL.get(model, {}))
    tuned, readable = (
        fishevo.simulate(stock, f=0.2, years=30, replicates=4, engine=engine)
        for engine in ("tuned", "reference")
    )
    declared = {*facts(model).extra_columns, *facts(model).traits}
    assert list(readable) == list(tuned)
    assert declared < set(tuned)
    # Each engine has burnt in a small stock of its own, so they agree only roughly.
    assert readable[MEASURES].mean().tolist() == pytest.approx(tuned[MEASURES].mean(), rel=0.25)


def test_a_changed_formula_reaches_the_burn_in_and_the_runs(monkeypatch):
    from fishevo._models.cod_npv import reference

    def ssb(engine):
        runs = fishevo.simulate("cod_npv", f=0, years=30, evolution=False, engine=engine)
        return runs["ssb_t"].to_numpy()

    before, published = ssb("reference"), reference.natural_mortality
    monkeypatch.setattr(reference, "natural_mortality", lambda *fish: 1.2 * published(*fish))
    after = ssb("reference")
    assert after[0] < 0.8 * before[0]
    assert after == pytest.approx(after[0], rel=1e-3)
    assert ssb("tuned") == pytest.approx(before, rel=1e-3)


@pytest.mark.parametrize("model", MODEL_NAMES)
def test_a_scenario_is_rerun_for_its_own_model_and_engine_alone(model):
    readable = f"fishevo._models.{model}.reference"
    assert readable in dependencies(adapter_module(model, "reference"))
    assert readable not in dependencies(adapter_module(model, "tuned"))
    shared = dependencies("fishevo._scenarios.simulation") | dependencies(
        "fishevo._scenarios.report"
    )
    assert not [name for name in shared if name.startswith(f"fishevo._models.{model}.")]


def test_the_facts_load_neither_numba_nor_pandas():
    code = "import sys, fishevo._scenarios.loading; print({'numba', 'pandas'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"
