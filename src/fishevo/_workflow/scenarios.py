"""The paths and steps of the scenarios that the configuration lists."""

from pathlib import Path
from typing import Any

from fishevo._advice.loading import Request, load
from fishevo._errors import InputError
from fishevo._runs.batches import batch_names, named_batch, runs_in
from fishevo._scenarios import files, steps
from fishevo._scenarios.scenario import Scenario
from fishevo._workflow.params import rule_params
from fishevo._workflow.settings import RunSettings


class Scenarios:
    """All of them, for rules with a `scenario` wildcard."""

    def __init__(self, run: RunSettings, results: Path) -> None:
        self.folder = results / "scenarios" / "{scenario}"
        self.population = self.folder / files.POPULATION
        self.batch = self.folder / "runs" / "{experiment}" / "{batch}.parquet"
        self._batch_size = run.batch_size
        self.report = [self.folder / name for name in files.REPORT]
        self.names: list[str] = []
        self.by_name: dict[str, Scenario] = {}
        self.requests: dict[str, Request] = {}
        for path in run.scenarios:
            scenario = load(path, seed=run.seed)
            if scenario.name.casefold() in map(str.casefold, self.names):
                raise InputError(f"{path}: name: another scenario is called {scenario.name} too")
            self.names.append(scenario.name)
            if isinstance(scenario, Request):
                self.requests[scenario.name] = scenario
            else:
                self.by_name[scenario.name] = scenario

    def pages(self, *names: str) -> list[str]:
        """The page of each scenario named, or of all."""
        return [str(self.folder / files.PAGE).format(scenario=name) for name in names or self.names]

    def advice_rules(self) -> dict[str, tuple[list[str], list[Path]]]:
        """By the name of a rule, its requests and their files. A rule has one list of outputs."""
        rules: dict[str, tuple[list[str], list[Path]]] = {}
        for name, request in self.requests.items():
            rule = "scenario_advice" if request.settings.assessment else "scenario_life_history"
            outputs = [self.folder / file for file in request.report_files()]
            rules.setdefault(rule, ([], outputs))[0].append(name)
        return rules

    def runs(self, wildcards: Any) -> dict[str, list[str]]:
        """Each experiment's batches."""
        paths = {}
        for name, experiment in self.by_name[wildcards.scenario].experiments().items():
            folder = Path(
                str(self.batch.parent).format(scenario=wildcards.scenario, experiment=name)
            )
            batches = batch_names(experiment, self._batch_size, folder)
            paths[name] = [str(folder / f"{batch}.parquet") for batch in batches]
        return paths

    def burn_in_step(self) -> dict[str, Any]:
        """The `params` of the rule that makes the populations."""
        return rule_params(lambda wildcards: steps.burn_in(self.by_name[wildcards.scenario]))

    def batch_step(self) -> dict[str, Any]:
        """The `params` of the rule that simulates."""

        def description(wildcards: Any) -> str:
            scenario = self.by_name[wildcards.scenario]
            batch = named_batch(scenario.experiments()[wildcards.experiment], wildcards.batch)
            return steps.simulation(scenario, wildcards.experiment, batch)

        return rule_params(description)

    def report_step(self) -> dict[str, Any]:
        """The `params` of the rule that writes the assessment."""
        return rule_params(lambda wildcards: steps.report(self.by_name[wildcards.scenario]))

    def burn_in_cost(self, wildcards: Any) -> tuple[float, float]:
        """The peak MB and CPU seconds of making the populations."""
        return self.by_name[wildcards.scenario].burn_in_cost()

    def batch_cost(self, wildcards: Any) -> tuple[float, float]:
        """The peak MB and CPU seconds of one batch."""
        scenario = self.by_name[wildcards.scenario]
        return scenario.batch_cost(wildcards.experiment, runs_in(wildcards.batch))

    def report_cost(self, wildcards: Any) -> tuple[float, float]:
        """The peak MB and CPU seconds of the analysis and the page."""
        return self.by_name[wildcards.scenario].report_cost()

    def advice_step(self) -> dict[str, Any]:
        """The `params` of the rules that give advice, each in one job."""
        return rule_params(lambda wildcards: self.requests[wildcards.scenario].step())

    def advice_cost(self, wildcards: Any) -> tuple[float, float]:
        """The peak MB and CPU seconds of an advice."""
        return self.requests[wildcards.scenario].cost()
