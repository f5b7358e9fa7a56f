"""What `fishevo.assess` returns."""

from collections.abc import Callable, Mapping
from pathlib import Path

import pandas as pd
from markupsafe import Markup
from matplotlib.figure import Figure

from fishevo._advice import run
from fishevo._advice.loading import Request
from fishevo._advice.sentences import five_sentences
from fishevo._errors import InputError
from fishevo._report import html
from fishevo._scenarios import direct, figures, files
from fishevo._scenarios.report import Findings
from fishevo._scenarios.scenario import Scenario


class Results(dict[str, pd.DataFrame]):
    """What `assess` returns: a dict of its tables by name.

    A notebook shows the answer and its main figure.

    Attributes:
        warnings: Why the answer may not be trusted, such as a fit that is not adequate.
        sentences: The answer in words.
        notes: What was read and assumed.
        page: The path of the page that was written.

    Example:
        >>> few_runs = {"replicates": 2, "unfished_replicates": 3, "curve_f": [0.1, 0.3, 0.9]}
        >>> results = fishevo.assess(
        ...     "examples/lake_whitefish.yaml", "results/whitefish", cores=1, **few_runs
        ... )
        >>> results.page.name
        'index.html'
        >>> yield_curve = results["curves"][["model", "f", "yield_t"]]
        >>> figure = results.plot("curves")
    """

    def __init__(
        self,
        tables: Mapping[str, pd.DataFrame],
        warnings: list[str],
        sentences: list[str],
        notes: list[str],
        page: Path,
        drawers: Mapping[str, Callable[[], Figure]],
    ) -> None:
        super().__init__(tables)
        self.warnings, self.sentences, self.notes, self.page = warnings, sentences, notes, page
        self._drawers = drawers

    def plot(self, name: str | None = None) -> Figure:
        """Draw a figure of the page afresh.

        Args:
            name: The name of the figure's file without its suffix, such as `"trajectories"`; the
                first figure if not given.

        Returns:
            A Matplotlib figure.
        """
        if name is not None and name not in self._drawers:
            raise InputError(f"name: should be one of {', '.join(self._drawers)}, not {name!r}")
        return self._drawers[name or next(iter(self._drawers))]()

    def __repr__(self) -> str:
        return "\n".join([*self._lines(), f"Tables: {', '.join(self)}"])

    def __reduce__(self) -> tuple[type, tuple[dict[str, pd.DataFrame]]]:
        return dict, (dict(self),)  # A pickle or a copy is the tables alone.

    def _lines(self) -> list[str]:
        return [*(f"Warning: {warning}" for warning in self.warnings), *self.sentences]

    def _repr_html_(self) -> Markup:
        return html.in_notebook(
            self._lines(), self.plot(), [*self.notes, f"Tables: {', '.join(self)}"]
        )


def assessed(
    scenario: Scenario | Request,
    folder: Path,
    cores: int | None,
    progress: bool,
    on_warning: Callable[[str], object],
) -> Results:
    """Run either kind of scenario, and write its files. Warnings come before the long work."""
    page = folder / files.PAGE
    if isinstance(scenario, Scenario):
        findings = direct.assess(scenario, folder, cores, progress)
        sentences = [f"{label}: {text}" if label else text for label, text in findings.headlines()]
        return Results(_tables(findings), [], sentences, [], page, _drawers(findings))
    prepared = run.prepare(scenario)
    for warning in prepared.conditioned.warnings:
        on_warning(warning)
    advised = run.assess(prepared, folder, cores, progress)
    return Results(
        advised.tables | _tables(advised.findings),
        prepared.conditioned.warnings,
        five_sentences(advised.advice),
        [*prepared.conditioned.notes, *prepared.conditioned.cautions],
        page,
        advised.drawers() | _drawers(advised.findings),
    )


def _tables(findings: Findings) -> dict[str, pd.DataFrame]:
    return {name: findings.tidy(name) for name in files.TABLES}


def _drawers(findings: Findings) -> dict[str, Callable[[], Figure]]:
    return figures.drawers(findings.plan, findings.tables, findings.is_priced)
