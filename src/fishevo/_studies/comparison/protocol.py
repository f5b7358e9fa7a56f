"""The versions of the two models that are compared, and their names in print."""

REFERENCE_F, HISTORIC_F = 0.4, 0.68  # The ICES reference point, and the mean of the 2013 paper.

EIKESET_PUBLISHED, BASELINE = "eikeset_published", "eikeset_same_variation"
MORE_VARIANCE, FIXED_GROWTH, NO_CROWDING, ALL_THREE = (
    "eikeset_more_maturation_variance",
    "eikeset_no_growth_evolution",
    "eikeset_no_density_dependent_growth",
    "eikeset_all_three",
)
ZIMMERMANN_PUBLISHED, MATCHED, LOW_HERITABILITY = (
    "zimmermann_published",
    "zimmermann_same_valuation",
    "zimmermann_low_heritability",
)

MOVES = (MORE_VARIANCE, FIXED_GROWTH, NO_CROWDING)
EIKESET = (EIKESET_PUBLISHED, BASELINE, *MOVES, ALL_THREE)

NAMES = {
    EIKESET_PUBLISHED: "Eikeset, as published",
    BASELINE: "Eikeset, same variation without evolution",
    MORE_VARIANCE: "More genetic variance in maturation",
    FIXED_GROWTH: "No growth evolution",
    NO_CROWDING: "No density-dependent growth",
    ALL_THREE: "All three changes",
    ZIMMERMANN_PUBLISHED: "Zimmermann, as published",
    MATCHED: "Zimmermann, valued like Eikeset",
    LOW_HERITABILITY: "Zimmermann, valued like Eikeset, h² = 0.02",
}
