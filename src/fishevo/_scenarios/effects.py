"""What evolution does to a scenario's stock, with what it would do without fishing set apart."""

import numpy as np
import pandas as pd
from scipy import stats

from fishevo._models.registry import facts
from fishevo._scenarios.curves import late_years
from fishevo._scenarios.plan import Plan
from fishevo._statistics.evolution_test import run_p_values, trait_shifts

_MEASURES = ("biomass_t", "ssb_t", "maturation_age_years")
_TRAIT_COLUMNS = (
    *("case", "trait", "change", "unfished_change", "shift", "shift_se"),
    *("p_value", "surviving_runs", "unfished_runs", "unfished_change_se", "evolves_unfished"),
)
_FALSE_ALARMS = 0.01  # The chance that drift alone passes for evolution in any trait of a case.
_NEGLIGIBLE = 0.001  # A change in a trait, as a share of its initial mean.


def trait_changes(plan: Plan, fished: pd.DataFrame, unfished: pd.DataFrame) -> pd.DataFrame:
    """Genetic change over the years of fishing, against that of the unfished runs."""
    traits = list(facts(plan.model).traits)

    def start_and_change(runs: pd.DataFrame, case: int) -> tuple[pd.Series, pd.DataFrame]:
        evolving = runs[(runs["case"] == case) & (runs["model"] == "evolution")]
        by_year = evolving.set_index(["year", "replicate"])[traits]
        first = by_year.loc[plan.first_year]
        return first.mean(), by_year.loc[plan.last_fishing_year] - first

    tables = []
    for case in range(len(plan.cases)):
        changes, (start, null) = start_and_change(fished, case)[1], start_and_change(unfished, case)
        null = null.dropna()
        centre, error = null.mean(), null.sem()
        if len(null) > 1:
            # Centred, or fishing that only cancels natural selection would pass for no effect.
            p_values = run_p_values(changes - centre, null - centre).filter(regex="^p_").mean()
            table = trait_shifts(changes, null).assign(p_value=p_values.to_numpy())
        else:
            table = pd.DataFrame({"change": changes.mean(), "unfished_change": centre})
            table["shift"] = table["change"] - table["unfished_change"]
        drift = error * stats.t.isf(_FALSE_ALARMS / 2 / len(traits), len(null) - 1)
        beyond_drift = plan.is_deterministic | (centre.abs() > drift)
        table = table.assign(
            case=case,
            surviving_runs=len(changes.dropna()),
            unfished_runs=len(null),
            unfished_change_se=error,
            evolves_unfished=beyond_drift & (centre.abs() > _NEGLIGIBLE * start.abs()),
        )
        tables.append(table.rename_axis("trait").reset_index())
    return pd.concat(tables, ignore_index=True).reindex(columns=_TRAIT_COLUMNS)


def evolution_effects(plan: Plan, fished: pd.DataFrame, unfished: pd.DataFrame) -> pd.DataFrame:
    """The evolving stock over its control, less 1, in the last years of fishing.

    `due_to_fishing` is the factor by which fishing changes that ratio, less 1.
    """
    last = plan.last_fishing_year
    late_fished, late_unfished = (
        runs[runs["year"].between(last - late_years(plan.years) + 1, last)]
        .groupby(["case", "model", "replicate"])[list(_MEASURES)]
        .mean()
        for runs in (fished, unfished)
    )
    rows = []
    for case in range(len(plan.cases)):
        for measure in _MEASURES:
            both, both_se = _ratio(late_fished.loc[case][measure])
            natural, natural_se = _ratio(late_unfished.loc[case][measure])
            added = both / natural if natural > 0 else np.nan
            rows.append(
                {"case": case, "measure": measure}
                | {"fished": both - 1, "fished_se": both_se}
                | {"unfished": natural - 1, "unfished_se": natural_se}
                | {"due_to_fishing": added - 1}
                | {"due_to_fishing_se": np.hypot(both_se, added * natural_se) / (natural or np.nan)}
            )
    return pd.DataFrame(rows)


def _ratio(runs: pd.Series) -> tuple[float, float]:
    """Of the means with and without evolution, and its error. Replicates are paired by stream."""
    pairs = runs.unstack("model").dropna()
    evolving, control = pairs["evolution"], pairs["ecology"]
    if not control.mean() > 0:
        return np.nan, np.nan
    ratio = evolving.mean() / control.mean()
    return ratio, (evolving - ratio * control).sem() / control.mean()
