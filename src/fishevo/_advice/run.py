"""Carries out a request for advice: fits the stock, answers the questions, and writes the files."""

import os
from collections.abc import Callable, Iterator, Mapping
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
from fishevo._advice.policies import SCENARIO, Projector, default_policies, policy_of, sustainable_f
from fishevo._advice.schema import DEFAULT_RANGES, STEEPNESS_RANGE, AdviceKeys, Option
from fishevo._advice.uncertainty import at_place
from fishevo._data.atomic import write_text
from fishevo._errors import InputError
from fishevo._estimates.conditioning import from_assessment, from_numbers
from fishevo._estimates.conditioning.conditioned import Conditioned
from fishevo._models.stock.steady import per_recruit, steady_recruits
from fishevo._report import figures as figure_files
from fishevo._report import html, text
from fishevo._runs.step import digest
from fishevo._scenarios import direct, files, folders, report
from fishevo._scenarios.loading import scenario_from
from fishevo._scenarios.plan import Case
from fishevo._scenarios.scenario import Scenario
from fishevo._scenarios.schema import Market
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
    settings = request.settings
    fitted = _conditioned(request, {})
    if settings.first_year not in (None, fitted.stock.first_year):
        raise InputError(
            f"{origin_of(['first_year'], request.layers)}: first_year: the future starts from "
            f"today's stock, in {fitted.stock.first_year}. Leave it out."
        )

    projector = Projector(fitted.stock, request.years)
    policies = default_policies(projector)
    for key, name, option in _own_options(request):
        try:
            policies[name] = policy_of(option, fitted.stock, request.years, request.rules.get(name))
        except InputError as error:
            where = origin_of(key, request.layers)
            raise InputError(f"{where}: {'.'.join(key)}: {error}") from None
    question = Question(
        policies=policies,
        years=request.years,
        ranges=_ranges(request),
        draws=settings.uncertainty.draws,
        seed=settings.seed,
        economy=_economy(settings.economy, projector),
        blim_t=settings.blim_t,
    )
    return Prepared(request, fitted, question, _plain_scenario(request, fitted, question))


def answer(prepared: Prepared, cores: int | None, progress: bool) -> Advised:
    """Run everything. `cores` of None is all of them."""
    _, conditioned, question, scenario = prepared
    is_slow = scenario.plan.engine == "reference"  # Otherwise workers take longer to start.
    with tqdm(total=question.draws, unit="draw", desc="Preparing", disable=not progress) as bar:
        findings, fish = direct.run(scenario, cores if is_slow else 1, progress and is_slow)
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


def in_workflow(file: Path, seed: int) -> Advised:
    """The step of a scenario that the configuration lists."""
    request = load(file, seed=seed)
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


def _conditioned(request: Request, swept: Mapping[str, Any]) -> Conditioned:
    """A parameter that has a range of the user's, and no value, takes the middle of its range."""
    settings, held = request.settings, request.held()
    middles = {name: at_place(*ends, 0.5) for name, ends in settings.uncertainty.ranges.items()}
    steepness = middles.pop("steepness", None)
    held = held._replace(values={**middles, **held.values, **swept})
    if source := settings.assessment:
        assessment = from_assessment.read(source)
        return from_assessment.condition(assessment, held, source.years, source.recruitment_from)
    numbers = settings.life_history
    assert numbers is not None
    if steepness and "steepness" not in numbers.model_fields_set:
        numbers = numbers.model_copy(update={"steepness": steepness})
    if settings.first_year is not None:
        held = held._replace(values={"first_year": settings.first_year, **held.values})
    return from_numbers.condition(request.name, numbers, held)


def _ranges(request: Request) -> dict[str, tuple[float, float]]:
    """The usual ranges of what the user has not stated, and the user's own."""
    numbers, stated = request.settings.life_history, {*request.held().values}
    ranges = {name: ends for name, ends in DEFAULT_RANGES.items() if name not in stated}
    if numbers and not {"steepness", "recruits_per_t"} & (stated | numbers.model_fields_set):
        ranges["steepness"] = STEEPNESS_RANGE
    return ranges | request.settings.uncertainty.ranges


def _economy(market: Market, projector: Projector) -> Economy | None:
    """Unless it is given, the cost is a share of the revenue at F_MSY without evolution."""
    if not market.is_priced():
        return None
    cost = market.cost_per_unit_f
    if cost is None:
        f = sustainable_f(projector.points())[0]
        each = per_recruit(projector.steady(f))
        yield_t = float(each.yield_t[0] * steady_recruits(projector.life, each.spawn_t)[0])
        cost = market.cost_share * 1e3 * market.price_per_kg * yield_t / f
    return Economy(market.price_per_kg, cost, market.discount_rate)


def _plain_scenario(request: Request, fitted: Conditioned, question: Question) -> Scenario:
    """The leading option as any other scenario of `stock`, with the fitted parameters."""
    option, stock = request.settings.fishing, fitted.stock
    fishing = option.model_dump(exclude={"series"})
    if option.f is None and option.control_rule is None:
        fishing["f"] = stock.recent_f
    values = {
        "model": "stock",
        "parameters": stock.model_dump(),
        "fishing": fishing,
        "first_year": stock.first_year,
        "years": request.years,
    }
    if question.economy:
        values["economy"] = question.economy._asdict()
    taken = {*AdviceKeys.model_fields, "fishing"}
    layers = [
        Layer(origin, {key: value for key, value in settings.items() if key not in taken})
        for origin, settings in request.layers
    ]
    scenario = scenario_from([*layers, Layer(str(request.file), values)], request.file)

    def completed(case: Case) -> Case:
        """A swept parameter is an assumption, under which the stock is fitted again."""
        keys = (key for key in case.levels if key.startswith("parameters."))
        if swept := {key.removeprefix("parameters."): case.levels[key] for key in keys}:
            parameters = _conditioned(request, swept).stock.model_dump()
            case = case.model_copy(update={"parameters": parameters})
        if option.series and "fishing.f" not in case.levels:
            f = tuple(question.policies[SCENARIO].f.tolist())
            case = case.model_copy(update={"regime": case.regime.model_copy(update={"f": f})})
        return case

    plan = scenario.plan.model_copy(update={"cases": tuple(map(completed, scenario.plan.cases))})
    return scenario._replace(name=request.name, plan=plan)
