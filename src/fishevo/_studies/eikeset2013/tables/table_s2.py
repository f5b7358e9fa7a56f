"""The optimal control rule at each discount rate.

With the mean fishing mortality, catch and spawning stock under it, and how flat the optimum is.
"""

import pandas as pd

from fishevo._report.tables import Table, number
from fishevo._studies.eikeset2013.published import TABLE_S2
from fishevo._studies.eikeset2013.summaries import LEGEND, laid_out

_METHOD = (
    "Half the replicates choose the rule, and the other half give the values above. Any B_max "
    "below the lowest SSB gives the same runs as B_max = 0. The plateau spans the rules within 1% "
    "of the highest NPV. The last column is the NPV under the rule that is best without evolution."
)


def build(optima: pd.DataFrame) -> Table:
    tidy = optima.join(TABLE_S2.add_prefix("published_"), on=["model", "discount_rate"])
    shown = laid_out(tidy)
    shown.insert(1, "δ, %", (100 * tidy["discount_rate"]).map("{:g}".format))
    flatness = shown[["Model", "δ, %"]].join(tidy.apply(_flatness, axis=1, result_type="expand"))
    blocks = (shown, LEGEND, "## How flat the optimum is", flatness, _METHOD)
    return Table("Table S2. Optimal harvest control rules", tidy, blocks)


def _flatness(row: pd.Series) -> dict[str, str]:
    return {
        "Plateau, F_max": f"{number(row['plateau_f_low'], 2)}–{number(row['plateau_f_high'], 2)}",
        "Plateau, B_max up to": number(row["plateau_b_high_kt"]),
        "Lowest SSB": number(row["lowest_ssb_kt"]),
        "Highest cell, F_max": number(row["unsmoothed_f_max"], 2),
        "NPV, choosing runs": number(row["search_npv_busd"], 2),
        "NPV, fresh runs ± SE": f"{number(row['npv_busd'], 2)} ± {number(row['npv_se_busd'], 2)}",
        "NPV, ecology's rule": number(row["ecology_rule_npv_busd"], 2),
    }
