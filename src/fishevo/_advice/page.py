"""The page of an advice."""

import math
import re
from collections.abc import Callable, Iterable, Mapping
from importlib.metadata import version
from typing import Any

import pandas as pd

from fishevo._advice.analysis import Advice
from fishevo._advice.figures import POINT_NAMES
from fishevo._advice.optimum import SCOPES
from fishevo._advice.past import MOST_GENETIC_CV, why_no_trend
from fishevo._advice.sentences import five_sentences, loss, rounded, spanned, undoing
from fishevo._advice.uncertainty import CURVE, Interval
from fishevo._estimates.conditioning.conditioned import MEASURES
from fishevo._estimates.conditioning.life_fit import inadequacies
from fishevo._models.stock.facts import FACTS, TRAIT_NAMES
from fishevo._models.stock.parameters import MATURATION, TRAITS
from fishevo._report import html
from fishevo._report.style import MODEL_NAMES
from fishevo._report.tables import markdown
from fishevo._scenarios.curves import late_years

Tables = Mapping[str, pd.DataFrame]
Layouts = dict[str, tuple[str, pd.DataFrame]]

_INTERVAL = re.compile(r" (\([−\d.,]+ to (?:over )?[−\d.,]+\))")  # It gets a line of its own.
_RESULTS = {
    **{f"{t}_percent_per_year": f"Selection on {t}" for t in TRAITS},
    "effect_on_yield_percent": "Evolution's effect on the catch",
    "undo_years": "Years to undo",
    "cost_of_ignoring_percent": "Cost of ignoring evolution",
    "mean_yield_t": "The yield itself",
}


def advice_page(
    advice: Advice,
    tables: Tables,
    images: Mapping[str, dict[str, Any]],
    title: str,
    **more: Any,
) -> str:
    """The sections of the `images` and `tables` that are given. `more` is for the template."""
    conditioned, question = advice.conditioned, advice.question
    context = {
        "title": title,
        "description": "",
        "has_files": True,
        "cases": [],
        "conditioned": conditioned,
        "question": question,
        "sentences": five_sentences(advice),
        "images": images,
        "tables": {
            name: {
                "title": heading,
                "html": html.from_markdown(_INTERVAL.sub(r" *\1*", markdown(frame))),
            }
            for name, (heading, frame) in layouts(advice, tables).items()
        },
        "past": _past_in_words(advice) if advice.past else [],
        "blim": f"{rounded(advice.blim[0], 3)} t, {advice.blim[1]}",
        "economy": question.economy and [rounded(x, 3) for x in question.economy],
        "late_years": late_years(question.years),
        "highest_f": rounded(advice.search.highest_f),
        "terms": FACTS.terms | {"No evolution": FACTS.controls["matched"]},
        "version": version("fishevo"),
    }
    return html.render("advice.html", **context | more)


def layouts(advice: Advice, tables: Tables) -> Layouts:
    """A heading and a readable layout for each table."""
    fit, points = tables["stock_fit"], tables["stock_points"]
    wide = points.pivot(index="point", columns="source", values="f").loc[points["point"].unique()]
    found: Layouts = {
        "selection": ("Rates of genetic change", _selection(advice)),
        "options": ("The options, with and without evolution", _yields(advice)),
        "changes": ("What evolution does under each", _changes(advice)),
        "optimum": ("The best constant F and gear", _optimum(advice)),
        "reference_points_by_year": (
            "Reference points",
            _points(tables["reference_points_by_year"]),
        ),
        "conclusions": ("Which conclusions hold throughout", _conclusions(tables["conclusions"])),
        "draws": ("The ranges", _ranges(advice)),
        "stock_fit": (
            "Errors of the fit",
            _frame(
                ["Measure", "Error", "Limit", "Adequate"],
                (
                    (MEASURES[m], rounded(e), limit, "yes" if ok else "**no**")
                    for m, e, ok, limit in fit.to_numpy()
                ),
            ),
        ),
        "stock_points": (
            "Levels of F, from the means at age and in the model",
            wide.map(lambda f: rounded(f, 3)).rename_axis(columns=None).reset_index(),
        ),
        "stock_parameters": (
            "Every parameter: fitted, given or assumed",
            tables["stock_parameters"].map(_shortened),
        ),
    }
    if len(tables.get("sensitivity", ())):
        found["sensitivity"] = (
            "Which assumption matters most",
            _sensitivity(tables["sensitivity"]),
        )
    if "balance" in tables:
        names = [
            "Selection is balanced",
            "at F",
            *(f"{n} (%/year)" for n in TRAIT_NAMES),
            "Catch (%)",
        ]
        rows = ((view, *map(rounded, values)) for view, *values in tables["balance"].to_numpy())
        found["balance"] = ("Fishing as now, under other balances", _frame(names, rows))
    return found


def _frame(names: list[str], rows: Iterable[Iterable[Any]]) -> pd.DataFrame:
    return pd.DataFrame(list(map(list, rows)), columns=names)


def _shortened(text: str) -> str:
    values = text.split(" ")
    return (
        f"{' '.join(values[:3])} … {values[-1]}" if len(values) > 5 and text[0].isdigit() else text
    )


def _selection(advice: Advice) -> pd.DataFrame:
    rows = (
        (
            name,
            *(spanned(advice.numbers["selection", t, u]) for u in ("percent_per_year", "haldanes")),
        )
        for t, name in zip(TRAITS, TRAIT_NAMES, strict=True)
    )
    return _frame(["Trait", "% a year", "Haldanes"], rows)


def _by_option(
    advice: Advice,
    models: Iterable[str],
    columns: Mapping[str, tuple[str, Callable[[Interval], str]]],
) -> pd.DataFrame:
    rows = []
    for option in advice.question.policies:
        for model in models:
            keys = {
                heading: ("options", option, model, name) for heading, (name, _) in columns.items()
            }
            cells = {
                h: columns[h][1](advice.numbers[key])
                for h, key in keys.items()
                if key in advice.numbers
            }
            rows.append({"Option": option, "Model": MODEL_NAMES[model]} | cells)
    return pd.DataFrame(rows)


def _yields(advice: Advice) -> pd.DataFrame:
    def amount(number: Interval) -> str:
        return spanned(number, digits=3)

    years, policies = advice.question.years, advice.question.policies
    columns: dict[str, tuple[str, Callable[[Interval], str]]] = {
        **({"Yield, 20 years (t/year)": ("yield_20_years_t", amount)} if years > 20 else {}),
        f"Yield, {years} years (t/year)": ("mean_yield_t", amount),
        **({"NPV": ("npv", amount)} if advice.question.economy else {}),
        "Risk of SSB below Blim (%)": ("risk_below_blim", lambda risk: spanned(risk, factor=100)),
    }
    table = _by_option(advice, MODEL_NAMES, columns)
    named = table["Option"].map(lambda option: f"**{option}**: {policies[option].description}")
    return table.assign(Option=named.where(~table["Option"].duplicated(), ""))


def _changes(advice: Advice) -> pd.DataFrame:
    columns: dict[str, tuple[str, Callable[[Interval], str]]] = {
        **{
            f"{name} (%)": (f"{t}_percent", spanned)
            for t, name in zip(TRAITS, TRAIT_NAMES, strict=True)
        },
        "Catch (%)": ("effect_on_yield_percent", spanned),
        "SSB (%)": ("effect_on_ssb_percent", spanned),
        "Years to undo": ("undo_years", undoing),
    }
    return _by_option(advice, ["evolution"], columns).drop(columns="Model")


def _optimum(advice: Advice) -> pd.DataFrame:
    def row(scope: str, model: str) -> list[str]:
        def cell(name: str) -> str:
            return spanned(advice.numbers["optimum", scope, model, name], digits=3)

        choice = advice.optima[scope, model].choice
        ends = zip(("from", "up to"), ("from_cm", "to_cm"), choice.limits_cm, strict=False)
        gear = ", ".join(f"{word} {cell(name)} cm" for word, name, _ in ends) or "as assessed"
        capped = ", the highest tried" * bool(
            advice.numbers["optimum", scope, model, "at_highest_f"].value
        )
        return [
            scope.replace("f", "F", 1),
            MODEL_NAMES[model],
            cell("f") + capped,
            gear,
            cell("value"),
            loss(advice.numbers["optimum", scope, model, "cost_if_wrong_percent"]),
        ]

    value = "NPV" if advice.question.economy else "Yield (t/year)"
    names = ["Choosing", "Managing for", "F", "Gear", value, "Loss if the other is true (%)"]
    return _frame(names, (row(scope, model) for scope in SCOPES for model in MODEL_NAMES))


def _points(table: pd.DataFrame) -> pd.DataFrame:
    def row(point: str) -> list[str]:
        first, last = table[table["point"] == point].iloc[[0, -1]].itertuples()
        today, later = (spanned(Interval(r.value, r.low, r.high), digits=3) for r in (first, last))
        change = Interval(last.change_percent, last.change_percent_low, last.change_percent_high)
        return [POINT_NAMES[point], today, later, spanned(change)]

    years = map(str, table["year"].iloc[[0, -1]])
    return _frame(["Point", *years, "Change (%)"], map(row, POINT_NAMES))


def _conclusions(table: pd.DataFrame) -> pd.DataFrame:
    rows = (
        (text, "**all**" if holds else f"{min(share, 0.99):.0%}")
        for text, share, holds in table.to_numpy()
    )
    return _frame(["Conclusion", "Draws in which it holds"], rows)


def _ranges(advice: Advice) -> pd.DataFrame:
    stock, unfished_t = advice.projector.stock, advice.projector.points()["unfished_ssb_t"]
    steepness = (stock.recruitment_scale_t + unfished_t) / (
        5 * stock.recruitment_scale_t + unfished_t
    )
    rows = [
        (name, rounded(getattr(stock, name, steepness)), f"{low:g} to {high:g}")
        for name, (low, high) in advice.question.ranges.items()
    ]
    if CURVE in advice.draws.places:
        rows.append(
            (CURVE, stock.recruitment_curve, "the best curve for each resample of the year classes")
        )
    return _frame(["Assumption", "Central", "Range"], rows)


def _sensitivity(table: pd.DataFrame) -> pd.DataFrame:
    def row(result: str, shares: pd.DataFrame) -> list[str]:
        top = shares.nlargest(2, "share_of_variance").query("share_of_variance >= 0.15")
        named = [f"{name} ({share:.0%})" for _, name, share in top.to_numpy()]
        return [_RESULTS[result], ", then ".join(named) or "no single one"]

    rows = (row(str(result), shares) for result, shares in table.groupby("result", sort=False))
    return _frame(["Result", "Assumption, and its share of the variance"], rows)


def _past_in_words(advice: Advice) -> list[str]:
    assert advice.past is not None
    assert advice.early is not None
    trend, years, numbers = advice.past.trend, advice.past.assessment.years, advice.numbers
    changes = ", ".join(
        f"{name.lower()} {spanned(numbers['past', f'{trait}_percent', 'value'], '%')}"
        for trait, name in zip(TRAITS, TRAIT_NAMES, strict=True)
    )
    words = [f"In the first years: {sentence}" for sentence in inadequacies(advice.early)]
    words.append(f"The genetic changes by {years[-1]} are: {changes}.")
    if trend is None:
        return [*words, f"No trend can be tested, as {why_no_trend(advice.past.assessment)}."]

    def number(name: str) -> Interval:
        return numbers["past", name, "value"]

    observed, doubt = years[trend.years], "" if trend.is_clear else ", which is no clear trend"
    words.append(
        f"From {observed[0]} to {observed[-1]} the assessed age at maturation changed by "
        f"{rounded(trend.change_years)} years{doubt}. Evolution changed it by "
        f"{spanned(number('predicted_change_years'), ' years')}."
    )
    if trend.is_clear:
        needed = number("genetic_cv_needed")
        assumed = rounded(advice.projector.life.genetic[MATURATION, MATURATION] ** 0.5)
        enough = f"A genetic CV of {spanned(needed).replace('∞', f'over {MOST_GENETIC_CV:g}')}"
        if math.isinf(needed.value):
            enough = f"No genetic CV up to {MOST_GENETIC_CV:g}"
        words[-1] += (
            f" That is {spanned(number('share_explained'), '%', 100)} of it, at the assumed "
            f"genetic CV of the midpoint, {assumed}. {enough} would explain all of it."
        )
    plasticity = (
        "Plasticity could explain any trend too: food, temperature and density change growth and "
        "maturity without any change in genes, and the model leaves them out. A trend that the "
        "model follows is not thereby evolution."
    )
    return [*words, plasticity]
