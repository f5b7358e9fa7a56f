"""The effect of evolution on net present value, on one scale for both models."""

import math
from collections.abc import Iterator

import pandas as pd

from fishevo._biology.maturation import logistic_scale
from fishevo._data.observations.cod_history import YEARS
from fishevo._fishery.discounting import net_present_value
from fishevo._fishery.economy import Economy
from fishevo._models.nea_cod.parameters import CodParameters
from fishevo._runs.tables import collected
from fishevo._studies._cod import profits

_DECADE = 10
_KEYS = ["variant", "f", "replicate"]


def summarise(
    runs: Iterator[pd.DataFrame],
    zimmermann: pd.DataFrame,
    fleet: pd.DataFrame,
    historic: pd.DataFrame,
    biology: CodParameters,
    economy: Economy,
    discount_rate: float,
) -> dict[str, pd.DataFrame]:
    """The effects in every variant, and the two numbers that the conjecture starts from."""
    boats = profits.estimated_fleet(fleet, economy)

    def outcomes(batch: pd.DataFrame) -> pd.DataFrame:
        last_years = batch[batch["year"] > YEARS[-1] - _DECADE].groupby(["scenario", "replicate"])
        ages = last_years["maturation_age_years"].mean()
        final = batch[batch["year"] == YEARS[-1]].drop(columns=ages.name)
        npv = net_present_value(profits.market_profits(batch, boats), discount_rate)
        return final.assign(npv=npv).join(ages, on=ages.index.names)

    premises = {
        "heritability": maturation_heritability(biology),
        "historic_fall_years": _fall_after_2000(historic),
    }
    return {
        "effects": effects(pd.concat([collected(runs, outcomes), zimmermann])),
        "premises": pd.DataFrame([premises]),
    }


def effects(outcomes: pd.DataFrame) -> pd.DataFrame:
    """One row a pair of runs, with and without evolution.

    The effect is in percent of the variant's greatest mean NPV without evolution, which stays
    meaningful where NPV itself nears zero. `best_f` is where that NPV is reached.
    """
    indexed = outcomes.set_index(["model", *_KEYS])
    evolving, fixed = indexed.loc["evolution"], indexed.loc["ecology"]
    means = fixed["npv"].groupby(["variant", "f"]).mean().unstack("f")
    peak = means.max(axis=1)
    gain = evolving["npv"] - fixed["npv"]
    columns = {
        "effect_percent": 100 * gain.div(peak.where(peak > 0), level="variant"),
        "maturation_shift_years": evolving["maturation_age_years"] - fixed["maturation_age_years"],
        "extinct_evolution": evolving["extinct"],
        "extinct_ecology": fixed["extinct"],
    }
    pairs = pd.DataFrame(columns).sort_index().reset_index()
    return pairs.assign(best_f=pairs["variant"].map(means.idxmax(axis=1)))


def maturation_heritability(biology: CodParameters) -> float:
    """The genetic share of the variance in the length that makes a fish mature.

    The reaction norm's width adds the variance of a logistic distribution. The slope's share, a
    hundredth of the intercept's with the published values, is left out.
    """
    genetic = (biology.cv_intercept * biology.pmrn_intercept_cm) ** 2
    chance = (math.pi * logistic_scale(biology.pmrn_width_cm)) ** 2 / 3
    return genetic / (genetic / biology.heritability + chance)


def _fall_after_2000(historic: pd.DataFrame) -> float:
    ages = historic[historic["model"] == "evolution"].groupby("year")["maturation_age_years"].mean()
    return float(ages.loc[2000:].head(_DECADE).mean() - ages.tail(_DECADE).mean())
