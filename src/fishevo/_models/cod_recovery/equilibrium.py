"""The stocks from which runs start: unfished, or fished down to a given biomass."""

from typing import NamedTuple

import pandas as pd

from fishevo._engine.arrays import Doubles
from fishevo._engine.streams import Stream
from fishevo._models.cod_recovery.life_history import LifeHistory
from fishevo._models.cod_recovery.population import FOUNDING_YEARS, first_cohort, surviving, thinned
from fishevo._models.cod_recovery.schedule import Schedule, fishing_schedule
from fishevo._models.cod_recovery.tuned.annual_cycle import simulate
from fishevo._models.cod_recovery.tuned.stock import Stock, from_frame, to_frame


def founded_stock(life: LifeHistory, stream: Stream, years: int = FOUNDING_YEARS) -> Stock:
    """A stock grown from one large cohort, with every recruit drawn around the initial means."""
    cohort, library = first_cohort(life, stream.scalars)
    schedule = fishing_schedule(life, years, stream.scalars)
    return simulate(life, schedule, stream, from_frame(life, cohort), library)[1]


def burn_in(life: LifeHistory, stream: Stream, evolving_years: int = 100) -> pd.DataFrame:
    """The population after the stock has been founded, and has then evolved unfished."""
    stock = founded_stock(life, stream)
    schedule = fishing_schedule(life, evolving_years, stream.scalars)
    return surviving(to_frame(life, simulate(life, schedule, stream, stock)[1], stream.scalars))


class Match(NamedTuple):
    """The stock, how long it was fished, and whether its biomass crossed the target."""

    stock: Stock
    years_fished: int
    matched: bool


def fished_down(
    life: LifeHistory,
    schedule: Schedule,
    stream: Stream,
    start: Stock,
    library: Doubles,
    target_g: float,
) -> Match:
    """Fish until biomass falls to the target, and blend the censuses on either side of it (eq. 15).

    The blend's expected biomass is the target. A stock that starts at or below the target is
    returned as it is, and one that never gets there as the schedule leaves it.
    """
    if start.biomass_g <= target_g:
        return Match(start, 0, False)
    before, years = start, len(schedule.f_max)
    for year in range(years):
        after = simulate(life, schedule.years(year, year + 1), stream, before, library)[1]
        if after.biomass_g <= target_g:
            share = (target_g - after.biomass_g) / (before.biomass_g - after.biomass_g)
            parts = [
                thinned(to_frame(life, stock, stream.scalars), probability, stream.scalars)
                for stock, probability in ((before, share), (after, 1 - share))
            ]
            return Match(from_frame(life, pd.concat(parts)), year + 1, True)
        before = after
    return Match(before, years, False)
