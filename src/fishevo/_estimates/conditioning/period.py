"""An assessment's means at age over some years, which the model is fitted to."""

from typing import NamedTuple

import numpy as np

from fishevo._data.assessments.assessment import StockAssessment
from fishevo._engine.arrays import Doubles, Integers
from fishevo._errors import InputError
from fishevo._fishery.per_recruit import AgeVectors


class Period(NamedTuple):
    """Means at age.

    Attributes:
        f: Mean F, of the ages marked in `in_fbar`.
        biomass: Each age's share of it, by which its errors count.
        landed_share: Of the catch's weight.
        lengths_cm: NaN where they are not known.
    """

    ages: Integers
    vectors: AgeVectors
    f: float
    in_fbar: Doubles
    biomass: Doubles
    landed_share: Doubles
    catch_weight_kg: Doubles
    lengths_cm: Doubles


def period_of(assessment: StockAssessment, years: slice) -> Period:
    """The means over the rows `years`."""

    def mean(values: Doubles) -> Doubles:
        return np.asarray(values[years].mean(axis=0))

    fbar, (first, last) = assessment.fbar(), assessment.fbar_ages
    # A closed fishery shows no gear, so its pattern comes from the years when it was open.
    fished = years if fbar[years].any() else slice(None)
    if not fbar.any():
        raise InputError(f"{assessment.source}: F is 0 at the ages {first}-{last} in every year")
    biomass = mean(assessment.numbers * assessment.stock_weight_kg)
    if np.count_nonzero(biomass) < 3 or not mean(assessment.maturity).any():
        raise InputError(
            f"{assessment.source}: the fit needs numbers and stock weights at three ages or more, "
            "and some mature fish"
        )
    landed_kg = mean(assessment.landed_share * assessment.landings_weight_kg)
    caught_kg = mean(assessment.catch_weight_kg)
    lengths = np.full(biomass.size, np.nan)
    if assessment.lengths_cm is not None:
        lengths = np.ma.masked_invalid(assessment.lengths_cm[years]).mean(axis=0).filled(np.nan)
    return Period(
        ages=assessment.ages,
        vectors=AgeVectors(
            selectivity=assessment.f[fished].mean(axis=0) / fbar[fished].mean(),
            m=mean(assessment.m),
            maturity=mean(assessment.maturity),
            stock_weight_kg=mean(assessment.stock_weight_kg),
            landed_weight_kg=landed_kg,
            f_before_spawning=mean(assessment.f_before_spawning),
            m_before_spawning=mean(assessment.m_before_spawning),
            plus_group=assessment.plus_group,
            spawning_share=assessment.spawning_share,
        ),
        f=float(fbar[years].mean()),
        in_fbar=((assessment.ages >= first) & (assessment.ages <= last)).astype(float),
        biomass=biomass / biomass.sum(),
        landed_share=np.where(caught_kg > 0, landed_kg / np.maximum(caught_kg, 1e-12), 1).clip(
            0, 1
        ),
        catch_weight_kg=caught_kg,
        lengths_cm=lengths,
    )
