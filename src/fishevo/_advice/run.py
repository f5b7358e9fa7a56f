"""Carries out a request for advice: fits the stock, answers the questions, and writes the files."""

import os
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd
from joblib import cpu_count
from matplotlib.figure import Figure
from tqdm.auto import tqdm

from fishevo._advice import export, figures, page, tables
from fishevo._advice.analysis import Advice, Question, advise
from fishevo._advice.loading import Request, load
from fishevo._advice.outcomes import Economy
from fishevo._advice.policies import SCENARIO, Projector, default_policies, policy_of
from fishevo._advice.schema import DEFAULT_RANGES, AdviceKeys, Option
from fishevo._advice.uncertainty import at_place
from fishevo._data.atomic import write_text
from fishevo._errors import InputError
from fishevo._estimates.conditioning import from_assessment, from_numbers
from fishevo._estimates.conditioning.conditioned import Conditioned
from fishevo._estimates.conditioning.life_fit import refit
from fishevo._report import figures as figure_files
from fishevo._report import html, text
from fishevo._runs.step import digest
from fishevo._scenarios import direct, files, folders, report
from fishevo._scenarios.loading import scenario_from
from fishevo._scenarios.scenario import Scenario
from fishevo._validation import Layer, origin_of

_MOST_THREADS = 6  # Python's share of a draw leaves more of them idle.


class Prepared(NamedTuple):
    """A request whose files are read and whose stock is fitted. Nothing in it is at fault."""

    request: Request
    conditioned: Conditioned
    question: Question
    scenario: Scenario


class Advised(NamedTuple):
    """All that the files are made from. `findings` are those that any scenario has."""

    prepared: Prepared
    advice: Advice
    tables: dict[str, pd.DataFrame]
    findings: report.Findings
    fish: pd.DataFrame

    def drawers(self) -> dict[str, Callable[[], Figure]]:
        """What draws each of the advice's own figures."""
        return figures.drawers(self.advice, self.tables)


def prepare(request: Request) -> Prepared:
    """Read, fit and check. This takes a second or two once the model is compiled."""
    settings, held = request.settings, request.held()
    own = settings.uncertainty.ranges
    ranges = {name: ends for name, ends in DEFAULT_RANGES.items() if name not in held.values} | own
    held = held._replace(
        values={n: at_place(*ends, 0.5) for n, ends in own.items()} | dict(held.values)
    )
    if source := settings.assessment:
        assessment = from_assessment.read(source)
        fitted = from_assessment.condition(assessment, held, source.years, source.recruitment_from)
    else:
        assert settings.life_history is not None
        if settings.first_year is not None:
            held = held._replace(values={"first_year": settings.first_year, **held.values})
        fitted = from_numbers.condition(request.name, settings.life_history, held)
    if settings.first_year not in (None, fitted.stock.first_year):
        raise InputError(
            f"{origin_of(['first_year'], request.layers)}: first_year: the future starts from "
            f"today's stock, in {fitted.stock.first_year}. Leave it out."
        )

    policies = default_policies(Projector(fitted.stock, request.years))
    for key, name, option in _own_options(request):
        try:
            policies[name] = policy_of(option, fitted.stock, request.years, request.rules.get(name))
        except InputError as error:
            where = origin_of(key, request.layers)
            raise InputError(f"{where}: {'.'.join(key)}: {error}") from None
    draws = settings.uncertainty.draws
    question = Question(
        policies, request.years, ranges, draws, settings.seed, blim_t=settings.blim_t
    )
    return Prepared(request, fitted, question, _plain_scenario(request, fitted))


def answer(prepared: Prepared, cores: int | None, progress: bool) -> Advised:
    """Run everything. `cores` of None is all of them."""
    request, conditioned, question, scenario = prepared
    is_slow = scenario.plan.engine == "reference"  # Otherwise workers take longer to start.
    with tqdm(total=question.draws, unit="draw", desc="Preparing", disable=not progress) as bar:
        findings, fish = direct.run(scenario, cores if is_slow else 1, progress and is_slow)
        if (market := request.settings.economy).is_priced():
            cost = float(findings.tables["outcomes"]["cost_per_unit_f"].iloc[0])
            economy = Economy(market.price_per_kg, cost, market.discount_rate)
            question = question._replace(economy=economy)
        bar.set_description("Trying assumptions")
        bar.reset()
        advice = advise(conditioned, question, min(cores or cpu_count(), _MOST_THREADS), bar.update)
    return Advised(prepared, advice, tables.all_tables(advice), findings, fish)


def assess(prepared: Prepared, folder: Path, cores: int | None, progress: bool) -> Advised:
    """Run and write, without Snakemake."""
    request = prepared.request
    folders.prepare(folder, request.report_files())
    advised = answer(prepared, cores, progress)
    (folder / files.PAGE).unlink(missing_ok=True)
    direct.keep_population(prepared.scenario, advised.fish, folder)
    save(advised, [folder / files.PAGE], {"step_digest": digest(request.step())})
    return advised


def in_workflow(file: Path) -> Advised:
    """The step of a scenario that the configuration lists."""
    request = load(file)
    assert isinstance(request, Request)
    # Snakemake gives a job the number of its threads in this variable.
    return answer(prepare(request), int(os.environ.get("OMP_NUM_THREADS", 1)), progress=False)


def save(advised: Advised, paths: list[Path], step: dict[str, Any]) -> None:
    """Write the request's files. The page is the last of `paths`, and marks a whole set."""
    folder, request, advice = paths[-1].parent, advised.prepared.request, advised.advice
    stamp = {"scenario": request.name, "model": "stock", "seed": request.settings.seed}
    if not advice.conditioned.is_adequate:
        stamp["fit"] = "NOT ADEQUATE"
    report.save_parts(advised.findings, folder, step, stamp)
    for name, table in advised.tables.items():
        report.save_table(table, folder / "tables" / f"{name}.csv")
    for name, content in export.exported(advice).items():
        write_text(folder / "export" / name, content)
    images = {}
    for name, draw in advised.drawers().items():
        targets = [folder / "figures" / f"{name}.{suffix}" for suffix in ("png", "pdf")]
        figure_files.save(draw(), targets, step | {"stamp": stamp})
        images[name] = html.embedded_image(targets[0])
    title = request.settings.title or f"Fishing and evolution in {advice.conditioned.name}"
    cases = advised.findings.headlines() if request.settings.sweep else []
    content = page.advice_page(
        advice, advised.tables, images, title, description=request.settings.description, cases=cases
    )
    text.save(content, [folder / files.PAGE], step)


def _own_options(request: Request) -> Iterator[tuple[list[str], str, Option]]:
    if request.has_own_fishing:
        yield ["fishing"], SCENARIO, request.settings.fishing
    yield from ((["options", name], name, o) for name, o in request.settings.options.items())


def _plain_scenario(request: Request, fitted: Conditioned) -> Scenario:
    """The request as any other scenario of `stock`, with the fitted parameters."""
    fishing, stock = request.settings.fishing, fitted.stock
    values: dict[str, Any] = {"model": "stock", "parameters": stock.model_dump()}
    if [fishing.f, fishing.series, fishing.control_rule].count(None) == 3:
        values["fishing"] = {"f": stock.recent_f}
    layers = [
        Layer(origin, {k: v for k, v in settings.items() if k not in AdviceKeys.model_fields})
        for origin, settings in request.layers
    ]
    layers.append(Layer(str(request.file), values | {"first_year": stock.first_year}))
    scenario = scenario_from(layers, request.file)

    # A swept parameter is an assumption, under which the life history is fitted again.
    cases = []
    for case in scenario.plan.cases:
        swept = {
            k.removeprefix("parameters."): v
            for k, v in case.levels.items()
            if k.startswith("parameters.")
        }
        again = (
            {"parameters": refit(fitted.fit, swept, steps=60).stock.model_dump()} if swept else {}
        )
        cases.append(case.model_copy(update=again))
    plan = scenario.plan.model_copy(update={"cases": tuple(cases)})
    return scenario._replace(name=request.name, plan=plan)
