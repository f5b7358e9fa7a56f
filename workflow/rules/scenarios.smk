import re

from fishevo._workflow.costs import varying_cost

scenarios = project.scenarios


wildcard_constraints:
    scenario="|".join(map(re.escape, scenarios.by_name)) or "none",


rule scenarios:
    """Every scenario that the configuration lists."""
    input:
        scenarios.pages(),


rule scenario_population:
    """Burn in a scenario's stocks, or read the saved ones."""
    output:
        scenarios.population,
    log:
        scenarios.folder / "logs" / "population.log",
    resources:
        **varying_cost(scenarios.burn_in_cost),
    params:
        **scenarios.burn_in_step(),
    shell:
        RUN_STEP


rule scenario_simulate:
    """Run one batch of a scenario."""
    input:
        population=scenarios.population,
    output:
        scenarios.batch,
    log:
        scenarios.folder / "logs" / "{experiment}_{batch}.log",
    resources:
        **varying_cost(scenarios.batch_cost),
    params:
        **scenarios.batch_step(),
    shell:
        RUN_STEP


rule scenario_report:
    """Write a scenario's tables, figures and page."""
    input:
        unpack(scenarios.runs),
    output:
        scenarios.report,
    log:
        scenarios.folder / "logs" / "report.log",
    resources:
        **varying_cost(scenarios.report_cost),
    params:
        **scenarios.report_step(),
    shell:
        RUN_STEP


for advice_rule, (advised, advice_files) in scenarios.advice_rules().items():

    rule:
        """Fit a scenario's stock, and write the advice for it."""
        name:
            advice_rule
        output:
            advice_files,
        log:
            scenarios.folder / "logs" / "advice.log",
        wildcard_constraints:
            scenario="|".join(map(re.escape, advised)),
        threads: 2
        resources:
            **varying_cost(scenarios.advice_cost),
        params:
            **scenarios.advice_step(),
        shell:
            RUN_STEP


# A scenario's name is a target too, unless a rule has that name already.
for scenario_name in scenarios.names:
    if not workflow.is_rule(scenario_name):

        rule:
            name:
                scenario_name
            input:
                scenarios.pages(scenario_name),
