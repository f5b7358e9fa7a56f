"""The experiments on plaice and on cod that test the model."""

import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from scipy.optimize import brentq

from fishevo._advice.past import Past
from fishevo._advice.policies import Policy, Projector
from fishevo._data.assessments.assessment import StockAssessment
from fishevo._data.observations.assessments import cod_3no, ices_stock
from fishevo._engine.arrays import Doubles
from fishevo._estimates.conditioning.from_assessment import condition, fit_years
from fishevo._estimates.conditioning.life_fit import LifeFit, inadequacies
from fishevo._fishery.gear import Dome, Gear, Logistic
from fishevo._fishery.limits import MAX_F
from fishevo._models.nea_cod.facts import FACTS as NEA_FACTS
from fishevo._models.nea_cod.parameters import NeaCodStock
from fishevo._models.stock.life_history import selectivity
from fishevo._models.stock.parameters import MATURATION, TRAITS, GeneralStock
from fishevo._models.stock.record import AgeClasses, Record, mean_genes
from fishevo._models.stock.steady import TODAY, life_history, per_recruit, selection
from fishevo._models.stock.tuned.annual_cycle import steady_cohorts
from fishevo._studies.atlas import protocol
from fishevo._studies.atlas.papers_cod import percent_per_year
from fishevo._studies.atlas.published import DECLINES, Decline
from fishevo._studies.atlas.simulation import half_length_cm, held
from fishevo._validation import Layer


def run(mirror: Path, assumptions: dict[str, float]) -> dict[str, pd.DataFrame]:
    """A table for each experiment."""

    def assessment(code: str) -> StockAssessment | None:
        return cod_3no(mirror) if code == protocol.GRAND_BANK_COD else ices_stock(mirror, code)

    plaice, cod = (ices_stock(mirror, code) for code in (protocol.PLAICE, protocol.NEA_COD))
    given = held(assumptions)
    return {
        "midpoints": pd.DataFrame(explained(d, assessment(d.stock), given) for d in DECLINES),
        "gears": pd.DataFrame(trawl_and_dome(condition(plaice, given).stock)),
        "general_cod": pd.DataFrame(as_nea_cod(cod)),
    }


def explained(decline: Decline, assessment: StockAssessment | None, given: Layer) -> dict[str, Any]:
    """The hindcast's change between the same cohorts. `cause` says why that is no test."""
    observed = math.log(decline.midpoints_cm[1] / decline.midpoints_cm[0])
    row = {
        "population": decline.population,
        "source": decline.source,
        "stock": decline.stock,
        "observed_percent": 100 * math.expm1(observed),
    }
    if assessment is None:
        unknown = ("predicted_percent", "share_explained", "genetic_cv", "genetic_cv_needed")
        cause = "The observations lack its assessment, which `observations=download` fetches."
        return row | dict.fromkeys(unknown, math.nan) | {"cause": cause}
    early = _early_fit(assessment, given)

    def change(run: Record) -> float:
        births, genes = assessment.years - assessment.ages[0], run.by_age["genes"][:, 0, MATURATION]
        before, after = (
            np.interp(np.arange(first, last + 1), births, genes).mean()
            for first, last in decline.cohorts
        )
        return float(after - before)

    past = Past(assessment, early)
    predicted = change(past.runs["evolution"])
    stand_in = f"Its assessment starts after its first cohort, so {decline.stock} stands in."
    return row | {
        "predicted_percent": 100 * math.expm1(predicted),
        "share_explained": predicted / observed + 0.0,
        "genetic_cv": math.sqrt(
            math.expm1(early.stock.genetic_covariance()[MATURATION, MATURATION])
        ),
        "genetic_cv_needed": past.genetic_cv_needed(lambda run: change(run) / observed),
        "cause": " ".join([stand_in] * decline.is_stand_in + inadequacies(early)),
    }


def trawl_and_dome(stock: GeneralStock) -> Iterator[dict[str, Any]]:
    """The rates of genetic change under steady fishing with each gear."""
    life, peak = life_history(stock), selectivity(stock).max()

    def lives(gear: Gear | None, f: float) -> AgeClasses:
        return steady_cohorts(life, f / peak, selectivity(stock, gear), TODAY)

    def ssb_t(gear: Gear, f: float) -> float:
        return float(per_recruit(lives(gear, f)).ssb_t[0])

    def row(name: str, gear: Gear, f: float) -> dict[str, Any]:
        rates = 100 * selection(life, lives(gear, f)).rate_per_year[0]
        return {"gear": name, "f": f, "ssb_share": ssb_t(gear, f) / ssb_t(gear, 0)} | {
            f"{trait}_percent_per_year": rate for trait, rate in zip(TRAITS, rates, strict=True)
        }

    size_cm, f = half_length_cm(lives(None, 0)[0], "maturity"), protocol.GEAR_F
    trawl = Logistic(l50_cm=protocol.TRAWL_L50 * size_cm, range_cm=protocol.TRAWL_RANGE * size_cm)
    dome = Dome(peak_cm=protocol.DOME_PEAK * size_cm, sd_cm=protocol.DOME_SD * size_cm)
    yield row(protocol.TRAWL, trawl, f)
    yield row(protocol.DOME, dome, f)
    if ssb_t(dome, MAX_F) > (left_t := ssb_t(trawl, f)):
        yield {"gear": protocol.MATCHED_DOME}
    else:
        matched = brentq(lambda level: ssb_t(dome, level) - left_t, 0, MAX_F, xtol=1e-4)
        yield row(protocol.MATCHED_DOME, dome, matched)


def as_nea_cod(assessment: StockAssessment) -> Iterator[dict[str, Any]]:
    """Its first years, with the genetic variances, lengths and fishing that `nea_cod` is given."""
    theirs = NeaCodStock()
    genetic = zip(TRAITS, (theirs.cv_intercept, theirs.cv_growth, theirs.cv_gsi), strict=True)
    same = {f"cv_{trait}": cv / math.sqrt(theirs.heritability) for trait, cv in genetic} | {
        "heritability": theirs.heritability,
        "mass_coefficient_g": 1e3 * theirs.mass_coefficient_kg,
        "mass_exponent": theirs.mass_exponent,
    }
    stock = _early_fit(assessment, Layer("nea_cod", same)).stock
    projector = Projector(stock.model_copy(update={"recent_f": 0.0}), protocol.YEARS)
    assert NEA_FACTS.size_limit_cm is not None
    gear = Logistic(l50_cm=NEA_FACTS.size_limit_cm, range_cm=1)
    for f in protocol.COD_F:
        run = projector.run(Policy(np.array([f / selectivity(stock).max()]), gear), evolution=True)
        traits: Doubles = np.exp(mean_genes(run.by_age).T)
        rates = dict(zip(TRAITS, map(percent_per_year, traits), strict=True))
        yield {"cod_model": "stock", "f": f, "replicate": 0} | rates


def _early_fit(assessment: StockAssessment, given: Layer) -> LifeFit:
    return fit_years(assessment, condition(assessment, given).fit, slice(protocol.EARLY_YEARS))
