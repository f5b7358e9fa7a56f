"""How well Appendix B's method recovers a known reaction norm.

Estimates with 95% bootstrap intervals, from simulated fish of ages 1 to 4 that all have the
published norm. The paper's field data are unpublished.
"""

import pandas as pd

from fishevo._report.tables import Table, number

_CASES = {
    "assumptions_met": "Costless maturity, back-calculated lengths",
    "costly_maturity": "Published cost of maturity, back-calculated lengths",
    "mean_growth": "Published cost of maturity, mean growth at age",
}
_UNITS = {"intercept": "mm", "slope": "mm/year", "width": "mm"}
_NOTE = (
    "Only the first stock meets the method's assumption that mature and immature fish grow alike. "
    "The intervals cover sampling error, and not the bias in the other two."
)


def build(estimated_reaction_norm: pd.DataFrame) -> Table:
    tidy = estimated_reaction_norm.assign(
        unit=estimated_reaction_norm["coefficient"].map(_UNITS), data="simulated"
    )
    rows: dict[str, dict[str, str]] = {label: {} for label in ("Truth", *_CASES.values())}
    for row in tidy.itertuples():
        column = f"{row.coefficient.capitalize()} ({row.unit})"
        estimate, lower, upper = (number(x, 1) for x in (row.estimate, row.lower, row.upper))
        rows["Truth"][column] = f"{row.true:g}"
        rows[_CASES[row.case]][column] = f"{estimate} ({lower} to {upper})"
    shown = pd.DataFrame(rows).T.reset_index(names="Simulated stock")
    return Table("A known reaction norm, estimated from simulated fish", tidy, [shown, _NOTE])
