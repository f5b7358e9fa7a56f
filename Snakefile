from snakemake.utils import min_version

from fishevo._workflow.freshness import rerun_outdated_results
from fishevo._workflow.project import Project
from fishevo._workflow.scheduling import lift_default_rate_limit
from fishevo._workflow.server import serve_jobs
from fishevo._workflow.terminal import announce_jobs, print_totals_at_the_end

min_version("9.27")

# Reads config/*.yaml, then --configfile and --config, and checks them all before any job starts.
project = Project.load(workflow)


report: "workflow/report/workflow.rst"


rule all:
    """Every study and scenario, the scorecard and the report."""
    input:
        [study.targets() for study in project.reported],
        project.results / "scorecard.csv",
        project.results / "index.html",
        project.scenarios.pages(),


include: "workflow/rules/common.smk"
include: "workflow/rules/data.smk"
include: "workflow/rules/report.smk"


for name in project.studies:

    include: f"workflow/rules/{name}.smk"


include: "workflow/rules/scenarios.smk"


rerun_outdated_results(workflow, keep_earlier_code=project.settings.changed_code == "keep")
lift_default_rate_limit(workflow)
print_totals_at_the_end(workflow, project.reported)


onstart:
    announce_jobs(workflow)
    serve_jobs(workflow)
