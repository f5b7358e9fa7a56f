"""Every number of the advice that has an interval, for one set of assumptions."""

import math
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np
from scipy.integrate import solve_ivp

from fishevo._advice.optimum import SCOPES, Optimum
from fishevo._advice.policies import AS_NOW, Policy, Projector
from fishevo._engine.arrays import Doubles
from fishevo._fishery.discounting import net_present_value
from fishevo._models.stock.parameters import TRAITS
from fishevo._models.stock.record import Record, mean_genes
from fishevo._models.stock.steady import selection
from fishevo._scenarios.curves import late_years
from fishevo._scenarios.plan import VARIANTS

POINTS = ("fmsy", "msy_t", "f0.1", "f40", "unfished_ssb_t")
UNDONE_WITHIN = 0.01
LONGEST_UNDOING_YEARS = 10_000

Numbers = Iterator[tuple[tuple[Any, ...], float]]
"""Values by key. A key is the name of a table, the labels of a row, and the name of a column."""


class Economy(NamedTuple):
    """Profit = price × landings − cost × F."""

    price_per_kg: float
    cost_per_unit_f: float
    discount_rate: float

    def npv(self, run: Record) -> float:
        """Its net present value."""
        revenue = 1e3 * self.price_per_kg * run.by_age["landings_t"].sum(axis=1)
        return float(net_present_value(revenue - self.cost_per_unit_f * run.f, self.discount_rate))


def mean_yield_t(run: Record) -> float:
    """Over all its years."""
    return float(run.by_age["landings_t"].sum(axis=1).mean())


def final_genes(run: Record) -> Doubles:
    """The stock's genetic means in the last year that it has fish."""
    genes = mean_genes(run.by_age)
    return np.asarray(np.vstack([np.zeros(3), genes[np.isfinite(genes[:, 0])]])[-1])


def change_percent(genes: Doubles) -> float:
    """The evolutionary change in one number: the root of the sum of the traits' squared changes."""
    return float(np.linalg.norm(100 * np.expm1(genes)))


def percent_of(value: float, base: float) -> float:
    """How much more `value` is than `base`; NaN if that is 0."""
    return 100 * (value - base) / abs(base) if base else math.nan


def selection_now(projector: Projector) -> Numbers:
    """The rates at which today's fishing changes each trait."""
    now = selection(projector.life, projector.steady(projector.stock.recent_f))
    generation, sds = float(now.generation_years[0]), np.sqrt(np.diag(projector.life.phenotypic))
    for trait, rate, sd in zip(TRAITS, now.rate_per_year[0], sds, strict=True):
        yield ("selection", trait, "percent_per_year"), 100 * rate + 0.0  # No negative zero.
        yield ("selection", trait, "haldanes"), rate * generation / sd + 0.0
        yield ("selection", trait, "generation_years"), generation


def option_outcomes(
    projector: Projector, runs: Mapping[tuple[str, str], Record], economy: Economy | None
) -> Numbers:
    """Yield, value and evolution under each option and variant, at the expected recruitment."""
    late = late_years(projector.years)

    def final(run: Record, name: str) -> float:
        return float(run.by_age[name][-late:].sum() / late)

    for (option, variant), run in runs.items():
        catch_t, genes = run.by_age["landings_t"].sum(axis=1), final_genes(run)
        control = runs[option, "ecology"]
        values = {
            f"yield_{years}_years_t": catch_t[:years].mean() if years <= catch_t.size else math.nan
            for years in (20, 100)
        }
        values |= {
            "mean_yield_t": mean_yield_t(run),
            "final_yield_t": final(run, "landings_t"),
            "final_ssb_t": final(run, "ssb_t"),
            "npv": economy.npv(run) if economy else math.nan,
            **{f"{t}_percent": 100 * math.expm1(x) for t, x in zip(TRAITS, genes, strict=True)},
            "change_percent": change_percent(genes),
            "undo_years": undo_years(projector, genes),
            "yield_over_now_percent": percent_of(
                mean_yield_t(run), mean_yield_t(runs[AS_NOW, variant])
            ),
            "effect_on_yield_percent": percent_of(
                final(run, "landings_t"), final(control, "landings_t")
            ),
            "effect_on_ssb_percent": percent_of(final(run, "ssb_t"), final(control, "ssb_t")),
        }
        yield from ((("options", option, variant, name), value) for name, value in values.items())


def risks(
    projector: Projector, policies: Mapping[str, Policy], noise: list[Doubles], blim_t: float
) -> Numbers:
    """The share of years with SSB below Blim. Every option meets the same runs of recruitment."""
    for option, policy in policies.items():
        for variant in VARIANTS:
            runs = (projector.run(policy, variant == "evolution", factors) for factors in noise)
            risk = np.mean([run.by_age["ssb_t"].sum(axis=1) < blim_t for run in runs])
            yield ("options", option, variant, "risk_below_blim"), float(risk)


def undo_years(projector: Projector, genes: Doubles) -> float:
    """Years under `adapted_f` until every trait is within 1% of today's; infinite beyond 10,000.

    It leaves out the generation or two in which the survivors of the fishing still spawn.
    """

    def rates(year: float, genes: Doubles) -> Doubles:
        # A trial step may overshoot to traits that no fish has.
        lives = projector.steady(projector.stock.adapted_f, genes.clip(-3, 3))
        return np.asarray(selection(projector.life, lives).rate_per_year[0])

    def excess(year: float, genes: Doubles) -> float:
        return float(abs(genes).max() - UNDONE_WITHIN)

    if excess(0, genes) <= 0:
        return 0.0
    excess.terminal = True  # type: ignore[attr-defined]
    course = solve_ivp(
        rates, (0, LONGEST_UNDOING_YEARS), genes, events=excess, rtol=1e-3, atol=1e-5
    )
    return float(course.t_events[0][0]) if course.t_events[0].size else math.inf


def points_by_year(projector: Projector, run: Record, knots: int) -> Numbers:
    """Reference points at the traits of each year, found in `knots` years and joined by lines."""
    genes, years = mean_genes(run.by_age), np.arange(projector.years)
    genes[~np.isfinite(genes[:, 0])] = final_genes(run)
    chosen = np.unique(np.linspace(0, years[-1], knots).round().astype(int))
    found = [projector.points(genes[year]) for year in chosen]
    for name in POINTS:
        values = np.interp(years, chosen, [points[name] for points in found])
        for year, value in enumerate(values.tolist(), projector.stock.first_year):
            yield ("points", name, year, "value"), value
            yield ("points", name, year, "change_percent"), percent_of(value, values[0])


def best_choices(found: Mapping[tuple[str, str], Optimum], highest_f: float) -> Numbers:
    """Each optimum, what it loses where the other variant is true, and what its gear gains."""
    for scope in SCOPES:
        for variant, other in (VARIANTS, reversed(VARIANTS)):
            choice, values = found[scope, variant]
            limits = (*choice.limits_cm, math.nan, math.nan)
            numbers = {
                "f": choice.f,
                "from_cm": limits[0],
                "to_cm": limits[1],
                "value": values[variant],
                "cost_if_wrong_percent": 0
                - percent_of(values[other], found[scope, other].values[other]),
                "gain_from_gear_percent": percent_of(
                    values[variant], found["f", variant].values[variant]
                ),
                "at_highest_f": float(choice.f > 0.99 * highest_f),
            }
            yield from ((("optimum", scope, variant, n), value) for n, value in numbers.items())
