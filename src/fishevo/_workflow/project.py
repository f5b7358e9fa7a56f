"""What the rule files see: paths, and the steps that fill them."""

import hashlib
from pathlib import Path
from typing import Any

from fishevo._data.observations.manifest import manifest
from fishevo._data.user_files.text import read_bytes
from fishevo._errors import InputError
from fishevo._runs import step
from fishevo._workflow.atlas import Atlas
from fishevo._workflow.configuration import (
    DOWNLOADS,
    STUDIES,
    as_typed,
    load_configuration,
    mirror_of,
)
from fishevo._workflow.params import rule_params
from fishevo._workflow.scenarios import Scenarios
from fishevo._workflow.settings import BUILTIN, DOWNLOAD, RunSettings
from fishevo._workflow.study import Study


class Project:
    """One run of the workflow.

    `reported` are the studies in the rule `all` and on the page, and `scored` those of them whose
    claims make up the totals.
    """

    def __init__(self, settings: RunSettings) -> None:
        self.settings = settings
        self.results = settings.results
        self.stamp = {
            "scale": settings.scale,
            "observations": self._observations_label(),
            "seed": settings.seed,
        }
        if settings.parameters != "published":
            self.stamp["parameters of eikeset2016"] = settings.parameters
        self.studies = {name: Study(name, settings, self.results, self.stamp) for name in STUDIES}
        self.reported = [study for study in self.studies.values() if not study.why_left_out]
        self.scored = [study for study in self.reported if not study.is_scored_apart]
        self.atlas = Atlas(settings, self.studies["atlas"], self.downloads())
        self.scenarios = Scenarios(settings, self.results)

    @classmethod
    def load(cls, workflow: Any) -> "Project":
        """Read the configuration of Snakemake's workflow, or stop it with one message."""
        given, folder = workflow.config_settings, Path(str(workflow.basedir), "config")
        try:
            command_line = as_typed(given.config, given.config_args)
            return cls(load_configuration(folder, given.configfiles, command_line))
        except InputError as error:
            raise SystemExit(f"fishevo: {error}") from None

    def log(self, name: str) -> Path:
        """The log of a job that belongs to no study."""
        return self.results / "logs" / f"{name}.log"

    def observed(self, series: str) -> Path:
        """One series of the observations."""
        return self.results / "observations" / f"{series}.parquet"

    def downloads(self) -> Path:
        """Marks that the manifest's files, as it now stands, have been fetched."""
        return DOWNLOADS / f"complete-{_manifest_digest(with_optional=True)}.txt"

    def download_step(self) -> dict[str, Any]:
        """Fetch the files. Checksums fix the result, so a new address or code reruns nothing."""
        settings = {"base_url": self.settings.download_url, "directory": DOWNLOADS}
        function = "fishevo._data.observations.download:fetch_missing"
        return rule_params(lambda _: step.describe(function, settings, writer=None))

    def series_inputs(self, wildcards: Any) -> list[Path]:
        """The download, if the series waits for one."""
        is_own = getattr(self.settings.series, wildcards.series, None) is not None
        return [self.downloads()] if self.settings.observations == DOWNLOAD and not is_own else []

    def series_step(self) -> dict[str, Any]:
        """Read one series. It reruns when the content of its source changes, not its date."""

        def description(wildcards: Any) -> str:
            settings: dict[str, Any] = {"series": wildcards.series}
            content = None
            if table := getattr(self.settings.series, wildcards.series, None):
                settings["table"] = table
                content = hashlib.sha256(read_bytes(settings["table"])).hexdigest()
            elif mirror := mirror_of(self.settings):
                settings["mirror"] = mirror
                content = _manifest_digest(with_optional=False)
            return step.describe(
                "fishevo._data.observations.series:load", settings, content=content
            )

        return rule_params(description)

    def scorecard_step(self) -> dict[str, Any]:
        """Lay out claims as a scorecard."""
        function = "fishevo._report.scorecard:build"
        return rule_params(lambda _: step.describe(function, {}, step.TABLE, stamp=self.stamp))

    def page_step(self) -> dict[str, Any]:
        """Put the studies on one page."""

        def description(wildcards: Any) -> str:
            chapters = [study.chapter() for study in self.reported]
            settings = {"results": self.results, "chapters": chapters, "stamp": self.stamp}
            settings["left_out"] = [s.why_left_out for s in self.studies.values() if s.why_left_out]
            return step.describe("fishevo._report.page:build", settings, step.TEXT)

        return rule_params(description)

    def _observations_label(self) -> str:
        source = (
            "builtin period means" if self.settings.observations == BUILTIN else "annual series"
        )
        own = [name.replace("_", " ") for name, table in self.settings.series if table]
        return f"{source} with own {' and '.join(own)}" if own else source


def _manifest_digest(with_optional: bool) -> str:
    files = (file for file in manifest().values() if with_optional or not file.is_optional)
    return step.digest("".join(file.sha256 for file in files))
