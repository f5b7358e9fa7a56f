model: cod_recovery
format_version: 1
years: 10
recovery_years: 0
replicates: 2
unfished_replicates: 2
curve_f: [0, 0.1, 0.3]
fishing: {f: 0.1}
parameters: {population_scale: 0.005}
population: cod_recovery.parquet
