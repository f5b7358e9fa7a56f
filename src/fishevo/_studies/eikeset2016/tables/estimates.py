"""Our estimates beside the published values.

Each has a 95% confidence interval. An estimate that the observations cannot give falls back on the
published value, and says so.
"""

import pandas as pd

from fishevo._report.tables import DASH, Table, beside, number

_FISHING = (
    "The paper's fishing series are not printed. Each stand-in is judged by the root-mean-square "
    "relative error of six values in Table S4 of Eikeset et al. (2013)."
)


def build(
    estimated_growth: pd.DataFrame,
    estimated_recruitment: pd.DataFrame,
    estimated_body: pd.DataFrame,
    estimated_tradeoff: pd.DataFrame,
    fishing_checks: pd.DataFrame,
) -> Table:
    parts = [estimated_growth, estimated_recruitment, estimated_body, estimated_tradeoff]
    tidy = pd.concat(parts, ignore_index=True)
    histories = pd.DataFrame(
        {
            "Fishing history": f"`{row.history}`",
            "Error": f"{row.rms_relative_error:.1%}",
            "Used": "yes" if row.chosen else "",
        }
        for row in fishing_checks.drop_duplicates("history").itertuples()
    )
    shown = pd.DataFrame(_cells(row) for _, row in tidy.iterrows())
    return Table("Parameter estimates", tidy, [shown, _FISHING, histories])


def _cells(row: pd.Series) -> dict[str, str]:
    known = row["estimated"]
    return {
        "Growth model": row["growth_model"],
        "Quantity": row["meaning"],
        "Estimate": f"{row['estimate']:.4g}" if known else DASH,
        "95% interval": f"{row['low']:.3g} to {row['high']:.3g}" if known else DASH,
        "Published": f"*{row['published']:g}*",
        "n": number(row["observations"]),
        "R², ours / *published*": beside(
            number(row["r_squared"], 2), number(row["published_r_squared"], 2)
        ),
        "Note": row["note"],
    }
