"""The line on every figure and table that says how it was made."""

from typing import Any

EARLIER_CODE = "made from results of earlier code"


def stamp_line(step: dict[str, Any]) -> str:
    """The scale, the observations and the seed, and whether results of earlier code were kept."""
    parts = [f"{key}: {value}" for key, value in step["stamp"].items()]
    return " · ".join([*parts, EARLIER_CODE] if step.get("earlier_code") else parts)
