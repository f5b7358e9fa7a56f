"""Means over the replicates of each treatment, and their cells in the paper's tables."""

import math
from collections.abc import Sequence
from typing import Any

import pandas as pd

from fishevo._report.claims import Estimate
from fishevo._report.tables import beside, with_sd
from fishevo._studies import ECOLOGY, EVOLUTION
from fishevo._studies._lookup import by_model, rows

# The heading and the decimals of each column in the paper's tables.
_LAYOUT = {
    "f_max": ("F_max", 2),
    "b_max_kt": ("B_max", 0),
    "mean_f": ("F", 2),
    "tac_kt": ("TAC", 0),
    "ssb_kt": ("SSB", 0),
    "biomass_kt": ("Biomass", 0),
    "npv_constant_price_busd": ("NPV, constant price", 1),
    "npv_weight_price_busd": ("NPV, price by weight", 1),
    "npv_busd": ("NPV", 1),
}
LEGEND = (
    "Each cell has our value, then *the published one*. Masses are means over 1932–2100 in kt, "
    "with the SD over years in parentheses. TAC is the feeding-ground catch. Biomass is age 3 and "
    "older, before that catch. NPV is in billion US dollars. Ecology is without evolution."
)


def cell_means(runs: pd.DataFrame, keys: Sequence[str], columns: Sequence[str]) -> pd.DataFrame:
    """Means by treatment. One is extinct, and has no means, if half its runs die out."""
    grouped = runs.groupby(list(keys))
    cells = grouped[list(columns)].mean()
    cells["npv_se_busd"] = grouped["npv_busd"].sem()
    extinct_fraction = grouped["extinct"].mean()
    cells.loc[extinct_fraction >= 0.5] = float("nan")
    return cells.assign(
        extinct=extinct_fraction >= 0.5,
        extinct_fraction=extinct_fraction,
        last_year=grouped["last_year"].median(),
        replicates=grouped.size(),
    )


def gain(runs: pd.DataFrame, column: str, control: str = ECOLOGY, **labels: Any) -> Estimate:
    """What evolution adds, paired by replicate, whose runs start from the same random numbers."""
    pairs = by_model(rows(runs, **labels), "replicate", column)
    return Estimate.of(pairs[EVOLUTION] - pairs[control])


def compared(runs: pd.DataFrame, printed: pd.DataFrame) -> pd.DataFrame:
    """Our values for the rows of a printed table, with its own in the columns `published_*`."""
    ours = cell_means(runs, printed.index.names, printed.columns).reindex(printed.index)
    return ours.join(printed.add_prefix("published_")).reset_index()


def cell(row: pd.Series, column: str) -> str:
    """Our value beside the published one. A mean mass has its SD over years in parentheses."""
    sd, decimals = f"{column.removesuffix('_kt')}_sd_kt", _LAYOUT[column][1]
    ours = with_sd(row[column], row.get(sd, math.nan), decimals)
    printed = with_sd(row[f"published_{column}"], row.get(f"published_{sd}", math.nan), decimals)
    return beside(ours, printed)


def laid_out(table: pd.DataFrame) -> pd.DataFrame:
    """The model, and a `cell` for each column that the paper prints, under its heading."""
    printed = [column for column in _LAYOUT if f"published_{column}" in table]
    cells = {_LAYOUT[column][0]: table.apply(cell, axis=1, column=column) for column in printed}
    return pd.DataFrame({"Model": table["model"].str.capitalize()} | cells)
