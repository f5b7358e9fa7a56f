"""An assessment's tables and terms, for a reader."""

import math
from collections.abc import Mapping
from typing import Any

import pandas as pd

from fishevo._models.registry import facts
from fishevo._report.parameters import as_text
from fishevo._report.tables import DASH
from fishevo._scenarios.curves import late_years
from fishevo._scenarios.plan import Case, Plan
from fishevo._scenarios.schema import Market

_MODELS = {"evolution": "Evolution", "ecology": "No evolution", "shift": "Shift"}
_POINTS = {
    "f_msy": "F_MSY",
    "msy_t": "Yield at F_MSY (t)",
    "f_mey": "F_MEY",
    "max_npv": "NPV at F_MEY",
}
_MEASURES = {
    "biomass_t": "Biomass",
    "ssb_t": "SSB",
    "recruits": "Recruits",
    "maturation_age_years": "Age at maturation",
}


def case_label(case: Case) -> str:
    """The case's levels, such as "f = 0.4"."""
    return ", ".join(
        f"{key.rpartition('.')[2]} = {as_text(value)}" for key, value in case.levels.items()
    )


def amount(value: float) -> str:
    """Three significant figures, written out."""
    if math.isnan(value):
        return DASH
    rounded = float(f"{value:.3g}")
    return (f"{rounded:,.0f}" if abs(rounded) >= 1000 else f"{rounded:zg}").replace("-", "−")


def headline(plan: Plan, tables: Mapping[str, pd.DataFrame], case: int) -> str:
    """What evolution does to one case, in two sentences."""
    outcomes = tables["outcomes"].set_index(["case", "model"]).loc[case]
    points = (
        tables["reference_points"].query("case == @case and quantity == 'f_msy'").set_index("model")
    )
    risk = tables["extinction"].set_index(["case", "model"]).loc[case, "risk"]

    def pair(values: pd.Series, unit: str = "") -> str:
        evolving, fixed = amount(values["evolution"]), amount(values["ecology"])
        return f"{evolving}{unit} with evolution and {fixed}{unit} without"

    text = f"In the last {late_years(plan.years)} years of fishing the catch averages "
    text += f"{pair(outcomes['yield_t'], ' t')}. F_MSY is {pair(points['value'])}"
    text += (
        ", but a maximum lies at an end of the F that were tried."
        if points["at_edge"].any()
        else "."
    )
    return text + (f" The stock dies out in {pair(100 * risk, '% of runs')}." if risk.any() else "")


def readable_tables(
    plan: Plan, tables: Mapping[str, pd.DataFrame]
) -> dict[str, tuple[str, pd.DataFrame]]:
    """A title and a layout for each table that is small enough to read."""
    traits = facts(plan.model).traits

    def laid_out(name: str, cells: Any, index: str | None = None) -> pd.DataFrame:
        rows = [
            ({"Case": case_label(plan.cases[row.case])} if len(plan.cases) > 1 else {}) | cells(row)
            for row in tables[name].itertuples()
        ]
        frame = pd.DataFrame(rows)
        if index is None:
            return frame
        keys = [column for column in frame if column not in (index, "cell")]
        wide = frame.pivot_table("cell", keys, index, aggfunc="first", sort=False)
        return wide.reset_index()

    def recovery(row: Any) -> dict[str, str]:
        years = f"over {plan.recovery_years}" if row.censored else f"{row.years:.0f}"
        return {
            "Model": _MODELS[row.model],
            "Measure": _MEASURES[row.measure],
            "level": f"{row.level:.0%}",
            "cell": years,
        }

    return {
        "outcomes": ("Catch and value under the scenario", laid_out("outcomes", _outcome)),
        "reference_points": (
            "Reference points, with 95% intervals",
            laid_out("reference_points", _point, "model"),
        ),
        "trait_changes": (
            "Genetic change over the years of fishing",
            laid_out("trait_changes", lambda row: {"Trait": traits[row.trait]} | _trait(row)),
        ),
        "extinction": ("Extinction by the last year of fishing", laid_out("extinction", _risk)),
        "recovery_times": (
            "Years without fishing to regain a share of the unfished level",
            laid_out("recovery_times", recovery, "level"),
        ),
    }


def terms(plan: Plan, market: Market, cost: float) -> dict[str, str]:
    """What each word on the page means."""
    source = ""
    if market.cost_per_unit_f is None:
        source = (
            f" The scenario gives no cost, so it is assumed to take {market.cost_share:.0%} of the "
            "revenue at F_MSY without evolution."
        )
    return facts(plan.model).terms | {
        "No evolution": facts(plan.model).controls[plan.control],
        "Yield, F_MSY": f"The mean catch in the last {late_years(plan.years)} of {plan.years} "
        "years of constant F, and the F at which it is highest. An evolving stock is not at "
        "equilibrium, so both depend on the number of years.",
        "NPV, F_MEY": f"The sum over those {plan.years} years of {market.price_per_kg:g} a kg of "
        f"catch less {amount(cost)} × F, discounted at {100 * market.discount_rate:g}% a year, and "
        "the F at which it is highest. It includes the gain from fishing down an unfished "
        f"stock.{source}",
        "Shift": "For a reference point, with evolution less without. For a trait, fished less "
        "unfished.",
        "p-value": "The share of unfished runs whose change lies at least as far from the "
        "unfished mean, averaged over the fished runs that survive. It averages 0.5 if fishing has "
        "no effect, and faster drift lowers it as selection does. A deterministic model has none.",
        "±": "One Monte Carlo standard error. No interval covers uncertainty in the parameters.",
    }


def _with_error(value: float, error: float) -> str:
    return amount(value) + ("" if math.isnan(error) else f" ± {amount(float(f'{error:.2g}'))}")


def _outcome(row: Any) -> dict[str, str]:
    return {
        "Model": _MODELS[row.model],
        "Mean catch (t)": _with_error(row.mean_catch_t, row.mean_catch_se_t),
        "Catch at the end (t)": _with_error(row.yield_t, row.yield_se_t),
        "NPV": _with_error(row.npv, row.npv_se),
    }


def _point(row: Any) -> dict[str, str]:
    interval = "" if math.isnan(row.low) else f" ({amount(row.low)} to {amount(row.high)})"
    cell = amount(row.value) + (", at an end of curve_f" if row.at_edge else interval)
    return {"Quantity": _POINTS[row.quantity], "model": _MODELS[row.model], "cell": cell}


def _trait(row: Any) -> dict[str, str]:
    finest = 1 / max(row.unfished_runs, 1)
    return {
        "Fished": amount(row.change),
        "Unfished": amount(row.unfished_change),
        "Shift": _with_error(row.shift, row.shift_se),
        "p-value": f"< {finest:.2g}" if row.p_value < finest else amount(row.p_value),
    }


def _risk(row: Any) -> dict[str, str]:
    return {
        "Model": _MODELS[row.model],
        "Runs extinct": f"{row.extinct_runs} of {row.runs}",
        "Risk, 95% interval": f"{row.low:.0%} to {row.high:.0%}",
    }
