"""A scenario's three steps, described for the workflow and for the record."""

import hashlib
from typing import Any

from fishevo._models.registry import adapter_module, facts_module
from fishevo._runs.experiment import Batch
from fishevo._runs.step import describe
from fishevo._scenarios.scenario import Scenario
from fishevo._source import code_hash

_PACKAGE = "fishevo._scenarios"


def burn_in(scenario: Scenario) -> str:
    """Make the populations, or read the saved ones."""
    saved = scenario.settings.population
    settings = scenario.plan.burn_in_settings(saved)
    content = hashlib.sha256(saved.read_bytes()).hexdigest() if saved else None
    function = f"{_PACKAGE}.simulation:populations"
    return describe(function, settings, model_hash=_model_hash(scenario), content=content)


def simulation(scenario: Scenario, experiment: str, batch: Batch) -> str:
    """Run one batch."""
    settings = {"plan": scenario.plan, "experiment": experiment, "batch": batch}
    function = f"{_PACKAGE}.simulation:simulate_batch"
    return describe(function, settings, model_hash=_model_hash(scenario))


def report(scenario: Scenario) -> str:
    """Analyse the runs, and write the tables, the figures and the page."""
    settings = report_settings(scenario)
    designs = {name: [e.treatments, e.replicates] for name, e in scenario.experiments().items()}
    module = f"{_PACKAGE}.report"
    return describe(
        f"{module}:findings_of",
        settings,
        module,
        designs=designs,
        curve_f=scenario.settings.curve_f,
        model_hash=code_hash(facts_module(scenario.plan.model)),
    )


def report_settings(scenario: Scenario) -> dict[str, Any]:
    """The arguments of `report.findings_of`, but for the runs."""
    settings = scenario.settings
    words = {"name": scenario.name, "title": settings.title, "description": settings.description}
    return {
        "plan": scenario.plan,
        "economy": settings.economy,
        "is_priced": settings.economy.is_priced(),
        "words": words,
    }


def _model_hash(scenario: Scenario) -> str:
    return code_hash(adapter_module(scenario.plan.model, scenario.plan.engine))
