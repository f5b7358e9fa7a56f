"""The five sentences that open an advice. Their wording follows the numbers."""

import math

import numpy as np

from fishevo._advice.analysis import Advice
from fishevo._advice.outcomes import LONGEST_UNDOING_YEARS
from fishevo._advice.past import why_no_trend
from fishevo._advice.policies import AS_NOW, SCENARIO
from fishevo._advice.tables import COST, SMALL_COST_PERCENT, SMALL_EFFECT_PERCENT, judged_option
from fishevo._advice.uncertainty import Interval
from fishevo._models.stock.parameters import TRAITS
from fishevo._report.tables import DASH

_TOLERABLE_RISK = 0.05  # ICES's


def rounded(value: float, digits: int = 2) -> str:
    """A number for reading, with no more than four decimals."""
    if math.isnan(value):
        return DASH
    if math.isinf(value):
        return "∞"
    value = round(float(f"{value:.{digits}g}"), 4)
    return (f"{value:,.0f}" if abs(value) >= 1000 else f"{value:zg}").replace("-", "−")


def spanned(number: Interval, unit: str = "", factor: float = 1, digits: int = 2) -> str:
    """Such as "3.9% (1.2 to 9.1)"."""
    value, *ends = (factor * x for x in number)
    low, high = (rounded(end, digits) for end in sorted(ends))
    if math.isnan(value):
        return DASH
    return f"{rounded(value, digits)}{unit}" + (f" ({low} to {high})" if low != high else "")


def loss(percent: Interval, unit: str = "") -> str:
    """A cost of managing wrongly, to the tenth of a percent that the search resolves."""
    return spanned(Interval(*(round(x, 1) for x in percent)), unit)


def undoing(years: Interval) -> str:
    """Years to undo a change, which may be beyond those that are followed."""
    return spanned(years).replace("∞", f"over {LONGEST_UNDOING_YEARS:,}")


def five_sentences(advice: Advice) -> list[str]:
    """What fishing has done, does, and will do; whether that matters; and what to do."""
    if advice.projector.life.genetic.any() or advice.numbers.samples(*COST).any():
        return [_past(advice), _present(advice), _future(advice), _verdict(advice), _remedy(advice)]
    return [
        "This stock is assumed to have no heritable variation, so its genes have not changed.",
        "Today's fishing selects among the fish, but nothing is passed on.",
        "Every option gives the same with and without evolution.",
        "Under that assumption, evolution does not matter for this stock.",
        _remedy(advice),
    ]


def _is_signed(number: Interval) -> bool:
    return number.low > 0 or number.high < 0


def _directed(number: Interval, less: str, more: str) -> str:
    """`less` or `more`, with the size of a percentage in place of {}."""
    sign = -1 if number.value < 0 else 1
    return (less if sign < 0 else more).format(spanned(number, "%", sign))


def _compared(number: Interval, less: str, more: str) -> str:
    """Such as "4% (1 to 9) lower", or if the sign is in doubt "between 4% lower and 2% higher"."""
    if number.low < 0 < number.high:
        return f"between {rounded(-number.low)}% {less} and {rounded(number.high)}% {more}"
    return _directed(number, f"{{}} {less}", f"{{}} {more}")


def _past(advice: Advice) -> str:
    if advice.past is None:
        return "Without an assessment, nothing can be said of what fishing has done so far."
    numbers, trend, years = advice.numbers, advice.past.trend, advice.past.assessment.years
    change = _directed(
        numbers["past", "maturation_percent", "value"],
        *(f"{verb} the inherited size at maturation by {{}}" for verb in ("lowered", "raised")),
    )
    is_m_steady = not np.ptp(advice.past.assessment.m, axis=0).any()
    cause = "fishing has" if is_m_steady else "fishing and changes in natural mortality have"
    start = f"From {years[0]} to {years[-1]}, {cause} in the model {change}"
    if trend is None:
        return f"{start}, which cannot be checked, as {why_no_trend(advice.past.assessment)}."
    if not trend.is_clear:
        return f"{start}, but the assessed age at maturation shows no clear trend."
    way, share = (
        "fall" if trend.change_years < 0 else "rise",
        numbers["past", "share_explained", "value"],
    )
    seen = f"the assessed {way} of {rounded(abs(trend.change_years))} years in age at maturation"
    if share.value <= 0:
        return f"{start}, which runs against {seen}."
    return f"{start}, which would explain {spanned(share, '%', 100)} of {seen}."


def _present(advice: Advice) -> str:
    f = advice.projector.stock.recent_f
    rates = [advice.numbers["selection", trait, "percent_per_year"] for trait in TRAITS]
    if all(abs(rate.value) < 5e-5 for rate in rates):
        return f"At the recent F of {rounded(f)}, selection changes no trait."
    size, growth, gonads = (
        _directed(rate, "falls by {}", "rises by {}") if _is_signed(rate) else "may go either way"
        for rate in rates
    )
    return (
        f"Each year at the recent F of {rounded(f)}, the inherited size at maturation {size}, "
        f"growth {growth}, and investment in reproduction {gonads}."
    )


def _future(advice: Advice) -> str:
    option, leading = judged_option(advice), advice.question.leading_option
    key = ("options", option, "evolution")
    how = {AS_NOW: "as now", SCENARIO: "as in the scenario"}
    start = f"After {advice.question.years} years of fishing {how.get(option, 'at F_MSY')}"
    if option != leading:
        start = f"Fishing {how[leading]} ends with little or no catch; a{start[1:]} instead"
    size = _compared(advice.numbers[*key, "maturation_percent"], "smaller", "larger")
    catch = _compared(advice.numbers[*key, "effect_on_yield_percent"], "lower", "higher")
    undo = advice.numbers[*key, "undo_years"]
    undone = f"; undoing the genetic change would take {undoing(undo)} years" if undo.value else ""
    changes = f"the size at maturation is {size} and the catch {catch} than without evolution"
    return f"{start}, {changes}{undone}."


def _verdict(advice: Advice) -> str:
    effect = advice.numbers[
        "options", judged_option(advice), "evolution", "effect_on_yield_percent"
    ]
    cost, what = advice.numbers[COST], "value" if advice.question.economy else "yield"
    lost = f"choosing F and gear as if there were none loses {loss(cost, '%')} of the {what}"
    if cost.value >= SMALL_COST_PERCENT:
        return f"Evolution matters for how this stock is best fished: {lost}."
    if abs(effect.value) >= SMALL_EFFECT_PERCENT:
        doubt = "probably " * (cost.high >= SMALL_COST_PERCENT)
        return f"Evolution matters for the catch, but {doubt}little for how best to fish: {lost}."
    if max(-effect.low, effect.high) < SMALL_EFFECT_PERCENT and cost.high < SMALL_COST_PERCENT:
        return f"Evolution hardly matters for this fishery over that time: {lost}."
    return f"Evolution probably matters little here, though not under all assumptions: {lost}."


def _remedy(advice: Advice) -> str:
    """The option that catches most at a tolerable risk, and the one that changes the fish least."""
    numbers = advice.numbers

    def evolving(option: str, column: str) -> Interval:
        return numbers["options", option, "evolution", column]

    def catch(option: str) -> str:
        # Percentages of a fishery that is closed, or collapses, would mean nothing.
        is_lost = advice.question.leading_option == AS_NOW != judged_option(advice)
        if option == AS_NOW or is_lost or not evolving(AS_NOW, "mean_yield_t").value:
            return f"{spanned(evolving(option, 'mean_yield_t'), ' t')} a year"
        return f"{_compared(evolving(option, 'yield_over_now_percent'), 'less', 'more')} than now"

    fished = [o for o in advice.question.policies if evolving(o, "mean_yield_t").value > 0]
    safe, among = fished, "Of the options tried"
    if ("options", AS_NOW, "evolution", "risk_below_blim") in numbers:
        safe = [o for o in fished if evolving(o, "risk_below_blim").value <= _TOLERABLE_RISK]
        among = f"Of the options with a risk of at most {_TOLERABLE_RISK:.0%} of SSB below Blim"
    if safe:
        best = max(safe, key=lambda option: evolving(option, "mean_yield_t").value)
        start = f"{among}, ‘{best}’ catches most, {catch(best)}"
    else:
        best = min(fished, key=lambda option: evolving(option, "risk_below_blim").value)
        risk = spanned(evolving(best, "risk_below_blim"), "%", 100)
        start = (
            f"No way of fishing that was tried holds the risk of SSB below Blim to "
            f"{_TOLERABLE_RISK:.0%}: ‘{best}’ comes nearest, at {risk}, and catches {catch(best)}"
        )
    gentlest = min(fished, key=lambda option: evolving(option, "change_percent").value)
    if evolving(gentlest, "change_percent").high == 0:
        return f"{start}."
    least = "causes the least evolution short of closing"
    if gentlest == best:
        return f"{start}; it also {least}."
    return f"{start}; ‘{gentlest}’ {least}, and catches {catch(gentlest)}."
