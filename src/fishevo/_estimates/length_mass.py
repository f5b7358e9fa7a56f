"""The length–mass relation, from individual fish."""

from collections.abc import Iterable, Mapping
from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from fishevo._data.user_files.fish import read_fish
from fishevo._data.user_files.quantities import LENGTH, MASS
from fishevo._data.user_files.source import TableSource
from fishevo._errors import InputError
from fishevo._estimates.result import Estimate, Remarks, estimator
from fishevo._report import style
from fishevo._statistics.regression import fit_line, require_variation

# Fulton's condition factor is near 1 for most fishes, and 0.1 for eels.
_PLAUSIBLE_CONDITION = (0.03, 10)
_PLAUSIBLE_EXPONENTS = (2, 4)
_WIDE_INTERVAL = 0.5  # of the exponent
_MOST_POINTS_DRAWN = 20_000


@estimator(models=("nea_cod", "cod_recovery", "cod_npv", "stock"))
def estimate_length_mass(
    file: str | Path,
    *,
    model: str = "nea_cod",
    columns: Mapping[str, str | int] | None = None,
    units: Mapping[str, str] | None = None,
    where: str | Iterable[str] = (),
    sheet: str | None = None,
) -> Estimate:
    """Fit mass = coefficient × length^exponent on the log scale.

    An exponent outside 2 to 4 gives a warning, and parameters with an exponent of 3.

    Args:
        file: A table with the length and mass of each fish.
        model: Whose parameters to give: `nea_cod`, `cod_recovery`, `cod_npv` or `stock`.
        columns: The header or number of the `length`, `mass` or `count`, if it is unusual.
        units: The unit of the `length` (`mm`, `cm`, `m`) or `mass` (`g`, `kg`), if its header has
            none.
        where: Conditions on the rows to use, such as `"sex=F"`.
        sheet: The sheet of a workbook.

    Returns:
        The estimate. Its table has the mass in g of a fish of 1 cm, and the exponent.

    Example:
        >>> mass = fishevo.estimate_length_mass("examples/simulated_fish.csv", model="stock")
        >>> round(mass.parameters["mass_exponent"], 2)
        3.06
    """
    source = TableSource.of(file, columns, units, where, sheet)
    fish, notes = read_fish(source, LENGTH, MASS)
    remarks = Remarks(notes)
    lengths, counts = fish[LENGTH.name], fish["count"]
    if counts.sum() < 3:
        raise InputError(f"mass: has {counts.sum()} values, and the fit needs at least 3")
    require_variation(lengths)
    log_length, log_mass = np.log(lengths), np.log(fish[MASS.name])
    line, r_squared = fit_line(log_length, log_mass, counts, counts)
    rows = {"mass_coefficient_g": np.exp(line.loc["intercept"]), "mass_exponent": line.loc["slope"]}
    table = pd.DataFrame(rows).T
    coefficient, exponent = table["estimate"]
    remarks.notes.append(
        "Mass in g = coefficient × (length in cm)^exponent. "
        f"R² is {r_squared:.3f} on the log scale."
    )

    isometric = float(np.exp(np.average(log_mass - 3 * log_length, weights=counts)))
    if not _PLAUSIBLE_CONDITION[0] < 100 * isometric < _PLAUSIBLE_CONDITION[1]:
        remarks.warnings.append(
            f"Check the units: the condition factor is {100 * isometric:.2g}, and most fish have "
            "about 1."
        )
    low, high = table.loc["mass_exponent", ["low", "high"]]
    is_fallback = not _PLAUSIBLE_EXPONENTS[0] <= exponent <= _PLAUSIBLE_EXPONENTS[1]
    if is_fallback:
        remarks.warnings.append(
            f"The exponent is {exponent:.2f}, and fishes have 2 to 4. Look for mixed units or "
            f"species, or too few sizes. The fragment has {isometric:.3g} × length^3 instead."
        )
        coefficient, exponent = isometric, 3.0
    elif high - low > _WIDE_INTERVAL:
        remarks.warnings.append(
            f"The exponent is uncertain ({low:.2f} to {high:.2f}), and so is the mass of any fish "
            f"outside {lengths.min():g} to {lengths.max():g} cm."
        )

    in_grams = {"mass_coefficient_g": coefficient, "mass_exponent": exponent}
    parameters = {
        "nea_cod": {"mass_coefficient_kg": coefficient / 1e3, "mass_exponent": exponent},
        "cod_recovery": in_grams,
        "stock": in_grams,
        "cod_npv": in_grams | {"growth_mass_coefficient_g": coefficient},
    }[model]
    figure = _draw(fish, coefficient, exponent, "Fallback" if is_fallback else "Fit")
    return Estimate(
        "length_mass", (source.path,), model, parameters, table, figure, **vars(remarks)
    )


def _draw(fish: pd.DataFrame, coefficient: float, exponent: float, kind: str) -> Figure:
    figure, axes = style.panels(row_height_in=3.4)
    ax, ends = axes[0, 0], fish[LENGTH.name].agg(["min", "max"]).to_numpy()
    if len(fish) > _MOST_POINTS_DRAWN:
        label = f"{_MOST_POINTS_DRAWN:,} of the {len(fish):,} rows"
        fish = fish.sample(_MOST_POINTS_DRAWN, random_state=0)
    else:
        label = "Fish"
    look: style.Look = {"ms": 2, "alpha": 0.3} if len(fish) > 1000 else {"ms": 4, "alpha": 0.6}
    ax.loglog(fish[LENGTH.name], fish[MASS.name], ".", rasterized=True, label=label, **look)
    relation = f"{kind}: {coefficient:.3g} × length^{exponent:.3f}"
    ax.loglog(ends, coefficient * ends**exponent, color=style.INK, label=relation)
    ax.set(xlabel="Length (cm)", ylabel="Mass (g)")
    ax.xaxis.set_major_formatter("{x:g}")
    is_narrow = ends[1] < 3 * ends[0]
    ax.xaxis.set_minor_formatter(
        lambda x, _: f"{x:g}" if is_narrow or f"{x:e}"[0] in "2357" else ""
    )
    style.shared_legend(figure, markerscale=8 / look["ms"])
    return figure
