"""Fits the recruitment factor, and makes the two starting states."""

import pandas as pd

from fishevo._errors import InputError
from fishevo._models.cod_npv.parameters import Biology
from fishevo._models.cod_npv.population import to_frame
from fishevo._runs.experiment import steps
from fishevo._studies.zimmermann2015.overfishing import Overfishing
from fishevo._studies.zimmermann2015.states import overfish

_FACTORS = steps(1, 10, 0.1)
_FIG_S2_YEARS = 1000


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
