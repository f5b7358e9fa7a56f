# A stock without an assessment. The numbers are illustrative, and describe no real stock.
title: A lake fish, from its life history
life_history:
  asymptotic_length_cm: 55
  k_per_year: 0.22
  maturity_length_cm: 36
  natural_mortality_per_year: 0.3
  mass_coefficient_g: 0.006
  mass_exponent: 3.15
  steepness: 0.7
  selection_length_cm: 32
  recent_f: 0.5
