"""Searches the readings of Okamoto et al. (2009) for one that gives their shift in maturation.

    python checks/charr_readings.py [folder]

It takes about ten minutes on one core, and writes three CSV files to the folder, by
default results/checks/charr_readings:

- screen.csv: every combination of `GRID`, with the growing season refitted to 41 spawners.
- finalists.csv: our reading and the most promising others, with more runs and fresh seeds.
- variants.csv: our reading with one thing changed and no refit, as the errata quote them.

A reading counts if it is `strong` and keeps every other agreement (`agrees`).
"""

import argparse
import itertools
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from fishevo._models.charr.parameters import TRAITS, CharrParameters
from fishevo._statistics.evolution_test import evolution_test, trait_shifts
from fishevo._studies.okamoto2009.calibration import best_season_days
from fishevo._studies.okamoto2009.protocol import HEAVY, LATE_SPAWNERS, LATE_YEARS
from fishevo._studies.okamoto2009.simulation import CharrRuns, genetic_cv

# The widths are d as the span of the quartiles, as the logistic scale, and divided by ln 9 twice.
GRID = {
    "pmrn_width_mm": (110.3, 242.4, 50.2),
    "resource_reading": ("total", "per_capacity", "per_litre"),
    "feeding_reading": ("printed", "full_at_capacity"),
    "allocation_reading": ("integrated", "surface", "surface_of_rho"),
    "gonad_reading": ("shed", "counted"),
    "quota_reading": ("printed", "filled"),
    "selectivity_reading": ("length", "total_mass"),
}
VARIANTS = (
    {},
    {"growing_season_days": 365},
    {"growing_season_days": 365, "resource_reading": "per_litre"},
    {"growing_season_days": 365, "resource_reading": "printed"},
    {"resource_reading": "printed"},
    {"survival_per_mm": 0.0011},
    {"inheritance_reading": "blending"},
    {"environmental_cv": 0.33},
    {"growth_noise": 0},
    {"female_success_exponent": 1, "male_success_exponent": 1},
    *({name: level} for name, levels in GRID.items() for level in levels[1:]),
)
SCREEN_RUNS, VARIANT_RUNS, FINAL_RUNS, LONG_RUNS = 60, 100, 500, 8
FINALISTS_PER_RANKING = 3
INTERCEPT = TRAITS[0]


def outcomes(biology: CharrParameters, seed: int, runs: int) -> dict[str, Any]:
    """Each stock of year 100 goes on both unfished and under heavy fishing."""
    charr = CharrRuns(seed, biology)
    stocks = [charr.unfished(run) for run in range(runs)]
    changes, records = {}, {}
    for name, regime in (("unfished", None), ("heavy", HEAVY)):
        records[name] = [charr.fished(stock, regime, name, run) for run, stock in enumerate(stocks)]
        pairs = zip(stocks, records[name], strict=True)
        changes[name] = pd.DataFrame(stock.changes(record) for stock, record in pairs)
    heavy = np.array(records["heavy"])
    row = {
        "unfished_alive": changes["unfished"][INTERCEPT].notna().mean(),
        "unfished_fish": np.mean([stock.record["abundance"][-1] for stock in stocks]),
        "genetic_cv": pd.Series([genetic_cv(stock.record, INTERCEPT) for stock in stocks]).mean(),
        "spawners": heavy["spawners"][:, -LATE_YEARS:].mean(),
        "extinct_fraction": heavy["extinct"][:, -1].mean(),
        "first_yield_kg": heavy["catch_kg"][:, 0].mean(),
        "last_yield_kg": heavy["catch_kg"][:, -1].mean(),
    }
    if min(len(table.dropna()) for table in changes.values()) < 2:
        return row
    test = evolution_test(changes["heavy"], changes["unfished"])
    shift = (changes["heavy"] - changes["unfished"])[INTERCEPT]
    return row | {
        "evolution_p": test.evolution_p,
        "evolution_p_se": test.evolution_p_se,
        "shift_mm": shift.mean(),
        "shift_se_mm": shift.sem(),
        "unfished_change_mm": changes["unfished"][INTERCEPT].mean(),
        "unfished_sd_mm": changes["unfished"][INTERCEPT].std(),
        "sd_ratio": trait_shifts(changes["heavy"], changes["unfished"]).loc[INTERCEPT, "sd_ratio"],
    }


def judged(table: pd.DataFrame) -> pd.DataFrame:
    """`strong` asks less than the paper's "almost certainly significant", so as to miss nothing."""
    strong = (table["evolution_p"] <= 0.1) & (table["shift_mm"] <= -table["unfished_sd_mm"])
    agrees = (
        (table["unfished_alive"] == 1)
        & table["genetic_cv"].between(0.12, 0.16)
        & (table["spawners"] / LATE_SPAWNERS).between(0.75, 1.25)
        & (table["extinct_fraction"] <= 0.1)
        & (table["last_yield_kg"] < table["first_yield_kg"] / 2)
    )
    if "long_term_intercept_mm" in table:
        agrees &= (table["long_term_intercept_mm"] / 283).between(0.9, 1.1)
    return table.assign(strong=strong, agrees=agrees)


def refitted(reading: dict[str, Any], fit_runs: int, seed: int, runs: int) -> dict[str, Any]:
    """A reading, its growing season and its outcomes."""
    days = best_season_days(CharrParameters(**reading), fit_runs)
    reading = reading | {"growing_season_days": days}
    return reading | outcomes(CharrParameters(**reading), seed, runs)


def finalist(reading: dict[str, Any]) -> dict[str, Any]:
    """With the intercept after 15,000 years, which costs too much to screen for."""
    row = refitted(reading, 200, seed=2, runs=FINAL_RUNS)
    charr = CharrRuns(3, CharrParameters(**reading, growing_season_days=row["growing_season_days"]))
    ends = pd.Series(
        charr.unfished(run, years=15_000).record[INTERCEPT][-1] for run in range(LONG_RUNS)
    )
    return row | {"long_term_intercept_mm": ends.mean(), "long_term_se_mm": ends.sem()}


def promising(screen: pd.DataFrame) -> list[dict[str, Any]]:
    """Our reading, then the lowest in E and in shift: of those that agree, and of any that live."""
    viable = screen[screen["extinct_fraction"] <= 0.5]
    chosen = [screen.head(1)]
    for pool, column in itertools.product(
        (viable[viable["agrees"]], viable), ("evolution_p", "shift_mm")
    ):
        chosen.append(pool.nsmallest(FINALISTS_PER_RANKING, column))
    chosen.append(screen[screen["strong"] & screen["agrees"]])
    return list(pd.concat(chosen)[list(GRID)].drop_duplicates().to_dict("records"))


def main() -> None:
    """Run the three stages."""
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", nargs="?", type=Path, default="results/checks/charr_readings")
    folder = parser.parse_args().folder
    folder.mkdir(parents=True, exist_ok=True)

    def report(name: str, rows: list[dict[str, Any]]) -> pd.DataFrame:
        table = judged(pd.DataFrame(rows))
        table.to_csv(folder / f"{name}.csv", index=False, float_format="%.4g")
        strong, agrees = table["strong"], table["agrees"]
        print(
            f"{name}: of {len(table)}, {strong.sum()} are strong, {agrees.sum()} agree, "
            f"and {(strong & agrees).sum()} are both",
            flush=True,
        )
        return table

    report(
        "variants",
        [
            {"changed": changed} | outcomes(CharrParameters(**changed), 4, VARIANT_RUNS)
            for changed in VARIANTS
        ],
    )
    readings = [dict(zip(GRID, row, strict=True)) for row in itertools.product(*GRID.values())]
    screen = report("screen", [refitted(reading, 40, 1, SCREEN_RUNS) for reading in readings])
    report("finalists", [finalist(reading) for reading in promising(screen)])


if __name__ == "__main__":
    main()
