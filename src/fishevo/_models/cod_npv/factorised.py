"""The model under constant fishing, without the full array.

Survival then depends on neither genotype nor year, so a class holds the newborns of its genotype
and birth year, times P(m | g), times survivorship. Only the newborns need a yearly recursion, and
catch and biomass follow as convolutions. The fish alive at the start, the founders, are a separate
term. Nothing is approximated.
"""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from fishevo._engine.arrays import Doubles
from fishevo._models.cod_npv.life_table import LifeTable, selectivity
from fishevo._models.cod_npv.parameters import RECRUITMENT_AGE
from fishevo._models.cod_npv.population import Population, checked, founder_genotypes
from fishevo._models.cod_npv.record import Record, blank_record
from fishevo._models.cod_npv.renewal import Renewal, renew


class ConstantFishing:
    """One run. Its record and its final population are worked out when asked for."""

    def __init__(
        self,
        life: LifeTable,
        start: Population,
        f: float,
        l50_cm: float,
        years: int,
        evolution: bool,
    ) -> None:
        self._life, self._start, self._f, self._years = life, checked(life, start), f, years
        self._ages = len(life.mass_kg)
        self._per_fish, survival = _amounts_per_fish(life, f, l50_cm)
        self._survivorship = _survivorship(survival)
        self._founders = self._start.sum(axis=2)
        # The classes that the recursion follows, as mixtures of genotypes.
        self._classes = np.eye(life.genotypes.size)
        self._phenotypes = life.phenotypes
        if not evolution:
            self._classes = founder_genotypes(self._start)[None]
            self._phenotypes = life.phenotypes @ self._classes.T

        self._born = np.zeros((self._ages + years, len(self._classes)))
        founders = self._start if evolution else self._founders[:, :, None]
        self._years_alive = renew(self._renewal(founders, survival), self._born)

    def record(self) -> Record:
        """The record of every year. Those after a collapse are blank."""
        record = blank_record(self._years)
        alive = record[: self._years_alive]
        if alive.size:
            alive["extinct"], alive["f"] = False, self._f
            self._record_amounts(alive)
            self._record_newborns(alive)
        return record

    def population(self) -> Population:
        """The stock after the last year, which is empty after a collapse."""
        if self._years_alive < self._years:
            return np.zeros_like(self._start)
        newborns = self._born[: -self._ages - 1 : -1] @ self._classes
        population = self._survivorship[:, 0, :, None] * self._life.phenotypes * newborns[:, None]
        if self._years < self._ages:
            founders = self._start * self._survivorship[self._years, :, :, None]
            population[self._years :] += founders[: -self._years]
        return np.asarray(population)

    def _renewal(self, founders: Doubles, survival: Doubles) -> Renewal:
        life = self._life
        gonads = self._survivorship * _years_later(survival * life.gonad_mass_kg)
        ssb = self._survivorship * _years_later(self._per_fish["ssb_kg"])
        founder_ssb = np.tensordot(ssb, self._founders)
        return Renewal(
            gonads_per_newborn=gonads[::-1, 0] @ self._phenotypes,
            ssb_per_newborn=ssb[::-1, 0] @ self._phenotypes,
            founder_gonads=np.tensordot(gonads, founders),
            founder_ssb=founder_ssb,
            segregation=life.segregation,
            recruitment_slope=life.recruitment_slope,
            recruitment_saturation=life.recruitment_saturation,
            collapse_kg=float(life.collapse_fraction * founder_ssb[0]),
        )

    def _record_amounts(self, alive: Record) -> None:
        ages, years = self._ages, alive.size
        per_fish = np.stack(list(self._per_fish.values()))
        per_newborn = per_fish * self._survivorship[:, 0]
        born = self._born[: ages - 1 + years].T
        if len(born) > 1:  # There are fewer maturation ages than genotypes.
            born = self._phenotypes @ born
        else:
            per_newborn = per_newborn @ self._phenotypes
        totals = np.zeros((len(per_fish), years))
        for age in range(ages):
            totals += per_newborn[:, age] @ born[:, ages - 1 - age :][:, :years]

        left = self._survivorship * self._founders
        for t in range(min(ages, years)):
            totals[:, t] += np.einsum("kam,am->k", per_fish[:, t:], left[t, : ages - t])
        for name, total in zip(self._per_fish, totals, strict=True):
            alive[name] = total

    def _record_newborns(self, alive: Record) -> None:
        life = self._life
        born = self._born[self._ages :][: alive.size - 1]
        by_genotype = np.stack([np.ones_like(life.genotypes), life.genotypes, life.genotypes**2])
        sums = np.empty((4, alive.size))
        sums[:3, 0] = by_genotype @ self._start[0].sum(axis=0)
        sums[3, 0] = life.maturation_ages @ self._founders[0]
        by_class = [by_genotype @ self._classes.T, life.maturation_ages @ self._phenotypes]
        sums[:, 1:] = np.vstack(by_class) @ born.T

        alive["newborns"] = sums[0]
        mean, square, maturation_age = sums[1:] / np.where(sums[0] > 0, sums[0], np.nan)
        alive["maturation_age_years"], alive["genetic_mean_years"] = maturation_age, mean
        alive["genetic_sd_years"] = np.sqrt(np.maximum(square - mean**2, 0))


def _amounts_per_fish(
    life: LifeTable, f: float, l50_cm: float
) -> tuple[dict[str, Doubles], Doubles]:
    """What one fish adds to each amount in the record, and its survival, by class."""
    selected = selectivity(life.mean_length_cm, l50_cm, life.selectivity_steepness)
    selected[0] = 0
    fishing = f * selected
    total = fishing + life.natural_mortality
    caught = -np.expm1(-total) * (fishing / np.where(total > 0, total, 1))
    age = np.arange(len(total))[:, None]
    mass = life.mass_kg * (age >= RECRUITMENT_AGE)
    amounts = {
        "catch_kg": mass * caught,
        "biomass_kg": mass,
        "harvestable_kg": mass * selected,
        "immature_kg": mass * (1 - life.mature),
        "immature_harvestable_kg": mass * (1 - life.mature) * selected,
        "ssb_kg": life.mass_kg * life.mature,
        "recruits": np.ones_like(mass) * (age == RECRUITMENT_AGE),
    }
    return amounts, np.exp(-total)


def _years_later(table: Doubles) -> Doubles:
    """Element [t, a, m] is the table's at age a + t, and zero beyond the last age."""
    padded = np.vstack([table, np.zeros_like(table[1:])])
    return sliding_window_view(padded, len(table), axis=0).transpose(0, 2, 1)


def _survivorship(survival: Doubles) -> Doubles:
    """Element [t, a, m] is the share of a class that survives the next t years."""
    yearly = _years_later(survival)
    shares = np.ones(yearly.shape)
    for t in range(1, len(shares)):
        np.multiply(shares[t - 1], yearly[t - 1], out=shares[t])
    return shares
