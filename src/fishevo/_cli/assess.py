"""The command that runs one scenario."""

import math
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path
from statistics import fmean
from typing import Any

from fishevo._advice.loading import Request, load
from fishevo._cli import assessment_options
from fishevo._cli.options import between
from fishevo._data.user_files.text import user_path
from fishevo._scenarios.description import as_written, case_label, plan_in_words
from fishevo._scenarios.folders import default_folder
from fishevo._scenarios.scenario import Scenario
from fishevo._validation import Layer


def add_to(commands: Any) -> None:
    """Define the command."""
    summary = "advise on evolution, from a stock assessment or a scenario"
    parser = commands.add_parser("assess", help=summary, description=summary.capitalize() + ".")
    parser.add_argument(
        "scenario",
        type=Path,
        metavar="PATH",
        help="an assessment (docs/advice.md) or a scenario (docs/scenarios.md)",
    )
    parser.add_argument("--out", type=Path, metavar="DIR", help="default: results/assessments/NAME")
    parser.add_argument(
        "--cores",
        type=between(int, 1, 1024),
        metavar="N",
        help="default: all that fit in memory_gb",
    )
    parser.add_argument("--check", action="store_true", help="check the scenario, and run nothing")
    parser.add_argument("--quiet", action="store_true", help="show no progress bar")
    assessment_options.add_to(parser)
    parser.set_defaults(run=_run)


def _run(options: Namespace) -> None:
    reading = assessment_options.given(options)
    scenario = load(
        options.scenario, Layer("the options", {"assessment": reading} if reading else {})
    )
    folder = user_path(options.out) if options.out else default_folder(scenario)
    if options.check:
        if isinstance(scenario, Request):
            print(*_fit(scenario, folder), sep="\n")
        else:
            print(*_summary(scenario, folder, options.cores), sep="\n")
        return
    from fishevo._advice.results import assessed  # It is slow to import, and the checks are not.

    def warn(text: str) -> None:
        print(f"Warning: {text}", flush=True)

    results = assessed(scenario, folder, options.cores, not options.quiet, warn)
    print(*results.notes, *[""] * bool(results.notes), *results.sentences, sep="\n")
    print(f"Open {results.page.absolute()}")


def _fit(request: Request, folder: Path) -> Iterator[str]:
    """A request for advice is checked by fitting its stock."""
    from fishevo._advice.run import prepare

    _, fitted, question, _ = prepare(request)
    yield from (f"Warning: {warning}" for warning in fitted.warnings)
    yield (
        f"The scenario is valid: {len(question.policies)} options over {question.years} years "
        f"from {fitted.stock.first_year}, in {question.draws} draws."
    )
    ranges = (f"{name} {low:g} to {high:g}" for name, (low, high) in question.ranges.items())
    lines = {
        "Errors of the fit": ", ".join(f"{m} {error:.3f}" for m, error in fitted.errors.items()),
        **{f"Option ‘{name}’": policy.description for name, policy in question.policies.items()},
        "Ranges": ", ".join(ranges),
        "Memory": f"up to {math.ceil(request.cost()[0] / 100) / 10:g} GB",
        "Folder": str(folder),
    }
    yield from (f"  {key}: {value}" for key, value in lines.items())
    yield from (*fitted.notes, *fitted.cautions)


def _summary(scenario: Scenario, folder: Path, cores: int | None) -> Iterator[str]:
    """All that the scenario asks for, in every case of its sweep."""
    settings, plan, experiments = scenario.settings, scenario.plan, scenario.experiments()
    runs = sum(experiment.runs for experiment in experiments.values())
    mean_f = [fmean(case.regime.f) for case in plan.cases]
    yield (
        f"The scenario is valid: {runs:,} runs of {plan.model}, fished from {plan.first_year} "
        f"to {plan.last_fishing_year} at a mean F of up to {max(mean_f):.6g}."
    )
    processes = scenario.processes(cores)
    economy = ", ".join(f"{key} = {as_written(value)}" for key, value in settings.economy)
    lines = plan_in_words(plan) | {
        "Replicates": f"{experiments['fished'].replicates} fished, "
        f"{experiments['unfished'].replicates} unfished",
        "curve_f": ", ".join(map(as_written, settings.curve_f)),
        "economy": economy if settings.economy.is_priced() else "no price or cost, so no NPV",
        "Table of F": str(settings.fishing.series.file) if settings.fishing.series else "",
        "include": ", ".join(map(str, settings.include)),
        "population": str(settings.population or ""),
        **{f"Case {i}": case_label(case) for i, case in enumerate(plan.cases)},
        "Memory": f"up to {math.ceil(scenario.memory().total_mb(processes) / 100) / 10:g} GB on "
        f"{processes} {'core' if processes == 1 else 'cores'}, of {settings.memory_gb:g} allowed",
        "Folder": str(folder),
    }
    yield from (f"  {key}: {value}" for key, value in lines.items() if value)
