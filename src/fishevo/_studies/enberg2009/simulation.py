"""Runs the study's experiments on the tuned kernel."""

from collections.abc import Iterator
from functools import cached_property
from itertools import groupby
from operator import itemgetter
from typing import Any

import numpy as np
import pandas as pd

from fishevo._engine.arrays import Doubles
from fishevo._engine.streams import Stream, new_stream
from fishevo._models.cod_recovery.equilibrium import Match, fished_down
from fishevo._models.cod_recovery.life_history import LifeHistory, life_history
from fishevo._models.cod_recovery.parameters import Noise, RecoveryParameters
from fishevo._models.cod_recovery.population import genotypes, maturation_heritability, thinned
from fishevo._models.cod_recovery.record import Record, columns
from fishevo._models.cod_recovery.schedule import Schedule, fishing_schedule
from fishevo._models.cod_recovery.tuned.annual_cycle import simulate
from fishevo._models.cod_recovery.tuned.stock import Stock, from_frame, to_frame
from fishevo._runs.experiment import Batch
from fishevo._runs.tables import Run, stacked
from fishevo._studies import ECOLOGY, EVOLUTION
from fishevo._studies.enberg2009 import protocol

Labels = dict[str, Any]

_STUDY = "enberg2009"


class Replicate:
    """One replicate's path through the unfished years, the fishery and the moratorium.

    All its treatments share its unfished years, and its environment in each phase. Replicates 2k
    and 2k + 1 have mirrored environments. Each alone is an ordinary run, and their mean is free of
    most environmental noise.
    """

    def __init__(
        self, life: LifeHistory, population: pd.DataFrame, share: float, seed: int, number: int
    ) -> None:
        self._life, self._seed, self._number = life, seed, number
        start = from_frame(life, thinned(population, share, self._stream("start").scalars))
        self.unfished, self._preharvest = self._run(
            "unfished", EVOLUTION, start, protocol.UNFISHED_YEARS
        )
        self._last_fishing: dict[tuple[str, float, int], tuple[Record, Stock]] = {}

    @cached_property
    def preharvest_population(self) -> pd.DataFrame:
        """The fish alive when fishing starts."""
        return to_frame(self._life, self._preharvest, self._stream("library").scalars)

    def fishing(self, model: str, f_max: float, years: int) -> tuple[Record, Stock]:
        """Constant fishing on the preharvest stock."""
        key = (model, f_max, years)
        if key not in self._last_fishing:
            self._last_fishing = {key: self._run("fishing", model, self._preharvest, years, f_max)}
        return self._last_fishing[key]

    def matched_twin(self, f_max: float) -> Match:
        """The stock without evolution, fished to the biomass at which the evolving one ends."""
        target_g = self.fishing(EVOLUTION, f_max, protocol.FISHING_YEARS)[1].biomass_g
        schedule = self._schedule("fishing", protocol.MATCHING_YEARS, f_max)
        stream = self._stream("fishing")
        return fished_down(self._life, schedule, stream, self._preharvest, self._library, target_g)

    def moratorium(self, model: str, start: Stock, years: int) -> Record:
        """The record of the years without fishing that follow `start`."""
        return self._run("moratorium", model, start, years)[0]

    @cached_property
    def _library(self) -> Doubles:
        return genotypes(self.preharvest_population)

    def _run(
        self, phase: str, model: str, start: Stock, years: int, f_max: float = 0.0
    ) -> tuple[Record, Stock]:
        # A stock that died out before fishing began has no library, and needs none.
        library = None if model == EVOLUTION or not self._library.size else self._library
        schedule = self._schedule(phase, years, f_max)
        return simulate(self._life, schedule, self._stream(phase), start, library)

    def _schedule(self, phase: str, years: int, f_max: float) -> Schedule:
        pair, is_mirror = divmod(self._number, 2)
        environment = new_stream(self._seed, _STUDY, "environment", phase, pair).scalars
        schedule = fishing_schedule(self._life, years, environment, f_max=f_max)
        return schedule.mirrored() if is_mirror else schedule

    def _stream(self, phase: str) -> Stream:
        return new_stream(self._seed, _STUDY, phase, self._number)


def run_experiment(
    batch: Batch,
    experiment: str,
    seed: int,
    biology: RecoveryParameters,
    noise: Noise,
    recruit_length: pd.DataFrame,
    population: pd.DataFrame,
) -> pd.DataFrame:
    """One batch of any experiment. They differ only in the phases that a replicate goes through."""
    phases = _PHASES[experiment]
    share = float(batch.axes.get("population_share", [1.0])[0])
    life = calibrated_life_history(biology, noise, recruit_length, share)

    def runs() -> Iterator[Run]:
        for number, treatments in groupby(batch.runs(), itemgetter("replicate")):
            replicate = Replicate(life, population, share, seed, number)
            yield from (phases(replicate, labels) for labels in treatments)

    return stacked(runs())


def calibrated_life_history(
    biology: RecoveryParameters, noise: Noise, recruit_length: pd.DataFrame, share: float = 1.0
) -> LifeHistory:
    """The life history with the fitted length of a recruit, for a share of the population."""
    changes = {
        "recruit_length_cm": float(recruit_length["recruit_length_cm"].iloc[0]),
        "population_scale": biology.population_scale * share,
    }
    return life_history(biology.model_copy(update=changes), noise)


def _unfished(replicate: Replicate, run: Labels) -> Run:
    """The century before fishing, at full size (Fig. 1)."""
    heritability = maturation_heritability(replicate.preharvest_population)
    series = _series((-protocol.UNFISHED_YEARS, replicate.unfished))
    return run | {"maturation_heritability": heritability}, series


def _extinction(replicate: Replicate, run: Labels) -> Run:
    """Fishing without end, at full size. Its years count from the start of fishing."""
    # One year more, so that the record ends with the census after the last year of fishing.
    years = protocol.EXTINCTION_YEARS[run["model"]] + 1
    record, _ = replicate.fishing(run["model"], run["f_max"], years)
    return run, _series((0, record))


def _collapse(replicate: Replicate, run: Labels) -> Run:
    """Both models fished alike, and then left alone (Fig. 2)."""
    model, years = run["model"], run["fishing_years"]
    fishing, stock = replicate.fishing(model, run["f_max"], years)
    return run, _series(
        (-years - protocol.UNFISHED_YEARS, replicate.unfished),
        (-years, fishing),
        (0, replicate.moratorium(model, stock, protocol.MORATORIUM_YEARS + 1)),
    )


def _recovery(replicate: Replicate, run: Labels) -> Run:
    """Both models recovering from one biomass (Figs 3 to 5).

    The twin without evolution is assembled from two censuses, so it has no years of fishing.
    """
    model, f_max, years = run["model"], run["f_max"], protocol.FISHING_YEARS
    phases = [(-years - protocol.UNFISHED_YEARS, replicate.unfished)]
    if model == EVOLUTION:
        (fishing, stock), matched = replicate.fishing(model, f_max, years), True
        phases.append((-years, fishing))
    else:
        stock, years, matched = replicate.matched_twin(f_max)
    phases.append((0, replicate.moratorium(model, stock, _horizon(run) + 1)))
    return run | {"years_fished": years, "matched": matched}, _series(*phases)


def _horizon(run: Labels) -> int:
    if run["model"] == ECOLOGY:
        is_drawn = run["f_max"] in protocol.FIG4_F_MAX
        return protocol.MORATORIUM_YEARS if is_drawn else protocol.ECOLOGY_YEARS
    shows_traits = run["f_max"] in protocol.FIG3_F_MAX
    return int(max(run["recovery_years"], run["trait_years"] if shows_traits else 0))


def _series(*phases: tuple[int, Record]) -> dict[str, Any]:
    """Records, each with the number of its first year, as one set of series."""
    years = [first + np.arange(record.size, dtype=np.int32) for first, record in phases]
    return {"year": np.concatenate(years)} | columns(np.concatenate([each for _, each in phases]))


_PHASES = {
    "unfished": _unfished,
    "extinction": _extinction,
    "collapse": _collapse,
    "recovery": _recovery,
}
