"""Fills the gallery with the figures in a folder of results, under the report's captions."""

import csv
import json
import os
import re
from collections.abc import Iterator
from pathlib import Path

from sphinx.application import Sphinx
from sphinx.errors import ConfigError

from fishevo._workflow.configuration import load_configuration, study_settings
from fishevo._workflow.project import Project
from fishevo._workflow.settings import BUILTIN
from fishevo._workflow.study import Study

PAGE = "docs/gallery"

_CONFIG = Path(__file__).parents[2] / "config"


def setup(app: Sphinx) -> None:
    app.add_config_value("results", "", "env")
    app.connect("source-read", _fill)


def _fill(app: Sphinx, name: str, source: list[str]) -> None:
    if name == PAGE:
        project = Project(load_configuration(_CONFIG, [], {}))
        results = Path(app.config.results or project.results)
        if app.config.results and not results.is_dir():
            raise ConfigError(f"RESULTS: there is no folder {results}")
        here = Path(app.srcdir, PAGE).parent
        for study in project.studies.values():
            source[0] += "\n\n" + "\n\n".join(_section(study, results / study.name, here))


def _section(study: Study, folder: Path, here: Path) -> Iterator[str]:
    chapter, made_with = study.chapter(), _made_with(folder)
    yield f"## {_plain(chapter['title'])}"
    yield f"{_plain(chapter['question'])} See [the study's page](studies/{study.name}.md)."
    if made_with.get("scale") == "smoke":
        yield "**These figures are of the smoke scale, which has too few runs to show a result.**"
    needy = getattr(study_settings(study.name), "FIGURES_OF_ANNUAL_SERIES", ())
    absent = []
    for name, (title, text) in chapter["figures"].items():
        image, heading = folder / "figures" / f"{name}.png", _plain(_label(name) + title)
        if not image.is_file():
            absent.append(f"- {heading}")
            continue
        caption = f"**{heading}** {_plain(text)}"
        if name in needy and made_with.get("observations", "").startswith(BUILTIN):
            caption += " *Panels are empty for want of the [annual series](observations.md).*"
        path = Path(os.path.relpath(image.resolve(), here))
        if image.with_suffix(".pdf").is_file():
            caption += f" [PDF](<{path.with_suffix('.pdf')}>)"
        yield f"```{{figure}} {path}\n:alt: {json.dumps(title)}\n:width: 100%\n\n{caption}\n```"
    if absent:
        remedy = study.why_left_out or f"To make them, run snakemake --cores all {study.name}"
        remedy = re.sub("snakemake .*", r"`\g<0>`", remedy)
        if folder.resolve() != study.folder.resolve():
            remedy += f", with the settings that made `{folder.parent.name}`"
        yield f"**The following had not been made when the site was built.** {remedy}."
        yield "\n".join(absent)


def _made_with(folder: Path) -> dict[str, str]:
    """The first row of any table of a study, which has the run's `scale` and `observations`."""
    for path in sorted(folder.glob("tables/*.csv")):
        with path.open(encoding="utf-8") as table:
            for row in csv.DictReader(table):
                return row
    return {}


def _label(name: str) -> str:
    """`fig_s2` is the paper's Fig. S2; a figure of our own has no number."""
    numbered = re.fullmatch(r"fig_?([a-z]?\d+)", name)
    return f"Fig. {numbered[1].upper()}. " if numbered else ""


def _plain(text: str) -> str:
    """Captions are plain text, in which Markdown's signs mean nothing."""
    return re.sub(r"[\\*_$<\[\]]", r"\\\g<0>", text)
