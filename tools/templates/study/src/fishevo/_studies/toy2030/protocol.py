"""The constants of the paper's experiment."""

YEARS = 100
F = (0.1, 0.3, 0.5)
