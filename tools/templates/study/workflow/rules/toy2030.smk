study = project.studies["toy2030"]


rule toy2030:
    """A made-up paper."""
    input:
        study.targets(),


rule toy2030_simulate:
    """Run one batch of an experiment."""
    output:
        study.batch("{experiment}"),
    log:
        study.log("{experiment}_{batch}"),
    resources:
        **batch_cost(300, 0.01),
    params:
        **study.batch_step("simulation"),
    shell:
        RUN_STEP


rule toy2030_last_year:
    """Keep the last year of each run."""
    input:
        runs=study.batches("fishing"),
    output:
        study.summary("last_year"),
    log:
        study.log("last_year"),
    resources:
        **cost(300, 1),
    params:
        **study.step("analysis:last_year"),
    shell:
        RUN_STEP
