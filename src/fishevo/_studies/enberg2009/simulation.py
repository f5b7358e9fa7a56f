"""Runs the study's experiments on the tuned kernel."""

from collections.abc import Callable, Iterator
from itertools import groupby
from operator import itemgetter
from typing import Any

import numpy as np
import pandas as pd

from fishevo._models.cod_recovery.parameters import Noise, RecoveryParameters
from fishevo._models.cod_recovery.population import maturation_heritability
from fishevo._models.cod_recovery.record import Record, columns
from fishevo._runs.experiment import Batch
from fishevo._runs.tables import Run, stacked
from fishevo._studies.enberg2009 import protocol
from fishevo._studies.enberg2009.life import calibrated_life
from fishevo._studies.enberg2009.replicate import Replicate

Labels = dict[str, Any]


def unfished(
    batch: Batch,
    seed: int,
    biology: RecoveryParameters,
    noise: Noise,
    recruit_length: pd.DataFrame,
    population: pd.DataFrame,
) -> pd.DataFrame:
    """The century before fishing, at full size (Fig. 1)."""
    return stacked(_runs(_unfished, batch, seed, biology, noise, recruit_length, population))


def extinction(
    batch: Batch,
    seed: int,
    biology: RecoveryParameters,
    noise: Noise,
    recruit_length: pd.DataFrame,
    population: pd.DataFrame,
) -> pd.DataFrame:
    """Fishing without end, at full size. Its years count from the start of fishing."""
    return stacked(_runs(_extinction, batch, seed, biology, noise, recruit_length, population))


def collapse(
    batch: Batch,
    seed: int,
    biology: RecoveryParameters,
    noise: Noise,
    recruit_length: pd.DataFrame,
    population: pd.DataFrame,
) -> pd.DataFrame:
    """Both models fished alike, and then left alone (Fig. 2)."""
    return stacked(_runs(_collapse, batch, seed, biology, noise, recruit_length, population))


def recovery(
    batch: Batch,
    seed: int,
    biology: RecoveryParameters,
    noise: Noise,
    recruit_length: pd.DataFrame,
    population: pd.DataFrame,
) -> pd.DataFrame:
    """Both models recovering from one biomass (Figs 3 to 5)."""
    return stacked(_runs(_recovery, batch, seed, biology, noise, recruit_length, population))


def _runs(
    scenario: Callable[[Replicate, Labels], Run],
    batch: Batch,
    seed: int,
    biology: RecoveryParameters,
    noise: Noise,
    recruit_length: pd.DataFrame,
    population: pd.DataFrame,
) -> Iterator[Run]:
    share = float(batch.axes.get("population_share", [1.0])[0])
    life = calibrated_life(biology, noise, recruit_length, share)
    for number, runs in groupby(batch.runs(), itemgetter("replicate")):
        replicate = Replicate(life, population, share, seed, number)
        for run in runs:
            yield scenario(replicate, run)


def _unfished(replicate: Replicate, run: Labels) -> Run:
    heritability = maturation_heritability(replicate.preharvest_population)
    series = _series((-protocol.UNFISHED_YEARS, replicate.unfished))
    return run | {"maturation_heritability": heritability}, series


def _extinction(replicate: Replicate, run: Labels) -> Run:
    # One year more, so that the record ends with the census after the last year of fishing.
    years = protocol.EXTINCTION_YEARS[run["model"]] + 1
    record, _ = replicate.fishing(run["model"], run["f_max"], years)
    return run, _series((0, record))


def _collapse(replicate: Replicate, run: Labels) -> Run:
    model, years = run["model"], run["fishing_years"]
    fishing, stock = replicate.fishing(model, run["f_max"], years)
    return run, _series(
        (-years - protocol.UNFISHED_YEARS, replicate.unfished),
        (-years, fishing),
        (0, replicate.moratorium(model, stock, protocol.MORATORIUM_YEARS + 1)),
    )


def _recovery(replicate: Replicate, run: Labels) -> Run:
    """The twin without evolution is assembled from two censuses, so it has no years of fishing."""
    model, f_max, years = run["model"], run["f_max"], protocol.FISHING_YEARS
    phases = [(-years - protocol.UNFISHED_YEARS, replicate.unfished)]
    if model == protocol.EVOLUTION:
        (fishing, stock), matched = replicate.fishing(model, f_max, years), True
        phases.append((-years, fishing))
    else:
        stock, years, matched = replicate.matched_twin(f_max)
    phases.append((0, replicate.moratorium(model, stock, _horizon(run) + 1)))
    return run | {"years_fished": years, "matched": matched}, _series(*phases)


def _horizon(run: Labels) -> int:
    if run["model"] == protocol.ECOLOGY:
        is_drawn = run["f_max"] in protocol.FIG4_F_MAX
        return protocol.MORATORIUM_YEARS if is_drawn else protocol.ECOLOGY_YEARS
    shows_traits = run["f_max"] in protocol.FIG3_F_MAX
    return int(max(run["recovery_years"], run["trait_years"] if shows_traits else 0))


def _series(*phases: tuple[int, Record]) -> dict[str, Any]:
    """Records, each with the number of its first year, as one set of series."""
    years = [first + np.arange(record.size, dtype=np.int32) for first, record in phases]
    return {"year": np.concatenate(years)} | columns(np.concatenate([each for _, each in phases]))
