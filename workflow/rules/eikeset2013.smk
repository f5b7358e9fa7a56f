study = project.studies["eikeset2013"]


rule eikeset2013:
    """Economic repercussions of evolution in Northeast Arctic cod."""
    input:
        study.targets(),


localrules:
    eikeset2013_fleet,
    eikeset2013_historic_f,
    eikeset2013_spawning_harvest,
    eikeset2013_outcomes,
    eikeset2013_trajectories,


rule eikeset2013_fleet:
    """Derive the demand coefficients and the optimal effort."""
    output:
        study.estimate("fleet"),
    log:
        study.log("fleet"),
    params:
        **study.step("calibration:estimate_fleet"),
    shell:
        RUN_STEP


rule eikeset2013_spawning_harvest:
    """Fit the two spawning-ground harvest probabilities."""
    input:
        temperature=project.observed("temperature"),
    output:
        study.estimate("spawning_harvest"),
    log:
        study.log("spawning_harvest"),
    priority: FIRST
    params:
        **study.step("calibration:fit_spawning_harvest"),
    shell:
        RUN_STEP


rule eikeset2013_historic_f:
    """Scale assessed fishing mortality to the paper's mean."""
    input:
        fishing_mortality=project.observed("fishing_mortality"),
    output:
        study.estimate("historic_f"),
    log:
        study.log("historic_f"),
    params:
        **study.step("calibration:fit_historic_f"),
    shell:
        RUN_STEP


rule eikeset2013_simulate:
    """Run one batch under constant fishing or control rules."""
    input:
        temperature=project.observed("temperature"),
        harvest=study.estimate("spawning_harvest"),
    output:
        study.batch("{experiment}"),
    log:
        study.log("{experiment}_{batch}"),
    wildcard_constraints:
        experiment="constant_f|genetic_cv|control_rules",
    resources:
        **batch_cost(memory_mb=530, seconds_per_run=0.035, mb_per_run=0.05),
    params:
        **study.batch_step("simulation"),
    shell:
        RUN_STEP


use rule eikeset2013_simulate as eikeset2013_simulate_history with:
    input:
        temperature=project.observed("temperature"),
        harvest=study.estimate("spawning_harvest"),
        historic_f=study.estimate("historic_f"),
    wildcard_constraints:
        experiment="historic|historic_varying",


rule eikeset2013_outcomes:
    """Reduce each run to its means, net present values and final state."""
    input:
        runs=study.batches_by_wildcard,
        fleet=study.estimate("fleet"),
    output:
        study.summary("{experiment}"),
    log:
        study.log("{experiment}"),
    wildcard_constraints:
        experiment="historic|historic_varying|constant_f|genetic_cv",
    params:
        **study.step("analysis:outcomes"),
    shell:
        RUN_STEP


rule eikeset2013_trajectories:
    """Gather the runs under historic fishing."""
    input:
        runs=study.batches("historic"),
    output:
        study.summary("trajectories"),
    log:
        study.log("trajectories"),
    params:
        **study.step("analysis:trajectories"),
    shell:
        RUN_STEP


rule eikeset2013_optimise:
    """Value every control rule at every discount rate, and find the best."""
    input:
        runs=study.batches("control_rules"),
        fleet=study.estimate("fleet"),
    output:
        study.summary("surface"),
        study.summary("optima"),
    log:
        study.log("optimise"),
    resources:
        **cost(memory_mb=300, seconds=20),
    params:
        **study.step("optimisation:optimise"),
    shell:
        RUN_STEP
