"""Reduces the runs to the tables that figures and claims read."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from fishevo._errors import InputError
from fishevo._models.charr.parameters import TRAITS
from fishevo._runs.tables import collected
from fishevo._statistics.evolution_test import evolution_test, run_p_values
from fishevo._studies.okamoto2009.desirability import on_pareto_front, steepness_correlation
from fishevo._studies.okamoto2009.protocol import BURN_IN_YEARS, LAST_YEAR, LATE_YEARS
from fishevo._studies.okamoto2009.settings import Design

CHANGES = [f"change_{trait}" for trait in TRAITS]
REGIME_KEYS = ["steepness", "size_fraction", "harvest_fraction"]

# The parts of the grid that the paper's text speaks of.
_INTENSE = "harvest_fraction > 0.15"
_SMALLEST = "size_fraction == size_fraction.min()"
REGIONS = {
    "light": "harvest_fraction < 0.05",
    "moderate": "0.05 <= harvest_fraction <= 0.15",
    "intense_small": f"{_INTENSE} and size_fraction < 0.3",
    "intense_large": f"{_INTENSE} and size_fraction > 0.3",
    "moderate_large": "0.05 <= harvest_fraction <= 0.15 and size_fraction > 0.3",
    "hardest_smallest": f"harvest_fraction >= 0.19 and {_SMALLEST}",
    "firm_smallest": f"0.12 <= harvest_fraction <= 0.15 and {_SMALLEST}",
}
_COURSE_COLUMNS = ["abundance", "biomass_kg", "catch_kg", "spawners", *TRAITS]
_KEPT = ["regime", "year", "extinct", *_COURSE_COLUMNS]


def summarise(
    unfished: Iterator[pd.DataFrame],
    grid: Iterator[pd.DataFrame],
    courses: Iterator[pd.DataFrame],
    long_term: Iterator[pd.DataFrame],
    design: Design,
    seed: int,
) -> dict[str, pd.DataFrame]:
    """Every summary of the study's runs."""
    null = collected(unfished)
    if (~null["extinct"]).sum() < 2:
        raise InputError(
            "okamoto2009.biology: the stock dies out without fishing, "
            "so there is nothing to compare the harvest regimes with."
        )
    runs = scored(collected(grid), null)
    regimes = regime_means(runs, null)
    years = collected(courses, lambda batch: batch[["scenario", "replicate", *_KEPT]])
    return {
        "unfished": scored(null, null),
        "regimes": regimes,
        "regions": region_means(runs),
        "correlation": steepness_correlation(regimes, design.bootstraps, seed),
        "courses": course_means(years),
        "course_runs": course_outcomes(years),
        "long_term": collected(long_term),
    }


def scored(runs: pd.DataFrame, null: pd.DataFrame) -> pd.DataFrame:
    """The runs with their E, and each trait's shift: its change from year 100 to 150, less the
    mean of that change without fishing."""
    result = runs.assign(evolution_p=run_p_values(runs[CHANGES], null[CHANGES])["evolution_p"])
    for trait in TRAITS:
        result[f"shift_{trait}"] = _late_change(runs, trait) - _late_change(null, trait).mean()
    return result


def regime_means(runs: pd.DataFrame, null: pd.DataFrame) -> pd.DataFrame:
    """A row for each regime. Extinct runs count in the yield, and not in E or the traits."""
    grouped = runs.groupby(REGIME_KEYS)
    reference = null[CHANGES].dropna()
    changes = runs[CHANGES].groupby([runs[key] for key in REGIME_KEYS])
    tests = pd.DataFrame(evolution_test(fished, reference) for _, fished in changes)
    table = grouped["yield_kg"].agg(yield_kg="mean", yield_se_kg="sem").reset_index().join(tests)
    for trait in TRAITS:
        shifts, unfished = grouped[f"shift_{trait}"], _late_change(null, trait)
        table[f"change_{trait}"] = grouped[f"change_{trait}"].mean().to_numpy()
        table[f"shift_{trait}"] = shifts.mean().to_numpy()
        table[f"shift_se_{trait}"] = np.hypot(shifts.sem().to_numpy(), unfished.sem())
        table[f"drift_ratio_{trait}"] = shifts.std().to_numpy() / (unfished.std() or np.nan)
    return table.assign(pareto=on_pareto_front(table))


def region_means(runs: pd.DataFrame) -> pd.DataFrame:
    """Means by region and replicate. Replicates are independent, but the runs in one are not."""
    shift = f"shift_{TRAITS[0]}"
    runs = runs.assign(squared_shift_mm2=runs[shift] ** 2)
    wanted = ["evolution_p", "yield_kg", "extinct", CHANGES[0], shift, "squared_shift_mm2"]
    means = {
        name: runs.query(condition).groupby("replicate")[wanted].mean()
        for name, condition in REGIONS.items()
    }
    return pd.concat(means, names=["region"]).reset_index()


def course_means(years: pd.DataFrame) -> pd.DataFrame:
    """The mean of the runs in each regime and year, with their SD in `sd_*`."""
    grouped = years.groupby(["regime", "year"])[_COURSE_COLUMNS]
    return grouped.mean().join(grouped.std().add_prefix("sd_")).reset_index()


def course_outcomes(years: pd.DataFrame) -> pd.DataFrame:
    """A row for each run of a named regime."""
    indexed = years.set_index(["year", "regime", "replicate"]).sort_index()
    late = indexed.loc[LAST_YEAR - LATE_YEARS + 1 :, "spawners"]
    return pd.DataFrame(
        {
            "extinct": indexed.loc[LAST_YEAR, "extinct"],
            "late_spawners": late.groupby(["regime", "replicate"]).mean(),
            "first_yield_kg": indexed.loc[BURN_IN_YEARS + 1, "catch_kg"],
            "last_yield_kg": indexed.loc[LAST_YEAR, "catch_kg"],
            "abundance_year_100": indexed.loc[BURN_IN_YEARS, "abundance"],
            "abundance_year_110": indexed.loc[BURN_IN_YEARS + 10, "abundance"],
        }
    ).reset_index()


def _late_change(runs: pd.DataFrame, trait: str) -> pd.Series:
    return runs[f"change_{trait}"] - runs[f"early_change_{trait}"]
