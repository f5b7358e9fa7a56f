"""An assessment as tables, figures and one page."""

from collections.abc import Iterator
from importlib.metadata import version
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from fishevo._data.atomic import write_text
from fishevo._models.registry import facts
from fishevo._report import figures, html, text
from fishevo._report.parameters import as_text
from fishevo._report.tables import markdown
from fishevo._scenarios import files, wording
from fishevo._scenarios.analysis import analyse
from fishevo._scenarios.figures import draw_all
from fishevo._scenarios.plan import Plan
from fishevo._scenarios.schema import Market
from fishevo._schema import Schema

_CAPTIONS = {
    "trajectories": (
        "The stock.",
        "Means, with the 5–95% range among runs. An extinct run counts as no fish.",
    ),
    "traits": ("Genetic traits.", "Means of the surviving runs, with their 5–95% range."),
    "curves": (
        "Yield and value against constant F.",
        "With the scenario's gear, and without its control rule or moratoria. "
        "Bars are ± 2 standard errors.",
    ),
}


class Findings(NamedTuple):
    """What the files are made from. `words` are the scenario's name, title and description."""

    plan: Plan
    economy: Market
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
        return [
            (wording.case_label(case), wording.headline(self.plan, self.tables, i))
            for i, case in cases
        ]


def findings_of(
    plan: Plan,
    economy: Market,
    words: dict[str, str],
    fished: Iterator[pd.DataFrame],
    unfished: Iterator[pd.DataFrame],
    curve: Iterator[pd.DataFrame],
) -> Findings:
    """Analyse the runs."""
    return Findings(plan, economy, words, analyse(plan, economy, fished, unfished, curve))


def save(findings: Findings, paths: list[Path], step: dict[str, Any]) -> None:
    """Write `files.REPORT`. The page is removed first and written last, so it marks a whole set."""
    plan, folder = findings.plan, paths[-1].parent
    stamp = {"scenario": findings.words["name"], "model": plan.model, "seed": plan.seed}
    drawn = draw_all(plan, findings.tables)
    (folder / files.PAGE).unlink(missing_ok=True)
    for name in files.TABLES:
        content = findings.tidy(name).to_csv(index=False, float_format="%.6g", lineterminator="\n")
        write_text(folder / "tables" / f"{name}.csv", content)
    for name, figure in drawn.items():
        targets = [folder / "figures" / f"{name}.{suffix}" for suffix in ("png", "pdf")]
        figures.save(figure, targets, step | {"stamp": stamp})
    text.save(_page(findings, folder), [folder / files.PAGE], step)


def _page(findings: Findings, folder: Path) -> str:
    plan, economy, words, tables = findings
    pictures = [
        {"label": "", "title": title, "text": caption, "link": f"figures/{name}.pdf"}
        | {"image": html.embedded_image(folder / "figures" / f"{name}.png")}
        for name, (title, caption) in _CAPTIONS.items()
    ]
    layouts = [
        {"label": "", "title": title, "text": "", "link": f"tables/{name}.csv", "open": True}
        | {"html": html.from_markdown(markdown(frame))}
        for name, (title, frame) in wording.readable_tables(plan, tables).items()
    ]
    return html.render(
        "assessment.html",
        title=words["title"] or words["name"],
        description=words["description"],
        headlines=findings.headlines(),
        figures=pictures,
        tables=layouts,
        terms=wording.terms(plan, economy, tables["outcomes"]["cost_per_unit_f"].iloc[0]),
        settings=_settings(plan, int(tables["extinction"]["runs"].iloc[0])),
    )


def _settings(plan: Plan, replicates: int) -> dict[str, Any]:
    """What was run. Of the parameters, only those that differ from the model's own."""
    case, model = plan.cases[0], facts(plan.model)
    f = case.regime.f
    shown = {
        "Model": plan.model,
        "Years of fishing": f"{plan.first_year} to {plan.last_fishing_year}",
        "Start": model.start,
        "fishing.f": as_text(f[0])
        if len(f) == 1
        else f"a series, from {min(f):.3g} to {max(f):.3g}",
    }
    regime = case.regime
    common = {
        "b_max_t": regime.ssb_trigger_t,
        "size_limit_cm": regime.size_limit_cm,
        "moratoria": regime.moratoria,
    }
    shown |= {f"fishing.{key}": as_text(value) for key, value in common.items() if value}
    if _changed(model.fishing_keys, regime.own):
        shown |= {f"fishing.{key}": as_text(value) for key, value in regime.own.items()}
    changed = _changed(model.parameters, case.parameters)
    shown |= {f"parameters.{key}": as_text(value) for key, value in changed.items()}
    for key in case.levels:
        plain = key.replace("control_rule.f_max", "f").replace("control_rule.", "")
        shown[plain] = as_text(list(dict.fromkeys(other.levels[key] for other in plan.cases)))
    return shown | {"Replicates": replicates, "Seed": plan.seed, "fishevo": version("fishevo")}


def _changed(schema: type[Schema], values: dict[str, Any]) -> dict[str, Any]:
    return schema.model_validate(values).model_dump(exclude_defaults=True)
