"""Published falls of the maturation midpoint, and how much of them the model explains.

The observed values are second-hand, and were retyped by a language model, so a digit may be wrong.
The model is fitted to each assessment's first ten years, and given its recruits, M and F at age.
"""

import pandas as pd

from fishevo._advice.past import MOST_GENETIC_CV
from fishevo._advice.sentences import rounded
from fishevo._report.tables import Table

_HEADINGS = {
    "observed_percent": "Observed (%)",
    "predicted_percent": "Predicted (%)",
    "share_explained": "Share explained",
    "genetic_cv": "Genetic CV assumed",
    "genetic_cv_needed": "Genetic CV needed",
}
_NOTE = (
    "Phenotypic variation is held as it is, so a needed CV above the phenotypic one stands for a "
    "heritability above 1: the fish would have to vary more than is assumed."
)


def build(midpoints: pd.DataFrame) -> Table:
    numbers = midpoints[list(_HEADINGS)].map(rounded).replace("∞", f"over {MOST_GENETIC_CV:g}")
    words = midpoints[["population", "source"]].rename(columns=str.capitalize)
    shown = words.join(numbers.rename(columns=_HEADINGS)).assign(Note=midpoints["cause"])
    return Table("Published falls of the maturation midpoint", midpoints, [shown, _NOTE])
