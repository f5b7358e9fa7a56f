"""Model parameters.

The values that the runs used, with the source of each, and the one that the workflow fits.
"""

import pandas as pd

from fishevo._models.cod_recovery.parameters import RecoveryParameters
from fishevo._report.parameters import parameter_rows, parameter_table, with_value
from fishevo._report.tables import Table

# Printed with the right number and the wrong unit.
_PRINTED = {"mass_coefficient_g": "0.01 kg", "reference_biomass_g": "1.75e+08 kg"}
_NOT_INPUTS = (
    ("genetic_cv", "Initial genetic coefficient of variation", None, 0.06, "not used", "Table 3"),
    ("heritability", "Initial heritability, h²", None, 0.2, "not used", "Table 3"),
)


def build(biology: RecoveryParameters, estimated_recruit_length: pd.DataFrame) -> Table:
    length_cm = float(estimated_recruit_length["recruit_length_cm"].iloc[0])
    rows = with_value(parameter_rows(biology, _PRINTED), "recruit_length_cm", length_cm)
    note = (
        "Rates are per year. The genetic CV and the heritability emerge from the noise of Table 1, "
        "and the scorecard compares them with print. docs/errata.md explains each departure."
    )
    return parameter_table("Table 3. Model parameters", [*rows, *_NOT_INPUTS], note)
