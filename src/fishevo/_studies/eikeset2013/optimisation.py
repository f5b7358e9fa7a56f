"""Finds the control rule with the highest net present value, and how much the choice matters.

Near its peak NPV varies less between neighbouring rules than between replicates, so the highest
cell of the grid is largely luck. Hence three precautions: NPV is smoothed along F_max; the lowest
B_max within one standard error of the best is preferred; and the even replicates choose the
rule, while the odd ones, which had no say, give the values reported for it.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from fishevo._engine.arrays import Doubles
from fishevo._fishery.discounting import net_present_value
from fishevo._fishery.economy import Economy
from fishevo._fishery.fleet import Fleet
from fishevo._runs.tables import collected
from fishevo._studies._cod import profits
from fishevo._studies.eikeset2013.analysis import run_means
from fishevo._studies.eikeset2013.protocol import DISCOUNT_RATES

_RULE = ["f_max", "b_max_kt"]
_MEANS = ["mean_f", "tac_kt", "tac_sd_kt", "ssb_kt", "ssb_sd_kt", "npv_busd"]
_BANDWIDTH = 0.05  # SD of the smoothing kernel, in units of F
_PLATEAU = 0.01  # Rules within this fraction of the best NPV count as equally good.


def optimise(
    runs: Iterator[pd.DataFrame],
    fleet: pd.DataFrame,
    economy: Economy,
    discount_rates: tuple[float, ...],
) -> dict[str, pd.DataFrame]:
    """The NPV of every rule, and the optimum, for each model and discount rate."""
    boats = profits.estimated_fleet(fleet, economy)
    rates = sorted({*DISCOUNT_RATES, *discount_rates})
    valued = collected(runs, lambda batch: _valued(batch, boats, rates))
    return {"surface": surface(valued), "optima": optima(valued)}


def surface(valued: pd.DataFrame) -> pd.DataFrame:
    """Each rule's mean NPV over all replicates, by model and discount rate."""
    return valued.groupby(["model", "discount_rate", *_RULE], as_index=False).agg(
        npv_busd=("npv_busd", "mean"),
        npv_se_busd=("npv_busd", "sem"),
        extinct_fraction=("extinct", "mean"),
    )


def optima(valued: pd.DataFrame) -> pd.DataFrame:
    """One row for each model and rate. It has no rule if the stock dies out under all of them."""
    groups = dict(iter(valued.groupby(["model", "discount_rate"], sort=False)))
    rules = {key: _best_rule(_half(runs, 0)) for key, runs in groups.items()}
    rows = []
    for (model, rate), runs in groups.items():
        row: dict[str, Any] = {"model": model, "discount_rate": rate}
        if rule := rules[model, rate]:
            row |= _assessed(runs, rule) | _plateau(runs)
            row |= _peak_shift(runs, groups[model, 0.0], rule[0])
            if blind_rule := rules["ecology", rate]:
                row["ecology_rule_npv_busd"] = _under(_half(runs, 1), blind_rule)["npv_busd"].mean()
        rows.append(row)
    return pd.DataFrame(rows).reindex(columns=_OPTIMUM_COLUMNS)


_OPTIMUM_COLUMNS = (
    "model", "discount_rate", *_RULE, *_MEANS, "npv_se_busd", "search_npv_busd",
    "ecology_rule_npv_busd", "lowest_ssb_kt", "unsmoothed_f_max", "unsmoothed_b_max_kt",
    "plateau_f_low", "plateau_f_high", "plateau_b_high_kt", "peak_shift_f", "peak_shift_se_f",
)  # fmt: skip


def _valued(batch: pd.DataFrame, fleet: Fleet, rates: list[float]) -> pd.DataFrame:
    means = run_means(batch).assign(lowest_ssb_kt=profits.by_run(batch, "ssb_kt").min(axis=1))
    yearly = profits.market_profits(batch, fleet)
    return pd.concat(
        means.assign(discount_rate=rate, npv_busd=net_present_value(yearly, rate)) for rate in rates
    )


def _half(runs: pd.DataFrame, parity: int) -> pd.DataFrame:
    """The even replicates (0), which choose the rule, or the odd ones (1), which test it."""
    return runs[runs["replicate"] % 2 == parity]


def _under(runs: pd.DataFrame, rule: tuple[float, float]) -> pd.DataFrame:
    return runs[(runs["f_max"] == rule[0]) & (runs["b_max_kt"] == rule[1])]


def _viable(runs: pd.DataFrame) -> pd.DataFrame:
    """The runs of the rules under which no replicate died out."""
    return runs[~runs.groupby(_RULE)["extinct"].transform("any")]


def _best_rule(runs: pd.DataFrame) -> tuple[float, float] | None:
    """The F_max and trigger at the peak of smoothed NPV, or None if no rule is viable."""
    peaks = []
    for ssb_trigger_kt, column in _viable(runs).groupby("b_max_kt"):
        npv = column.pivot(index="f_max", columns="replicate", values="npv_busd")
        f = npv.index.to_numpy()
        weights = np.array([_local_quadratic(f, centre)[0] for centre in f])
        smoothed = weights @ npv.mean(axis=1).to_numpy()
        top = smoothed.argmax()
        error = np.sqrt(weights[top] ** 2 @ npv.var(axis=1).to_numpy() / npv.shape[1])
        peaks.append((smoothed[top], error, f[top], ssb_trigger_kt))
    if not peaks:
        return None
    best, error, *_ = max(peaks)
    return next(
        (f_max, ssb_trigger_kt) for npv, _, f_max, ssb_trigger_kt in peaks if npv >= best - error
    )


def _local_quadratic(f: Doubles, centre: float) -> Doubles:
    """The matrix that turns values at `f` into a parabola's coefficients around `centre`."""
    root_weights = np.exp(-(((f - centre) / _BANDWIDTH) ** 2) / 4)
    powers = np.vander(f - centre, 3, increasing=True)
    return np.asarray(np.linalg.pinv(powers * root_weights[:, None]) * root_weights)


def _assessed(runs: pd.DataFrame, rule: tuple[float, float]) -> dict[str, Any]:
    search, fresh = (_under(_half(runs, parity), rule) for parity in (0, 1))
    highest = _viable(_half(runs, 0)).groupby(_RULE)["npv_busd"].mean().idxmax()
    return {
        **dict(zip(_RULE, rule, strict=True)),
        **fresh[_MEANS].mean(),
        "npv_se_busd": fresh["npv_busd"].sem(),
        "search_npv_busd": search["npv_busd"].mean(),
        "lowest_ssb_kt": _under(runs, rule)["lowest_ssb_kt"].min(),
        "unsmoothed_f_max": highest[0],
        "unsmoothed_b_max_kt": highest[1],
    }


def _plateau(runs: pd.DataFrame) -> dict[str, float]:
    """The extent of the rules whose mean NPV is within 1% of the highest."""
    npv = _viable(runs).groupby(_RULE)["npv_busd"].mean()
    rules = npv[npv >= npv.max() - _PLATEAU * abs(npv.max())].reset_index()
    return {
        "plateau_f_low": rules["f_max"].min(),
        "plateau_f_high": rules["f_max"].max(),
        "plateau_b_high_kt": rules["b_max_kt"].max(),
    }


def _peak_shift(runs: pd.DataFrame, undiscounted: pd.DataFrame, near_f: float) -> dict[str, float]:
    """How far discounting moves the peak along F_max at the lowest B_max, run by run."""

    def peaks(valued: pd.DataFrame) -> pd.Series:
        column = valued[valued["b_max_kt"] == valued["b_max_kt"].min()]
        npv = column.pivot(index="f_max", columns="replicate", values="npv_busd")
        _, slope, curvature = _local_quadratic(npv.index.to_numpy(), near_f) @ npv.to_numpy()
        return -pd.Series(slope) / (2 * pd.Series(curvature).where(curvature < 0))

    shifts = peaks(runs) - peaks(undiscounted)
    return {"peak_shift_f": shifts.mean(), "peak_shift_se_f": shifts.sem()}
