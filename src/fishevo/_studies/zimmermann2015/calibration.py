"""Fits the recruitment factor, and makes the two starting states."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from fishevo._errors import InputError
from fishevo._models.cod_npv.parameters import Biology, StockParameters
from fishevo._models.cod_npv.population import to_frame
from fishevo._models.cod_npv.record import Record, Year
from fishevo._runs.experiment import steps
from fishevo._studies import MODELS
from fishevo._studies.zimmermann2015.protocol import HIGH_F, MAIN_L50_CM, Overfishing
from fishevo._studies.zimmermann2015.simulation import Stock

_FACTORS = steps(1, 10, 0.1)
_FIG_S2_YEARS = 1000

_YEARS = 1000


class Overfished(NamedTuple):
    """A stock with both starting states, and the run that led from one to the other."""

    stock: Stock
    record: Record
    year: int

    @property
    def state(self) -> Year:
        """The year in which the stock counts as overfished."""
        return self.record[self.year]

    def outlasts_high_f(self, years: int) -> bool:
        """Whether all four runs at F = 0.4 reach their end, as those of Fig. S2 do."""
        return not any(
            self.stock.run(start, model, HIGH_F, MAIN_L50_CM, years).record()["extinct"][-1]
            for start in self.stock.starts
            for model in MODELS
        )


def estimate_stock(
    biology: Biology, recruitment_factor: float | None, overfishing: Overfishing
) -> dict[str, pd.DataFrame]:
    """The recruitment factor, both starting states, and the run between them."""
    factor = fit_recruitment_factor() if recruitment_factor is None else recruitment_factor
    (life, starts), record, year = overfish(biology.with_recruitment_factor(factor), overfishing)
    run = pd.DataFrame(record).rename_axis("year").reset_index()
    return {
        "recruitment": pd.DataFrame({"factor": [factor], "fitted": recruitment_factor is None}),
        "starts": pd.concat(
            [to_frame(life, population).assign(start=name) for name, population in starts.items()]
        ),
        "calibration_run": run.assign(is_overfished_state=run["year"] == year),
    }


def fit_recruitment_factor() -> float:
    """The least factor, in steps of 0.1, with which the runs of Fig. S2 last their 1000 years.

    The fit uses the published biology whatever the configuration says, because a refit would
    cancel part of any change that a user makes to the stock.
    """
    for factor in _FACTORS:
        try:
            overfished = overfish(Biology().with_recruitment_factor(factor), Overfishing())
        except InputError:
            continue
        if overfished.outlasts_high_f(_FIG_S2_YEARS):
            return factor
    raise InputError(
        f"No recruitment factor up to {_FACTORS[-1]:g} lets the stock outlast F = 0.4. "
        "Set zimmermann2015.recruitment_factor instead."
    )


def overfish(parameters: StockParameters, overfishing: Overfishing) -> Overfished:
    """Fish the evolving pristine stock until its newborns will mature early enough."""
    stock = Stock.unfished(parameters)
    fishing = ("pristine", "evolution", overfishing.f, overfishing.l50_cm)
    record = stock.run(*fishing, _YEARS).record()
    ages = record["maturation_age_years"]
    (early,) = np.nonzero((ages < overfishing.maturation_age_years) & (record["catch_kg"] > 0))
    if not early.size:
        fate = "collapses" if record["extinct"][-1] else f"is fished for {_YEARS} years"
        raise InputError(
            f"At F = {overfishing.f:g} the stock {fate} and its maturation age never falls below "
            f"{overfishing.maturation_age_years:g} years, so it has no overfished state. "
            "Change zimmermann2015.overfishing."
        )
    year = int(early[0])
    overfished = stock.run(*fishing, year).population() if year else stock.starts["pristine"]
    starts = stock.starts | {"overfished": overfished}
    return Overfished(Stock(stock.life, starts), record, year)
