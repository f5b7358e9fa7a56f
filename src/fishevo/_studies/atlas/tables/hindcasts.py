"""Observed and predicted changes in the age at maturation.

The stocks whose ogives vary over 40 years or more, and whose fits to the first and to the last ten
years are both adequate. p is that of the observed trend, from means of about six years.
"""

import pandas as pd

from fishevo._advice.sentences import rounded, spanned
from fishevo._advice.uncertainty import Interval
from fishevo._report.tables import Table
from fishevo._studies.atlas.summaries import LEAST_OGIVES, long_ogives, skill

_PREDICTED = [f"predicted_change_years{end}" for end in ("", "_low", "_high")]
_COLUMNS = [
    *("stock", "ogive_years", "maturation_age_years", "observed_change_years", "observed_trend_p"),
    *(*_PREDICTED, "observed_percent", "predicted_percent"),
]


def build(stocks: pd.DataFrame) -> Table:
    rows = long_ogives(stocks).sort_values("observed_percent")
    shown = pd.DataFrame(
        {
            "Stock": row["stock"],
            "Years": rounded(row["ogive_years"], 3),
            "Mean age": rounded(row["maturation_age_years"]),
            "Observed (years)": rounded(row["observed_change_years"]),
            "p": f"{row['observed_trend_p']:.1g}",
            "Predicted (years)": spanned(Interval(*row[_PREDICTED])),
        }
        for _, row in rows.iterrows()
    )
    found = skill(rows)
    verdict = (
        f"In percent of each stock's mean age, the correlation is {rounded(found.correlation)}, "
        f"and the mean predicted change is {rounded(found.ratio)} of the mean observed. The "
        f"root-mean-square error is {rounded(found.error, 3)}, against "
        f"{rounded(found.no_change_error, 3)} for a forecast of no change."
    )
    if len(rows) < LEAST_OGIVES:
        verdict = f"A comparison across stocks needs {LEAST_OGIVES} of them."
    blocks: list[str | pd.DataFrame] = [shown, verdict] if len(rows) else [verdict]
    return Table("Observed and predicted changes in maturation", rows[_COLUMNS], blocks)
