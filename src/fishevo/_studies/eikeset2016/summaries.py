"""Looks up cases and estimates in the summaries, and lays variants out as the paper does."""

import math
from collections.abc import Iterator

import numpy as np
import pandas as pd

from fishevo._engine.arrays import Doubles
from fishevo._models.nea_cod.parameters import CV_FIELDS
from fishevo._report.tables import DASH, number
from fishevo._studies.eikeset2016.protocol import MODEL_KG_PER_KT
from fishevo._studies.eikeset2016.published import TABLE_S1

_EARLY, _LATE = (1932, 1941), (1996, 2005)
_FEWEST_RANKED = 5

CV_HEADINGS = "CVs (%): intercept, slope, growth, GSI"

_TRAITS = dict(zip(CV_FIELDS, ("intercept", "slope", "growth", "GSI"), strict=True))
_COLUMNS = [
    "growth_model", *CV_FIELDS, "log_likelihood", "aic_difference", "log_likelihood_with_2pi",
    "log_likelihood_se", "aic_difference_se", "rank", "rank_at_best", "rank_at_worst",
    "extinct_fraction", "replicates", "likelihood",
]  # fmt: skip


def share_followed(runs: pd.DataFrame, maturation: pd.DataFrame, column: str) -> float:
    """The runs' fall in `column` as a fraction of the observed fall; NaN if either is missing."""
    observed = _fall(maturation, column)
    return _fall(runs, column) / observed if observed > 0 else math.nan


def increment_cm(values: pd.Series, biomass_kt: Doubles) -> Doubles:
    """Yearly growth at a biomass, by eq. S1a or S1b, whichever `values` has the parameters of."""
    biomass_kg, capacity = biomass_kt * MODEL_KG_PER_KT, values["growth_capacity_cm"]
    if "growth_loss_cm_per_kg" in values:
        return np.asarray(capacity - values["growth_loss_cm_per_kg"] * biomass_kg)
    return np.asarray(capacity * np.exp(-values["growth_decay_per_kg"] * biomass_kg))


def variant_names(table: pd.DataFrame) -> pd.Series:
    """The traits that evolve, such as `intercept + growth`, or `none`."""
    evolving = (table[list(CV_FIELDS)] > 0).rename(columns=_TRAITS)
    names = [" + ".join(evolving.columns[row]) or "none" for row in evolving.to_numpy()]
    return pd.Series(names, table.index, str)


def compared(variants: pd.DataFrame) -> pd.DataFrame:
    """The variants that survive, best first, with the paper's row for each in `published_*`."""
    ours = variants.dropna(subset="log_likelihood")[_COLUMNS]
    printed = TABLE_S1.set_index(["growth_model", variant_names(TABLE_S1).rename("variant")])
    return ours.assign(variant=variant_names(ours)).join(
        printed.add_prefix("published_"), on=["growth_model", "variant"]
    )


def rank_correlation(compared_variants: pd.DataFrame) -> float:
    """Spearman's correlation of our log-likelihoods with print, over the variants in both."""
    pairs = compared_variants[["log_likelihood", "published_log_likelihood"]]
    return float(pairs.corr(method="spearman", min_periods=_FEWEST_RANKED).iloc[0, 1])


def cv_text(row: pd.Series, prefix: str = "") -> str:
    """The four CVs in percent."""
    cvs = [row[prefix + name] for name in CV_FIELDS]
    return DASH if pd.isna(cvs).any() else ", ".join(f"{100 * cv:g}" for cv in cvs)


def with_error(row: pd.Series, column: str, decimals: int = 1) -> str:
    """A value with its Monte Carlo standard error."""
    if pd.isna(row[column]):
        return DASH
    return f"{number(row[column], decimals)} ± {number(row[f'{column}_se'], decimals)}"


def fit_cells(row: pd.Series) -> dict[str, str]:
    """Our CVs, log-likelihood and AIC difference, as the cells of a table's row."""
    return {
        CV_HEADINGS: cv_text(row),
        "ln L": with_error(row, "log_likelihood"),
        "ln L with 2π": number(row["log_likelihood_with_2pi"], 1),
        "AIC difference": with_error(row, "aic_difference"),
    }


def published_cells(row: pd.Series) -> dict[str, str]:
    """The paper's CVs, log-likelihood and AIC difference, as the cells beside ours."""
    return {
        "Published CVs": f"*{cv_text(row, 'published_')}*",
        "Published ln L": f"*{number(row['published_log_likelihood'], 2)}*",
        "Published AIC difference": f"*{number(row['published_aic_difference'], 1)}*",
    }


def grid_notes(combinations: pd.DataFrame) -> Iterator[str]:
    """The notes below a table, which say what grid and likelihood it comes from."""
    levels = "; ".join(
        f"{trait} {', '.join(f'{100 * cv:g}' for cv in sorted(set(combinations[name])))}"
        for name, trait in _TRAITS.items()
    )
    sizes = combinations.groupby("growth_model").size()
    yield (
        f"The grid has {sizes.iloc[0]:,} combinations of CVs (%) for each growth model: {levels}. "
        f"Each was run {combinations['replicates'].iloc[0]} times. The paper has 4,096 and 30. "
        "ln L leaves out the 2π term, as the published values evidently do. ± is one Monte Carlo "
        "standard error, by the jackknife over replicates."
    )
    if combinations["likelihood"].iloc[0] == "coarse":
        yield (
            "**The likelihood is coarse.** It compares 8 period means, not 74 years, so neither "
            "ln L nor AIC is on the scale of the published values."
        )


def _fall(series: pd.DataFrame, column: str) -> float:
    """The mean of the first ten years less that of the last ten."""
    early, late = (series.loc[series["year"].between(*ends), column] for ends in (_EARLY, _LATE))
    return float(early.mean() - late.mean())
