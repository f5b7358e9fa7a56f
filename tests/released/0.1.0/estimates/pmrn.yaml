# Estimated from simulated_fish.csv.
# 360 fish in 360 rows.
# Fitted at the ages 4, 5.
# If maturity slows growth, the method is biased by more than its intervals show.
# All years are pooled. Intervals come from resampling fish, so they ignore clustering by haul.
# The width is the population's. A model's genetic and environmental variation adds to it.
# 14% of resamples failed, so the intervals are too narrow.
# nea_cod applies the norm before the year's growth, here about 9.4 cm. Lower the intercept by that if the fish were measured at spawning.
format_version: 1
model: nea_cod
parameters:
  pmrn_intercept_cm: 60.1982
  pmrn_slope_cm_per_year: -4.03208
  pmrn_width_cm: 8.05769
