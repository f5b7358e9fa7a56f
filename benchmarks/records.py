"""A seeded run of each tuned kernel, for comparing the code of two processors."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from fishevo._engine.streams import new_stream

Record = np.ndarray  # Structured, with a row a year.

# A few sums may add their terms in any order. A run that has drifted apart differs by far more.
ROUNDING = 1e-12

# Each run imports its own model, as imports are slow on an emulated processor.


def _nea_cod() -> Record:
    from fishevo._models.nea_cod.life_history import life_history
    from fishevo._models.nea_cod.parameters import CodFishery, CodParameters
    from fishevo._models.nea_cod.schedule import burn_in_schedule, fishing_schedule, joined
    from fishevo._models.nea_cod.tuned.annual_cycle import simulate

    plan = joined(
        burn_in_schedule(CodFishery(), temperature_c=4.1, size_limit_cm=45),
        fishing_schedule(100, temperature_c=4.1, f_max=0.4, size_limit_cm=45, spawning_harvest=0.2),
    )
    return simulate(life_history(CodParameters()), plan, new_stream(1))[0]


def _cod_recovery() -> Record:
    from fishevo._models.cod_recovery.equilibrium import founded_stock
    from fishevo._models.cod_recovery.life_history import life_history
    from fishevo._models.cod_recovery.parameters import RecoveryParameters
    from fishevo._models.cod_recovery.schedule import fishing_schedule
    from fishevo._models.cod_recovery.tuned.annual_cycle import simulate

    life = life_history(RecoveryParameters(recruit_length_cm=20, population_scale=0.2))
    stream = new_stream(1)
    plan = fishing_schedule(life, 60, stream.scalars, f_max=np.repeat([0.1, 0.0], 30))
    return simulate(life, plan, stream, founded_stock(life, stream))[0]


def _charr() -> Record:
    from fishevo._models.charr.life_history import life_history
    from fishevo._models.charr.parameters import CharrParameters
    from fishevo._models.charr.population import founders
    from fishevo._models.charr.schedule import fishing_schedule
    from fishevo._models.charr.tuned.annual_cycle import simulate

    lake, stream = CharrParameters(), new_stream(1)
    plan = fishing_schedule(150, harvest_fraction=0.1, size_fraction=0.3, base_quota_g=50)
    return simulate(life_history(lake), plan, stream, founders(lake, stream.scalars))[0]


def _cod_npv() -> Record:
    from fishevo._models.cod_npv.life_table import life_table
    from fishevo._models.cod_npv.parameters import StockParameters
    from fishevo._models.cod_npv.schedule import fishing_schedule
    from fishevo._models.cod_npv.simulation import simulate

    return simulate(life_table(StockParameters()), fishing_schedule(100, f_max=0.15, l50_cm=60))[0]


def _stock() -> Record:
    from fishevo._models.stock.life_history import selectivity
    from fishevo._models.stock.parameters import GeneralStock
    from fishevo._models.stock.schedule import fishing_schedule
    from fishevo._models.stock.steady import life_history, starting_stock
    from fishevo._models.stock.tuned.annual_cycle import simulate

    stock = GeneralStock(recent_f=0.3)
    life = life_history(stock)
    plan = fishing_schedule(life, np.full(100, 0.3), selectivity(stock))
    return simulate(life, plan, starting_stock(stock, life))[0][0]


RUNS: dict[str, Callable[[], Record]] = {
    "charr": _charr,
    "cod_npv": _cod_npv,
    "cod_recovery": _cod_recovery,
    "nea_cod": _nea_cod,
    "stock": _stock,
}


class Agreement(NamedTuple):
    """Of two records: each column that is not bit-identical, and its largest relative error."""

    columns: int
    errors: dict[str, float]

    @property
    def holds(self) -> bool:
        return all(error <= ROUNDING for error in self.errors.values())

    def __str__(self) -> str:
        identical = f"{self.columns - len(self.errors)} of {self.columns} columns bit-identical"
        if not self.errors:
            return identical
        worst = max(self.errors, key=self.errors.__getitem__)
        verdict = "the rest within" if self.holds else f"{worst} DIFFERS by"
        return f"{identical}, {verdict} {self.errors[worst]:.0e}"


def agreement(first: Record, second: Record) -> Agreement:
    """Errors are relative to a column's largest value. A NaN agrees with a NaN alone."""
    errors = {}
    for name in first.dtype.names:
        a, b = first[name].astype(float), second[name].astype(float)
        differs = (a != b) & ~(np.isnan(a) & np.isnan(b))
        if differs.any():
            with np.errstate(all="ignore"):
                error = np.abs(a - b)[differs].max() / np.abs(a[np.isfinite(a)]).max(initial=0)
            errors[name] = np.inf if np.isnan(error) else float(error)
    return Agreement(len(first.dtype.names), errors)
