model: nea_cod
format_version: 1
years: 10
recovery_years: 0
replicates: 2
unfished_replicates: 2
curve_f: [0, 0.1, 0.3]
fishing: {f: 0.1}
parameters:
  recruitment_log_slope: 0.5
  recruitment_log_saturation: -4.5
  recruitment_temperature_effect: 0
population: nea_cod.parquet
