# Okamoto et al. (2009). docs/configuration.md gives each value's source and limits.
okamoto2009:
  biology:
    length_coefficient_mm: 77 # Length at 1 g of irreversible mass, p
    length_exponent: 0.3 # Length–mass exponent, u
    pmrn_width_mm: 110.3 # PMRN width, d
    pmrn_intercept_mm: 200 # Initial mean PMRN intercept, ν₀
    pmrn_slope_mm_per_year: 7.68 # Initial mean PMRN slope, σ₀
    egg_mass_g: 0.01 # Mass of an egg and a newborn, W₀
    female_success_exponent: 2 # Nonlinearity of female success, v_f
    male_success_exponent: 2 # Nonlinearity of male success, v_m
    recruits_per_egg: 0.0076 # Beverton–Holt slope, κ₁
    half_saturation_eggs: 1117391 # Beverton–Holt constant, κ₂
    survival_condition: 4 # Effect of condition on survival, β_s
    survival_intercept: -1.9 # Logit of survival at no length, β₁
    survival_per_mm: 0.011 # Effect of length on survival, β₂
    consumption_coefficient: 0.07 # Daily intake of a 1 g fish in g, α
    consumption_exponent: 0.68 # Mass exponent of intake, γ
    saturation_per_litre: 164 # Density of prey at which fish feed fully, ϑ₁
    half_saturation_per_litre: 42.2 # Half-saturation density, ϑ₂
    habitat_litres: 18000000 # Volume of the habitat, L
    resource_rate_per_day: 0.1 # Renewal rate of zooplankton, r
    resource_capacity: 1800000000 # Zooplankton without fish, K
    prey_mass_g: 3e-05 # Assimilated mass of one prey, λ
    metabolic_rate_per_day: 0.005 # Metabolic rate, δ
    growing_season_days: # Days of growth a year, T; fitted if empty
    growth_noise: 0.7 # SD of growth in g^(1−γ), σ_ζ
    juvenile_condition: 1.6 # Juvenile maximum of Y/X, ρ_J
    adult_condition: 2.35 # Adult maximum of Y/X, ρ_A
    gonad_share: 0.32 # Share of reversible gain put in gonads, ε
    mutation_cv: 0.05 # CV of a gamete's deviation, z
    mutation_probability: 0.01 # Probability that a gamete deviates, μ
    founder_cv: 0.2 # Initial genetic CV, C
    environmental_cv: 0.05 # Environmental CV, k
    founders: 1500 # Fish in year 0
    founder_survival: 0.6 # Ratio of founders at successive ages
    founder_max_age: 7 # Age of the oldest founders
    max_length_mm: 700 # Length that selectivity is scaled to
    width_reading: quartiles # d spans 25% to 75%, or is the logistic scale
    resource_reading: total # Prey lost: total intake, or that times R/K, R/L or R
    feeding_reading: printed # Feeding level is 1 at ϑ₁ per litre, or at K
    allocation_reading: integrated # F_A from C-1, or from C-5 without B₉, in terms of 1/(ρ + ρ²) or of ρ
    gonad_reading: shed # Whether spent gonads still count in W that year
    inheritance_reading: mendelian # A gamete has one allele, or the mean of both
    quota_reading: printed # Selectivity leaves the quota unfilled, or it is filled
    selectivity_reading: length # Gear selects on l(X), or on l(X + Y)

  fishery:
    base_quota_g: 50 # Quota at zero biomass, a_H

  aversions: [0.1, 0.5, 1, 1.5, 2] # Weights φ on avoiding evolution, for the table of best regimes

  # Overrides what the scale sets, such as `replicates: 20`.
  design:
