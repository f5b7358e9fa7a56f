"""The tuned kernel against quantitative-genetic theory."""

import numpy as np
import pytest

from fishevo._biology.inheritance import GENES, express, hidden_sd, scatter, set_midparents
from fishevo._engine.streams import new_stream
from fishevo._engine.tape import new_tape
from fishevo._models.nea_cod.life_history import GROWTH, GSI, INTERCEPT, SLOPE, life_history
from fishevo._models.nea_cod.parameters import CodFishery, CodParameters
from fishevo._models.nea_cod.schedule import burn_in_schedule, fishing_schedule
from fishevo._models.nea_cod.tuned.annual_cycle import simulate


def fished(parameters, years, seed, f=0.2):
    life, stream = life_history(parameters), new_stream(seed)
    _, start = simulate(life, burn_in_schedule(CodFishery(), 4.1, 45), stream, traits=False)
    schedule = fishing_schedule(
        years, temperature_c=4.1, f_max=f, size_limit_cm=45, spawning_harvest=0.2
    )
    return simulate(life, schedule, stream, start)


def test_truncation_selection_follows_the_breeders_equation():
    """The parents' genes are drawn in two steps, before and after selection, as in the kernel."""
    life, lanes, size = life_history(CodParameters()), new_stream(1).lanes, 400_000
    mean, sds = life.trait_means[INTERCEPT], (life.genetic_sd, life.environmental_sd)
    genetic_sd, environmental_sd = (sd[INTERCEPT] for sd in sds)
    genes, phenotypes = np.full((2, size), mean, np.float32)
    tape = new_tape(new_stream(2), 100_000)
    express(lanes, tape, genetic_sd, environmental_sd, genes, phenotypes, size)
    chosen = np.flatnonzero(phenotypes > np.quantile(phenotypes, 0.7)).astype(np.uint32)
    scatter(lanes, tape, hidden_sd(genetic_sd, environmental_sd), genes, size)
    mothers, fathers = np.random.default_rng(1).choice(chosen, (2, size))
    young = np.empty((GENES, size), np.float32)
    set_midparents(np.repeat(genes[:, None], GENES, axis=1), mothers, fathers, young, 0)

    differential = phenotypes[chosen].mean() - phenotypes.mean()
    assert (young[0].mean() - genes.mean()) / differential == pytest.approx(0.2, abs=0.005)
    assert genes.std() == pytest.approx(genetic_sd, rel=0.005)


def test_selection_on_gonads_follows_the_breeders_equation_in_the_whole_model():
    """With gonads free of cost, fitness is proportional to GSI, so S = σP² / mean."""
    parameters = CodParameters(cv_intercept=0, cv_slope=0, cv_growth=0, gonad_conversion=1e9)
    young = [fished(parameters, 1, seed)[1].juveniles for seed in range(60)]
    newborns = [fish.table[GSI, fish.starts[0] :][: fish.sizes[0]] for fish in young]
    response = np.mean([genes.mean(dtype=float) for genes in newborns]) - parameters.gsi

    phenotypic_variance = (parameters.cv_gsi * parameters.gsi) ** 2 / parameters.heritability
    differential = phenotypic_variance / parameters.gsi
    assert response == pytest.approx(parameters.heritability * differential, rel=0.15)


def test_a_neutral_trait_keeps_its_mean_and_variance():
    """A slope of a millionth of a cm a year has no effect on maturation."""
    parameters = CodParameters(pmrn_slope_cm_per_year=1e-6)
    finals = np.array([fished(parameters, 300, seed)[0][-1] for seed in range(6)])
    assert finals["genetic_sd"][:, SLOPE].mean() == pytest.approx(1e-7, rel=0.02)
    assert finals["genetic_mean"][:, SLOPE].mean() == pytest.approx(1e-6, rel=0.02)


def test_the_tradeoff_slows_the_evolution_of_growth():
    free, costly = (
        fished(CodParameters(growth_survival_tradeoff=on), 150, 1)[0]["genetic_mean"][-1, GROWTH]
        for on in (False, True)
    )
    assert costly < free - 0.2
