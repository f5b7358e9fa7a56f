"""The main result of one case of a scenario, in a few sentences."""

from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd
from scipy import stats

from fishevo._models.registry import facts
from fishevo._scenarios.curves import late_years
from fishevo._scenarios.plan import Plan
from fishevo._scenarios.wording import amount, percentage, signed


def headline(plan: Plan, tables: Mapping[str, pd.DataFrame], case: int) -> str:
    """What evolution does to the catch and to F_MSY, and what else a reader must know of it."""
    own = {name: table[table["case"] == case] for name, table in tables.items()}
    return " ".join([*_fishery(plan, own), *_natural_selection(plan, own), *_control(plan)])


def _fishery(plan: Plan, tables: Mapping[str, pd.DataFrame]) -> Iterator[str]:
    outcomes = tables["outcomes"].set_index("model")
    catch, years = outcomes["yield_t"], late_years(plan.years)
    # With few runs the standard errors are themselves uncertain, hence Student's t.
    runs = tables["extinction"]["runs"].iloc[0]
    noise = stats.t.isf(0.025, 2 * runs - 2) * np.hypot(*outcomes["yield_se_t"])
    is_noise = abs(catch["evolution"] - catch["ecology"]) < noise
    doubt = ", a difference within the noise of the runs" if is_noise else ""
    span = f"{years} years" if years > 1 else "year"
    yield f"In the last {span} of fishing the catch averages {_pair(catch, ' t')}{doubt}."
    points = tables["reference_points"].query("quantity == 'f_msy'").set_index("model")
    edge = ", but a maximum lies at an end of the F that were tried"
    yield f"F_MSY is {_pair(points['value'])}{edge if points['at_edge'].any() else ''}."
    risk = tables["extinction"].set_index("model")["risk"]
    if risk.any():
        yield f"The stock dies out in {_pair(100 * risk, '% of runs')}."


def _natural_selection(plan: Plan, tables: Mapping[str, pd.DataFrame]) -> Iterator[str]:
    changing = tables["trait_changes"].query("evolves_unfished")
    if changing.empty:
        return
    labels = facts(plan.model).traits
    changes = (
        f"{labels[row.trait]} by {signed(row.unfished_change)}"
        + ("" if np.isnan(row.shift) else f", to which fishing adds {signed(row.shift)}")
        for row in changing.itertuples()
    )
    yield f"This stock also evolves without any fishing: {'; '.join(changes)}."
    biomass = tables["evolution_effects"].set_index("measure").loc["biomass_t"]
    if biomass[["fished", "unfished"]].notna().all():
        yield (
            f"Evolution changes the biomass by {percentage(biomass['unfished'])} without fishing, "
            f"and by {percentage(biomass['fished'])} with it."
        )


def _control(plan: Plan) -> Iterator[str]:
    controls = facts(plan.model).controls
    if controls[plan.control] != controls["matched"]:
        yield "The control is the paper's, which differs in more than inheritance."


def _pair(values: pd.Series, unit: str = "") -> str:
    evolving, fixed = amount(values["evolution"]), amount(values["ecology"])
    return f"{evolving}{unit} with evolution and {fixed}{unit} without"
