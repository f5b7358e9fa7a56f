"""What fishing has done to a stock: a hindcast from a fit to the assessment's first years alone."""

import itertools
import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import stats
from scipy.optimize import brentq

from fishevo._data.assessments.assessment import StockAssessment
from fishevo._engine.arrays import Doubles, Flags, Integers
from fishevo._estimates.conditioning.hindcast import Hindcast
from fishevo._estimates.conditioning.life_fit import LifeFit
from fishevo._models.stock.parameters import MATURATION, TRAITS
from fishevo._models.stock.record import Record, mean_genes, with_plus_group
from fishevo._scenarios.plan import VARIANTS

MOST_GENETIC_CV = 0.6

_LEAST_YEARS = 10
_BLOCK_YEARS = 6
_SIGNIFICANCE = 0.05


class Trend(NamedTuple):
    """The line through the assessed age at maturation, in the `years` when it is observed."""

    years: Flags
    change_years: float
    p_value: float

    @property
    def is_clear(self) -> bool:
        """Whether chance is an unlikely cause."""
        return self.p_value < _SIGNIFICANCE


def maturation_age(ages: Integers, ogives: Doubles, top: float) -> Doubles:
    """The mean age at maturation of each ogive that levels off at `top`: the area above it."""
    return np.asarray(ages[0] + (1 - ogives / top).sum(axis=-1))


def why_no_trend(assessment: StockAssessment) -> str:
    """For an assessment whose `observed_trend` is None."""
    changes = _changes(assessment).size
    if changes >= assessment.years.size / 2 or assessment.years.size == 1:
        return "the assessment's years are too few to show a trend in maturity"
    return "the assessment's maturity is the same in most years, and so an assumption"


def _changes(assessment: StockAssessment) -> Integers:
    return np.flatnonzero(abs(np.diff(assessment.maturity, axis=0)).max(axis=1, initial=0) > 1e-6)


def observed_trend(assessment: StockAssessment, top: float) -> Trend | None:
    """None if the ogive is an assumption: the same in most years, or changed in a few steps."""
    changes = _changes(assessment)
    if changes.size < _LEAST_YEARS or changes.size < (changes[-1] - changes[0]) / 2:
        return None
    index = np.arange(assessment.years.size)
    years = (index >= changes[0]) & (index <= changes[-1] + 1)
    ages = maturation_age(assessment.ages, assessment.maturity[years], top)
    line = stats.linregress(index[years], ages)
    # Neighbouring years are alike, and often smoothed, so the test is on means of several.
    parts = np.array_split(np.column_stack([index[years], ages]), max(ages.size // _BLOCK_YEARS, 4))
    test = stats.linregress(*np.transpose([part.mean(axis=0) for part in parts]))
    return Trend(years, line.slope * (ages.size - 1), float(test.pvalue))


class Past:
    """The assessed years, with and without evolution."""

    def __init__(self, assessment: StockAssessment, early: LifeFit) -> None:
        self.assessment, self._early = assessment, early
        self._hindcast = Hindcast(assessment, early, yearly_gear=True)
        self.runs = {variant: self._hindcast.run(variant == "evolution") for variant in VARIANTS}
        self.trend = observed_trend(assessment, early.stock.spawner_share)

    def numbers(self) -> dict[str, float]:
        """Each trait's change; and how much that explains of an observed ogive's."""
        genes = mean_genes(self.runs["evolution"].by_age)[-1]
        changes = {
            f"{trait}_percent": 100 * math.expm1(x) for trait, x in zip(TRAITS, genes, strict=True)
        }
        if self.trend is None:
            return changes
        predicted, observed = self._change_years(self.runs["evolution"]), self.trend.change_years
        changes |= {"predicted_change_years": predicted, "observed_change_years": observed}
        if not self.trend.is_clear:
            return changes
        needed = self.genetic_cv_needed(lambda run: self._change_years(run) / observed)
        return changes | {"share_explained": predicted / observed, "genetic_cv_needed": needed}

    def genetic_cv_needed(self, share_explained: Callable[[Record], float]) -> float:
        """The genetic CV of the midpoint that explains all; infinite if none up to 0.6 does.

        Phenotypic variation stays as it is, so a CV above the phenotypic one is a lower estimate.
        """
        life, stock = self._hindcast.life, self._early.stock
        sds = np.sqrt(np.diag(life.genetic))

        def shortfall(cv: float) -> float:
            sds[MATURATION] = math.sqrt(math.log1p(cv**2))
            genetic = stock.correlations() * np.outer(sds, sds)
            regression = genetic @ np.linalg.inv(life.phenotypic)
            trial = life._replace(genetic=genetic, regression=regression)
            return share_explained(self._hindcast.run(True, trial)) - 1

        if shortfall(0) >= 0:
            return 0.0
        for low, high in itertools.pairwise((0, 0.1, 0.2, 0.35, MOST_GENETIC_CV)):
            if shortfall(high) >= 0:
                return float(brentq(shortfall, low, high, xtol=1e-3))
        return math.inf

    def table(self) -> pd.DataFrame:
        """SSB, weight and maturity at age, and the traits, as assessed and in both runs."""
        assessment = self.assessment
        at_age = {
            "assessment": {"weight_kg": assessment.stock_weight_kg, "maturity": assessment.maturity}
        }
        totals = {
            "assessment": {
                "ssb_t": assessment.ssb_t(),
                "fbar": assessment.fbar(),
                "recruits": assessment.recruits(),
            }
        }
        for variant, run in self.runs.items():
            values = self._at_age(run)
            at_age[variant] = {name: values[name] for name in ("weight_kg", "maturity")}
            traits = 100 * np.expm1(mean_genes(run.by_age).T)
            totals[variant] = {"ssb_t": run.by_age["ssb_t"].sum(axis=1)}
            totals[variant] |= {
                f"{trait}_percent": x for trait, x in zip(TRAITS, traits, strict=True)
            }
        rows = []
        for source, measures in at_age.items():
            totals[source]["maturation_age_years"] = self._maturation_age(measures["maturity"])
            series = [(name, None, values) for name, values in totals[source].items()]
            series += [
                (name, age, values[:, i])
                for name, values in measures.items()
                for i, age in enumerate(assessment.ages)
            ]
            rows += [
                (source, name, age, year, value)
                for name, age, values in series
                for year, value in zip(assessment.years, values, strict=True)
            ]
        table = pd.DataFrame(rows, columns=["source", "measure", "age", "year", "value"])
        return table.astype({"age": "Int64"})

    def _at_age(self, run: Record) -> dict[str, Doubles]:
        ages = self.assessment.ages.size
        return with_plus_group(run.by_age[:, : None if self.assessment.plus_group else ages], ages)

    def _maturation_age(self, ogives: Doubles) -> Doubles:
        return maturation_age(self.assessment.ages, ogives, self._early.stock.spawner_share)

    def _change_years(self, run: Record) -> float:
        """What evolution adds to the trend in age at maturation, over the observed years."""
        assert self.trend is not None
        evolving, control = (
            self._maturation_age(self._at_age(r)["maturity"])[self.trend.years]
            for r in (run, self.runs["ecology"])
        )
        return float(np.polyfit(np.linspace(0, 1, control.size), evolving - control, 1)[0])
