study = project.studies["zimmermann2015"]


rule zimmermann2015:
    """The bias in net present value from ignoring evolution."""
    input:
        study.targets(),


rule zimmermann2015_stock:
    """Fit the recruitment factor, and make the pristine and overfished states."""
    output:
        study.estimate("recruitment"),
        study.estimate("starts"),
        study.estimate("calibration_run"),
    log:
        study.log("stock"),
    priority: FIRST
    resources:
        **cost(memory_mb=350, seconds=5),
    params:
        **study.step("calibration:estimate_stock"),
    shell:
        RUN_STEP


rule zimmermann2015_costs:
    """Calibrate the cost functions to the profit margin."""
    input:
        recruitment=study.estimate("recruitment"),
    output:
        study.estimate("costs"),
    log:
        study.log("costs"),
    resources:
        **cost(memory_mb=300, seconds=2),
    params:
        **study.step("costs:estimate_costs"),
    shell:
        RUN_STEP


rule zimmermann2015_simulate:
    """Run one batch under constant fishing."""
    input:
        recruitment=study.estimate("recruitment"),
        starts=study.estimate("starts"),
    output:
        study.batch("{experiment}"),
    log:
        study.log("{experiment}_{batch}"),
    wildcard_constraints:
        experiment="|".join(study.experiments),
    resources:
        **batch_cost(memory_mb=450, seconds_per_run=0.03),
    params:
        **study.batch_step("simulation"),
    shell:
        RUN_STEP


rule zimmermann2015_time_series:
    """Follow the stock's structure through a few runs."""
    input:
        recruitment=study.estimate("recruitment"),
        starts=study.estimate("starts"),
    output:
        study.summary("trajectories"),
        study.summary("lengths"),
    log:
        study.log("time_series"),
    resources:
        **cost(memory_mb=320, seconds=2),
    params:
        **study.step("simulation:time_series"),
    shell:
        RUN_STEP


rule zimmermann2015_summarise:
    """Value the stored runs at every discount rate and with every cost function."""
    input:
        constant_f=study.batches("constant_f"),
        regimes=study.batches("regimes"),
        constant_mortality=study.batches("constant_mortality"),
        endpoints=study.batches("endpoints"),
        costs=study.estimate("costs"),
    output:
        study.summary("curves"),
        study.summary("surface"),
        study.summary("constant_mortality"),
        study.summary("endpoints"),
    log:
        study.log("summarise"),
    resources:
        **cost(memory_mb=480, seconds=15),
    params:
        **study.step("analysis:summarise"),
    shell:
        RUN_STEP


rule zimmermann2015_optimise:
    """Refine the best fishing mortalities and gears on the model."""
    input:
        recruitment=study.estimate("recruitment"),
        starts=study.estimate("starts"),
        costs=study.estimate("costs"),
        surface=study.summary("surface"),
    output:
        study.summary("optima"),
        study.summary("initial_ages"),
        study.summary("best_regimes"),
    log:
        study.log("optimise"),
    resources:
        **cost(memory_mb=430, seconds=25),
    params:
        **study.step("optimisation:optimise"),
    shell:
        RUN_STEP


rule zimmermann2015_sensitivity:
    """Repeat the main results with other recruitment factors and bounds on maturation age."""
    input:
        recruitment=study.estimate("recruitment"),
    output:
        study.summary("sensitivity"),
    log:
        study.log("sensitivity"),
    resources:
        **cost(memory_mb=320, seconds=15),
    params:
        **study.step("optimisation:sensitivity"),
    shell:
        RUN_STEP
