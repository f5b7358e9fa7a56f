# Zimmermann & Jørgensen (2015). docs/configuration.md gives each value's source and limits.
zimmermann2015:
  biology:
    max_age_years: 25 # Age after which all fish die, a_max
    length_at_birth_cm: 12.5 # Length at age 0, L0
    growth_coefficient: 3.8 # Growth coefficient, h
    mass_exponent: 3 # Length–mass exponent, b1
    intake_exponent: 0.75 # Mass–intake exponent, b2
    mass_coefficient_g: 0.01 # Mass of a 1 cm fish, b3
    growth_mass_coefficient_g: 0.01 # Mass of a 1 cm fish in the growth equation, c1
    gsi: 0.3 # Target gonadosomatic index, Q
    base_mortality_per_year: 0.15 # Base natural mortality, M0
    size_mortality_per_year: 72.5 # Size-dependent natural mortality of a 1 cm fish, M1
    size_mortality_exponent: 1.61 # Fall of natural mortality with length, M2
    constant_mortality_per_year: # If set, natural mortality from age 3, whatever the length
    recruitment_slope_per_kg: 10 # Beverton–Holt newborns per kg of gonads, λ
    recruitment_saturation_per_kg: 0.1 # Beverton–Holt density dependence per kg of gonads, φ
    initial_genotype_years: 11 # Mean genotype of the pristine stock
    environmental_sd_years: 3 # SD of maturation age around the genotype, δ_DE
    segregation_sd_years: 1.0606601717798212 # SD of genotypes around the mid-parent value, δ_MSR
    min_maturation_age_years: 1 # Earliest maturation age
    max_maturation_age_years: 25 # Latest maturation age
    genotypes: 100 # Points of the genotype grid
    min_genotype_years: 0 # Lower end of the genotype grid
    max_genotype_years: 25 # Upper end of the genotype grid
    selectivity_steepness_per_cm: 0.15 # Steepness of the selectivity curve, s
    collapse_fraction: 0.001 # Share of its initial SSB at which the stock has collapsed

  recruitment_factor: # Factor on gonad mass in the recruitment function; fitted if empty

  overfishing:
    f: 0.53 # Fishing mortality that overfishes the stock
    l50_cm: 60 # L50 that overfishes the stock
    maturation_age_years: 7.5 # Mean maturation age of the overfished stock

  economy:
    price_nok_per_kg: 17 # Price, p
    catch_exponent: 1 # Power of catch in effort, z1
    stock_exponent: 1 # Power of harvestable biomass in effort, z2
    profit_margin: 0.07 # Profit as a share of revenue in the overfished state
    cost_coefficient_nok: # Cost of a unit of effort, c; from the profit margin if empty

  years: 1000 # Length of a run

  # Overrides what the scale sets, such as `endpoint_years: 20000`.
  design:
