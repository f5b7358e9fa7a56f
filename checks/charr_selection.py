"""Why heavy fishing does not lower the charr's PMRN intercept: the evidence in the errata.

    python checks/charr_selection.py

It compares the printed exponent of mating success, v = 2, with v = 1, in about a minute.
"""

import numpy as np
import pandas as pd

from fishevo._models.charr.parameters import TRAITS, CharrParameters
from fishevo._models.charr.population import to_frame
from fishevo._report.claims import Estimate
from fishevo._studies.okamoto2009.protocol import HEAVY, LATE_YEARS, LONG_TERM_YEARS
from fishevo._studies.okamoto2009.simulation import CharrRuns, UnfishedStock

RUNS, LONG_RUNS = 1000, 8
INTERCEPT = TRAITS[0]


def parents(stock: UnfishedStock, exponent: float) -> pd.Series:
    """The mean age and mass of mature fish, and of the parents that eqs 5 and 6 draw from them."""
    fish = to_frame(stock.fish).query("mature")
    size_g = fish["gonad_g"] + fish["irreversible_g"] * ~fish["female"]
    success = size_g.astype(float) ** exponent
    share = success / success.groupby(fish["female"]).transform("sum") / 2
    traits = fish[["age"]].assign(mass_g=fish["irreversible_g"] + fish["reversible_g"])
    return pd.concat(
        [traits.mean().add_prefix("mature "), (share @ traits).add_prefix("parents' ")]
    )


def measure(exponent: float) -> None:
    """Print what one exponent gives. The growing season is not refitted."""
    biology = CharrParameters(female_success_exponent=exponent, male_success_exponent=exponent)
    charr = CharrRuns(5, biology)
    stocks = [charr.unfished(run) for run in range(RUNS)]
    print(f"v = {exponent}")
    means = pd.DataFrame(parents(stock, exponent) for stock in stocks[:100]).mean()
    print("  in year 100:", means.round(1).to_dict())
    for name, regime in (("unfished", None), ("heavy fishing", HEAVY)):
        records = [charr.fished(stock, regime, name, run) for run, stock in enumerate(stocks)]
        changes = pd.Series(
            record[INTERCEPT][-1] - stock.record[INTERCEPT][-1]
            for stock, record in zip(stocks, records, strict=True)
        )
        spawners = np.mean([record["spawners"][-LATE_YEARS:] for record in records])
        print(
            f"  {name}: the intercept changes by {Estimate.of(changes)} mm in 50 years "
            f"(SD {changes.std():.1f}), with {spawners:.0f} spawners"
        )
    ends = pd.Series(
        charr.unfished("long", run, years=LONG_TERM_YEARS).record[INTERCEPT][-1]
        for run in range(LONG_RUNS)
    )
    print(f"  after {LONG_TERM_YEARS:,} unfished years it is {Estimate.of(ends)} mm")


if __name__ == "__main__":
    for each in (2, 1):
        measure(each)
