# fishevo assess examples/lake_whitefish.yaml
format_version: 1
title: A lake whitefish fishery (illustrative)
description: >
  A species that is in none of the papers, on the nea_cod model. Every parameter is illustrative:
  chosen to look like a small lake fish, and estimated from no data.
model: nea_cod
years: 60
recovery_years: 60

parameters: # all illustrative
  fish_per_individual: 20
  growth_capacity_cm: 8.5
  growth_decay_per_kg: 4e-5
  mass_coefficient_kg: 6e-6
  mass_exponent: 3.15
  pmrn_intercept_cm: 36
  pmrn_slope_cm_per_year: -1
  pmrn_width_cm: 6
  gsi: 0.2
  # Not the rate M, but the share that dies in a year: 1 − exp(−M), here for M = 0.33.
  natural_mortality: 0.28
  max_age_years: 25
  recruitment_log_slope: 2.3
  recruitment_log_saturation: -6.2
  recruitment_temperature_effect: 0
  feeding_ground_share: 1
  cv_intercept: 0.06
  cv_growth: 0.03
  growth_survival_tradeoff: true
  max_growth_capacity_cm: 60

fishing:
  f: 0.7 # a rate, per year
  size_limit_cm: 32

economy:
  price_per_kg: 6
  discount_rate: 0.03
