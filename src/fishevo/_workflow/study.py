"""The paths and steps of one study."""

import re
import shlex
from pathlib import Path
from typing import Any

from fishevo._data.observations.manifest import lacking
from fishevo._runs.batches import batch_names, named_batch
from fishevo._runs.experiment import Experiment
from fishevo._runs.step import FRAMES, describe
from fishevo._source import argument_names, caption, constant, submodules
from fishevo._workflow.configuration import mirror_of, study_settings
from fishevo._workflow.params import rule_params
from fishevo._workflow.settings import BUILTIN, DOWNLOAD, RunSettings


class Study:
    """Connects a study's package to its results folder.

    A step receives the settings that its function names as arguments, and no others, so a changed
    setting reruns only what uses it. Figures, tables and claims likewise name their inputs.
    """

    def __init__(self, name: str, run: RunSettings, results: Path, stamp: dict[str, Any]) -> None:
        settings = getattr(run, name)
        self.name = name
        self.folder = results / name
        self.package = f"fishevo._studies.{name}"
        self.experiments: dict[str, Experiment] = study_settings(name).experiments(settings)
        self._settings = {"seed": run.seed, "parameters": run.parameters} | dict(settings)
        self._batch_size = run.batch_size
        self._results = results
        module = study_settings(name)
        self.why_left_out = _why_left_out(name, run)
        self.is_scored_apart: bool = getattr(module, "IS_SCORED_APART", False)
        names = module.pages(settings) if hasattr(module, "pages") else ()
        self.pages = {name: self.folder / "pages" / f"{name}.html" for name in names}
        needy = getattr(module, "FIGURES_OF_ANNUAL_SERIES", ())
        self._unfilled: tuple[str, ...] = needy if run.observations == BUILTIN else ()
        self._how_to_fill = (
            f"{len(needy)} figures of {name} have panels without observations. To fill them, run: "
            f"{_download_command(run)}"
        )
        observed = getattr(module, "USES_OBSERVATIONS", True)
        self._stamp = stamp if observed else stamp | {"observations": "none used"}

    def estimate(self, name: str) -> Path:
        """Something that simulations or analyses take as given."""
        return self.folder / "estimates" / f"{name}.parquet"

    def summary(self, name: str) -> Path:
        """A small table, made from runs, that figures, tables and claims read."""
        return self.folder / "summaries" / f"{name}.parquet"

    def batch(self, experiment: str, batch: str = "{batch}") -> Path:
        """One job's runs."""
        return self.folder / "runs" / experiment / f"{batch}.parquet"

    def batches(self, experiment: str) -> list[Path]:
        """All the runs of an experiment."""
        folder = self.batch(experiment).parent
        names = batch_names(self.experiments[experiment], self._batch_size, folder)
        return [self.batch(experiment, name) for name in names]

    def batches_by_wildcard(self, wildcards: Any) -> list[Path]:
        """All the runs of the experiment that a rule's wildcard names."""
        return self.batches(wildcards.experiment)

    def log(self, name: str) -> Path:
        """A job's log."""
        return self.folder / "logs" / f"{name}.log"

    def figures(self) -> list[Path]:
        """One file per format for each module in the study's `figures` package."""
        return self._products("figures", ("png", "pdf"))

    def remedies(self) -> dict[Path, str]:
        """For each figure that lacks observations in this run, how to get them."""
        return {path: self._how_to_fill for path in self.figures() if path.stem in self._unfilled}

    def tables(self) -> list[Path]:
        """One file per format for each module in the study's `tables` package."""
        return self._products("tables", ("csv", "md"))

    def targets(self) -> list[Path]:
        """Everything that a reader of the study needs."""
        return [
            *self.figures(),
            *self.tables(),
            *self.pages.values(),
            self.folder / "answer.md",
            self.folder / "scorecard.csv",
        ]

    def chapter(self) -> dict[str, Any]:
        """The study's words in the report."""
        words = {
            key: constant(f"{self.package}.answer", key.upper()) for key in ("title", "question")
        }
        captions = {
            kind: {name: caption(f"{self.package}.{kind}.{name}") for name in self._ids(kind)}
            for kind in ("figures", "tables")
        }
        links = {name: str(path.relative_to(self._results)) for name, path in self.pages.items()}
        apart = {"is_scored_apart": self.is_scored_apart, "pages": links}
        folded = {"unfilled_figures": self._unfilled, "how_to_fill": self._how_to_fill}
        return {"id": self.name} | words | captions | apart | (folded if self._unfilled else {})

    def step(self, function: str, **extra: Any) -> dict[str, Any]:
        """The `params` of a rule that calls `module:function` of the study's package.

        `extra` adds to the settings that it may ask for, such as those of another study.
        """
        return rule_params(lambda wildcards: self.describe(function, **extra))

    def batch_step(self, module: str, **extra: Any) -> dict[str, Any]:
        """The `params` of a rule that simulates a batch, with the experiment's function.

        The function is in `module`, and may ask for `batch` and for `experiment`, the name.
        """

        def description(wildcards: Any) -> str:
            name = wildcards.experiment
            experiment = self.experiments[name]
            batch = named_batch(experiment, wildcards.batch)
            function = f"{module}:{experiment.function or name}"
            return self.describe(function, batch=batch, experiment=name, **extra)

        return rule_params(description)

    def describe(self, function: str, writer: str = FRAMES, content: str = "", **extra: Any) -> str:
        """The step that calls `module:function` with the settings that it asks for.

        `content` is a digest of the files that it reads and that no step makes.
        """
        available = self._settings | extra
        settings = {key: available[key] for key in self._arguments(function) if key in available}
        context: dict[str, Any] = {} if writer == FRAMES else {"stamp": self._stamp}
        context |= {"content": content} if content else {}
        return describe(f"{self.package}.{function}", settings, writer, **context)

    def inputs(self, function: str) -> dict[str, Path]:
        """A summary for each argument; `observed_x` is a series, and `estimated_x` an estimate."""
        wanted = [name for name in self._arguments(function) if name not in self._settings]
        return {name: self._input(name) for name in wanted}

    def _input(self, argument: str) -> Path:
        kind, _, name = argument.partition("_")
        if kind == "observed":
            return self._results / "observations" / f"{name}.parquet"
        return self.estimate(name) if kind == "estimated" else self.summary(argument)

    def _arguments(self, function: str) -> list[str]:
        module, name = function.split(":")
        return argument_names(f"{self.package}.{module}", name)

    def _ids(self, kind: str) -> list[str]:
        """The paper's main items, its supplementary ones, and then ours."""

        def place(name: str) -> tuple[bool, str, int]:
            numbered = re.fullmatch(r"(\D+)(\d+)", name)
            return (False, numbered[1], int(numbered[2])) if numbered else (True, name, 0)

        return sorted(submodules(f"{self.package}.{kind}"), key=place)

    def _products(self, kind: str, formats: tuple[str, ...]) -> list[Path]:
        names = self._ids(kind)
        return [self.folder / kind / f"{name}.{suffix}" for name in names for suffix in formats]


def _download_command(run: RunSettings) -> str:
    """The command that makes the same results folder with the annual observations."""
    changed = [
        f"{key}={value}"
        for key in ("scale", "name", "seed", "parameters")
        if (value := getattr(run, key)) != RunSettings.model_fields[key].default
    ]
    return shlex.join(
        ["snakemake", "--cores", "all", "--config", f"observations={DOWNLOAD}", *changed]
    )


def _why_left_out(study: str, run: RunSettings) -> str:
    """What a study lacks, and how to get it. Empty if it can run."""
    module, mirror = study_settings(study), mirror_of(run)
    if not getattr(module, "NEEDS_ANNUAL_SERIES", False) or run.observations == DOWNLOAD:
        return ""
    remedy = f"to get it, run {_download_command(run)}"
    subject = getattr(module, "SUBJECT", f"The study {study}")
    if mirror is None:
        return f"{subject} needs the public observations: {remedy}"
    missing = lacking(mirror, getattr(module, "ORIGINALS", ()))
    return f"{subject} needs {missing[0]}, which is missing: {remedy}" if missing else ""


class SharedStep:
    """A step that every study has, such as drawing a figure, for a rule with a `study` wildcard.

    `function` is `module:name` within the study's package, and may hold further wildcards.
    """

    def __init__(self, studies: dict[str, Study], function: str, writer: str = FRAMES) -> None:
        self._studies, self._function, self._writer = studies, function, writer
        self.params = rule_params(self._description)

    def inputs(self, wildcards: Any) -> dict[str, str]:
        """The files that the function names as arguments."""
        paths = self._studies[wildcards.study].inputs(self._function.format(**wildcards))
        return {name: str(path) for name, path in paths.items()}

    def caption(self, wildcards: Any) -> str:
        """The docstring of the function's module, escaped for reStructuredText."""
        module = self._function.format(**wildcards).partition(":")[0]
        text = " ".join(caption(f"{self._studies[wildcards.study].package}.{module}"))
        return re.sub(r"([\\*`_|])", r"\\\1", text)

    def _description(self, wildcards: Any) -> str:
        study = self._studies[wildcards.study]
        return study.describe(self._function.format(**wildcards), self._writer)
