model: cod_npv
format_version: 1
years: 10
recovery_years: 0
replicates: 2
unfished_replicates: 2
curve_f: [0, 0.1, 0.3]
fishing: {f: 0.1}
parameters: {genotypes: 15, max_age_years: 15, max_maturation_age_years: 15}
population: cod_npv.parquet
