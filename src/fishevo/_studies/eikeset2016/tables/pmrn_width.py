"""The maturation CVs with and without narrowed reaction norms.

The test that the paper's section S7 proposes. Each row has the best CV of the PMRN slope; the CSV
file has them all. The CVs of growth and GSI are those of the grid's best combination.
"""

import pandas as pd

from fishevo._report.tables import DASH, Table, number
from fishevo._studies.eikeset2016 import summaries

_NOTE = (
    "Widths are in cm, from 25% to 75%, among the founders. ln L leaves out the 2π term; ± is one "
    "Monte Carlo standard error. A dash is a stock that dies out."
)


def build(widths: pd.DataFrame) -> Table:
    best = widths.sort_values("log_likelihood", ascending=False, kind="stable").drop_duplicates(
        ["growth_model", "narrowed", "cv_intercept"]
    )
    shown = pd.DataFrame(
        {
            "Growth model": row["growth_model"].capitalize(),
            "Individual norms": "narrowed" if row["narrowed"] else "as published",
            summaries.CV_HEADINGS: summaries.cv_text(row),
            "Individual width": number(row["individual_width_cm"], 1),
            "Population width": number(row["population_width_cm"], 1),
            f"ln L ({row['likelihood']})": summaries.with_error(row, "log_likelihood"),
            "Within noise of the best": (
                DASH if row["extinct"] else "yes" if row["within_noise_of_best"] else ""
            ),
        }
        for _, row in best.sort_index().iterrows()
    )
    return Table("Narrowed reaction norms", widths, [shown, _NOTE])
