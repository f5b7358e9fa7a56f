"""The steps of the atlas, which read assessments: files that no step makes."""

import hashlib
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from fishevo._data.assessments.reading import assessment_files
from fishevo._data.observations.manifest import COD_3NO_FILES, COLLECTION_FILES, lacking, manifest
from fishevo._data.user_files.text import read_bytes
from fishevo._errors import InputError
from fishevo._runs.batches import runs_in
from fishevo._runs.step import digest
from fishevo._workflow.configuration import mirror_of
from fishevo._workflow.params import rule_params
from fishevo._workflow.settings import DOWNLOAD, RunSettings
from fishevo._workflow.study import Study

_PEAK_MB, _S_PER_STOCK, _S_PER_DRAW = 520, 4.5, 0.45


class Atlas:
    """A user's assessments have a job each, so that adding one reruns no other."""

    def __init__(self, run: RunSettings, study: Study, downloaded: Path) -> None:
        self._study, self._settings = study, getattr(run, study.name)
        self._mirror = mirror_of(run)
        self._downloads = [downloaded] if run.observations == DOWNLOAD else []
        self._draws: int = self._settings.design.draws
        self.own = study.folder / "runs" / "own" / "{stock}.parquet"

    def observations(self, wildcards: Any) -> list[Path]:
        """The download, if there is one to wait for. Without observations, the workflow stops."""
        if self._study.why_left_out:
            raise SystemExit(f"fishevo: {self._study.why_left_out}")
        return self._downloads

    def runs(self) -> list[Path]:
        """The files of all stocks."""
        own = (self.own.with_name(f"{name}.parquet") for name in self._settings.assessments)
        return [*self._study.batches("stocks"), *own]

    def batch_step(self) -> dict[str, Any]:
        """The `params` of the rule that assesses stocks of the collection."""
        return self._study.batch_step(
            "stocks", draws=self._draws, **self._originals(COLLECTION_FILES)
        )

    def own_step(self) -> dict[str, Any]:
        """The `params` of the rule that assesses a user's stock."""

        def description(wildcards: Any) -> str:
            source = self._settings.assessments[wildcards.stock]
            return self._study.describe(
                "stocks:own_stock",
                content=_content(source.file),
                name=wildcards.stock,
                source=source,
                draws=self._draws,
            )

        return rule_params(description)

    def single_stocks_step(self) -> dict[str, Any]:
        """The `params` of the rule that runs the tests on single stocks."""
        files = self._originals((*COLLECTION_FILES, *COD_3NO_FILES))
        return self._study.step("single_stocks:run", **files)

    def pages_step(self) -> dict[str, Any]:
        """The `params` of the rule that writes the stocks' pages."""
        return self._study.step("pages:by_stock", writer=f"{self._study.package}.pages")

    def cost(self, wildcards: Any) -> tuple[float, float]:
        """The peak MB and CPU seconds of a batch, or of a user's stock."""
        stocks = runs_in(wildcards.batch) if hasattr(wildcards, "batch") else 1
        return _PEAK_MB, stocks * (_S_PER_STOCK + _S_PER_DRAW * self._draws)

    def _originals(self, names: Sequence[str]) -> dict[str, Any]:
        """Where the files are, and which of them: a mirror that gains one reruns the step."""
        if self._mirror and not self._downloads:
            names = [name for name in names if not lacking(self._mirror, [name])]
        content = digest("".join(manifest()[name].sha256 for name in names))
        return {"mirror": self._mirror, "content": content}


def _content(assessment: Path) -> str:
    """A digest of its files. If they cannot be read, the job lists the stock with the cause."""
    try:
        parts = (path.name.encode() + read_bytes(path) for path in assessment_files(assessment))
        return hashlib.sha256(b"".join(parts)).hexdigest()
    except InputError as error:
        return str(error)
