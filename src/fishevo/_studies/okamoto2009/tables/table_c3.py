"""The allocation surface of Appendix C, refitted.

Least squares on 1,028 integrations of eq. C-1 in a Latin hypercube, once over the ranges as printed
and once over repaired ones.
"""

import pandas as pd

from fishevo._report.tables import Table
from fishevo._studies.okamoto2009.published import SURFACE_R2, SURFACE_RESIDUAL_SD

_NOTE = (
    "Standard errors are in parentheses. The repaired design takes 1/(ρ + ρ²), the factor in eq. "
    "C-3, as the predictor called ρ, samples Y/X up to 2, and samples E up to 20,000 g instead of "
    "200,000 g. It was chosen with the published table in view. The surface has no intercept, so "
    "R² is uncentred. By default the simulations integrate eq. C-1 and use no surface."
)


def build(estimated_allocation: pd.DataFrame) -> Table:
    fits = dict(list(estimated_allocation.groupby("design")))
    terms = fits["printed"]
    shown = {
        "Coefficient": [*terms["coefficient"], "Adjusted R²", "Residual SD"],
        "Term": [*terms["term"], "", ""],
        "Published": [f"{b:.3g}" for b in (*terms["published"], SURFACE_R2, SURFACE_RESIDUAL_SD)],
    }
    for design, fit in fits.items():
        shown[f"Refit, {design} design"] = [
            *(f"{row.estimate:.3g} ({row.se:.1g})" for row in fit.itertuples()),
            *(f"{fit[name].iloc[0]:.3g}" for name in ("adjusted_r2", "residual_sd")),
        ]
    title = "Table C3. Coefficients of the allocation surface"
    return Table(title, estimated_allocation, [pd.DataFrame(shown), _NOTE])
