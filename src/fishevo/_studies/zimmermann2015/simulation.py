"""Runs the study's experiments on the factorised model."""

from collections.abc import Iterator
from typing import NamedTuple, Self

import numpy as np
import pandas as pd

from fishevo._models.cod_npv.factorised import ConstantFishing
from fishevo._models.cod_npv.life_table import LifeTable, life_table
from fishevo._models.cod_npv.parameters import Biology, StockParameters
from fishevo._models.cod_npv.population import (
    Population,
    from_frame,
    mean_length_at_age_cm,
    pristine,
)
from fishevo._runs.experiment import Batch
from fishevo._runs.tables import Run, stacked
from fishevo._studies import MODELS
from fishevo._studies.zimmermann2015 import protocol

_STORED = ("extinct", "catch_kg", "harvestable_kg", "biomass_kg", "ssb_kg", "maturation_age_years")
_CENTURY = 100


class Stock(NamedTuple):
    """A stock ready to be fished. `starts` holds a population for each starting state."""

    life: LifeTable
    starts: dict[str, Population]

    @classmethod
    def unfished(cls, parameters: StockParameters) -> Self:
        """The stock with the pristine start alone."""
        life = life_table(parameters)
        return cls(life, {"pristine": pristine(life)})

    @classmethod
    def stored(cls, biology: Biology, recruitment: pd.DataFrame, starts: pd.DataFrame) -> Self:
        """The stock with the stored recruitment factor and both stored starts."""
        life = life_table(biology.with_recruitment_factor(recruitment["factor"].item()))
        return cls(life, {name: from_frame(life, rows) for name, rows in starts.groupby("start")})

    def run(self, start: str, model: str, f: float, l50_cm: float, years: int) -> ConstantFishing:
        """One run at a constant F and L50, with evolution or without."""
        return ConstantFishing(
            self.life, self.starts[start], f, l50_cm, years, model == "evolution"
        )


def constant_f(
    batch: Batch, biology: Biology, years: int, recruitment: pd.DataFrame, starts: pd.DataFrame
) -> pd.DataFrame:
    """One fishing mortality and one gear, from either start."""
    return stacked(_runs(Stock.stored(biology, recruitment, starts), batch, years))


def constant_mortality(
    batch: Batch, biology: Biology, years: int, recruitment: pd.DataFrame
) -> pd.DataFrame:
    """Constant fishing on a pristine stock whose natural mortality from age 3 is 0.2 (Fig. S3)."""
    other = biology.changed(constant_mortality_per_year=protocol.CONSTANT_MORTALITY)
    stock = Stock.unfished(other.with_recruitment_factor(recruitment["factor"].item()))
    return stacked(_runs(stock, batch, years))


def endpoints(
    batch: Batch, biology: Biology, recruitment: pd.DataFrame, starts: pd.DataFrame
) -> pd.DataFrame:
    """The last year of long runs, and how far maturation age moved in their last century."""
    stock = Stock.stored(biology, recruitment, starts)
    rows = []
    for run in batch.runs():
        record = stock.run("pristine", run["model"], run["f"], run["l50_cm"], run["years"]).record()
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
    levels = [protocol.STARTS, MODELS, (0.0, protocol.MODERATE_F, protocol.HIGH_F)]
    records, lengths = {}, {}
    for start, model, f in pd.MultiIndex.from_product(levels):
        run = stock.run(start, model, f, protocol.MAIN_L50_CM, years)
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
        record = stock.run(run["start"], run["model"], run["f"], run["l50_cm"], years).record()
        yield run, {"year": np.arange(years, dtype=np.int16)} | {c: record[c] for c in _STORED}
