study = project.studies["comparison"]


rule comparison:
    """Why the two studies of cod economics disagree."""
    input:
        study.targets(),


rule comparison_eikeset:
    """Run one batch of the Eikeset model's variants."""
    input:
        temperature=project.observed("temperature"),
        harvest=project.studies["eikeset2013"].estimate("spawning_harvest"),
    output:
        study.batch("{experiment}"),
    log:
        study.log("{experiment}_{batch}"),
    priority: FIRST
    resources:
        **batch_cost(memory_mb=530, seconds_per_run=0.025),
    params:
        **study.batch_step(
            "simulation",
            biology=project.settings.eikeset2013.biology,
            fishery=project.settings.eikeset2013.fishery,
            genetic_sd_years=project.settings.zimmermann2015.biology.genetic_sd_years,
        ),
    shell:
        RUN_STEP


rule comparison_zimmermann:
    """Run and value the deterministic model's variants."""
    input:
        recruitment=project.studies["zimmermann2015"].estimate("recruitment"),
        costs=project.studies["zimmermann2015"].estimate("costs"),
    output:
        study.summary("zimmermann_variants"),
    log:
        study.log("zimmermann_variants"),
    resources:
        **cost(memory_mb=320, seconds=4),
    params:
        **study.step(
            "deterministic:zimmermann_variants",
            biology=project.settings.zimmermann2015.biology,
            economy=project.settings.zimmermann2015.economy,
            years=project.settings.zimmermann2015.years,
        ),
    shell:
        RUN_STEP


rule comparison_effects:
    """Put the effect of evolution in both models on one scale."""
    input:
        runs=study.batches("eikeset_variants"),
        zimmermann=study.summary("zimmermann_variants"),
        fleet=project.studies["eikeset2013"].estimate("fleet"),
        historic=project.studies["eikeset2013"].summary("trajectories"),
    output:
        study.summary("effects"),
        study.summary("premises"),
    log:
        study.log("effects"),
    resources:
        **cost(memory_mb=320, seconds=4),
    params:
        **study.step(
            "analysis:summarise",
            biology=project.settings.eikeset2013.biology,
            economy=project.settings.eikeset2013.economy,
        ),
    shell:
        RUN_STEP
