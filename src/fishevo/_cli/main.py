"""The `fishevo` command."""

import argparse
import io
import sys
from collections.abc import Sequence
from importlib.metadata import version

from fishevo._cli import assess, estimate, init
from fishevo._errors import InputError


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit status."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # Not every terminal has "×" and "−".
    parser = argparse.ArgumentParser(
        prog="fishevo",
        description="Ask what evolution would do in your fishery.",
        epilog="To reproduce the papers, run snakemake in a folder that `fishevo init` wrote.",
    )
    parser.add_argument("--version", action="version", version=f"fishevo {version('fishevo')}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    assess.add_to(commands)
    estimate.add_to(commands)
    init.add_to(commands)
    options = parser.parse_args(arguments)
    try:
        options.run(options)
    except InputError as error:
        print(f"fishevo: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("fishevo: interrupted", file=sys.stderr)
        return 130
    return 0
