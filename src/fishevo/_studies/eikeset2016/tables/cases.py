"""The fit of the cases that the figures show.

The grid's best combination, no evolution, the pooled reaction norm, and CVs of 8% and 14% in all
traits. These runs had no part in the choice of the best, so its likelihood here is free of the luck
that the choice favours.
"""

import pandas as pd

from fishevo._report.tables import Table, number
from fishevo._studies.eikeset2016 import summaries

_NAMES = {
    "best": "Best on the grid",
    "no_evolution": "No evolution",
    "pooled_pmrn": "No evolution, pooled PMRN",
    "cv_8": "All CVs 8%",
    "cv_14": "All CVs 14%",
}
_NOTE = (
    "ln L leaves out the 2π term; ± is one Monte Carlo standard error. Errors of age and length "
    "are root mean squares. The last year is the median of the runs that die out."
)


def build(cases: pd.DataFrame) -> Table:
    shown = pd.DataFrame(
        {
            "Growth model": row["growth_model"].capitalize(),
            "Case": _NAMES[row["case"]],
            summaries.CV_HEADINGS: summaries.cv_text(row),
            f"ln L ({row['likelihood']})": summaries.with_error(row, "log_likelihood"),
            "Age error (y)": number(row["age_rmse_years"], 2),
            "Length error (cm)": number(row["length_rmse_cm"], 1),
            "Runs extinct": f"{row['extinct_fraction']:.0%}",
            "Last year": number(row["last_year"]).replace(",", ""),
        }
        for _, row in cases.iterrows()
    )
    return Table("Fit of the cases shown in the figures", cases, [shown, _NOTE])
