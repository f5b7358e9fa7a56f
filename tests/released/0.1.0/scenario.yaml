format_version: 1
name: released
title: Every key of a scenario
description: It includes the four estimates.
model: nea_cod
include: [estimates/pmrn.yaml, estimates/length_mass.yaml, estimates/growth.yaml, estimates/recruitment.yaml]
parameters: {cv_intercept: 0.05, temperature_c: 4}
first_year: 2030
years: 20
recovery_years: 5
replicates: 3
unfished_replicates: 4
seed: 7
curve_f: [0, 0.2, 0.4]
sweep: {fishing.size_limit_cm: [35, 45]}
fishing:
  control_rule: {f_max: 0.6, b_max_t: 460000}
  moratoria: [[2035, 2036]]
  spawning_harvest: 0.1
  selectivity_size_fraction: 0
  selectivity_steepness: 25
economy: {price_per_kg: 12, cost_per_unit_f: 5e9, cost_share: 0.4, discount_rate: 0.03}
