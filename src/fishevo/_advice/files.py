"""The files of an advice, below its folder. They join those of every scenario."""

from fishevo._scenarios import files

TABLES = (
    *("selection", "options", "projections", "tradeoff", "optimum", "reference_points_by_year"),
    *("conclusions", "sensitivity", "balance", "draws"),
    *("stock_fit", "stock_points", "stock_parameters"),
)
FIGURES = ("summary", "fit", "future", "reference_points")
PAST_TABLES, PAST_FIGURES = ("past", "past_summary", "stock_summary"), ("past",)
EXPORTS = ("sw.dat", "cw.dat", "mo.dat", "selectivity.dat", "flr.csv")


def report(has_past: bool) -> tuple[str, ...]:
    """All of them, the page last."""
    tables, figures = TABLES + PAST_TABLES * has_past, FIGURES + PAST_FIGURES * has_past
    return (
        *(f"tables/{name}.csv" for name in tables),
        *(f"figures/{name}.{suffix}" for name in figures for suffix in ("png", "pdf")),
        *(f"export/{name}" for name in EXPORTS),
        *files.REPORT,
    )
