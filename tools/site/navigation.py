"""Makes the site's menu from the front page, so that the pages are listed once, in plain Markdown.

Each `##` heading there is a group, and each list item that starts with a link to a page is an
entry. Sphinx warns of a page that is in no group, which fails the build.
"""

import re
from pathlib import Path

from sphinx.application import Sphinx

_ENTRY = re.compile(r"^- \[([^]]+)\]\(([^)#]+)\.md\)", re.MULTILINE)
_FORWARD = """<!DOCTYPE html>
<meta charset="utf-8">
<meta http-equiv="refresh" content="0; url={page}">
<title>fishevo</title>
<a href="{page}">The manual of fishevo</a>
"""


def setup(app: Sphinx) -> None:
    app.connect("source-read", _add_menu)
    app.connect("build-finished", _forward_to_front_page)


def _add_menu(app: Sphinx, name: str, source: list[str]) -> None:
    if name != app.config.root_doc:
        return
    groups = [group.partition("\n") for group in source[0].split("\n## ")[1:]]
    for heading, _, text in groups:
        if entries := [f"{title} <{page}>" for title, page in _ENTRY.findall(text)]:
            options = [":hidden:", f":caption: {heading}"]
            source[0] += "\n".join(["\n```{toctree}", *options, "", *entries, "```\n"])


def _forward_to_front_page(app: Sphinx, error: Exception | None) -> None:
    text = _FORWARD.format(page=f"{app.config.root_doc}.html")
    Path(app.outdir, "index.html").write_text(text, encoding="utf-8")
