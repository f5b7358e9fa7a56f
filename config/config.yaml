# Settings for all studies; docs/configuration.md describes each. Each study has a file beside this.
# Override any of them with `--config key=value` or `--configfile your.yaml`.
format_version: 1

scale: standard # smoke, standard or paper
name: # the folder below results/; the scale if empty
seed: 1 # of the studies, and of every scenario that states none
observations: builtin # builtin, download or a directory
parameters: published # or estimated: which values eikeset2016 simulates with

# Tables of your own that replace single series (docs/observations.md).
series:
  temperature:
  fishing_mortality:
  maturation:
  stock:

scenarios: [] # files of your own to assess, such as examples/lake_whitefish.yaml

batch_size: # most runs in one job; changes no result
changed_code: rerun # or keep: use stored results although their code has changed (docs/workflow.md)
