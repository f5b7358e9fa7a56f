"""The paths and steps of the scenarios that the configuration lists."""

from pathlib import Path
from typing import Any

from fishevo._errors import InputError
from fishevo._runs.batches import batch_names, named_batch
from fishevo._scenarios import files, steps
from fishevo._scenarios.loading import Scenario, load_scenario
from fishevo._workflow.params import rule_params
from fishevo._workflow.settings import RunSettings


class Scenarios:
    """All of them, for rules with a `scenario` wildcard."""

    def __init__(self, run: RunSettings, results: Path) -> None:
        self.folder = results / "scenarios" / "{scenario}"
        self.population = self.folder / files.POPULATION
        self.batch = self.folder / "runs" / "{experiment}" / "{batch}.parquet"
        self.report = [self.folder / name for name in files.REPORT]
        self._batch_size = run.batch_size
        self.by_name: dict[str, Scenario] = {}
        for path in run.scenarios:
            scenario = load_scenario(path)
            if scenario.name.casefold() in map(str.casefold, self.by_name):
                raise InputError(f"{path}: name: another scenario is called {scenario.name} too")
            self.by_name[scenario.name] = scenario

    def pages(self, *names: str) -> list[str]:
        """The page of each scenario named, or of all."""
        return [
            str(self.folder / files.PAGE).format(scenario=name) for name in names or self.by_name
        ]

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
