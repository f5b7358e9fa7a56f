# Eikeset et al. (2013). docs/configuration.md gives each value's source and limits.
eikeset2013:
  biology:
    pmrn_intercept_cm: 77.4 # Initial mean PMRN intercept, i
    pmrn_slope_cm_per_year: 0.15 # Initial mean PMRN slope, s
    pmrn_width_cm: 12.88 # PMRN width from 25% to 75%, w
    growth_capacity_cm: 11.08 # Initial mean growth capacity, g
    gsi: 0.09 # Initial mean gonadosomatic index
    cv_intercept: 0.02 # Genetic CV of the PMRN intercept
    cv_slope: 0.1 # Genetic CV of the PMRN slope
    cv_growth: 0.04 # Genetic CV of growth capacity
    cv_gsi: 0.12 # Genetic CV of the gonadosomatic index
    heritability: 0.2 # Initial heritability, h²
    growth_model: contemporary # Increment g·exp(−x·B) (contemporary) or g − b·B (historical)
    growth_decay_per_kg: 5.34e-06 # Density dependence of contemporary growth per model kg, x
    growth_loss_cm_per_kg: 8.57e-06 # Density dependence of historical growth per model kg, b
    gonad_conversion: 0.60241 # Gonad conversion factor, γ
    mass_coefficient_kg: 3.2e-06 # Mass of a 1 cm fish, k
    mass_exponent: 3.24 # Length–mass exponent, j
    natural_mortality: 0.18 # Yearly probability of natural death, m
    growth_survival_tradeoff: false # Whether survival falls with genetic growth capacity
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

  fishery:
    size_limit_cm: 45 # Minimum size on the feeding grounds
    early_feeding_harvest: 0.09 # Feeding-ground harvest probability before 1932
    early_spawning_harvest: 0.38 # Spawning-ground harvest probability before 1932
    burn_in_years: 60 # Years without evolution before 1932

  spawning_harvest:
    until_2005: # Spawning-ground harvest probability, 1932–2005
    after_2005: # Spawning-ground harvest probability after 2005

  economy:
    mean_price_nok_per_kg: 12.59 # Mean price of 1998–2007; also the constant price
    mean_landings_kt: 527.8 # Mean landings of 1998–2007
    price_flexibility: 0.5 # Percent fall in price for 1% more landings
    class_prices_nok_per_kg: [9.25, 12.25, 14.25, 17] # Prices under 1, 1–2.5, 2.5–6.5 and over 6.5 kg
    catchability: 0.000617 # Catchability for masses in kg, q
    stock_elasticity: 0.58 # Stock–output elasticity, α
    effort_elasticity: 0.85 # Effort–output elasticity, β
    fixed_cost_nok: 1550000 # Fixed cost of a boat a year, c_f
    variable_cost_nok: 131.6 # Cost of a tonnage day, c_v
    nok_per_usd: 5.6 # Exchange rate

  discount_rates: [0, 0.02, 0.04] # Fractions a year. The paper's 0, 0.02 and 0.04 are always included

  # Overrides what the scale sets, such as `replicates: 20`.
  design:
