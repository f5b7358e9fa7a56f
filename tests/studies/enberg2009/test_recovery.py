"""The study's steps, on a twentieth of the population."""

import numpy as np
import pandas as pd
import pytest

from fishevo._models.cod_recovery.parameters import Noise, RecoveryParameters
from fishevo._runs.experiment import Batch
from fishevo._studies.enberg2009 import analysis, calibration, simulation
from fishevo._studies.enberg2009.answer import answer
from fishevo._studies.enberg2009.claims import moratorium
from fishevo._studies.enberg2009.summaries import maturation_drop, relative, times_of
from fishevo._studies.enberg2009.tables import recovery_times

AXES = {
    "recovery_years": [400],
    "trait_years": [400],
    "f_max": [0.3, 0.5, 0.7, 0.9],
    "model": ["evolution", "ecology"],
}


@pytest.fixture(scope="module")
def recover():
    biology, noise = RecoveryParameters(recruit_length_cm=20, population_scale=0.05), Noise()
    length = calibration.fit_recruit_length(biology, noise, 1)
    population = calibration.unfished_population(biology, noise, 100, 1, length)

    def run(scenarios, replicates):
        batch = Batch(axes=AXES, scenarios=scenarios, replicates=replicates)
        return simulation.run_experiment(batch, "recovery", 1, biology, noise, length, population)

    return run


@pytest.fixture(scope="module")
def runs(recover):
    return recover((0, 7), (0, 7))


@pytest.fixture(scope="module")
def summaries(runs):
    return analysis.recovery(iter([runs]), seed=1)


@pytest.mark.parametrize(("f_max", "published"), [(0.3, 3), (0.7, 5)])
def test_age_at_maturation_drops_as_published(summaries, f_max, published):
    assert maturation_drop(summaries["periods"], f_max).mean() == pytest.approx(published, abs=0.7)


def test_evolution_slows_the_last_part_of_the_recovery(summaries):
    twin = times_of(summaries["recovery_times"], "ecology", "biomass", 0.9)["years"]
    assert twin.max(skipna=False) <= 50
    assert relative(summaries["periods"], "biomass_t", "years_40_to_100", 0.7).mean() < 0.9


def test_twins_start_from_the_same_biomass(runs):
    start = runs[runs["year"] == 0].pivot(
        index=["f_max", "replicate"], columns="model", values="biomass_t"
    )
    assert (start["ecology"] / start["evolution"]).mean() == pytest.approx(1, abs=0.03)


def test_a_pair_of_replicates_has_mirrored_environments(runs):
    first = runs[runs["scenario"] == 0]
    noise = np.log(first.pivot(index="year", columns="replicate", values="growth_factor"))
    np.testing.assert_allclose(noise[0] + noise[1], -0.04, atol=1e-6)
    assert abs(noise[0].corr(noise[2])) < 0.15


def test_results_do_not_depend_on_the_batches(recover, runs, summaries):
    is_alone = (runs["scenario"] == 3) & (runs["replicate"] == 5)
    alone = recover((3, 3), (5, 5))
    pd.testing.assert_frame_equal(alone, runs[is_alone].reset_index(drop=True), check_exact=True)
    for name, table in analysis.recovery(iter([alone, runs[~is_alone]]), seed=1).items():
        pd.testing.assert_frame_equal(table, summaries[name], check_exact=True)


def test_a_level_not_regained_has_no_number(summaries):
    times, periods = summaries["recovery_times"], summaries["periods"]
    late = times_of(times, "evolution", "maturation_age", 0.9).loc[0.7]
    assert late["censored"]
    assert (times["years"].isna() == times["censored"]).all()
    assert "censored (over 400)" in recovery_times.build(times, periods).blocks[5].to_numpy()
    assert "after over 400 years with evolution" in answer(periods, times)


def test_a_horizon_shorter_than_the_claim_decides_nothing(summaries):
    verdicts = {c.claim: c.verdict for c in moratorium.maturation(**summaries)}
    assert verdicts["Age at maturation can take over 1,000 years to regain 90%"] == "not_testable"
