# snakemake --profile workflow/profiles/slurm --config scale=paper
# docs/cluster.md says what to set for your site.
executor: slurm
jobs: 100
resources:
  local_jobs: 2 # figures and tables at once, where Snakemake runs; it ignores local-cores
retries: 2 # each retry doubles a job's memory and time
keep-going: true
latency-wait: 60
# default-resources:
#   slurm_account: your_account
#   slurm_partition: your_partition
