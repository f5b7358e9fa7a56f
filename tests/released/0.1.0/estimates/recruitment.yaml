# Estimated from simulated_stock.csv.
# 30 year classes. R² is 0.35 on the log scale.
# Recruits are taken to be of age 3 (--recruit-age), and to come from the SSB in their row (--lag).
# Recruits in millions = exp(log_slope + temperature_effect × °C) × S / (1 + exp(log_saturation) × S), with S in kt.
format_version: 1
model: nea_cod
parameters:
  recruitment_log_slope: 2.69021
  recruitment_log_saturation: -5.92881
  recruitment_temperature_effect: 0.0
  fish_per_individual: 100000.0
