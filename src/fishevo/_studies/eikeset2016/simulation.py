"""Runs the study's experiments on the tuned kernel.

The treatments of a replicate start from the same random numbers. Each experiment has its own, so
that what the grid selects is measured again on runs that had no part in the choice.
"""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd
from pydantic import ValidationError

from fishevo._data.observations.cod_history import temperature_by_year
from fishevo._engine.streams import Stream, new_stream
from fishevo._engine.tape import Tape, new_tape
from fishevo._errors import InputError
from fishevo._models.nea_cod.life_history import LifeHistory, life_history
from fishevo._models.nea_cod.parameters import CV_FIELDS, CodFishery, CodParameters
from fishevo._models.nea_cod.population import mean_length_at_age
from fishevo._models.nea_cod.record import PRICE_CLASS_COLUMNS, columns
from fishevo._models.nea_cod.schedule import Schedule, burn_in_schedule, fishing_schedule, joined
from fishevo._models.nea_cod.tuned.annual_cycle import simulate
from fishevo._runs.experiment import Batch
from fishevo._runs.tables import Run, stacked
from fishevo._studies.eikeset2016.narrowing import midpoint_sd_cm, narrowed, population_width_cm
from fishevo._studies.eikeset2016.protocol import (
    BOTH,
    GROWTH_MODELS,
    OBSERVED_YEARS,
    Biology,
    Fishery,
    PooledPmrn,
)

_STUDY = "eikeset2016"
_RECORDED_AGES = range(3, 13)
_UNIFORM_CVS = {"no_evolution": 0.0, "pooled_pmrn": 0.0, "cv_8": 0.08, "cv_14": 0.14}
_DECIMALS = {
    "maturation_age_years": 3,
    "maturation_length_cm": 2,
    "maturation_length_before_gonads_cm": 2,
}

_ADOPTED_COLUMNS = {"growth_model": str, "parameter": str, "value": float}
_DENSITY_DEPENDENCE = ("growth_decay_per_kg", "growth_loss_cm_per_kg")


def grid(
    batch: Batch,
    seed: int,
    biology: Biology,
    fishery: Fishery,
    temperature: pd.DataFrame,
    fishing: pd.DataFrame,
    adopted: pd.DataFrame,
) -> pd.DataFrame:
    """Every combination of the four CVs, under both growth models."""
    schedule, founders = historic_schedule(fishery, temperature, fishing), stocks(biology, adopted)
    runs = _MaturationRuns(seed, "grid", schedule)

    def simulated(run: dict[str, Any]) -> Run:
        stock = _varied(founders[run["growth_model"]], _cvs(run), biology.narrow_pmrn)
        return run, runs.series(stock, run)

    return stacked(map(simulated, batch.runs()))


def widths(
    batch: Batch,
    seed: int,
    biology: Biology,
    fishery: Fishery,
    temperature: pd.DataFrame,
    fishing: pd.DataFrame,
    adopted: pd.DataFrame,
    best: pd.DataFrame,
) -> pd.DataFrame:
    """The two maturation CVs, with and without narrowing. The other two are the grid's best."""
    schedule, founders = historic_schedule(fishery, temperature, fishing), stocks(biology, adopted)
    best_cvs, runs = _best_cvs(best), _MaturationRuns(seed, "widths", schedule)

    def simulated(run: dict[str, Any]) -> Run:
        labels = best_cvs[run["growth_model"]] | run
        stock = _varied(founders[run["growth_model"]], _cvs(labels), run["narrowed"])
        labels |= {
            "individual_width_cm": stock.pmrn_width_cm,
            "population_width_cm": population_width_cm(stock.pmrn_width_cm, midpoint_sd_cm(stock)),
        }
        return labels, runs.series(stock, run)

    return stacked(map(simulated, batch.runs()))


def cases(
    batch: Batch,
    seed: int,
    biology: Biology,
    pooled_pmrn: PooledPmrn,
    fishery: Fishery,
    temperature: pd.DataFrame,
    fishing: pd.DataFrame,
    adopted: pd.DataFrame,
    best: pd.DataFrame,
) -> pd.DataFrame:
    """The few treatments that the figures show, recorded in full."""
    schedule, founders = historic_schedule(fishery, temperature, fishing), stocks(biology, adopted)
    best_cvs = _best_cvs(best)

    def simulated(run: dict[str, Any]) -> Run:
        model, case = run["growth_model"], run["case"]
        cvs = best_cvs[model] if case == "best" else dict.fromkeys(CV_FIELDS, _UNIFORM_CVS[case])
        norm = pooled_pmrn.model_dump() if case == "pooled_pmrn" else {}
        stock = _varied(founders[model], cvs | norm, biology.narrow_pmrn)
        return run | cvs, _full_series(life_history(stock), schedule, _stream(seed, "cases", run))

    return stacked(map(simulated, batch.runs()))


def historic_schedule(
    fishery: CodFishery, temperature: pd.DataFrame, fishing: pd.DataFrame
) -> Schedule:
    """The burn-in, then one year of observed temperature from 1932 for each row of `fishing`."""
    temperatures = temperature_by_year(temperature)[: len(fishing)]
    schedule = fishing_schedule(
        len(fishing),
        temperature_c=temperatures,
        f_max=fishing["f"].to_numpy(np.float64),
        size_limit_cm=fishery.size_limit_cm,
        spawning_harvest=fishing["spawning_harvest"].to_numpy(np.float64),
    )
    return joined(burn_in_schedule(fishery, temperatures[0], fishery.size_limit_cm), schedule)


def adopt_published() -> pd.DataFrame:
    """The estimates that the simulations adopt with `parameters=published`: none."""
    return pd.DataFrame(columns=list(_ADOPTED_COLUMNS)).astype(_ADOPTED_COLUMNS)


def adopt_estimated(estimates: Iterator[pd.DataFrame], biology: Biology) -> pd.DataFrame:
    """Every estimate that the observations gave and that is a parameter of the model.

    Growth that speeds up with biomass would run away, so such an estimate becomes zero.
    """
    rows = pd.concat(estimates, ignore_index=True)
    rows = rows[rows["estimated"] & rows["parameter"].isin(list(CodParameters.model_fields))]
    runaway = rows["parameter"].isin(_DENSITY_DEPENDENCE) & (rows["estimate"] < 0)
    # Rounded, so that the last bits of a fit, which differ between machines, reach no run.
    values = [float(f"{value:.4g}") for value in rows["estimate"].mask(runaway, 0.0)]
    adopted = rows.assign(value=values)[list(_ADOPTED_COLUMNS)].astype(_ADOPTED_COLUMNS)
    try:
        stocks(biology, adopted)
    except ValidationError as error:
        problem = error.errors()[0]
        cause = ": ".join([*map(str, problem["loc"]), problem["msg"]])
        raise InputError(
            f"parameters: the estimates give no valid stock ({cause}). Use parameters=published."
        ) from None
    return adopted


def stocks(biology: Biology, adopted: pd.DataFrame) -> dict[str, CodParameters]:
    """The stock without evolution under each growth model, with the adopted estimates."""
    result = {}
    for model in GROWTH_MODELS:
        rows = adopted[adopted["growth_model"].isin([model, BOTH])]
        result[model] = biology.stock(model, **rows.set_index("parameter")["value"].to_dict())
    return result


def _cvs(labels: Mapping[str, Any]) -> dict[str, float]:
    return {name: float(labels[name]) for name in CV_FIELDS}


def _best_cvs(best: pd.DataFrame) -> dict[str, dict[str, float]]:
    return {row["growth_model"]: _cvs(row) for row in best.to_dict("records")}


def _varied(stock: CodParameters, changes: Mapping[str, float], narrow: bool) -> CodParameters:
    stock = stock.model_copy(update=changes)
    return narrowed(stock) if narrow else stock


def _stream(seed: int, experiment: str, run: Mapping[str, Any]) -> Stream:
    return new_stream(seed, _STUDY, experiment, run["replicate"])


class _MaturationRuns:
    """Runs of one experiment, of which only what the likelihood needs is kept."""

    def __init__(self, seed: int, experiment: str, schedule: Schedule) -> None:
        self._seed, self._experiment, self._schedule = seed, experiment, schedule
        self._tape = lru_cache(maxsize=1)(self._new_tape)

    def series(self, stock: CodParameters, run: Mapping[str, Any]) -> dict[str, Any]:
        """Rounding far below the noise of a run halves the files."""
        stream, tape = _stream(self._seed, self._experiment, run), self._tape(run["replicate"])
        record, _ = simulate(life_history(stock), self._schedule, stream, traits=False, tape=tape)
        observed = record[-len(OBSERVED_YEARS) :]
        rounded = {name: observed[name].round(decimals) for name, decimals in _DECIMALS.items()}
        return {"year": np.array(OBSERVED_YEARS), "extinct": observed["extinct"].copy()} | rounded

    def _new_tape(self, replicate: int) -> Tape:
        return new_tape(new_stream(self._seed, _STUDY, self._experiment, "tape", replicate))


def _full_series(life: LifeHistory, schedule: Schedule, stream: Stream) -> dict[str, Any]:
    """Stops after each year to measure the fish, which does not alter the run."""

    def years(chosen: slice) -> Schedule:
        return Schedule._make(values[chosen] for values in schedule)

    first = schedule.f_max.size - len(OBSERVED_YEARS)
    stock = simulate(life, years(slice(first)), stream, traits=False)[1]
    records, lengths = [], []
    for t in range(first, schedule.f_max.size):
        record, stock = simulate(life, years(slice(t, t + 1)), stream, stock, run_years=t)
        records.append(record)
        lengths.append(mean_length_at_age(stock))
    by_age = dict(enumerate(np.transpose(lengths)))
    missing = np.full(len(OBSERVED_YEARS), np.nan)
    series = columns(np.concatenate(records))
    return (
        {"year": np.array(OBSERVED_YEARS)}
        | {name: values for name, values in series.items() if name not in PRICE_CLASS_COLUMNS}
        | {f"length_at_{age}_cm": by_age.get(age, missing) for age in _RECORDED_AGES}
    )
