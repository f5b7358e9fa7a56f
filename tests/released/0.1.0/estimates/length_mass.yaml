# Estimated from simulated_fish.csv.
# 360 fish in 360 rows.
# Mass in g = coefficient × (length in cm)^exponent. R² is 0.997 on the log scale.
format_version: 1
model: nea_cod
parameters:
  mass_coefficient_kg: 7.65133e-06
  mass_exponent: 3.06065
