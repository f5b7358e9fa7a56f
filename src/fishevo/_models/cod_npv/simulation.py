"""The tuned form's entry: `factorised` under constant fishing, and otherwise the full array.

Both are exact, and read their biology from `LifeTable`. `reference` is the version to read first.
"""

import math
from typing import Any, cast

import numpy as np

from fishevo._engine.arrays import Doubles
from fishevo._engine.compilation import entry_point, kernel, reduction
from fishevo._fishery.control_rule import control_rule_f
from fishevo._models.cod_npv.factorised import ConstantFishing
from fishevo._models.cod_npv.life_table import LifeTable
from fishevo._models.cod_npv.parameters import RECRUITMENT_AGE
from fishevo._models.cod_npv.population import Population, checked, founder_genotypes, pristine
from fishevo._models.cod_npv.record import Record, Year, blank_record
from fishevo._models.cod_npv.schedule import Schedule


def simulate(
    life: LifeTable, schedule: Schedule, start: Population | None = None, evolution: bool = True
) -> tuple[Record, Population]:
    """The yearly record, and the stock that is left, from `start` or else the pristine stock.

    Without evolution, newborns keep the genotype frequencies of the youngest cohort of `start`.
    The stock is extinct from the first year in which its SSB is at most `collapse_fraction` of
    that of `start`. A start without spawners is therefore extinct at once.
    """
    start = pristine(life) if start is None else start
    if not schedule.is_constant:
        return full_array(life, schedule, start, evolution)
    f, l50_cm = schedule.f_max[0], schedule.l50_cm[0]
    run = ConstantFishing(life, start, f, l50_cm, len(schedule.f_max), evolution)
    return run.record(), run.population()


def full_array(
    life: LifeTable, schedule: Schedule, start: Population, evolution: bool
) -> tuple[Record, Population]:
    """Run any schedule by a compiled loop over every class of N(a, m, g)."""
    record, population = blank_record(len(schedule.f_max)), checked(life, start).copy()
    tables = life._replace(parameters=cast(Any, None))  # numba cannot take a pydantic object.
    _run(tables, schedule, bool(evolution), founder_genotypes(population), population, record)
    return record, population * ~record["extinct"][-1]


@entry_point
def _run(
    life: LifeTable,
    schedule: Schedule,
    evolution: bool,
    founders: Doubles,
    population: Population,
    record: Record,
) -> None:
    offspring = _offspring_by_midparent(life)
    collapse_kg = life.collapse_fraction * _ssb_kg(life, _over_genotypes(population))
    for t in range(record.size):
        year, abundance = record[t], _over_genotypes(population)
        ssb_kg = _ssb_kg(life, abundance)
        if ssb_kg <= collapse_kg:
            return
        year.extinct, year.ssb_kg = False, ssb_kg
        year.f = control_rule_f(ssb_kg, schedule.f_max[t], schedule.ssb_trigger_kg[t])
        _record_newborns(life, population[0], year)

        survival = _fish(life, abundance, schedule.l50_cm[t], year)
        gametes = _survive_and_spawn(life, population, survival)
        gonads_kg = gametes.sum()  # eq. 10
        newborns = (  # eq. 11
            life.recruitment_slope * gonads_kg / (1 + life.recruitment_saturation * gonads_kg)
        )
        inherits = evolution and gonads_kg > 0
        genotypes = _inherit(gametes / gonads_kg, offspring) if inherits else founders
        for m, g in np.ndindex(life.phenotypes.shape):
            population[0, m, g] = newborns * genotypes[g] * life.phenotypes[m, g]  # eq. 15


@kernel
def _over_genotypes(population: Population) -> Doubles:
    abundance = np.empty(population.shape[:2])
    for a, m in np.ndindex(abundance.shape):
        abundance[a, m] = _total(population[a, m])
    return abundance


@reduction
def _total(values: Doubles) -> float:
    total = 0.0
    for i in range(values.size):
        total += values[i]
    return total


@kernel
def _ssb_kg(life: LifeTable, abundance: Doubles) -> float:
    return float((abundance * life.mass_kg * life.mature).sum())


@kernel
def _fish(life: LifeTable, abundance: Doubles, l50_cm: float, year: Year) -> Doubles:
    """Record the stock and the catch, and return survival S (eqs 5–8 and 16–18)."""
    survival = np.ones_like(abundance)
    for a in range(1, abundance.shape[0]):
        for m in range(abundance.shape[1]):
            excess_cm = life.mean_length_cm[a, m] - l50_cm
            selectivity = 1 / (1 + math.exp(-life.selectivity_steepness * excess_cm))
            fishing = year.f * selectivity
            total = fishing + life.natural_mortality[a, m]
            survival[a, m] = math.exp(-total)
            if a == RECRUITMENT_AGE:
                year.recruits += abundance[a, m]
            if a >= RECRUITMENT_AGE:
                mass_kg = abundance[a, m] * life.mass_kg[a, m]
                year.biomass_kg += mass_kg
                year.harvestable_kg += mass_kg * selectivity
                if not life.mature[a, m]:
                    year.immature_kg += mass_kg
                    year.immature_harvestable_kg += mass_kg * selectivity
                if fishing > 0:
                    year.catch_kg += mass_kg * -math.expm1(-total) * (fishing / total)
    return survival


@kernel
def _survive_and_spawn(life: LifeTable, population: Population, survival: Doubles) -> Doubles:
    """Age the survivors (eq. 9), and return their gonad mass by genotype (eq. 12)."""
    ages, maturation_ages, genotypes = population.shape
    gametes = np.zeros(genotypes)
    for a in range(ages - 1, -1, -1):
        for m in range(maturation_ages):
            fish, share, gonad_kg = population[a, m], survival[a, m], life.gonad_mass_kg[a, m]
            for g in range(genotypes):
                gametes[g] += fish[g] * share * gonad_kg
            if a + 1 < ages:
                older = population[a + 1, m]
                for g in range(genotypes):
                    older[g] = fish[g] * share
    return gametes


@kernel
def _offspring_by_midparent(life: LifeTable) -> Doubles:
    """The genotypes of the young of each mid-parent value. Those lie on a grid of half steps."""
    genotypes = life.genotypes.size
    offspring = np.empty((2 * genotypes - 1, genotypes))
    for midparent in range(len(offspring)):
        for g in range(genotypes):
            offspring[midparent, g] = life.segregation[abs(2 * g - midparent)]
        offspring[midparent] /= offspring[midparent].sum()
    return offspring


@kernel
def _inherit(gametes: Doubles, offspring: Doubles) -> Doubles:
    """Random mating (eq. 13), then mutation, segregation and recombination (eq. 14)."""
    midparents = np.zeros(len(offspring))
    for mother in range(gametes.size):
        for father in range(gametes.size):
            midparents[mother + father] += gametes[mother] * gametes[father]
    young = np.zeros(gametes.size)
    for midparent in range(midparents.size):
        for g in range(young.size):
            young[g] += midparents[midparent] * offspring[midparent, g]
    return young


@kernel
def _record_newborns(life: LifeTable, cohort: Doubles, year: Year) -> None:
    year.newborns = cohort.sum()
    if year.newborns > 0:
        genotypes = cohort.sum(axis=0) / year.newborns
        year.maturation_age_years = (
            cohort.sum(axis=1) / year.newborns * life.maturation_ages
        ).sum()
        year.genetic_mean_years = (genotypes * life.genotypes).sum()
        deviations = life.genotypes - year.genetic_mean_years
        year.genetic_sd_years = math.sqrt((genotypes * deviations * deviations).sum())
