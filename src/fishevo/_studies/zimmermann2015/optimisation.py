"""The best fishing with and without evolution.

It is sought on the model itself, as interpolation misleads near a collapse or a loss.
"""

import math
from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from scipy.optimize import minimize, minimize_scalar

from fishevo._engine.arrays import Doubles
from fishevo._errors import InputError
from fishevo._fishery.discounting import net_present_value
from fishevo._fishery.effort_cost import EffortCost, stored_costs
from fishevo._fishery.effort_economy import EffortEconomy
from fishevo._models.cod_npv.parameters import Biology, StockParameters
from fishevo._models.cod_npv.record import Record
from fishevo._studies import MODELS
from fishevo._studies.zimmermann2015.calibration import overfish
from fishevo._studies.zimmermann2015.costs import main_cost
from fishevo._studies.zimmermann2015.protocol import (
    HIGH_DISCOUNT_RATE,
    L50_CM,
    MAIN_DISCOUNT_RATE,
    MAIN_L50_CM,
    STARTS,
    Overfishing,
)
from fishevo._studies.zimmermann2015.settings import Design
from fishevo._studies.zimmermann2015.simulation import Stock

_REGIME = ["f", "l50_cm"]
_KEYS = ["start", "model", "discount_rate"]
_NEAR_BOUND = 0.002  # of the range

# The objective may have a second, lower peak at high F, so a scan comes before the refinement.
_SCAN_F = (0.0, 0.03, 0.06, 0.1, 0.15, 0.22, 0.32, 0.45, 0.65, 1.0, 2.0)
_F_TOLERANCE = 1e-4
_SHARE_TOLERANCE = 5e-4  # of the range of F and of L50
_FIRST_STEP = 0.04
_LEAST_WEIGHT = 1e-10

_EARLIEST, _LATEST = 5, 11  # The maturation ages of Fig. S1.
_VARIED = ("recruitment_factor", "min_maturation_age_years", "max_maturation_age_years")
_RESULTS = (
    "cost_coefficient_nok",
    "outlasts_high_f",
    "f_msy_ecology",
    "f_msy_evolution",
    "f_msy_ratio",
    "yield_bias_percent",
    *(f"npv_bias_{l50}cm_percent" for l50 in L50_CM),
    "npv_bias_high_rate_percent",
)


class Fishery(NamedTuple):
    """A stock, and what its catch is worth."""

    stock: Stock
    cost: EffortCost
    price_nok_per_kg: float
    years: int

    def npv_nok(self, start: str, model: str, f: float, l50_cm: float, rate: float) -> float:
        """The net present value V (eq. 23). Years discounted to under 1e-10 are not run."""
        counted = -math.log(_LEAST_WEIGHT) / math.log1p(rate) if rate > 0 else math.inf
        years = math.ceil(min(self.years, counted))
        return self._discounted(self.stock.run(start, model, f, l50_cm, years).record(), rate)

    def optima(self, start: str, l50_cm: float) -> list[dict[str, Any]]:
        """The F of greatest cumulative yield and that of greatest NPV at 1%, in each model."""
        return [row for model in MODELS for row in self._optima(start, model, l50_cm)]

    def _optima(self, start: str, model: str, l50_cm: float) -> list[dict[str, Any]]:
        run = cache(lambda f: self.stock.run(start, model, f, l50_cm, self.years).record())
        best = {
            "yield": best_f(lambda f: float(run(f)["catch_kg"].sum())),
            "npv": best_f(lambda f: self._discounted(run(f), MAIN_DISCOUNT_RATE)),
        }
        labels = {"start": start, "model": model, "l50_cm": l50_cm}
        return [labels | {"objective": name, "f": f, "value": v} for name, (f, v) in best.items()]

    def _discounted(self, record: Record, rate: float) -> float:
        return float(net_present_value(self.cost.profits_nok(record, self.price_nok_per_kg), rate))


def optimise(
    biology: Biology,
    economy: EffortEconomy,
    years: int,
    design: Design,
    recruitment: pd.DataFrame,
    starts: pd.DataFrame,
    costs: pd.DataFrame,
    surface: pd.DataFrame,
) -> dict[str, pd.DataFrame]:
    """The best F for each gear and for each initial age, and the best F and gear at each rate."""
    stock = Stock.stored(biology, recruitment, starts)
    fishery = Fishery(stock, stored_costs(costs)["main"], economy.price_nok_per_kg, years)
    parameters = biology.with_recruitment_factor(recruitment["factor"].item())

    def from_age(age: float) -> list[dict[str, Any]]:
        other = Stock.unfished(parameters.changed(initial_genotype_years=age))
        rows = fishery._replace(stock=other).optima("pristine", MAIN_L50_CM)
        return [{"initial_age_years": age} | row for row in rows]

    return {
        "optima": pd.DataFrame(
            [row for start in STARTS for l50 in L50_CM for row in fishery.optima(start, l50)]
        ),
        "initial_ages": pd.DataFrame(
            [row for age in design.all_initial_ages_years for row in from_age(age)]
        ),
        "best_regimes": pd.DataFrame(
            [_best_regime(fishery, grid) for _, grid in surface.groupby(_KEYS)]
        ),
    }


def best_f(objective: Callable[[float], float]) -> tuple[float, float]:
    """The F from 0 to 2 at which the objective is greatest, and its value there."""
    scanned = [objective(f) for f in _SCAN_F]
    peak = int(np.argmax(scanned))
    bounds = _SCAN_F[max(peak - 1, 0)], _SCAN_F[min(peak + 1, len(_SCAN_F) - 1)]
    fit = minimize_scalar(lambda f: -objective(f), bounds=bounds, options={"xatol": _F_TOLERANCE})
    if -fit.fun <= scanned[peak]:
        return _SCAN_F[peak], scanned[peak]
    return float(fit.x), float(-fit.fun)


def climb(
    objective: Callable[[Doubles], float], guess: Doubles, low: Doubles, high: Doubles
) -> tuple[Doubles, float]:
    """The peak nearest to `guess` within the bounds, and its value (Nelder–Mead)."""

    def point(shares: Doubles) -> Doubles:
        # Reflected, as a simplex that is clipped to a bound goes flat and cannot leave it.
        return np.asarray(low + (high - low) * (1 - np.abs(1 - shares % 2)))

    first = (guess - low) / (high - low)
    simplex = np.vstack([first, first + _FIRST_STEP * np.eye(first.size)])
    options = {"initial_simplex": simplex, "xatol": _SHARE_TOLERANCE, "fatol": math.inf}
    fit = minimize(lambda x: -objective(point(x)), first, method="Nelder-Mead", options=options)
    return point(fit.x), float(-fit.fun)


def sensitivity(
    biology: Biology,
    overfishing: Overfishing,
    economy: EffortEconomy,
    years: int,
    design: Design,
    recruitment: pd.DataFrame,
) -> pd.DataFrame:
    """How the conclusions move with the fitted factor and the assumed bounds on maturation age.

    There is one row a reading, the adopted one first. Each has its own starting state and cost c.
    """
    adopted = biology.with_recruitment_factor(recruitment["factor"].item())
    earliest, latest = (min(age, biology.max_age_years) for age in (_EARLIEST, _LATEST))
    readings = [
        adopted,
        *(adopted.changed(recruitment_factor=factor) for factor in design.recruitment_factors),
        *(
            adopted.changed(min_maturation_age_years=earliest, max_maturation_age_years=age)
            for age in (biology.max_age_years, latest)
        ),
    ]
    rows = [
        {name: getattr(reading, name) for name in _VARIED}
        | {"adopted": reading == adopted}
        | _conclusions(reading, overfishing, economy, years)
        for reading in dict.fromkeys(readings)
    ]
    frame = pd.DataFrame(rows, columns=[*_VARIED, "adopted", *_RESULTS])
    return frame.astype({"outlasts_high_f": "boolean"})


def _best_regime(fishery: Fishery, grid: pd.DataFrame) -> dict[str, Any]:
    """Climb from the best point of the stored grid."""
    best = grid.loc[grid["npv_nok"].idxmax()]
    start, model, rate = best[_KEYS]
    low, high = grid[_REGIME].min().to_numpy(float), grid[_REGIME].max().to_numpy(float)
    regime, npv = climb(
        lambda x: fishery.npv_nok(start, model, x[0], x[1], rate),
        best[_REGIME].to_numpy(float),
        low,
        high,
    )
    margin = np.minimum(regime - low, high - regime) / (high - low)
    found = dict(zip(_REGIME, regime, strict=True))
    return dict(best[_KEYS]) | found | {"npv_nok": npv, "at_bound": margin.min() < _NEAR_BOUND}


def _conclusions(
    parameters: StockParameters, overfishing: Overfishing, economy: EffortEconomy, years: int
) -> dict[str, Any]:
    """Nothing, if the reading gives no overfished state to calibrate the costs on."""
    try:
        overfished = overfish(parameters, overfishing)
    except InputError:
        return {}
    cost = main_cost(economy, overfished.state)
    fishery = Fishery(overfished.stock, cost, economy.price_nok_per_kg, years)
    optima = pd.DataFrame([row for l50 in L50_CM for row in fishery.optima("pristine", l50)])
    optima = optima.pivot(index=["objective", "l50_cm"], columns="model", values=["f", "value"])
    f_msy = optima["f"].loc["yield", MAIN_L50_CM]
    peaks = optima["value"].copy()

    def discounted_peak(model: str) -> float:
        return best_f(
            lambda f: fishery.npv_nok("pristine", model, f, MAIN_L50_CM, HIGH_DISCOUNT_RATE)
        )[1]

    peaks.loc[("high_rate", MAIN_L50_CM), list(MODELS)] = [discounted_peak(m) for m in MODELS]
    bias = 100 * (peaks["ecology"] / peaks["evolution"] - 1)
    results = (
        cost.coefficient_nok,
        overfished.outlasts_high_f(years),
        f_msy["ecology"],
        f_msy["evolution"],
        f_msy["evolution"] / f_msy["ecology"],
        bias["yield", MAIN_L50_CM],
        *bias["npv"],
        bias["high_rate", MAIN_L50_CM],
    )
    return dict(zip(_RESULTS, results, strict=True))
