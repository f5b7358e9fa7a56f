"""Reduces the runs to the tables that figures and claims read."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from scipy import stats

from fishevo._errors import InputError
from fishevo._models.charr.parameters import TRAITS
from fishevo._runs.tables import collected
from fishevo._statistics.evolution_test import evolution_test, run_p_values
from fishevo._studies.okamoto2009.protocol import BURN_IN_YEARS, LAST_YEAR, LATE_YEARS, REGIME_KEYS
from fishevo._studies.okamoto2009.settings import Design
from fishevo._studies.okamoto2009.summaries import desirability_kg

CHANGES = [f"change_{trait}" for trait in TRAITS]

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
    """The runs with their E, the p-value of no evolution (eq. 21), and each trait's shift.

    A shift is the change from year 100 to 150, less the mean of that change without fishing.
    """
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
    """The few numbers that the claims need of each run of a named regime."""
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


def on_pareto_front(regimes: pd.DataFrame) -> pd.Series:
    """Whether no other regime is as good in both yield and E, and better in one."""
    points = regimes[["yield_kg", "evolution_p"]].dropna().drop_duplicates()
    points = points.sort_values(["yield_kg", "evolution_p"], ascending=False)
    best_so_far = points["evolution_p"].cummax().shift(fill_value=-np.inf)
    front = pd.MultiIndex.from_frame(points[points["evolution_p"] > best_so_far])
    return pd.Series(pd.MultiIndex.from_frame(regimes[points.columns]).isin(front), regimes.index)


def steepness_correlation(regimes: pd.DataFrame, bootstraps: int, seed: int) -> pd.DataFrame:
    """Spearman's correlation of steepness with desirability at φ = 1, resampling the regimes."""
    pairs = regimes[["steepness"]].assign(value=desirability_kg(regimes, 1)).dropna().to_numpy()
    row = dict.fromkeys(("spearman", "lower", "upper", "p_value"), np.nan)
    if not np.isnan(estimate := _spearman(pairs)):
        rng = np.random.default_rng(seed)
        draws = np.array([_spearman(rng.choice(pairs, len(pairs))) for _ in range(bootstraps)])
        draws = draws[~np.isnan(draws)]
        lower, upper = np.quantile(draws, [0.025, 0.975])
        beyond_zero = min((draws <= 0).sum(), (draws >= 0).sum())
        p_value = min(1, 2 * (beyond_zero + 1) / (draws.size + 1))
        row = {"spearman": estimate, "lower": lower, "upper": upper, "p_value": p_value}
    return pd.DataFrame([row | {"regimes": len(pairs)}])


def _late_change(runs: pd.DataFrame, trait: str) -> pd.Series:
    return runs[f"change_{trait}"] - runs[f"early_change_{trait}"]


def _spearman(pairs: np.ndarray) -> float:
    if len(pairs) < 2 or not np.ptp(pairs, axis=0).all():
        return np.nan
    return float(stats.spearmanr(pairs).statistic)
