# Enberg et al. (2009). docs/configuration.md gives each value's source and limits.
enberg2009:
  biology:
    growth_coefficient: 2.817 # Initial mean growth coefficient, g (g^b2/year)
    pmrn_intercept_cm: 116.9 # Initial mean PMRN intercept, y
    pmrn_slope_cm_per_year: -1.549 # Initial mean PMRN slope, s
    gsi: 0.266 # Initial mean gonadosomatic index, r
    pmrn_width_cm: 20 # PMRN width from 25% to 75%, w
    mass_coefficient_g: 0.01 # Mass of a fish of 1 cm, a1
    mass_exponent: 3 # Exponent of mass on length, b1
    intake_exponent: 0.75 # Exponent of intake on mass, 1 − b2
    egg_mass_g: 0.0004 # Mass of an egg, W_e
    recruit_length_cm: # Length at age 1; if empty, fitted so that the mean of D is 1
    max_age: 25 # Age at which fish are removed (years)
    background_mortality: 0.1 # Size-independent mortality, m0
    predation_coefficient: 2.5 # Predation mortality at 1 cm, c1
    predation_exponent: 0.75 # Decline of predation with length, d2
    foraging_coefficient: 0.005 # Foraging risk at g = 1, c2
    foraging_exponent: 4.5 # Rise of foraging risk with g, d3
    selectivity_steepness_per_cm: 0.2 # Steepness of selectivity, η
    selectivity_l50_cm: 85 # Length at 50% selectivity, L50
    growth_density_dependence: 0.25 # Strength of density dependence in growth, d1
    reference_biomass_g: 175000000 # Biomass at which D is 1, B-bar
    recruitment_alpha: 1.877e-06 # Recruits per egg at low density, α
    recruitment_beta: 2.346e-11 # Density dependence per egg, β
    population_scale: 1 # Multiple of the paper's population that is simulated

  noise:
    expression_growth: 0.33 # Expression SD of the growth coefficient, ε_g
    expression_intercept_cm: 13.6 # Expression SD of the PMRN intercept, ε_y
    expression_slope_cm_per_year: 0.18 # Expression SD of the PMRN slope, ε_s
    expression_gsi: 0.031 # Expression SD of the gonadosomatic index, ε_r
    inheritance_growth: 0.2 # Inheritance SD of the growth coefficient, θ_g
    inheritance_intercept_cm: 8.3 # Inheritance SD of the PMRN intercept, θ_y
    inheritance_slope_cm_per_year: 0.11 # Inheritance SD of the PMRN slope, θ_s
    inheritance_gsi: 0.0189 # Inheritance SD of the gonadosomatic index, θ_r
    individual_growth: 0.2 # SD of a fish's yearly growth factor, ε_i
    shared_growth: 0.2 # SD of the log of the year's growth factor, λ_E
    recruitment: 0.1 # SD of the log of the year's recruitment factor, λ_R

  burn_in_years: 100 # Years of evolution without fishing before the population is stored

  # Overrides what the scale sets, such as `replicates: 20`.
  design:
