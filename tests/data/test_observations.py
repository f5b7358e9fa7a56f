import numpy as np
import pandas as pd
import pytest

from fishevo._data.observations import cod_history, originals, period_means
from fishevo._data.observations.manifest import COD_3NO_FILES, manifest, verify
from fishevo._data.observations.series import load


def test_the_manifest_describes_the_public_files(mirror):
    verify(mirror, "")
    sizes = {mirror / file.location: file.size for file in manifest().values()}
    assert all(path.stat().st_size == size for path, size in sizes.items() if path.exists())


def test_the_manifest_describes_the_tables_of_3no_cod(reference_data):
    for original in map(manifest().get, COD_3NO_FILES):
        copy = reference_data / "assessments/folders/cod_nafo_3no" / original.path.split("/")[-1]
        assert (original.difference(copy.read_bytes()), original.size) == (
            None,
            copy.stat().st_size,
        )


def test_the_xls_reader_gives_the_converted_table(mirror, reference_data):
    converted = pd.read_csv(reference_data / "nea_cod_summary/afwg2007_vpa_summary.csv").dropna(
        subset="F-1"
    )
    ours = originals.cod_assessment_2007(mirror)
    assert ours["year"].tolist() == converted["YEAR"].tolist()
    assert ours["f"].to_numpy() == pytest.approx(converted["F-1"].to_numpy())
    assert ours["ssb_kt"].to_numpy() == pytest.approx(converted["SSB-1"].to_numpy() / 1e3)


def test_a_users_copy_of_the_xlsx_gives_the_same_history(mirror, reference_data):
    own = load("temperature", table=reference_data / "environment/kola_annual.csv")
    original = load("temperature", mirror)
    assert cod_history.temperature_by_year(own) == pytest.approx(
        cod_history.temperature_by_year(original)
    )


@pytest.mark.parametrize(
    ("series", "column", "factor", "rounding"),
    [
        ("temperature", "temperature_c", 1, 0.0051),
        ("fishing_mortality", "f", 1.12, 0.009),  # The factor is rounded too.
        ("maturation", "maturation_age_years", 1, 0.0051),
        ("maturation", "maturation_length_cm", 1, 0.051),
    ],
)
def test_the_builtin_values_are_the_means_of_the_annual_ones(
    mirror, series, column, factor, rounding
):
    builtin = period_means.by_year()
    annual = builtin[["year", "first"]].merge(load(series, mirror))
    means = factor * annual.groupby("first")[column].mean()
    assert np.abs(means - builtin.groupby("first")[column].first()).max() < rounding


def test_the_projection_starts_after_2005():
    temperatures = cod_history.temperature_by_year(load("temperature"))
    assert temperatures[[0, 73, 74, 168]].tolist() == [3.66, 4.55, 4.25, 4.25]
    assert temperatures[:8].mean() == pytest.approx(4.34)
    assert cod_history.in_two_periods(1, 2)[[73, 74]].tolist() == [1, 2]


def test_builtin_observations_invent_no_stock_series():
    assert load("stock").empty
