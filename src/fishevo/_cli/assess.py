"""The command that runs one scenario."""

from argparse import Namespace
from pathlib import Path
from typing import Any

from fishevo._cli.options import between
from fishevo._scenarios.files import PAGE
from fishevo._scenarios.loading import load_scenario


def add_to(commands: Any) -> None:
    """Define the command."""
    summary = "compare a stock with and without evolution"
    parser = commands.add_parser("assess", help=summary, description=summary.capitalize() + ".")
    parser.add_argument("scenario", type=Path, help="a scenario file; see docs/scenarios.md")
    parser.add_argument("--out", type=Path, metavar="DIR", help="default: results/assessments/NAME")
    parser.add_argument("--cores", type=between(int, 1, 1024), metavar="N", help="default: all")
    parser.add_argument("--check", action="store_true", help="check the scenario, and run nothing")
    parser.add_argument("--quiet", action="store_true", help="show no progress bar")
    parser.set_defaults(run=_run)


def _run(options: Namespace) -> None:
    scenario = load_scenario(options.scenario)
    if options.check:
        plan, f = scenario.plan, scenario.plan.cases[0].regime.f
        runs = sum(e.runs for e in scenario.experiments().values())
        print(
            f"The scenario is valid: {runs:,} runs of {plan.model}, fished from {plan.first_year} "
            f"to {plan.last_fishing_year} at a mean F of up to {sum(f) / len(f):.6g}."
        )
        return
    from fishevo._scenarios.direct import assess  # It is slow to import, and the checks are not.

    folder = options.out or Path("results", "assessments", scenario.name)
    findings = assess(scenario, folder, options.cores, progress=not options.quiet)
    for label, headline in findings.headlines():
        print(f"{label}: {headline}" if label else headline)
    print(f"Open {(folder / PAGE).absolute()}")
