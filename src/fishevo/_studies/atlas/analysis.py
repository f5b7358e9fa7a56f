"""Joins the jobs' rows into tables whose columns and order do not depend on the batches."""

from collections.abc import Iterator

import pandas as pd

from fishevo._runs.tables import collected

_RESULTS = (
    *("maturation_percent_per_year", "growth_percent_per_year", "reproduction_percent_per_year"),
    *("msy_change_percent", "fmsy_change_percent", "f01_change_percent"),
    *("cost_of_ignoring_percent", "gain_from_gear_percent"),
    *("effect_on_yield_percent", "maturation_change_percent", "all_traits_change_percent"),
    *("slot_yield_percent", "slot_maturation_change_percent", "slot_all_traits_change_percent"),
    "predicted_change_years",
)
_COLUMNS = {
    "stock": str,
    "species": str,
    "adequate": bool,
    **{f"{name}{end}": float for name in _RESULTS for end in ("", "_low", "_high")},
    **dict.fromkeys(("observed_change_years", "observed_trend_p", "maturation_age_years"), float),
    "ogive_years": float,
    "early_fit_adequate": bool,
    **dict.fromkeys(("blim_change_percent", "f", "f_over_m"), float),
    "selection_over_maturation_size": float,
    **dict.fromkeys(("todays_fishing", "best_gear"), str),
    "best_f": float,
    "best_f_is_highest_tried": bool,
    **{f"{measure}_error": float for measure in ("weight", "maturity", "f", "ssb")},
    **dict.fromkeys(("ssb_adequate", "own"), bool),
    **dict.fromkeys(("cause", "mismatches", "cautions"), str),
}


def stocks(runs: Iterator[pd.DataFrame]) -> pd.DataFrame:
    """A row for each stock. One that failed has no numbers."""
    rows = [row for batch in runs for row in batch.drop(columns="page").to_dict("records")]
    table = pd.DataFrame(rows, columns=list(_COLUMNS))
    for name, kind in _COLUMNS.items():
        if kind is not float:
            table[name] = [kind() if pd.isna(value) else value for value in table[name]]
    return table.astype(_COLUMNS).sort_values(["own", "stock"], ignore_index=True)


def cod_rates(runs: Iterator[pd.DataFrame], general_cod: pd.DataFrame) -> pd.DataFrame:
    """The rates in the papers' models of cod, and in `stock` as `nea_cod` is run."""
    return pd.concat([collected(runs), general_cod])[general_cod.columns].reset_index(drop=True)
