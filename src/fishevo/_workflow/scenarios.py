"""The paths and steps of the scenarios that the configuration lists."""

from pathlib import Path
from typing import Any

from fishevo._errors import InputError
from fishevo._runs.batches import batch_names, named_batch, runs_in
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

    def reports(self) -> dict[str, tuple[list[str], list[Path]]]:
        """By the name of a rule, its scenarios and their files. A rule has one list of outputs."""
        rules: dict[str, tuple[list[str], list[Path]]] = {}
        for name, scenario in self.by_name.items():
            names = _report_files(scenario)
            suffix = "" if names == files.REPORT else f"_{scenario.plan.model}"
            outputs = [self.folder / file for file in names]
            rules.setdefault(f"scenario_report{suffix}", ([], outputs))[0].append(name)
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


def _report_files(scenario: Scenario) -> tuple[str, ...]:
    """What the scenario's report writes. It may depend on the model, and on nothing else."""
    return files.REPORT
