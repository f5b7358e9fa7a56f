from fishevo._data.observations.catalogue import FIXED_SERIES, SERIES


rule download:
    """Fetch and verify the public files."""
    output:
        touch(project.downloads()),
    log:
        project.log("download"),
    localrule: True
    params:
        **project.download_step(),
    shell:
        RUN_STEP


rule observations:
    """Read one series from the configured source."""
    input:
        project.series_inputs,
    output:
        project.observed("{series}"),
    log:
        project.log("observations_{series}"),
    wildcard_constraints:
        series="|".join([*SERIES, *FIXED_SERIES]),
    priority: FIRST
    params:
        **project.series_step(),
    shell:
        RUN_STEP
