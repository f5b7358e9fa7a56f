"""An assessment's tables and terms, for a reader."""

import math
from collections.abc import Mapping
from typing import Any

import pandas as pd

from fishevo._models.registry import facts
from fishevo._report.tables import DASH
from fishevo._scenarios.curves import late_years
from fishevo._scenarios.description import case_label
from fishevo._scenarios.plan import Plan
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


def amount(value: float) -> str:
    """Three significant figures, written out."""
    if math.isnan(value):
        return DASH
    rounded = float(f"{value:.3g}")
    return (f"{rounded:,.0f}" if abs(rounded) >= 1000 else f"{rounded:zg}").replace("-", "−")


def signed(value: float) -> str:
    """An amount, with a plus if it is positive."""
    return f"+{amount(value)}" if value > 0 else amount(value)


def percentage(fraction: float) -> str:
    """A relative change, to a tenth of a percent."""
    return DASH if math.isnan(fraction) else f"{signed(round(100 * fraction, 1))}%"


def readable_tables(
    plan: Plan, tables: Mapping[str, pd.DataFrame], is_priced: bool
) -> dict[str, tuple[str, pd.DataFrame]]:
    """A title and a layout for each table that is small enough to read."""
    traits = facts(plan.model).traits
    if not is_priced:
        points = tables["reference_points"].query("quantity in ('f_msy', 'msy_t')")
        tables = {**tables, "reference_points": points}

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
        "outcomes": (
            f"Catch {'and value ' if is_priced else ''}under the scenario",
            laid_out("outcomes", _outcome).drop(columns=[] if is_priced else ["NPV"]),
        ),
        "reference_points": (
            "Reference points, with 95% intervals",
            laid_out("reference_points", _point, "model"),
        ),
        "trait_changes": (
            "Genetic change over the years of fishing",
            laid_out("trait_changes", lambda row: {"Trait": traits[row.trait]} | _trait(row)),
        ),
        "evolution_effects": (
            "Effect of evolution in the last years of fishing",
            laid_out("evolution_effects", _effect),
        ),
        "extinction": ("Extinction by the last year of fishing", laid_out("extinction", _risk)),
        "recovery_times": (
            "Years without fishing to regain a share of the unfished level",
            laid_out("recovery_times", recovery, "level"),
        ),
    }


def terms(plan: Plan, market: Market | None, cost: float) -> dict[str, str]:
    """What each word on the page means. Without a `market` the page shows no money."""
    model = facts(plan.model)
    return model.terms | {
        "No evolution": model.controls[plan.control],
        "Yield, F_MSY": f"The mean catch in the last {late_years(plan.years)} of {plan.years} "
        "years of constant F, and the F at which it is highest. An evolving stock is not at "
        "equilibrium, so both depend on the number of years.",
        **(_money_terms(plan, market, cost) if market else {}),
        "Effect of evolution": "The evolving stock relative to that without evolution. Natural "
        "selection has an effect even on an unfished stock. What is due to fishing is the fished "
        "ratio over the unfished one.",
        "Shift": "For a reference point, with evolution less without. For a trait, fished less "
        "unfished.",
        "p-value": "The share of unfished runs whose change lies at least as far from the "
        "unfished mean, averaged over the fished runs that survive. It averages 0.5 if fishing has "
        "no effect, and faster drift lowers it as selection does. A deterministic model has none.",
        "±": "One Monte Carlo standard error. No interval covers uncertainty in the parameters.",
    }


def _money_terms(plan: Plan, market: Market, cost: float) -> dict[str, str]:
    source = ""
    if market.cost_per_unit_f is None:
        source = (
            f" The scenario gives no cost, so it is assumed to take {market.cost_share:.0%} of the "
            "revenue at F_MSY without evolution."
        )
    return {
        "NPV, F_MEY": f"The sum over those {plan.years} years of {market.price_per_kg:g} a kg of "
        f"catch less {amount(cost)} × F, discounted at {100 * market.discount_rate:g}% a year, and "
        "the F at which it is highest. It includes any gain from fishing down the starting "
        f"stock.{source}"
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
        "Unfished": _with_error(row.unfished_change, row.unfished_change_se),
        "Shift": _with_error(row.shift, row.shift_se),
        "p-value": f"< {finest:.2g}" if row.p_value < finest else amount(row.p_value),
    }


def _effect(row: Any) -> dict[str, str]:
    def cell(name: str) -> str:
        error = 100 * getattr(row, f"{name}_se")
        return percentage(getattr(row, name)) + ("" if math.isnan(error) else f" ± {error:.1f}")

    return {
        "Measure": _MEASURES[row.measure],
        "Fished": cell("fished"),
        "Unfished": cell("unfished"),
        "Due to fishing": cell("due_to_fishing"),
    }


def _risk(row: Any) -> dict[str, str]:
    return {
        "Model": _MODELS[row.model],
        "Runs extinct": f"{row.extinct_runs} of {row.runs}",
        "Risk, 95% interval": f"{row.low:.0%} to {row.high:.0%}",
    }
