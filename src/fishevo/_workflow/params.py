"""The `params` by which a rule hands its step to `fishevo._workflow.job`."""

import json
from collections.abc import Callable
from typing import Any


def rule_params(step: Callable[[Any], str]) -> dict[str, Any]:
    """A rule's `params`, from a function of the wildcards that describes its step.

    As they are functions, only the code of the jobs that are asked for is read and hashed.
    """

    def files(wildcards: Any, input: Any, output: Any) -> str:
        return json.dumps({"input": inputs_by_name(input), "output": list(output)})

    return {"step": step, "files": files}


def inputs_by_name(inputs: Any) -> dict[str, str | list[str]]:
    """Snakemake's inputs of a job. Those without a name are listed under ""."""
    named = {
        name: str(paths) if isinstance(paths, str) else list(map(str, paths))
        for name, paths in inputs.items()
    }
    taken = {path for paths in named.values() for path in listed(paths)}
    return named | {"": [str(path) for path in inputs if path not in taken]}


def listed(paths: str | list[str]) -> list[str]:
    """An input as a list, whether it is one file or several."""
    return [paths] if isinstance(paths, str) else paths
