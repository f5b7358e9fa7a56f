# Eikeset et al. (2016). docs/configuration.md gives each value's source and limits.
eikeset2016:
  biology:
    pmrn_intercept_cm: 77.4 # Initial mean PMRN intercept, i
    pmrn_slope_cm_per_year: 0.15 # Initial mean PMRN slope, s
    pmrn_width_cm: 12.88 # PMRN width from 25% to 75%, w
    growth_capacity_cm: 11.08 # Initial mean growth capacity under contemporary growth, g0*
    gsi: 0.09 # Initial mean gonadosomatic index
    heritability: 0.2 # Initial heritability, h²
    growth_decay_per_kg: 5.34e-06 # Density dependence of contemporary growth per model kg, x
    growth_loss_cm_per_kg: 8.57e-06 # Density dependence of historical growth per model kg, b
    gonad_conversion: 0.60241 # Gonad conversion factor, γ
    mass_coefficient_kg: 3.2e-06 # Mass of a 1 cm fish, k
    mass_exponent: 3.24 # Length–mass exponent, j
    natural_mortality: 0.18 # Yearly probability of natural death, m
    growth_survival_tradeoff: true # Whether survival falls with genetic growth capacity
    max_growth_capacity_cm: 105 # Growth capacity that no fish survives under the trade-off, g_max
    max_age_years: 60 # Age after which every fish dies
    recruitment_temperature_effect: 0.4241 # Effect of one °C on log recruitment, c0
    recruitment_log_slope: 0.7549 # Log recruits per model kg of a small spawning stock, c1
    recruitment_log_saturation: -6.0633 # Log density dependence of recruitment per model kg, c2
    prerecruit_mortality_per_year: 0.2 # Rate that turns recruits at age 3 back into births
    feeding_ground_share: 0.75 # Share of the year that mature fish spend on the feeding grounds
    fish_per_individual: 100000 # Fish that one model individual stands for
    extinction_spawners: 20 # The stock is extinct with fewer mature individuals than this
    population_scale: 1 # Individuals simulated, relative to the papers; the stock in kt stays the same
    historical_growth_capacity_cm: 9.3 # Initial mean growth capacity under historical growth, g0
    narrow_pmrn: false # Whether individual PMRNs are narrowed so that the population's has pmrn_width_cm

  pooled_pmrn:
    pmrn_intercept_cm: 69.33 # Pooled PMRN intercept
    pmrn_slope_cm_per_year: 0.99 # Pooled PMRN slope
    pmrn_width_cm: 15.76 # Pooled PMRN width

  fishery:
    size_limit_cm: 45 # Minimum size on the feeding grounds
    early_feeding_harvest: 0.09 # Feeding-ground harvest probability before 1932
    early_spawning_harvest: 0.38 # Spawning-ground harvest probability before 1932
    burn_in_years: 30 # Years without evolution before 1932

  fishing_history: best # Stand-in for the fishing of 1932–2005: best, constants, at_age or at_age_rescaled

  # Overrides what the scale sets, such as `replicates: 20`.
  design:
