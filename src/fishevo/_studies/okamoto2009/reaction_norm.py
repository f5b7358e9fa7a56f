"""Appendix B's estimator, tried on simulated fish whose reaction norm is known.

The field data are unpublished. These stocks have the published parameters, whatever the
configuration says, and no genetic variation, so that every fish has the norm of Table 1.
"""

import numpy as np
import pandas as pd
from scipy.special import expit

from fishevo._engine.streams import new_stream
from fishevo._models.charr.life_history import life_history
from fishevo._models.charr.parameters import CharrParameters
from fishevo._models.charr.population import founders, lengths_mm, to_frame
from fishevo._models.charr.schedule import fishing_schedule
from fishevo._models.charr.tuned.annual_cycle import simulate
from fishevo._statistics.reaction_norm import estimate_reaction_norm
from fishevo._studies.okamoto2009.protocol import BURN_IN_YEARS
from fishevo._studies.okamoto2009.settings import Design

AGES = (2, 3, 4)
SURVEY_YEARS = 200

_LENGTH_CLASS_MM = 10
_TAGS = ["expressed_intercept_mm", "expressed_slope_mm_per_year"]

# A trace of environmental variation makes each fish recognisable from year to year.
_UNIFORM = CharrParameters(founder_cv=0, mutation_probability=0, environmental_cv=1e-3)

# The method assumes that maturity does not slow growth. Here gonads are a hundredth of their size,
# and give as many recruits as before.
_COSTLESS = _UNIFORM.changed(
    adult_condition=_UNIFORM.juvenile_condition,
    gonad_share=_UNIFORM.gonad_share / 100,
    recruits_per_egg=_UNIFORM.recruits_per_egg * 100,
    half_saturation_eggs=_UNIFORM.half_saturation_eggs / 100,
)


def estimate_norms(seed: int, design: Design) -> dict[str, pd.DataFrame]:
    """The norm where the method's assumptions hold, and where one or both of them do not."""
    costly = surveyed_fish(_UNIFORM, seed)
    samples = {
        "assumptions_met": surveyed_fish(_COSTLESS, seed),
        "costly_maturity": costly,
        "mean_growth": costly.drop(columns="previous_length"),
    }
    truth = [_UNIFORM.pmrn_intercept_mm, _UNIFORM.pmrn_slope_mm_per_year, _UNIFORM.pmrn_width_mm]
    coefficients, curves = {}, {}
    for case, fish in samples.items():
        young = fish[fish["age"] <= max(AGES)]
        norm = estimate_reaction_norm(young, ages=AGES, bootstraps=design.bootstraps, seed=seed)
        coefficients[case] = norm.coefficients.assign(true=truth, fish=len(young))
        curves[case] = norm.resamples.set_index(["resample", "age"])
    return {
        "reaction_norm": pd.concat(coefficients, names=["case"]).reset_index(),
        "maturation_curves": pd.concat(curves, names=["case"]).reset_index(),
        "growth_curve": costly.groupby("age")["length"].agg(length_mm="mean").reset_index(),
    }


def surveyed_fish(biology: CharrParameters, seed: int) -> pd.DataFrame:
    """Every fish at spawning time in 200 unfished years, with its length a year before."""
    life, stream = life_history(biology), new_stream(seed, "okamoto2009", "survey")
    start = founders(biology, stream.scalars)
    _, stock = simulate(life, fishing_schedule(BURN_IN_YEARS), stream, start)
    stocks, one_year = [], fishing_schedule(1)
    for _ in range(SURVEY_YEARS + 1):
        _, stock = simulate(life, one_year, stream, stock)
        stocks.append(stock)
    fish = to_frame(np.hstack(stocks))
    fish["year"] = np.repeat(np.arange(len(stocks)), [stock.shape[1] for stock in stocks])
    length = lengths_mm(life, fish["irreversible_g"].to_numpy(float))
    fish["length"] = _LENGTH_CLASS_MM * np.round(length / _LENGTH_CLASS_MM)

    # A stored population has yet to face eq. 2 at its present age and length.
    midpoint = fish[_TAGS[0]] + fish[_TAGS[1]] * fish["age"]
    chance = expit((length - midpoint) / life.pmrn_scale_mm)
    fish["mature"] |= stream.scalars.random(len(fish)) < chance

    identity = [*_TAGS, "age", "year"]
    earlier = fish[identity].assign(
        age=fish["age"] + 1, year=fish["year"] + 1, previous_length=fish["length"]
    )
    fish = fish[fish["year"] > 0].merge(
        earlier.drop_duplicates(identity, keep=False), on=identity, how="left"
    )
    return fish[["age", "length", "previous_length", "mature"]]
