import shlex
import sys

from fishevo._runs.batches import NAME_PATTERN
from fishevo._workflow.costs import batch_cost, cost

# Every rule runs one Python function, named in its params (see fishevo._workflow.job). This is a
# shell command because a `script:` would import Snakemake again in every job.
RUN_STEP = (
    r"printf '%s\n' {params.step:q} {params.files:q} {params.mark:q} | "
    f"{shlex.quote(sys.executable)} -m fishevo._workflow.client {{log:q}}"
)

# The priority of the first jobs of each model. Different models then compile side by side, where
# two jobs of one model would leave a core waiting.
FIRST = 1


wildcard_constraints:
    study="|".join(project.studies),
    experiment=r"\w+",
    batch=NAME_PATTERN,
    id=r"\w+",
