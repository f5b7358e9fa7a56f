"""Runs the cod model from 1932 to 2100, under the observed temperature."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Any

import pandas as pd
from numpy.typing import ArrayLike

from fishevo._data.observations.cod_history import YEARS, in_two_periods, temperature_by_year
from fishevo._engine.streams import new_stream
from fishevo._engine.tape import Tape, new_tape
from fishevo._models.nea_cod.life_history import life_history
from fishevo._models.nea_cod.parameters import CodFishery, CodParameters
from fishevo._models.nea_cod.record import Record, columns
from fishevo._models.nea_cod.schedule import INHERITED, burn_in_schedule, fishing_schedule
from fishevo._models.nea_cod.tuned.annual_cycle import simulate
from fishevo._models.nea_cod.tuned.stock import Stock


class CodRuns:
    """The runs of one batch, which share a seed, a temperature and a spawning-ground fishery.

    All treatments of a replicate start from the same random numbers, and those with the same stock
    and size limit start from the same burnt-in population.
    """

    def __init__(
        self,
        seed: int,
        study: str,
        fishery: CodFishery,
        temperature: pd.DataFrame,
        harvest: pd.DataFrame,
    ) -> None:
        self._seed, self._study, self._fishery = seed, study, fishery
        self._temperatures = temperature_by_year(temperature)
        self._harvest = in_two_periods(*harvest["probability"])
        self._burnt_in = lru_cache(maxsize=2)(self._burn_in)
        self._tape = lru_cache(maxsize=1)(self._new_tape)

    def run(
        self,
        biology: CodParameters,
        replicate: int,
        f_max: ArrayLike,
        ssb_trigger_kt: float = 0.0,
        size_limit_cm: float | None = None,
        traits: bool = True,
        newborns: int = INHERITED,
    ) -> Record:
        """The record of one run under a control rule; constant F if the trigger is zero."""
        limit = self._fishery.size_limit_cm if size_limit_cm is None else size_limit_cm
        schedule = fishing_schedule(
            YEARS.size,
            temperature_c=self._temperatures,
            f_max=f_max,
            ssb_trigger_kt=ssb_trigger_kt,
            size_limit_cm=limit,
            spawning_harvest=self._harvest,
            newborns=newborns,
        )
        stream = new_stream(self._seed, self._study, "fishing", replicate)
        start = self._burnt_in(biology, limit, replicate)
        life = life_history(biology)
        return simulate(life, schedule, stream, start, traits, self._tape(replicate))[0]

    def _new_tape(self, replicate: int) -> Tape:
        return new_tape(new_stream(self._seed, self._study, "tape", replicate))

    def _burn_in(self, biology: CodParameters, size_limit_cm: float, replicate: int) -> Stock:
        schedule = burn_in_schedule(self._fishery, self._temperatures[0], size_limit_cm)
        stream = new_stream(self._seed, self._study, "burn-in", replicate)
        return simulate(life_history(biology), schedule, stream, traits=False)[1]


def yearly_series(record: Record, names: Iterable[str] | None = None) -> dict[str, Any]:
    """What is stored of a run: the years, and the named fields of its record or else all."""
    fields = columns(record) if names is None else {name: record[name] for name in names}
    return {"year": YEARS} | fields
