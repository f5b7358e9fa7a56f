# Estimated from simulated_fish.csv.
# 360 fish in 360 rows.
# A straight line through the ages 2 to 4. It should cover juveniles only; choose them with --ages.
# The fragment has no density dependence, and nea_cod's fish start from length 0.
format_version: 1
model: nea_cod
parameters:
  growth_model: contemporary
  growth_capacity_cm: 9.2375
  growth_decay_per_kg: 0.0
