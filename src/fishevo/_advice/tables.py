"""An advice as tidy tables."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from fishevo._advice import uncertainty
from fishevo._advice.analysis import Advice, constant_policies, other_balances
from fishevo._advice.optimum import SCOPES
from fishevo._advice.policies import AS_NOW, F_MSY, LARGER_SIZE, SLOT
from fishevo._advice.uncertainty import Key
from fishevo._engine.arrays import Doubles, Flags
from fishevo._models.stock.parameters import TRAITS
from fishevo._models.stock.record import columns

# Evolution hardly matters if it changes the catch by less than the first, and ignoring it costs
# less than the second. An assessment's own error is larger than either.
SMALL_EFFECT_PERCENT, SMALL_COST_PERCENT = 5.0, 1.0
COST = ("optimum", SCOPES[-1], "ecology", "cost_if_wrong_percent")

_VIABLE_SHARE_OF_MSY = 0.1
_DIRECTIONS = {
    "maturation": ("maturation at smaller sizes", "maturation at larger sizes"),
    "growth": ("slower growth", "faster growth"),
    "reproduction": ("less investment in reproduction", "more investment in reproduction"),
}


def judged_option(advice: Advice) -> str:
    """The option by which evolution is judged: F_MSY if the leading one ends with no catch."""
    leading = advice.question.leading_option
    late = (
        advice.numbers["options", o, "ecology", "final_yield_t"].value for o in (leading, F_MSY)
    )
    return leading if next(late) > _VIABLE_SHARE_OF_MSY * next(late) else F_MSY


def headline_keys(advice: Advice) -> dict[str, Key]:
    """The numbers whose sensitivity is reported, by the names of their columns in `draws`."""
    option = ("options", judged_option(advice), "evolution")
    return {
        **{f"{t}_percent_per_year": ("selection", t, "percent_per_year") for t in TRAITS},
        "effect_on_yield_percent": (*option, "effect_on_yield_percent"),
        "undo_years": (*option, "undo_years"),
        "cost_of_ignoring_percent": COST,
        "mean_yield_t": (*option, "mean_yield_t"),
    }


def on_pareto_front(table: pd.DataFrame) -> pd.Series:
    """Whether no other row has at least the yield with at most the change, and is better in one."""
    gain, change = (table[name].to_numpy() for name in ("mean_yield_t", "change_percent"))
    as_good = (gain >= gain[:, None]) & (change <= change[:, None])
    better = (gain > gain[:, None]) | (change < change[:, None])
    return pd.Series(~(as_good & better).any(axis=1), table.index)


def all_tables(advice: Advice) -> dict[str, pd.DataFrame]:
    """By the names of their files."""
    conditioned, numbers = advice.conditioned, advice.numbers
    results = {name: numbers.samples(*key)[1:] for name, key in headline_keys(advice).items()}
    tradeoff = constant_policies(advice)
    tables = {
        "selection": _selection(advice),
        "options": options_table(advice),
        "projections": _projections(advice),
        "tradeoff": tradeoff.assign(on_pareto_front=on_pareto_front(tradeoff)),
        "optimum": _optimum(advice),
        "reference_points_by_year": _points(advice),
        "conclusions": pd.DataFrame(
            [(text, held[1:].mean(), held.all()) for text, held in _conclusions(advice)],
            columns=["conclusion", "share_of_draws", "holds_throughout"],
        ),
        "sensitivity": uncertainty.sensitivity(advice.draws, results),
        "balance": other_balances(advice),
        "draws": pd.DataFrame(advice.draws.parameters).assign(**results),
        "stock_fit": conditioned.fit_table(),
        "stock_points": conditioned.points_table(),
        "stock_parameters": conditioned.parameter_table(),
    }
    if advice.past:
        summary = numbers.table("past", ["quantity"])
        tables |= {
            "past": advice.past.table(),
            "past_summary": summary.set_axis(["quantity", "value", "low", "high"], axis=1),
            "stock_summary": conditioned.summary_table(),
        }
    return tables


def options_table(advice: Advice) -> pd.DataFrame:
    """A row for each option with evolution, and one without."""
    table = advice.numbers.table("options", ["option", "model"])
    descriptions = {name: policy.description for name, policy in advice.question.policies.items()}
    table.insert(2, "description", table["option"].map(descriptions))
    fronts = [on_pareto_front(rows) for _, rows in table.groupby("model")]
    return table.assign(blim_t=advice.blim[0], on_pareto_front=pd.concat(fronts))


def _selection(advice: Advice) -> pd.DataFrame:
    table = advice.numbers.table("selection", ["trait"])
    ends = {"percent_per_year_low": "low", "percent_per_year_high": "high"}
    return table.rename(columns=ends).drop(
        columns=["generation_years_low", "generation_years_high"]
    )


def _projections(advice: Advice) -> pd.DataFrame:
    years = advice.projector.stock.first_year + np.arange(advice.question.years)
    frames = (
        pd.DataFrame({"option": o, "model": v, "year": years} | columns(advice.projector.life, run))
        for (o, v), run in advice.runs.items()
    )
    return pd.concat(frames, ignore_index=True)


def _optimum(advice: Advice) -> pd.DataFrame:
    table = advice.numbers.table("optimum", ["scope", "managed_for"])
    pairs = zip(table["scope"], table["managed_for"], strict=True)
    table.insert(2, "objective", "npv" if advice.question.economy else "mean_yield_t")
    table.insert(3, "gear", [str(advice.optima[pair].choice.gear) for pair in pairs])
    table = table.drop(columns=["at_highest_f_low", "at_highest_f_high"])
    return table.astype({"at_highest_f": bool})


def _points(advice: Advice) -> pd.DataFrame:
    """Today's are the assessment's own, and they change as the model's do."""
    table, points = advice.numbers.table("points", ["point", "year"]), advice.conditioned.points()
    own = points.get("assessment", points["model"])
    factors = table["point"].map(
        {name: own[name] / points["model"][name] if points["model"][name] else 1 for name in own}
    )
    table = table.rename(columns={"value_low": "low", "value_high": "high"})
    table["model_value"] = table["value"]
    table[["value", "low", "high"]] = table[["value", "low", "high"]].mul(factors, axis=0)
    return table


def _conclusions(advice: Advice) -> Iterator[tuple[str, Flags]]:
    """Statements that are true at the central assumptions, and whether they are in each draw."""
    samples, option = advice.numbers.samples, judged_option(advice)

    def evolving(name: str, column: str) -> Doubles:
        return samples("options", name, "evolution", column)

    def signed(values: Doubles, below: str, above: str) -> Iterator[tuple[str, Flags]]:
        if abs(values[0]) > 1e-9:
            yield (below, values < 0) if values[0] < 0 else (above, values > 0)

    for trait, directions in _DIRECTIONS.items():
        rates = samples("selection", trait, "percent_per_year")
        yield from signed(rates, *(f"Today's fishing selects for {d}" for d in directions))
    effect, under = evolving(option, "effect_on_yield_percent"), f"Under the option ‘{option}’,"
    yield from signed(effect, *(f"{under} evolution {v} the catch" for v in ("lowers", "raises")))
    for values, limit, text in (
        (abs(effect), SMALL_EFFECT_PERCENT, f"{under} evolution changes the catch by"),
        (
            samples(*COST),
            SMALL_COST_PERCENT,
            "Ignoring evolution in the choice of F and gear costs",
        ),
    ):
        yield from signed(
            values - limit, *(f"{text} {w} than {limit:g}%" for w in ("less", "more"))
        )
    for name in (F_MSY, LARGER_SIZE, SLOT):
        for column, words in (("mean_yield_t", "yield"), ("change_percent", "evolutionary change")):
            yield from signed(
                evolving(name, column) - evolving(AS_NOW, column),
                *(f"‘{name}’ gives {w} {words} than ‘{AS_NOW}’" for w in ("less", "more")),
            )
