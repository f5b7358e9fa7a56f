from fishevo._runs.step import FIGURE, TABLE, TEXT
from fishevo._workflow.study import SharedStep

STUDY = project.results / "{study}"

figure = SharedStep(project.studies, "figures.{id}:draw", FIGURE)
table = SharedStep(project.studies, "tables.{id}:build", TABLE)
claims = SharedStep(project.studies, "claims:evaluate")
answer = SharedStep(project.studies, "answer:answer", TEXT)


localrules:
    figure,
    table,
    claims,
    answer,
    scorecard,
    study_scorecard,
    page,
    observations,


rule figure:
    """Draw one figure from the summaries that its function names."""
    input:
        unpack(figure.inputs),
    output:
        report(
            STUDY / "figures" / "{id}.png",
            caption="../report/caption.rst",
            category="{study}",
            subcategory="Figures",
            labels={"id": "{id}"},
        ),
        STUDY / "figures" / "{id}.pdf",
    log:
        STUDY / "logs" / "figure_{id}.log",
    resources:
        local_jobs=1,
    params:
        **figure.params,
        caption=figure.caption,
    shell:
        RUN_STEP


rule table:
    """Build one table from the summaries that its function names."""
    input:
        unpack(table.inputs),
    output:
        report(
            STUDY / "tables" / "{id}.csv",
            caption="../report/caption.rst",
            category="{study}",
            subcategory="Tables",
            labels={"id": "{id}"},
        ),
        STUDY / "tables" / "{id}.md",
    log:
        STUDY / "logs" / "table_{id}.log",
    resources:
        local_jobs=1,
    params:
        **table.params,
        caption=table.caption,
    shell:
        RUN_STEP


rule claims:
    """Check one paper's statements against our results."""
    input:
        unpack(claims.inputs),
    output:
        STUDY / "claims.parquet",
    log:
        STUDY / "logs" / "claims.log",
    resources:
        local_jobs=1,
    params:
        **claims.params,
    shell:
        RUN_STEP


rule scorecard:
    """The verdicts of all studies but those that are scored apart."""
    input:
        claims=[study.folder / "claims.parquet" for study in project.scored],
    output:
        report(
            project.results / "scorecard.csv",
            caption="../report/scorecard.rst",
            category="Scorecard",
        ),
        project.results / "scorecard.md",
    log:
        project.log("scorecard"),
    params:
        **project.scorecard_step(),
    shell:
        RUN_STEP


use rule scorecard as study_scorecard with:
    input:
        claims=STUDY / "claims.parquet",
    output:
        multiext(str(STUDY / "scorecard"), ".csv", ".md"),
    log:
        STUDY / "logs" / "scorecard.log",


rule answer:
    """Answer one study's question in words."""
    input:
        unpack(answer.inputs),
    output:
        STUDY / "answer.md",
    log:
        STUDY / "logs" / "answer.log",
    resources:
        local_jobs=1,
    params:
        **answer.params,
    shell:
        RUN_STEP


rule page:
    """The whole report on one page."""
    input:
        [study.targets() for study in project.reported],
        claims=[study.folder / "claims.parquet" for study in project.reported],
    output:
        project.results / "index.html",
    log:
        project.log("page"),
    params:
        **project.page_step(),
    shell:
        RUN_STEP
