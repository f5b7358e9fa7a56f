"""From a scenario's runs to the tables of its assessment."""

from collections.abc import Iterator

import pandas as pd
from scipy.stats import binomtest

from fishevo._runs.tables import collected
from fishevo._scenarios import curves, effects
from fishevo._scenarios.plan import Plan
from fishevo._scenarios.schema import Market

_GROUP = ["case", "model"]
_RECOVERING = ("biomass_t", "ssb_t", "recruits", "maturation_age_years")
_LEVELS = (0.5, 0.7, 0.9)


def analyse(
    plan: Plan,
    economy: Market,
    fished: Iterator[pd.DataFrame],
    unfished: Iterator[pd.DataFrame],
    curve: Iterator[pd.DataFrame],
) -> dict[str, pd.DataFrame]:
    """The tables by name."""
    runs, null = collected(fished), collected(unfished)
    levels = collected(curve, lambda batch: curves.discounted(batch, plan.years, economy))
    own = curves.discounted(runs[runs["year"] <= plan.last_fishing_year], plan.years, economy)
    cost = curves.unit_cost(levels, economy)
    for frame in (levels, own):
        frame["npv"] = frame["revenue"] - cost * frame["effort"]
    return {
        "outcomes": _outcomes(own).assign(cost_per_unit_f=cost),
        "trajectories": pd.concat(
            [_bands(runs, "fished"), _bands(null, "unfished")], ignore_index=True
        ),
        "trait_changes": effects.trait_changes(plan, runs, null),
        "curves": curves.curve_table(levels),
        "reference_points": curves.reference_points(levels, plan.seed),
        "extinction": _extinction(plan, own),
        "recovery_times": _recovery_times(plan, runs, null),
        "evolution_effects": effects.evolution_effects(plan, runs, null),
    }


def _outcomes(own: pd.DataFrame) -> pd.DataFrame:
    return own.groupby(_GROUP, as_index=False, sort=False).agg(
        mean_catch_t=("mean_catch_t", "mean"),
        mean_catch_se_t=("mean_catch_t", "sem"),
        yield_t=("yield_t", "mean"),
        yield_se_t=("yield_t", "sem"),
        npv=("npv", "mean"),
        npv_se=("npv", "sem"),
    )


def _bands(runs: pd.DataFrame, treatment: str) -> pd.DataFrame:
    """The mean and the 5–95% range among runs. An extinct run has amounts of 0, and no traits."""
    measures = runs.columns[runs.columns.get_loc("year") + 1 :]
    grouped = runs.astype({"extinct": float}).groupby([*_GROUP, "year"], sort=False)[measures]
    parts = {"mean": grouped.mean(), "low": grouped.quantile(0.05), "high": grouped.quantile(0.95)}
    table = pd.DataFrame(
        {name: part.rename_axis(columns="measure").stack() for name, part in parts.items()}
    )
    table = table.reset_index()
    table.insert(2, "treatment", treatment)
    return table


def _extinction(plan: Plan, own: pd.DataFrame) -> pd.DataFrame:
    """The share of runs extinct by the last year of fishing, with Wilson's 95% interval."""
    rows = []
    for (case, model), runs in own.groupby(_GROUP, sort=False):
        test = binomtest(int(runs["extinct"].sum()), len(runs))
        exact = plan.is_deterministic
        bounds = (test.statistic,) * 2 if exact else test.proportion_ci(method="wilson")
        rows.append((case, model, test.n, test.k, test.statistic, *bounds))
    return pd.DataFrame(rows, columns=[*_GROUP, "runs", "extinct_runs", "risk", "low", "high"])


def _recovery_times(plan: Plan, runs: pd.DataFrame, null: pd.DataFrame) -> pd.DataFrame:
    """Years without fishing until the runs' mean is a share of the unfished mean of that year."""
    fished, unfished = (
        frame.groupby([*_GROUP, "year"])[list(_RECOVERING)].mean() for frame in (runs, null)
    )
    shares = (fished / unfished).query("year >= @plan.last_fishing_year")
    rows = []
    for case, model in runs[_GROUP].drop_duplicates().itertuples(index=False):
        for measure, share in shares.loc[case, model].items():
            for level in _LEVELS:
                reached = share.index[share >= level] - plan.last_fishing_year
                rows.append((case, model, measure, level, reached.min(), reached.empty))
    return pd.DataFrame(rows, columns=[*_GROUP, "measure", "level", "years", "censored"])
