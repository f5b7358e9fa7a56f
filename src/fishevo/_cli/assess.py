"""The command that runs one scenario."""

import math
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path
from statistics import fmean
from typing import Any

from fishevo._cli.options import between
from fishevo._data.user_files.text import user_path
from fishevo._scenarios.description import as_written, case_label, plan_in_words
from fishevo._scenarios.files import PAGE
from fishevo._scenarios.folders import default_folder
from fishevo._scenarios.loading import load_scenario
from fishevo._scenarios.scenario import Scenario


def add_to(commands: Any) -> None:
    """Define the command."""
    summary = "compare a stock with and without evolution"
    parser = commands.add_parser("assess", help=summary, description=summary.capitalize() + ".")
    parser.add_argument("scenario", type=Path, help="a scenario file; see docs/scenarios.md")
    parser.add_argument("--out", type=Path, metavar="DIR", help="default: results/assessments/NAME")
    parser.add_argument(
        "--cores",
        type=between(int, 1, 1024),
        metavar="N",
        help="default: all that fit in memory_gb",
    )
    parser.add_argument("--check", action="store_true", help="check the scenario, and run nothing")
    parser.add_argument("--quiet", action="store_true", help="show no progress bar")
    parser.set_defaults(run=_run)


def _run(options: Namespace) -> None:
    scenario = load_scenario(options.scenario)
    folder = user_path(options.out) if options.out else default_folder(scenario)
    if options.check:
        print(*_summary(scenario, folder, options.cores), sep="\n")
        return
    from fishevo._scenarios.direct import assess  # It is slow to import, and the checks are not.

    findings = assess(scenario, folder, options.cores, progress=not options.quiet)
    for label, headline in findings.headlines():
        print(f"{label}: {headline}" if label else headline)
    print(f"Open {(folder / PAGE).absolute()}")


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
