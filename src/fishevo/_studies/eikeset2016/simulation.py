"""Runs the study's experiments on the tuned kernel.

The scenarios of a replicate start from the same random numbers. Each experiment has its own, so
that what the grid selects is measured again on runs that had no part in the choice.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from fishevo._engine.streams import Stream, new_stream
from fishevo._models.nea_cod.life_history import LifeHistory, life_history
from fishevo._models.nea_cod.parameters import CV_FIELDS, CodParameters
from fishevo._models.nea_cod.population import mean_length_at_age
from fishevo._models.nea_cod.record import PRICE_CLASS_COLUMNS, columns
from fishevo._models.nea_cod.schedule import Schedule
from fishevo._models.nea_cod.tuned.annual_cycle import simulate
from fishevo._runs.experiment import Batch
from fishevo._runs.tables import Run, stacked
from fishevo._studies.eikeset2016.biology import Biology, Fishery, PooledPmrn
from fishevo._studies.eikeset2016.history import OBSERVED_YEARS, schedule
from fishevo._studies.eikeset2016.narrowing import midpoint_sd_cm, narrowed, population_width_cm
from fishevo._studies.eikeset2016.stocks import stocks

_STUDY = "eikeset2016"
_RECORDED_AGES = range(3, 13)
_UNIFORM_CVS = {"no_evolution": 0.0, "pooled_pmrn": 0.0, "cv_8": 0.08, "cv_14": 0.14}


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
    plan, founders = schedule(fishery, temperature, fishing), stocks(biology, adopted)

    def one(run: dict[str, Any]) -> Run:
        stock = _varied(founders[run["growth_model"]], _cvs(run), biology.narrow_pmrn)
        return run, _maturation(life_history(stock), plan, _stream(seed, "grid", run))

    return stacked(map(one, batch.runs()))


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
    plan, founders = schedule(fishery, temperature, fishing), stocks(biology, adopted)
    best_cvs = _best_cvs(best)

    def one(run: dict[str, Any]) -> Run:
        labels = best_cvs[run["growth_model"]] | run
        stock = _varied(founders[run["growth_model"]], _cvs(labels), run["narrowed"])
        labels |= {
            "individual_width_cm": stock.pmrn_width_cm,
            "population_width_cm": population_width_cm(stock.pmrn_width_cm, midpoint_sd_cm(stock)),
        }
        return labels, _maturation(life_history(stock), plan, _stream(seed, "widths", run))

    return stacked(map(one, batch.runs()))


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
    """The few scenarios that the figures show, recorded in full."""
    plan, founders = schedule(fishery, temperature, fishing), stocks(biology, adopted)
    best_cvs = _best_cvs(best)

    def one(run: dict[str, Any]) -> Run:
        model, case = run["growth_model"], run["case"]
        cvs = best_cvs[model] if case == "best" else dict.fromkeys(CV_FIELDS, _UNIFORM_CVS[case])
        norm = pooled_pmrn.model_dump() if case == "pooled_pmrn" else {}
        stock = _varied(founders[model], cvs | norm, biology.narrow_pmrn)
        return run | cvs, _everything(life_history(stock), plan, _stream(seed, "cases", run))

    return stacked(map(one, batch.runs()))


def _cvs(labels: Mapping[str, Any]) -> dict[str, float]:
    return {name: float(labels[name]) for name in CV_FIELDS}


def _best_cvs(best: pd.DataFrame) -> dict[str, dict[str, float]]:
    return {row["growth_model"]: _cvs(row) for row in best.to_dict("records")}


def _varied(stock: CodParameters, changes: Mapping[str, float], narrow: bool) -> CodParameters:
    stock = stock.model_copy(update=changes)
    return narrowed(stock) if narrow else stock


def _stream(seed: int, experiment: str, run: Mapping[str, Any]) -> Stream:
    return new_stream(seed, _STUDY, experiment, run["replicate"])


def _maturation(life: LifeHistory, plan: Schedule, stream: Stream) -> dict[str, Any]:
    """Only what the likelihood needs. Rounding far below the noise of a run halves the files."""
    record = simulate(life, plan, stream, traits=False)[0][-OBSERVED_YEARS.size :]
    return {
        "year": OBSERVED_YEARS,
        "extinct": record["extinct"].copy(),
        "maturation_age_years": record["maturation_age_years"].round(3),
        "maturation_length_cm": record["maturation_length_cm"].round(2),
    }


def _everything(life: LifeHistory, plan: Schedule, stream: Stream) -> dict[str, Any]:
    """Stops after each year to measure the fish, which does not alter the run."""

    def years(chosen: slice) -> Schedule:
        return Schedule._make(values[chosen] for values in plan)

    first = plan.f_max.size - OBSERVED_YEARS.size
    stock = simulate(life, years(slice(first)), stream, traits=False)[1]
    records, lengths = [], []
    for t in range(first, plan.f_max.size):
        record, stock = simulate(life, years(slice(t, t + 1)), stream, stock)
        records.append(record)
        lengths.append(mean_length_at_age(stock))
    by_age = dict(enumerate(np.transpose(lengths)))
    missing = np.full(OBSERVED_YEARS.size, np.nan)
    series = columns(np.concatenate(records))
    return (
        {"year": OBSERVED_YEARS}
        | {name: values for name, values in series.items() if name not in PRICE_CLASS_COLUMNS}
        | {f"length_at_{age}_cm": by_age.get(age, missing) for age in _RECORDED_AGES}
    )
