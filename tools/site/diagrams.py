"""Draws each Mermaid block as SVG while the site is built."""

import mermaidx
from docutils import nodes
from sphinx.application import Sphinx


def setup(app: Sphinx) -> None:
    app.connect("doctree-read", _draw)


def _draw(app: Sphinx, page: nodes.document) -> None:
    for block in list(page.findall(nodes.literal_block)):
        if block.get("language") == "mermaid":
            svg = mermaidx.render(block.astext()).svg()
            block.replace_self(nodes.raw("", f'<div class="diagram">{svg}</div>', format="html"))
