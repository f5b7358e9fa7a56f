from fishevo._workflow.costs import varying_cost

study, atlas = project.studies["atlas"], project.atlas


rule atlas:
    """Fisheries-induced evolution in the stocks of the ICES collection."""
    input:
        study.targets(),


localrules:
    atlas_cod_rates,
    atlas_pages,
    atlas_stocks,


rule atlas_assess:
    """Fit and assess one batch of the collection's stocks."""
    input:
        atlas.observations,
    output:
        study.batch("{experiment}"),
    log:
        study.log("{experiment}_{batch}"),
    wildcard_constraints:
        experiment="stocks",
    resources:
        **varying_cost(atlas.cost),
    params:
        **atlas.batch_step(),
    shell:
        RUN_STEP


rule atlas_assess_own:
    """Fit and assess one of the user's stocks."""
    output:
        atlas.own,
    log:
        study.log("own_{stock}"),
    resources:
        **varying_cost(atlas.cost),
    params:
        **atlas.own_step(),
    shell:
        RUN_STEP


rule atlas_single_stocks:
    """Hindcast the observed midpoints, try two gears on plaice, and run cod as nea_cod is run."""
    input:
        atlas.observations,
    output:
        study.summary("midpoints"),
        study.summary("gears"),
        study.summary("general_cod"),
    log:
        study.log("single_stocks"),
    resources:
        **cost(memory_mb=500, seconds=12),
    params:
        **atlas.single_stocks_step(),
    shell:
        RUN_STEP


rule atlas_papers_cod:
    """Run one batch of the papers' models of cod."""
    output:
        study.batch("{experiment}"),
    log:
        study.log("{experiment}_{batch}"),
    wildcard_constraints:
        experiment="papers_cod",
    resources:
        **batch_cost(memory_mb=600, seconds_per_run=0.1),
    params:
        **study.batch_step("papers_cod"),
    shell:
        RUN_STEP


rule atlas_cod_rates:
    """Put the rates of all models of cod in one table."""
    input:
        runs=study.batches("papers_cod"),
        general_cod=study.summary("general_cod"),
    output:
        study.summary("cod_rates"),
    log:
        study.log("cod_rates"),
    params:
        **study.step("analysis:cod_rates"),
    shell:
        RUN_STEP


rule atlas_stocks:
    """Put all stocks in one table."""
    input:
        runs=atlas.runs(),
    output:
        study.summary("stocks"),
    log:
        study.log("stocks"),
    params:
        **study.step("analysis:stocks"),
    shell:
        RUN_STEP


rule atlas_pages:
    """Write each stock's page."""
    input:
        runs=atlas.runs(),
    output:
        list(study.pages.values()),
    log:
        study.log("pages"),
    params:
        **atlas.pages_step(),
    shell:
        RUN_STEP
