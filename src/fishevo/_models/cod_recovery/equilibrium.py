"""The unfished stock from which runs start."""

import pandas as pd

from fishevo._engine.streams import Stream
from fishevo._models.cod_recovery.life_history import LifeHistory
from fishevo._models.cod_recovery.population import FOUNDING_YEARS, first_cohort, surviving
from fishevo._models.cod_recovery.schedule import fishing_schedule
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
