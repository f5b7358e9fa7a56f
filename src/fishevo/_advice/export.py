"""Future weight, maturity and selectivity at age, for the tools that made the assessment."""

import numpy as np

from fishevo._advice.analysis import Advice
from fishevo._data.assessments.export import flr_long_table, lowestoft_text
from fishevo._engine.arrays import Doubles
from fishevo._fishery.limits import TRACE_OF_F
from fishevo._models.stock.record import with_plus_group

_LOWESTOFT = {
    "sw.dat": ("stock.wt", 4, "Stock weight at age (kg)"),
    "cw.dat": ("catch.wt", 3, "Catch weight at age (kg)"),
    "mo.dat": ("mat", 6, "Share mature at age"),
    "selectivity.dat": ("harvest", 27, "F at age with the assessed gear and the recent effort"),
}


def future_at_age(advice: Advice) -> dict[str, Doubles]:
    """By FLR's names of slots, as [year, age]: the recent means, changed by evolution alone.

    Each year class is set beside today's under the same steady fishing. Weights and F change by
    the model's ratio, and maturity by its difference, so without evolution nothing changes.
    """
    period, projector = advice.conditioned.fit.period, advice.projector
    vectors, ages = period.vectors, period.ages.size
    born = advice.runs[advice.question.leading_option, "evolution"].by_age["genes"][:, 0]
    lives = projector.steady(max(period.f, TRACE_OF_F), np.vstack([np.zeros(3), born]))
    at_age = with_plus_group(lives if vectors.plus_group else lives[:, :ages], ages)
    year_class = (np.arange(1, len(born) + 1)[:, None] - np.arange(ages)).clip(0)
    then = {name: values[year_class, np.arange(ages)] for name, values in at_age.items()}

    def ratio(name: str) -> Doubles:
        today = at_age[name][0]
        return np.asarray(
            np.divide(then[name], today, out=np.ones_like(then[name]), where=today > 0)
        )

    constant = np.ones((len(born), 1))
    return {
        "stock.wt": vectors.stock_weight_kg * ratio("weight_kg"),
        "catch.wt": period.catch_weight_kg * ratio("weight_kg"),
        "mat": (vectors.maturity + (then["maturity"] - at_age["maturity"][0])).clip(0, 1),
        "harvest": period.f * vectors.selectivity * ratio("f"),
        "m": vectors.m * constant,
        "harvest.spwn": vectors.f_before_spawning * constant,
        "m.spwn": vectors.m_before_spawning * constant,
    }


def exported(advice: Advice) -> dict[str, str]:
    """The text of each file."""
    slots, ages = future_at_age(advice), advice.conditioned.fit.period.ages
    years = advice.projector.stock.first_year + np.arange(advice.question.years)
    origin = f"{advice.conditioned.name}, projected by fishevo: {advice.question.leading_option}"
    table = flr_long_table(years, ages, slots, {"stock.wt": "kg", "catch.wt": "kg"})
    return {
        name: lowestoft_text(f"{title}, {origin}", code, years, ages, slots[slot])
        for name, (slot, code, title) in _LOWESTOFT.items()
    } | {"flr.csv": table.to_csv(index=False, float_format="%.10g", lineterminator="\n")}
