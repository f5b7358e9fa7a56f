"""The deterministic limit of the cod model: no variance in any trait, and infinitely many fish.

Fish of one age that matured at the same age are then identical, so the stock is a table of
numbers by age and age at maturation. It is smooth in its inputs, which suits calibration.
"""

import math

import numpy as np

from fishevo._engine.arrays import Doubles
from fishevo._fishery.control_rule import control_rule_f
from fishevo._models.nea_cod.life_history import (
    PAPERS_CENSUS,
    LifeHistory,
    birth_ceiling,
    expected_births,
)
from fishevo._models.nea_cod.parameters import RECRUITMENT_AGE
from fishevo._models.nea_cod.record import Record, blank_record
from fishevo._models.nea_cod.schedule import PRICE_CLASS_LIMITS_KG, STOCKED, Schedule

_IMMATURE = 0  # The column of immature fish; column m holds those that matured at age m.


def simulate(life: LifeHistory, schedule: Schedule) -> Record:
    """Run a schedule from no fish at all, with every fish at the initial trait means."""
    intercept, slope, capacity, gsi = life.trait_means
    ages = np.arange(life.max_age + 1)
    numbers, lengths = np.zeros((2, ages.size, ages.size))
    mature = ages != _IMMATURE
    survival = life.background_survival * (1 - life.mortality_per_growth_cm * capacity)
    record = blank_record(len(schedule.f_max))
    biomass_kg = 0.0

    for t, year in enumerate(record):
        numbers, lengths = _one_year_older(numbers), _one_year_older(lengths)

        slowed = capacity * math.exp(-life.growth_decay_per_kg * biomass_kg)
        increment = max(0.0, slowed - life.growth_loss_cm_per_kg * biomass_kg)
        grown = np.maximum(lengths[1:, _IMMATURE] + increment, 0)
        deciding = grown if life.matures_after_growth else lengths[1:, _IMMATURE]
        distance = (deciding - intercept - slope * ages[1:]) / life.pmrn_scale_cm
        maturing = numbers[1:, _IMMATURE] * (1 + np.tanh(distance / 2)) / 2
        maturing[: life.earliest_maturation_age - 1] = 0
        numbers[1:, _IMMATURE] -= maturing
        np.fill_diagonal(numbers[1:, 1:], maturing)
        np.fill_diagonal(lengths[1:, 1:], lengths[1:, _IMMATURE])

        lengths[1:] = np.maximum(lengths[1:] + increment, 0)
        lengths[1:] = 3 * lengths[1:] / (3 + mature * gsi / life.gonad_conversion)
        masses = life.mass_coefficient_kg * lengths**life.mass_exponent
        lengths[0, _IMMATURE] = life.newborn_length_cm

        spawners, ssb_kg = numbers[:, 1:].sum(), np.vdot(numbers[:, 1:], masses[:, 1:])
        if schedule.newborns[t] == STOCKED:
            numbers[0, _IMMATURE] = birth_ceiling(life, schedule.temperature_c[t])
        elif spawners >= life.extinction_spawners:
            numbers[0, _IMMATURE] = expected_births(life, float(ssb_kg), schedule.temperature_c[t])
        else:
            break
        year["extinct"] = False
        year["individuals"] = numbers.sum()
        year["ssb_kt"] = ssb_kg * life.kt_per_kg
        year["length_increment_cm"] = increment
        year["genetic_mean"], year["genetic_sd"] = life.trait_means, 0
        if maturing.any():
            year["maturation_age_years"] = np.average(ages[1:], weights=maturing)
            year["maturation_length_cm"] = np.average(lengths.diagonal()[1:], weights=maturing)
            year["maturation_length_before_gonads_cm"] = np.average(grown, weights=maturing)
            year["gonad_mass_kg"] = gsi * ssb_kg / spawners

        at_start = numbers.sum(axis=1)
        numbers *= survival * (1 - mature * schedule.spawning_harvest[t])
        year["spawning_catch_kt"] = year["ssb_kt"] * survival * schedule.spawning_harvest[t]
        as_papers = life.recruit_age == PAPERS_CENSUS
        recruits = numbers[RECRUITMENT_AGE].sum() if as_papers else at_start[life.recruit_age]
        year["recruits_millions"] = recruits * life.millions_per_individual
        year["biomass_kt"] = (numbers * masses)[RECRUITMENT_AGE:].sum() * life.kt_per_kg

        year["f"] = control_rule_f(year["ssb_kt"], schedule.f_max[t], schedule.ssb_trigger_kt[t])
        harvest = -np.expm1(-year["f"] * np.where(mature, life.feeding_ground_share, 1))
        caught = numbers * harvest * (lengths >= schedule.size_limit_cm[t])
        caught[0] = 0
        numbers -= caught
        year["tac_by_price_class_kt"] = _by_price_class(caught, masses) * life.kt_per_kg
        year["tac_kt"] = year["tac_by_price_class_kt"].sum()
        biomass_kg = (numbers * masses)[RECRUITMENT_AGE:-1].sum()
    return record


def _one_year_older(table: Doubles) -> Doubles:
    return np.vstack([np.zeros_like(table[0]), table[:-1]])


def _by_price_class(numbers: Doubles, masses: Doubles) -> Doubles:
    classes = np.digitize(masses, PRICE_CLASS_LIMITS_KG).ravel()
    sums = np.bincount(classes, (numbers * masses).ravel(), len(PRICE_CLASS_LIMITS_KG) + 1)
    return sums.astype(np.float64)
