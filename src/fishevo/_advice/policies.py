"""Ways to fish a stock, and the runs that follow from them."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from fishevo._advice.schema import Option
from fishevo._engine.arrays import Doubles
from fishevo._errors import InputError
from fishevo._fishery.gear import Assessed, Gear, MinimumSize, Slot
from fishevo._fishery.limits import MAX_F
from fishevo._models.stock.life_history import selectivity
from fishevo._models.stock.parameters import GeneralStock
from fishevo._models.stock.record import AgeClasses, Record, columns
from fishevo._models.stock.schedule import Schedule, fishing_schedule, recruitment_noise
from fishevo._models.stock.steady import TODAY, life_history, model_points, starting_stock
from fishevo._models.stock.tuned.annual_cycle import simulate, steady_cohorts
from fishevo._scenarios.series import read_series

AS_NOW, F_MSY, LARGER_SIZE, SLOT, NO_FISHING = DEFAULT_OPTIONS = (
    *("as now", "F_MSY", "larger minimum size", "slot", "no fishing"),
)
SCENARIO = "scenario"


class StockState(NamedTuple):
    """What a harvest rule knows when it sets F for `year`: the values of the year before.

    In the first year they are those of today's stock at today's F. A rule is a function from a
    state to F. Give it to `assess` as `options={"a name": {"f": rule}}`. It is called for many
    runs, so it must remember nothing between calls.

    Attributes:
        year: The calendar year to set F for.
        f: The fishing mortality F, per year, on the scale of the assessment's mean F.
        catch_t: The landings, in tonnes.
        biomass_t: The biomass of all ages, in tonnes.
        ssb_t: The spawning stock biomass (SSB), in tonnes.
        recruits: The number of fish of the first age.
        maturation_age_years: The mean age at maturation, in years.
        maturation_percent: The genetic mean of the size at maturation, in percent of today's.
        growth_percent: The genetic mean of growth, in percent of today's.
        reproduction_percent: The genetic mean of reproductive investment, in percent of today's.

    Example:
        >>> def rule(state):
        ...     return 0.3 * min(1, state.ssb_t / 100_000)
        >>> state = fishevo.StockState(
        ...     year=2030, f=0.3, catch_t=20_000, biomass_t=90_000, ssb_t=50_000, recruits=4e7,
        ...     maturation_age_years=4.2, maturation_percent=98, growth_percent=100,
        ...     reproduction_percent=101,
        ... )
        >>> rule(state)
        0.15
    """

    year: int
    f: float
    catch_t: float
    biomass_t: float
    ssb_t: float
    recruits: float
    maturation_age_years: float
    maturation_percent: float
    growth_percent: float
    reproduction_percent: float


Rule = Callable[[StockState], float]


class Policy(NamedTuple):
    """`f` has a value for each year, or one for all. A `rule` replaces those that are not 0."""

    f: Doubles
    gear: Gear = Assessed()
    size_limit_cm: float | None = None
    ssb_trigger_t: float = 0.0
    rule: Rule | None = None
    description: str = ""


class Projector:
    """Runs policies on one stock, from today, for a number of years."""

    def __init__(self, stock: GeneralStock, years: int) -> None:
        self.stock, self.years, self.life = stock, years, life_history(stock)
        self._start = starting_stock(stock, self.life)
        self._expected = recruitment_noise(stock, years, None)

    def gear(self, policy: Policy) -> Doubles:
        """Its selectivity by length."""
        return selectivity(self.stock, policy.gear, policy.size_limit_cm)

    def run(self, policy: Policy, evolution: bool, noise: Doubles | None = None) -> Record:
        """Without `noise`, every year class has its expected size."""
        f = np.broadcast_to(policy.f, self.years)
        factors = self._expected if noise is None else noise
        schedule = fishing_schedule(self.life, f, self.gear(policy), factors, policy.ssb_trigger_t)
        if policy.rule:
            return self._ruled(policy.rule, schedule, evolution)
        return simulate(self.life, schedule, self._start, evolution)[0]

    def steady(self, f: float, genes: Doubles = TODAY) -> AgeClasses:
        """The life of a recruit for each row of `genes`, with the stock's own gear."""
        return steady_cohorts(self.life, f, selectivity(self.stock), genes)

    def points(self, genes: Doubles = TODAY) -> dict[str, float]:
        """The reference points of the stock's own gear."""
        return model_points(self.life, selectivity(self.stock), genes)

    def _ruled(self, rule: Rule, schedule: Schedule, evolution: bool) -> Record:
        stock, years = self._start, []
        last = simulate(self.life, schedule.year(0, self.stock.recent_f), stock)[0]
        for index, is_open in enumerate(schedule.f > 0):
            known = {name: float(values[0]) for name, values in columns(self.life, last).items()}
            del known["extinct"]
            state = StockState(year=self.stock.first_year + index, **known)
            f = _checked_f(rule(state), state.year) if is_open else 0.0
            last, stock = simulate(self.life, schedule.year(index, f), stock, evolution)
            years.append(last)
        return Record(*map(np.concatenate, zip(*years, strict=True)))


def sustainable_f(points: Mapping[str, float]) -> tuple[float, str]:
    """F_MSY, or where yield has no maximum the first proxy that exists, with a remark."""
    names = {
        "fmsy": "",
        "f40": " (F40%, as yield has no maximum)",
        "f0.1": " (F0.1, as yield has no maximum)",
    }
    found = ((points[key], name) for key, name in names.items() if np.isfinite(points[key]))
    return next(found, (float(MAX_F), " (the highest F, as yield has no maximum)"))


def length_quantiles(by_age: AgeClasses, amounts: Doubles, shares: list[float]) -> list[float]:
    """About the lengths below which these shares of an amount by age lie, to three digits."""
    lengths = np.maximum.accumulate(by_age["length_cm"])
    below = (amounts.cumsum() - amounts / 2) / amounts.sum()
    return [float(f"{length:.3g}") for length in np.interp(shares, below, lengths)]


def default_policies(projector: Projector) -> dict[str, Policy]:
    """The five options that every stock gets. Each changes one thing."""
    now, (best, remark) = projector.stock.recent_f, sustainable_f(projector.points())
    # A closed fishery has no catch to take sizes from, and no effort to compare gears at.
    f = now if now > 0.05 * best else best
    cohort = projector.steady(f)[0]
    small, middle, large = length_quantiles(cohort, cohort["landings_t"], [0.1, 0.3, 0.75])
    limit, slot = MinimumSize(from_cm=middle), Slot(from_cm=min(small, 0.8 * large), to_cm=large)
    return {
        AS_NOW: Policy(np.array([now]), description=f"F = {now:.3g}"),
        F_MSY: Policy(np.array([best]), description=f"F = {best:.3g}{remark}"),
        LARGER_SIZE: Policy(np.array([f]), limit, description=f"F = {f:.3g}, {limit}"),
        SLOT: Policy(np.array([f]), slot, description=f"F = {f:.3g}, {slot}"),
        NO_FISHING: Policy(np.zeros(1), description="F = 0"),
    }


def policy_of(option: Option, stock: GeneralStock, years: int, rule: Rule | None = None) -> Policy:
    """A user's option. After its last year, a series stays at its last value."""
    first, hockey_stick = stock.first_year, option.control_rule
    level = hockey_stick.f_max if hockey_stick else stock.recent_f if option.f is None else option.f
    f, words = np.full(years, 1.0 if rule else level), [f"F = {level:.3g}"]
    if rule:
        words = ["F from a function"]
    elif option.series:
        series = read_series(option.series, first, None).to_numpy()
        f = series[np.minimum(np.arange(years), series.size - 1)]
        words = [f"F from {option.series.file.name}, ending at {f[-1]:.3g}"]
    elif hockey_stick:
        words.append(f"less below an SSB of {hockey_stick.b_max_t:,.0f} t")
    words += [str(option.gear)] * (option.gear != Assessed())
    words += [f"from {option.size_limit_cm:g} cm"] if option.size_limit_cm else []
    for start, end in option.moratoria:
        if not first <= start <= end < first + years:
            raise InputError(
                f"moratoria: {start} to {end} should lie, in that order, within the years of "
                f"fishing, {first} to {first + years - 1}"
            )
        f[start - first : end - first + 1] = 0
        words.append(f"closed {start}–{end}")
    trigger_t = hockey_stick.b_max_t if hockey_stick else 0.0
    return Policy(f, option.gear, option.size_limit_cm, trigger_t, rule, ", ".join(words))


def _checked_f(value: float, year: int) -> float:
    try:
        if 0 <= float(value) <= MAX_F:
            return float(value)
    except (TypeError, ValueError):
        pass
    raise InputError(f"f: the function gave {value!r} for {year}, not a number from 0 to {MAX_F}")
