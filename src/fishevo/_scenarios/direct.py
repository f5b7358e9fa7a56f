"""Runs a scenario without Snakemake, on this machine's cores."""

import json
from pathlib import Path
from typing import Any

import pandas as pd
from joblib import Parallel, delayed
from tqdm.auto import tqdm

from fishevo._data.parquet import write_frame
from fishevo._runs.batches import batch_names, named_batch, runs_in
from fishevo._runs.step import digest
from fishevo._scenarios import files, folders, report, steps
from fishevo._scenarios.scenario import Scenario
from fishevo._scenarios.simulation import populations, simulate_batch

_BATCHES_PER_EXPERIMENT = 20  # Enough to keep the cores busy and the bar moving.


def assess(scenario: Scenario, folder: Path, cores: int | None, progress: bool) -> report.Findings:
    """Run, analyse and write. `cores` of None is all of them, as far as the memory allows."""
    folders.prepare(folder)
    findings, fish = run(scenario, cores, progress)
    keep_population(scenario, fish, folder)
    paths = [folder / name for name in files.REPORT]
    report.save(findings, paths, {"step_digest": digest(steps.report(scenario))})
    return findings


def run(
    scenario: Scenario, cores: int | None, progress: bool
) -> tuple[report.Findings, pd.DataFrame]:
    """The scenario's findings, and the fish that its runs started from."""
    plan = scenario.plan
    jobs = []
    for name, experiment in scenario.experiments().items():
        share = experiment.runs // _BATCHES_PER_EXPERIMENT
        size = max(1, min(share, experiment.runs_per_batch))
        jobs += [
            (name, batch, named_batch(experiment, batch)) for batch in batch_names(experiment, size)
        ]

    results: dict[str, list[pd.DataFrame]] = {name: [] for name in scenario.experiments()}
    total = sum(runs_in(batch) for _, batch, _ in jobs)
    with tqdm(
        total=total, unit="run", desc="Compiling and burning in", disable=not progress
    ) as bar:
        fish = populations(**plan.burn_in_settings(scenario.settings.population))
        bar.set_description("Simulating")
        bar.reset()
        tasks = (delayed(simulate_batch)(plan, name, batch, fish) for name, _, batch in jobs)
        pool = Parallel(scenario.processes(cores), return_as="generator", max_nbytes=None)
        for (name, batch_name, _), frame in zip(jobs, pool(tasks), strict=True):
            results[name].append(frame)
            bar.update(runs_in(batch_name))

    runs: dict[str, Any] = {name: iter(frames) for name, frames in results.items()}
    return report.findings_of(**steps.report_settings(scenario), **runs), fish


def keep_population(scenario: Scenario, fish: pd.DataFrame, folder: Path) -> None:
    """Store the starting fish, with their settings and the scenario that the folder belongs to."""
    saved, population = scenario.settings.population, folder / files.POPULATION
    # The file that the scenario starts from may hold other stocks too, which would be lost.
    if not (saved and folders.is_same_file(saved, population)):
        owner = {"scenario": folders.owner(scenario, folder)}
        write_frame(fish, population, json.loads(steps.burn_in(scenario)) | owner)
