"""The parts of a page that works offline: one file, with no script and nothing to fetch."""

import base64
import io
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from jinja2 import Environment, StrictUndefined
from markdown_it import MarkdownIt
from markupsafe import Markup
from PIL import Image

from fishevo._report.templates import TEMPLATES

_WEBP_QUALITY = 90

# Without raw HTML, links or images, whatever a user has written stays text.
_MARKDOWN = (
    MarkdownIt("commonmark", {"html": False}).enable("table").disable(["link", "image", "autolink"])
)


def render(template: str, **values: Any) -> str:
    """Fill a template. Every value is escaped unless it is `Markup`."""
    environment = Environment(
        loader=TEMPLATES, autoescape=True, undefined=StrictUndefined, trim_blocks=True
    )
    return environment.get_template(template).render(**values)


def from_markdown(text: str) -> Markup:
    """Our Markdown as HTML, without its title and comments, and with its headings lowered."""
    body = re.sub(r"^# .*\n|^<!-- \w+ -->$", "", text, flags=re.MULTILINE)
    body = re.sub(r"^#+ ", "##### ", body, flags=re.MULTILINE)
    scrolling = '<div class="scrolls" tabindex="0"><table>'
    html = (
        _MARKDOWN.render(body).replace("<table>", scrolling).replace("</table>", "</table></div>")
    )
    return Markup(html)


def embedded_image(path: Path | io.BytesIO) -> dict[str, Any]:
    """A picture as a data address, with its size. WebP keeps the page a few MB."""
    buffer = io.BytesIO()
    with Image.open(path) as image:
        image.convert("RGB").save(buffer, "WEBP", quality=_WEBP_QUALITY, method=2)
        width, height = image.size
    address = f"data:image/webp;base64,{base64.b64encode(buffer.getvalue()).decode()}"
    return {"address": address, "width": width, "height": height}


def in_notebook(above: Iterable[str], figure: Any, below: Iterable[str]) -> Markup:
    """Paragraphs, or tables that are already `Markup`, around a figure of `style.panels`."""
    image = embedded_image(io.BytesIO(figure._repr_png_()))
    picture = Markup('<img src="{address}" style="max-width: 100%">').format(**image)
    return Markup("").join(Markup("<p>{}</p>").format(part) for part in (*above, picture, *below))
