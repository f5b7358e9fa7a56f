"""How the conclusions move with our own choices.

The main results for the pristine stock under other values of the fitted recruitment factor, and
other bounds on maturation age. Each reading has its own starting state and cost coefficient.
"""

import pandas as pd

from fishevo._report.tables import DASH, Table, number

_NUMBERS = {
    "cost_coefficient_nok": ("c (NOK)", 1),
    "f_msy_ecology": ("F_MSY, no evolution", 3),
    "f_msy_evolution": ("F_MSY, evolution", 3),
    "f_msy_ratio": ("Ratio", 2),
    "yield_bias_percent": ("Yield bias", 1),
    "npv_bias_40cm_percent": ("NPV bias, 40 cm", 1),
    "npv_bias_60cm_percent": ("NPV bias, 60 cm", 1),
    "npv_bias_80cm_percent": ("NPV bias, 80 cm", 1),
    "npv_bias_high_rate_percent": ("NPV bias at 5%", 1),
}
_NOTE = (
    "A bias is the maximum without evolution over that with it, less one, in percent. L50 is 60 cm "
    "and the discount rate 1% unless the heading says otherwise. A reading outlasts F = 0.4 if all "
    "four such runs of Fig. S2 reach their end. Dashes mark a reading whose stock never reaches "
    "the overfished state, so that its costs cannot be calibrated."
)


def build(sensitivity: pd.DataFrame) -> Table:
    shown = [
        {
            "Recruitment factor": f"{row['recruitment_factor']:g}" + " (adopted)" * row["adopted"],
            "Maturation ages": "{min_maturation_age_years}–{max_maturation_age_years}".format(
                **row
            ),
            "Outlasts F = 0.4": {True: "yes", False: "no"}.get(row["outlasts_high_f"], DASH),
        }
        | {heading: number(row[name], decimals) for name, (heading, decimals) in _NUMBERS.items()}
        for row in sensitivity.to_dict("records")
    ]
    title = "Sensitivity to the recruitment factor and the bounds on maturation age"
    return Table(title, sensitivity, [pd.DataFrame(shown), _NOTE])
