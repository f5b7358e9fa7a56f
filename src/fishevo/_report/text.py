"""Stores the text that a step returns, as Markdown or HTML."""

import re
from pathlib import Path
from typing import Any

from fishevo._data.atomic import write_text
from fishevo._report.stamp import EARLIER_CODE


def save(text: str, paths: list[Path], step: dict[str, Any]) -> None:
    """Write the text, with the step's mark as a comment."""
    for path in paths:
        shown = _with_warning(text) if step.get("earlier_code") else text
        write_text(path, f"{shown.rstrip()}\n\n<!-- {step['step_digest']} -->\n")


def _with_warning(text: str) -> str:
    """Below the title of a page, or at the end of Markdown."""
    warning = f"This was {EARLIER_CODE}."
    page, found = re.subn("</h1>", f"</h1>\n<p><strong>{warning}</strong></p>", text, count=1)
    return page if found else f"{text.rstrip()}\n\n**{warning}**"
