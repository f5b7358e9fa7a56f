"""Rules that all studies share, such as the one that draws a figure."""

import re
from typing import Any

from fishevo._runs.step import FRAMES, rule_params
from fishevo._source import caption
from fishevo._workflow.study import Study


class Product:
    """Calls `function` of the study that the wildcards name. It may hold wildcards itself."""

    def __init__(self, studies: dict[str, Study], function: str, writer: str = FRAMES) -> None:
        self._studies, self._function, self._writer = studies, function, writer
        self.params = rule_params(self._description)

    def inputs(self, wildcards: Any) -> dict[str, str]:
        """The files that the function names as arguments."""
        paths = self._studies[wildcards.study].inputs(self._function.format(**wildcards))
        return {name: str(path) for name, path in paths.items()}

    def caption(self, wildcards: Any) -> str:
        """The docstring of the function's module, escaped for reStructuredText."""
        module = self._function.format(**wildcards).partition(":")[0]
        text = " ".join(caption(f"{self._studies[wildcards.study].package}.{module}"))
        return re.sub(r"([\\*`_|])", r"\\\1", text)

    def _description(self, wildcards: Any) -> str:
        study = self._studies[wildcards.study]
        return study.describe(self._function.format(**wildcards), self._writer)
