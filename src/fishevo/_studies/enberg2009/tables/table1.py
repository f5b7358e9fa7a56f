"""Noise components.

The standard deviations that the runs used, beside the published ones.
"""

from fishevo._models.cod_recovery.parameters import Noise
from fishevo._report.parameters import parameter_rows, parameter_table
from fishevo._report.tables import Table


def build(noise: Noise) -> Table:
    note = (
        "Expression noise has mean 0 and is added, in the trait's unit, where the paper prints a "
        "factor with mean 1 (see docs/errata.md). Inheritance noise has mean 0, and ε_i mean 1. "
        f"λ_E and λ_R have means of −SD²/2, here {-(noise.shared_growth**2) / 2:.3f} and "
        f"{-(noise.recruitment**2) / 2:.3f}; the paper prints -0.020 and -0.005. Survival and "
        "mating, the last two of the seven components, are random without a parameter."
    )
    return parameter_table("Table 1. Noise components", parameter_rows(noise), note)
