"""The economic effect of evolution, variant by variant.

The effect on NPV at each variant's best F, at the ICES reference point and at the historic F, and
how far evolution shifts maturation age. The CSV file has every F.
"""

import pandas as pd

from fishevo._report.tables import Table, number
from fishevo._studies.comparison.protocol import HISTORIC_F, NAMES, REFERENCE_F
from fishevo._studies.comparison.summaries import estimate, runs_at

_SHIFT = "maturation_shift_years"
_NOTE = (
    "An effect is NPV with evolution less NPV without, in percent of the variant's greatest NPV "
    "without evolution, ± one Monte Carlo standard error. The best F is the best of those run, "
    "without evolution. The shift is maturation age with evolution less that without at the end "
    "of the run; a dash marks a stock that has died out. The changes apply to the second row. "
    "“Valued like Eikeset” is over 169 years at the same discount rate."
)


def build(effects: pd.DataFrame) -> Table:
    tidy = effects.groupby(["variant", "f"], as_index=False).agg(
        best_f=("best_f", "first"),
        effect_percent=("effect_percent", "mean"),
        effect_se_percent=("effect_percent", "sem"),
        maturation_shift_years=(_SHIFT, "mean"),
        extinct_fraction_evolution=("extinct_evolution", "mean"),
        extinct_fraction_ecology=("extinct_ecology", "mean"),
        replicates=("replicate", "size"),
    )
    shown = [
        {
            "Variant": name,
            "Best F": number(runs_at(effects, variant, column="f").iloc[0], 2),
            "Effect at the best F": _cell(runs_at(effects, variant)),
            **{
                f"At F = {f}": _cell(runs_at(effects, variant, f))
                for f in (REFERENCE_F, HISTORIC_F)
            },
            f"Shift at F = {HISTORIC_F} (years)": _cell(
                runs_at(effects, variant, HISTORIC_F, _SHIFT)
            ),
        }
        for variant, name in NAMES.items()
    ]
    return Table("The economic effect of evolution", tidy, [pd.DataFrame(shown), _NOTE])


def _cell(runs: pd.Series) -> str:
    mean, error = estimate(runs)
    return number(mean, 1) + (f" ± {number(error, 2)}" if error > 0 else "")
