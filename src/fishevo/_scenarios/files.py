"""The files of an assessment, below its folder."""

POPULATION = "population.parquet"
PAGE = "index.html"
TABLES = (
    "outcomes",
    "trajectories",
    "trait_changes",
    "curves",
    "reference_points",
    "extinction",
    "recovery_times",
    "evolution_effects",
)
FIGURES = ("trajectories", "traits", "curves")

REPORT = (
    *(f"tables/{name}.csv" for name in TABLES),
    *(f"figures/{name}.{suffix}" for name in FIGURES for suffix in ("png", "pdf")),
    PAGE,
)
