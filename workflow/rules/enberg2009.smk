study = project.studies["enberg2009"]


rule enberg2009:
    """The recovery of an evolving cod stock after a moratorium."""
    input:
        study.targets(),


rule enberg2009_recruit_length:
    """Fit the length of a recruit to a mean density factor of 1."""
    output:
        study.estimate("recruit_length"),
    log:
        study.log("recruit_length"),
    priority: FIRST
    resources:
        **cost(500, 25),
    params:
        **study.step("calibration:fit_recruit_length"),
    shell:
        RUN_STEP


rule enberg2009_burn_in:
    """Store the unfished population from which every run starts."""
    input:
        recruit_length=study.estimate("recruit_length"),
    output:
        study.estimate("population"),
    log:
        study.log("burn_in"),
    priority: FIRST
    resources:
        **cost(350, 3),
    params:
        **study.step("calibration:unfished_population"),
    shell:
        RUN_STEP


rule enberg2009_simulate:
    """Run one batch of an experiment."""
    input:
        recruit_length=study.estimate("recruit_length"),
        population=study.estimate("population"),
    output:
        study.batch("{experiment}"),
    log:
        study.log("{experiment}_{batch}"),
    wildcard_constraints:
        experiment="unfished|extinction|collapse|recovery",
    resources:
        **batch_cost(400, {"unfished": 0.3, "extinction": 0.1, "collapse": 0.5, "recovery": 2}, 1),
    params:
        **study.batch_step("simulation"),
    shell:
        RUN_STEP


rule enberg2009_unfished:
    """Gather the years before fishing."""
    input:
        runs=study.batches("unfished"),
    output:
        study.summary("unfished"),
    log:
        study.log("unfished"),
    resources:
        **cost(400, 5),
    params:
        **study.step("analysis:unfished"),
    shell:
        RUN_STEP


rule enberg2009_extinction:
    """Count the fish that are left under lasting fishing."""
    input:
        runs=study.batches("extinction"),
    output:
        study.summary("extinction"),
    log:
        study.log("extinction"),
    resources:
        **cost(400, 5),
    params:
        **study.step("analysis:extinction"),
    shell:
        RUN_STEP


rule enberg2009_collapse:
    """Average the biomass of Fig. 2."""
    input:
        runs=study.batches("collapse"),
    output:
        study.summary("collapse"),
    log:
        study.log("collapse"),
    resources:
        **cost(400, 5),
    params:
        **study.step("analysis:collapse"),
    shell:
        RUN_STEP


rule enberg2009_recovery:
    """Average the recoveries, and find when each level is regained."""
    input:
        runs=study.batches("recovery"),
    output:
        study.summary("trajectories"),
        study.summary("periods"),
        study.summary("recovery_times"),
    log:
        study.log("recovery"),
    resources:
        **cost(560, 15),
    params:
        **study.step("analysis:recovery"),
    shell:
        RUN_STEP


rule enberg2009_portrait:
    """Describe the unfished stock, and follow three of its fish."""
    input:
        recruit_length=study.estimate("recruit_length"),
        population=study.estimate("population"),
        unfished=study.summary("unfished"),
    output:
        study.summary("equilibrium"),
        study.summary("growth_curve"),
        study.summary("density_curves"),
        study.summary("life_courses"),
    log:
        study.log("portrait"),
    resources:
        **cost(350, 4),
    params:
        **study.step("unfished_stock:describe"),
    shell:
        RUN_STEP
