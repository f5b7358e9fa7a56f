"""Fits the one free constant of the cod recovery model: the length of a recruit."""

from functools import cache
from itertools import pairwise

import numpy as np
from scipy.optimize import brentq

from fishevo._engine.streams import new_stream
from fishevo._errors import InputError
from fishevo._models.cod_recovery.equilibrium import founded_stock
from fishevo._models.cod_recovery.life_history import life_history
from fishevo._models.cod_recovery.parameters import Noise, RecoveryParameters
from fishevo._models.cod_recovery.schedule import fishing_schedule
from fishevo._models.cod_recovery.tuned.annual_cycle import simulate

_BRACKETS_CM = (1.0, 5.0, 15.0, 25.0, 50.0, 100.0)
_PRECISION_CM = 0.05
_YEARS, _SETTLING_YEARS = 250, 50
_RECRUITS = 20_000  # at the ceiling of recruitment: enough to make demographic noise negligible


def with_recruit_length(biology: RecoveryParameters, noise: Noise, seed: int) -> RecoveryParameters:
    """The parameters, with an empty recruit length fitted so that D averages 1 when unfished.

    By eq. 14, that is when biomass averages B-bar.
    """
    if biology.recruit_length_cm is not None:
        return biology
    scale = _RECRUITS * biology.recruitment_beta / biology.recruitment_alpha

    @cache
    def excess(length_cm: float) -> float:
        trial = {"recruit_length_cm": length_cm, "population_scale": scale}
        return relative_biomass(biology.model_copy(update=trial), noise, seed) - 1

    for low, high in pairwise(_BRACKETS_CM):
        if excess(low) <= 0 <= excess(high):
            length_cm = round(brentq(excess, low, high, xtol=_PRECISION_CM), 2)
            return biology.model_copy(update={"recruit_length_cm": length_cm})
    raise InputError(
        f"recruit_length_cm: no length from {_BRACKETS_CM[0]:g} to {_BRACKETS_CM[-1]:g} cm makes "
        "the unfished biomass equal reference_biomass_g. Give a length, or change that biomass."
    )


def relative_biomass(biology: RecoveryParameters, noise: Noise, seed: int) -> float:
    """Mean unfished biomass over B-bar, from two runs with mirrored environments."""
    life, stream = life_history(biology, noise), new_stream(seed, "recruit_length")
    start = founded_stock(life, stream)
    schedule = fishing_schedule(life, _YEARS, stream.scalars)
    biomass_t = [
        simulate(life, plan, stream, start)[0]["biomass_t"][_SETTLING_YEARS:]
        for plan in (schedule, schedule.mirrored())
    ]
    return float(np.mean(biomass_t)) / (life.reference_biomass_g * life.tonnes_per_g)
