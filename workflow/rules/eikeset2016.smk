study = project.studies["eikeset2016"]


rule eikeset2016:
    """Density-dependent growth and evolution in the maturation of Northeast Arctic cod."""
    input:
        study.targets(),


localrules:
    eikeset2016_growth,
    eikeset2016_recruitment,
    eikeset2016_body,
    eikeset2016_fishing,
    eikeset2016_tradeoff,
    eikeset2016_adopt,
    eikeset2016_cases,
    eikeset2016_widths,


rule eikeset2016_growth:
    """Estimate both models of density-dependent growth."""
    input:
        at_age=project.observed("at_age"),
        maturation=project.observed("maturation"),
        stock=project.observed("stock"),
        environment=project.observed("environment"),
        temperature=project.observed("temperature"),
    output:
        study.estimate("growth"),
        study.summary("increments"),
    log:
        study.log("growth"),
    params:
        **study.step("calibration.regressions:estimate_growth"),
    shell:
        RUN_STEP


rule eikeset2016_recruitment:
    """Estimate Beverton–Holt recruitment with temperature."""
    input:
        recruitment=project.observed("recruitment"),
        stock=project.observed("stock"),
        temperature=project.observed("temperature"),
    output:
        study.estimate("recruitment"),
        study.summary("year_classes"),
    log:
        study.log("recruitment"),
    params:
        **study.step("calibration.regressions:estimate_recruitment"),
    shell:
        RUN_STEP


rule eikeset2016_body:
    """Estimate allometry, gonadosomatic index and oocyte density."""
    input:
        fish=project.observed("fish"),
    output:
        study.estimate("body"),
    log:
        study.log("body"),
    params:
        **study.step("calibration.regressions:estimate_body"),
    shell:
        RUN_STEP


rule eikeset2016_fishing:
    """Split past fishing between the two grounds, and choose among the stand-ins."""
    input:
        historic_f=project.studies["eikeset2013"].estimate("historic_f"),
        harvest=project.studies["eikeset2013"].estimate("spawning_harvest"),
        at_age=project.observed("at_age"),
        temperature=project.observed("temperature"),
    output:
        study.estimate("fishing"),
        study.summary("fishing_histories"),
        study.summary("fishing_checks"),
    log:
        study.log("fishing"),
    params:
        **study.step("calibration.fishing:estimate_fishing"),
    shell:
        RUN_STEP


rule eikeset2016_tradeoff:
    """Estimate the growth–survival trade-off by likelihood."""
    input:
        maturation=project.observed("maturation"),
        temperature=project.observed("temperature"),
        fishing=study.estimate("fishing"),
    output:
        study.estimate("tradeoff"),
        study.summary("tradeoff_profile"),
    log:
        study.log("tradeoff"),
    params:
        **study.step("calibration.tradeoff:estimate_tradeoff"),
    shell:
        RUN_STEP


# With the published values, no simulation waits for these estimates or reruns when they change.
ADOPTABLE = {
    "published": [],
    "estimated": [study.estimate(name) for name in ("growth", "recruitment", "body", "tradeoff")],
}


rule eikeset2016_adopt:
    """List the estimates that replace configured values in the simulations."""
    input:
        estimates=ADOPTABLE[project.settings.parameters],
    output:
        study.estimate("adopted"),
    log:
        study.log("adopt"),
    params:
        **study.step(f"simulation:adopt_{project.settings.parameters}"),
    shell:
        RUN_STEP


rule eikeset2016_simulate:
    """Run one batch of the grid of genetic CVs."""
    input:
        temperature=project.observed("temperature"),
        fishing=study.estimate("fishing"),
        adopted=study.estimate("adopted"),
    output:
        study.batch("{experiment}"),
    log:
        study.log("{experiment}_{batch}"),
    wildcard_constraints:
        experiment="grid",
    resources:
        **batch_cost(
            memory_mb=550,
            seconds_per_run={"grid": 0.015, "widths": 0.015, "cases": 0.09},
            mb_per_run=0.01,
        ),
    params:
        **study.batch_step("simulation"),
    shell:
        RUN_STEP


use rule eikeset2016_simulate as eikeset2016_simulate_selected with:
    input:
        temperature=project.observed("temperature"),
        fishing=study.estimate("fishing"),
        adopted=study.estimate("adopted"),
        best=study.summary("best"),
    wildcard_constraints:
        experiment="cases|widths",


rule eikeset2016_select:
    """Rank the combinations of CVs and the 16 variants by likelihood and AIC."""
    input:
        runs=study.batches("grid"),
        maturation=project.observed("maturation"),
    output:
        study.summary("combinations"),
        study.summary("variants"),
        study.summary("best"),
    log:
        study.log("select"),
    resources:
        **cost(memory_mb=600, seconds=30),
    params:
        **study.step("analysis:select"),
    shell:
        RUN_STEP


rule eikeset2016_cases:
    """Gather and score the runs that the figures show."""
    input:
        runs=study.batches("cases"),
        maturation=project.observed("maturation"),
    output:
        study.summary("trajectories"),
        study.summary("cases"),
    log:
        study.log("cases"),
    params:
        **study.step("analysis:compare_cases"),
    shell:
        RUN_STEP


rule eikeset2016_widths:
    """Score the maturation CVs with and without narrowed reaction norms."""
    input:
        runs=study.batches("widths"),
        maturation=project.observed("maturation"),
    output:
        study.summary("widths"),
    log:
        study.log("widths"),
    params:
        **study.step("analysis:compare_widths"),
    shell:
        RUN_STEP


rule eikeset2016_before_gonads:
    """Score the same runs by the length of first spawners before the cost of gonads."""
    input:
        grid=study.batches("grid"),
        cases=study.batches("cases"),
        widths=study.batches("widths"),
        maturation=project.observed("maturation"),
    output:
        study.summary("combinations_before_gonads"),
        study.summary("variants_before_gonads"),
        study.summary("cases_before_gonads"),
        study.summary("widths_before_gonads"),
    log:
        study.log("before_gonads"),
    resources:
        **cost(memory_mb=600, seconds=30),
    params:
        **study.step("analysis:score_before_gonads"),
    shell:
        RUN_STEP
