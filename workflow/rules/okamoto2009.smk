study = project.studies["okamoto2009"]


rule okamoto2009:
    """Harvest regimes that limit evolution in brook charr."""
    input:
        study.targets(),


rule okamoto2009_growing_season:
    """Fit the days of growth a year to the paper's 41 spawners."""
    output:
        study.estimate("growing_season"),
    log:
        study.log("growing_season"),
    priority: FIRST
    resources:
        **cost(450, 25),
    params:
        **study.step("calibration:fit_growing_season"),
    shell:
        RUN_STEP


rule okamoto2009_allocation:
    """Integrate Appendix C's allocation, and refit its quadratic surface."""
    output:
        study.estimate("allocation"),
        study.estimate("intake_timing"),
    log:
        study.log("allocation"),
    resources:
        **cost(300, 3),
    params:
        **study.step("physiology:fit_surfaces"),
    shell:
        RUN_STEP


rule okamoto2009_reaction_norm:
    """Estimate a known reaction norm from simulated fish."""
    output:
        study.estimate("reaction_norm"),
        study.estimate("maturation_curves"),
        study.estimate("growth_curve"),
    log:
        study.log("reaction_norm"),
    resources:
        **cost(480, 20),
    params:
        **study.step("reaction_norm:estimate_norms"),
    shell:
        RUN_STEP


rule okamoto2009_physiology:
    """Tabulate survival, growth and allocation by body mass."""
    input:
        season=study.estimate("growing_season"),
    output:
        study.summary("physiology"),
    log:
        study.log("physiology"),
    resources:
        **cost(300, 3),
    params:
        **study.step("physiology:tabulate"),
    shell:
        RUN_STEP


rule okamoto2009_simulate:
    """Run one batch of an experiment."""
    input:
        season=study.estimate("growing_season"),
    output:
        study.batch("{experiment}"),
    log:
        study.log("{experiment}_{batch}"),
    resources:
        **batch_cost(400, {"unfished": 0.007, "courses": 0.002, "long_term": 0.6, "grid": 0.002}),
    params:
        **study.batch_step("simulation"),
    shell:
        RUN_STEP


rule okamoto2009_summarise:
    """Score every regime against the unfished runs, and average the time courses."""
    input:
        unfished=study.batches("unfished"),
        grid=study.batches("grid"),
        courses=study.batches("courses"),
        long_term=study.batches("long_term"),
    output:
        study.summary("unfished"),
        study.summary("regimes"),
        study.summary("regions"),
        study.summary("correlation"),
        study.summary("courses"),
        study.summary("course_runs"),
        study.summary("long_term"),
    log:
        study.log("summarise"),
    resources:
        **cost(450, 20),
    params:
        **study.step("analysis:summarise"),
    shell:
        RUN_STEP
