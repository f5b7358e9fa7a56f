"""Runs the study's experiments on the factorised model."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from fishevo._models.cod_npv.parameters import Biology
from fishevo._models.cod_npv.population import mean_length_at_age_cm
from fishevo._runs.experiment import Batch
from fishevo._runs.tables import Run, stacked
from fishevo._studies.zimmermann2015 import scenarios
from fishevo._studies.zimmermann2015.stock import Stock

_STORED = ("extinct", "catch_kg", "harvestable_kg", "biomass_kg", "ssb_kg", "maturation_age_years")
_CENTURY = 100


def constant_f(
    batch: Batch, biology: Biology, years: int, recruitment: pd.DataFrame, starts: pd.DataFrame
) -> pd.DataFrame:
    """One fishing mortality and one gear, from either start."""
    return stacked(_runs(Stock.stored(biology, recruitment, starts), batch, years))


def regimes(
    batch: Batch, biology: Biology, years: int, recruitment: pd.DataFrame, starts: pd.DataFrame
) -> pd.DataFrame:
    """The same, on a grid of F and L50."""
    return constant_f(batch, biology, years, recruitment, starts)


def constant_mortality(
    batch: Batch, biology: Biology, years: int, recruitment: pd.DataFrame
) -> pd.DataFrame:
    """The same, for a pristine stock whose natural mortality from age 3 is 0.2."""
    other = biology.changed(constant_mortality_per_year=scenarios.CONSTANT_MORTALITY)
    stock = Stock.unfished(other.with_recruitment_factor(recruitment["factor"].item()))
    return stacked(_runs(stock, batch, years))


def endpoints(
    batch: Batch, biology: Biology, recruitment: pd.DataFrame, starts: pd.DataFrame
) -> pd.DataFrame:
    """The last year of long runs, and how far maturation age moved in their last century."""
    stock = Stock.stored(biology, recruitment, starts)
    rows = []
    for run in batch.runs():
        record = stock.fish(
            "pristine", run["model"], run["f"], run["l50_cm"], run["years"]
        ).record()
        ages = record["maturation_age_years"]
        state = {name: record[name][-1] for name in _STORED}
        state["pristine_ssb_kg"] = record["ssb_kg"][0]
        state["last_century_change_years"] = ages[-1] - ages[-1 - _CENTURY]
        rows.append(run | state)
    return pd.DataFrame(rows)


def time_series(
    biology: Biology, years: int, recruitment: pd.DataFrame, starts: pd.DataFrame
) -> dict[str, pd.DataFrame]:
    """The whole record of the runs of Fig. 4, and their length at age before and after."""
    stock = Stock.stored(biology, recruitment, starts)
    levels = [scenarios.STARTS, scenarios.MODELS, (0.0, scenarios.MODERATE_F, scenarios.HIGH_F)]
    records, lengths = {}, {}
    for start, model, f in pd.MultiIndex.from_product(levels):
        run = stock.fish(start, model, f, scenarios.MAIN_L50_CM, years)
        records[start, model, f] = pd.DataFrame(run.record()).drop(columns="f")
        lengths[start, model, f] = pd.DataFrame(
            {
                "initial_length_cm": mean_length_at_age_cm(stock.life, stock.starts[start]),
                "final_length_cm": mean_length_at_age_cm(stock.life, run.population()),
            }
        )
    return {
        "trajectories": pd.concat(records, names=["start", "model", "f", "year"]).reset_index(),
        "lengths": pd.concat(lengths, names=["start", "model", "f", "age_years"]).reset_index(),
    }


def _runs(stock: Stock, batch: Batch, years: int) -> Iterator[Run]:
    for run in batch.runs():
        record = stock.fish(run["start"], run["model"], run["f"], run["l50_cm"], years).record()
        yield run, {"year": np.arange(years, dtype=np.int16)} | {c: record[c] for c in _STORED}
