"""The drop in age at maturation after 100 years of fishing.

The evolving stock's mean before fishing, less its mean in the last five years of fishing.
"""

import pandas as pd

from fishevo._report.tables import Table, number, with_sd
from fishevo._studies.enberg2009.published import MATURATION_DROP_YEARS
from fishevo._studies.enberg2009.summaries import maturation_drop, preharvest_mean


def build(periods: pd.DataFrame) -> Table:
    drops = {f: maturation_drop(periods, f) for f in sorted(periods["f_max"].unique())}
    tidy = pd.DataFrame(
        [(f, drop.mean(), drop.sem(), MATURATION_DROP_YEARS.get(f)) for f, drop in drops.items()],
        columns=["f_max", "drop_years", "drop_se_years", "published_drop_years"],
    )
    shown = pd.DataFrame(
        {
            "f_max (per year)": f"{row.f_max:g}",
            "Drop (years)": with_sd(row.drop_years, row.drop_se_years, 2),
            "Published": number(row.published_drop_years),
        }
        for row in tidy.itertuples()
    )
    before = number(preharvest_mean(periods, "maturation_age_years"), 2)
    note = f"Standard errors are in parentheses. Before fishing, fish mature at {before} years."
    return Table("Drop in age at maturation after 100 years of fishing", tidy, [shown, note])
