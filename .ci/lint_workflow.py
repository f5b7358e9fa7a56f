"""Runs `snakemake --lint` without its demand for a conda environment in every rule.

Jobs run in Snakemake's own environment, which needs fishevo anyway to read the Snakefile. The
linter has no option to skip a check.
"""

import sys

from snakemake.cli import main
from snakemake.linting.rules import RuleLinter

del RuleLinter.lint_missing_software_definition
main(["--lint", *sys.argv[1:]])
