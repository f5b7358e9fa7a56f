"""The length–mass relation, from individual fish."""

from collections.abc import Iterable, Mapping
from pathlib import Path

import numpy as np

from fishevo._data.user_files.fish import read_fish
from fishevo._data.user_files.quantities import LENGTH, MASS
from fishevo._data.user_files.source import TableSource
from fishevo._estimates.result import Result
from fishevo._report import style
from fishevo._statistics.allometry import fit_allometry

# Fulton's condition factor is near 1 for most fishes, and 0.1 for eels.
_PLAUSIBLE_CONDITION = (0.03, 10)


def estimate_length_mass(
    file: str | Path,
    *,
    columns: Mapping[str, str | int] | None = None,
    units: Mapping[str, str] | None = None,
    where: str | Iterable[str] = (),
) -> Result:
    """A power law, fitted on the log scale."""
    source = TableSource.of(file, columns, units, where)
    fish, notes = read_fish(source, LENGTH, MASS)
    lengths, masses = (np.repeat(fish[c.name].to_numpy(), fish["count"]) for c in (LENGTH, MASS))
    fit = fit_allometry(lengths, masses)
    coefficient, exponent = fit.estimates["estimate"]
    notes.append(
        "Mass in g = coefficient × (length in cm)^exponent. "
        f"R² is {fit.r_squared:.3f} on the log scale."
    )
    condition = np.median(100 * masses / lengths**3)
    if not _PLAUSIBLE_CONDITION[0] < condition < _PLAUSIBLE_CONDITION[1]:
        notes.append(
            f"Check the units: the condition factor is {condition:.2g}, and most fish have about 1."
        )

    figure, axes = style.panels(row_height_in=3.4)
    ax, ends = axes[0, 0], np.array([lengths.min(), lengths.max()])
    ax.loglog(
        fish[LENGTH.name], fish[MASS.name], ".", ms=2, alpha=0.3, rasterized=True, label="Fish"
    )
    ax.loglog(
        ends,
        coefficient * ends**exponent,
        color=style.INK,
        label=f"{coefficient:.3g} × length^{exponent:.3f}",
    )
    ax.set(xlabel="Length (cm)", ylabel="Mass (g)")
    ax.xaxis.set_major_formatter("{x:g}")
    ax.xaxis.set_minor_formatter(lambda x, _: f"{x:g}" if f"{x:e}"[0] in "2357" else "")
    style.shared_legend(figure, markerscale=4)

    in_grams = {"mass_coefficient_g": coefficient, "mass_exponent": exponent}
    parameters = {
        "nea_cod": {"mass_coefficient_kg": coefficient / 1e3, "mass_exponent": exponent},
        "cod_recovery": in_grams,
        "cod_npv": in_grams | {"growth_mass_coefficient_g": coefficient},
    }
    return Result(fit.estimates.set_axis(list(in_grams)), parameters, notes, figure)
