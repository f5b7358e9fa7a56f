"""The best fishing mortality with and without evolution.

For each starting state and gear, the F that gives the greatest cumulative yield and the greatest
NPV at 1%, and how far a model without evolution overestimates that maximum.
"""

import pandas as pd

from fishevo._report.tables import Table, number
from fishevo._studies._lookup import by_model, rows
from fishevo._studies.zimmermann2015.summaries import bias_percent, reference_value

_UNITS = {"yield": "kg", "npv": "NOK"}
_HEADINGS = {"yield": "## Cumulative yield", "npv": "## NPV at 1%"}
_KEYS = ["start", "l50_cm"]
_NOTE = (
    "Maxima are relative to that of the pristine stock without evolution at L50 = 60 cm. The bias "
    "is the maximum without evolution over that with it, less one. The paper prints none of these "
    "numbers, but says that F of greatest yield is about a third lower with evolution."
)


def build(optima: pd.DataFrame) -> Table:
    """The optima of Fig. 2."""
    references = {objective: reference_value(optima, objective) for objective in _UNITS}
    tidy = optima.assign(
        unit=optima["objective"].map(_UNITS),
        relative_value=optima["value"] / optima["objective"].map(references),
    )
    blocks: list[str | pd.DataFrame] = []
    for objective, heading in _HEADINGS.items():
        blocks += [heading, _laid_out(rows(tidy, objective=objective))]
    return Table("The best fishing mortality", tidy, [*blocks, _NOTE])


def _laid_out(optima: pd.DataFrame) -> pd.DataFrame:
    f, value = (by_model(optima, _KEYS, column) for column in ("f", "relative_value"))
    columns = {
        "F, no evolution": f["ecology"].map(number, decimals=3),
        "F, evolution": f["evolution"].map(number, decimals=3),
        "Ratio": (f["evolution"] / f["ecology"]).map(number, decimals=2),
        "Maximum, no evolution": value["ecology"].map(number, decimals=3),
        "Maximum, evolution": value["evolution"].map(number, decimals=3),
        "Bias (%)": bias_percent(optima, _KEYS, "value").map(number, decimals=1),
    }
    table = pd.DataFrame(columns).sort_index(ascending=[False, True])
    return table.rename_axis(["Start", "L50 (cm)"]).reset_index()
