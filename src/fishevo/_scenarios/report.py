"""An assessment as tables, figures and one page."""

from collections.abc import Iterator
from importlib.metadata import version
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from fishevo._data.atomic import write_text
from fishevo._report import figures, html, text
from fishevo._report.tables import markdown
from fishevo._scenarios import files, wording
from fishevo._scenarios.analysis import analyse
from fishevo._scenarios.description import case_label, plan_in_words
from fishevo._scenarios.figures import drawers
from fishevo._scenarios.headline import headline
from fishevo._scenarios.plan import Plan
from fishevo._scenarios.schema import Market

_CAPTIONS = {
    "trajectories": (
        "The stock.",
        "Means, with the 5–95% range among runs. An extinct run counts as no fish.",
    ),
    "traits": ("Genetic traits.", "Means of the surviving runs, with their 5–95% range."),
    "curves": (
        "Fishing at constant F.",
        "With the scenario's gear, and without its control rule or moratoria. "
        "Bars are ± 2 standard errors. A run that dies out counts with the catch that it gave.",
    ),
}


class Findings(NamedTuple):
    """A scenario's results, from which its files are made.

    `words` are the scenario's name, title and description. Unless it `is_priced`, the page and the
    figures leave out whatever is measured in money.
    """

    plan: Plan
    economy: Market
    is_priced: bool
    words: dict[str, str]
    tables: dict[str, pd.DataFrame]

    def tidy(self, name: str) -> pd.DataFrame:
        """A table, with a column for each swept key."""
        table = self.tables[name].copy()
        for place, key in enumerate(self.plan.cases[0].levels, start=1):
            table.insert(
                place, key, table["case"].map(lambda i, k=key: self.plan.cases[i].levels[k])
            )
        return table

    def headlines(self) -> list[tuple[str, str]]:
        """Each case's label and main result."""
        cases = enumerate(self.plan.cases)
        return [(case_label(case), headline(self.plan, self.tables, i)) for i, case in cases]


def findings_of(
    plan: Plan,
    economy: Market,
    is_priced: bool,
    words: dict[str, str],
    fished: Iterator[pd.DataFrame],
    unfished: Iterator[pd.DataFrame],
    curve: Iterator[pd.DataFrame],
) -> Findings:
    """Analyse the runs."""
    tables = analyse(plan, economy, fished, unfished, curve)
    return Findings(plan, economy, is_priced, words, tables)


def save(findings: Findings, paths: list[Path], step: dict[str, Any]) -> None:
    """Write `files.REPORT`. The page is removed first and written last, so it marks a whole set."""
    folder = paths[-1].parent
    save_parts(findings, folder, step)
    text.save(_page(findings, folder), [folder / files.PAGE], step)


def save_parts(
    findings: Findings, folder: Path, step: dict[str, Any], stamp: dict[str, Any] | None = None
) -> None:
    """Write the tables and the figures, and remove a page that showed older ones."""
    plan = findings.plan
    stamp = stamp or {"scenario": findings.words["name"], "model": plan.model, "seed": plan.seed}
    drawn = {
        name: draw() for name, draw in drawers(plan, findings.tables, findings.is_priced).items()
    }
    (folder / files.PAGE).unlink(missing_ok=True)
    for name in files.TABLES:
        save_table(findings.tidy(name), folder / "tables" / f"{name}.csv")
    for name, figure in drawn.items():
        targets = [folder / "figures" / f"{name}.{suffix}" for suffix in ("png", "pdf")]
        figures.save(figure, targets, step | {"stamp": stamp})


def save_table(table: pd.DataFrame, path: Path) -> None:
    """As CSV, to six digits."""
    write_text(path, table.to_csv(index=False, float_format="%.6g", lineterminator="\n"))


def _page(findings: Findings, folder: Path) -> str:
    plan, economy, is_priced, words, tables = findings
    pictures = [
        {"label": "", "title": title, "text": caption, "link": f"figures/{name}.pdf"}
        | {"image": html.embedded_image(folder / "figures" / f"{name}.png")}
        for name, (title, caption) in _CAPTIONS.items()
    ]
    layouts = [
        {"label": "", "title": title, "text": "", "link": f"tables/{name}.csv", "open": True}
        | {"html": html.from_markdown(markdown(frame))}
        for name, (title, frame) in wording.readable_tables(plan, tables, is_priced).items()
    ]
    return html.render(
        "assessment.html",
        title=words["title"] or words["name"],
        description=words["description"],
        headlines=findings.headlines(),
        figures=pictures,
        tables=layouts,
        terms=wording.terms(
            plan, economy if is_priced else None, tables["outcomes"]["cost_per_unit_f"].iloc[0]
        ),
        settings=_settings(findings),
    )


def _settings(findings: Findings) -> dict[str, Any]:
    runs = int(findings.tables["extinction"]["runs"].iloc[0])
    return plan_in_words(findings.plan) | {"Replicates": runs, "fishevo": version("fishevo")}
