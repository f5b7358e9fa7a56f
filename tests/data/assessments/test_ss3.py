import numpy as np
import pytest
from data.assessments import made_up
from data.assessments.made_up import YEARS, says

from fishevo._data.assessments.reading import assessment_files, read_assessment
from fishevo._errors import InputError

AGES = "0 1 2 3 4 5"
FEMALE, MALE = 1, 2


def morph(sex, m=0.2, size=1.0):
    """Growth is constant, so that the last year's biology holds for all."""
    tables = made_up.stock(m, size)
    weight = np.tile(tables["stock.wt"][-1], (len(YEARS), 1))
    return tables | {"sex": sex, "stock.wt": weight, "mat": tables["mat"] * (sex == FEMALE)}


TWO_SEXES = [morph(FEMALE, size=0.8), morph(FEMALE, size=1.2), *[morph(MALE, 0.25, 0.7)] * 2]


def write_report(folder, morphs, old=False, eggs_per_kg=1, timing=0.0, basis="", share=1.0):
    """The sections that are read, as version 3.30 writes them, or 3.24 if `old`.

    The last year is a forecast. One fleet lands 80% of its dead catch.
    """

    def rows(start, values, last=""):
        return [
            f"{start.format(sex=s['sex'], g=g, y=y, era='FORE' if y == YEARS[-1] else 'TIME')} "
            + " ".join(f"{value:.9g}" for value in row)
            + last
            for g, s in enumerate(morphs, 1)
            for y, row in zip(YEARS, values(s), strict=True)
        ]

    def mature(s):
        return s["mat"] * s["stock.wt"]

    sex = "Gender" if old else "Sex"
    alive = [s["stock.n"] * np.exp(-timing * (s["harvest"] + s["m"])) for s in morphs]
    ssb = share * sum((n * mature(s)).sum(axis=1) for n, s in zip(alive, morphs, strict=True))
    dead = sum(map(made_up.catch_t, morphs))
    eras = ["TIME"] * (len(YEARS) - 1) + ["FORE"]
    sections = [
        ["#V3.24U" if old else "#V3.30.13", "Y NUMBERS_AT_AGE"],
        ["DEFINITIONS", f"Spawn_timing_in_season: {timing}" * (not old)],
        ["DERIVED_QUANTITIES", f"F_report_basis: _abs_F;_with_F={basis or 'Exploit(bio)'}"]
        + [f"F_{y} {f} 0.1" for y, f in zip(YEARS, morphs[0]["harvest"][:, 2], strict=True)],
        ["TIME_SERIES Continuous_F", "Area Yr Era Seas SpawnBio dead(B):_1 dead(N):_1 retain(N):_1"]
        + [
            f"1 {y} {era} 1 {eggs_per_kg * b} {c} 10 8"
            for y, era, b, c in zip(YEARS, eras, ssb, dead, strict=True)
        ],
        [
            "AGE_SELEX",
            "Asel_is_age",
            f"factor fleet year seas {sex} morph label {AGES}",
            *rows("Fecund NA {y} 1 {sex} {g} x", lambda s: eggs_per_kg * mature(s)),
            *rows("bodywt 1 {y} 1 {sex} {g} x", lambda s: s["catch.wt"]),
        ],
        [
            "NUMBERS_AT_AGE",
            f"Area Bio_Pattern {sex} Morph Yr Seas Beg/Mid Era {AGES}",
            *rows("1 1 {sex} {g} {y} 1 M {era}", lambda s: s["stock.n"] / 2),
            *rows("1 1 {sex} {g} {y} 1 B {era}", lambda s: s["stock.n"]),
        ],
        [
            "CATCH_AT_AGE",
            f"Area Fleet {sex} XX XX Morph Yr Seas XX Era {AGES}",
            *rows("1 1 {sex} XX XX {g} {y} 1 XX {era}", lambda s: s["catch.n"]),
        ],
        [
            "Biology_at_age_in_endyr_with_CV=f(LAA)",
            f"Seas Morph {'Age' if old else 'int_Age'} M Len_Beg Wt_Beg Wt_Mid Len_Mat Age_Mat "
            "Mat*Fecund" + " Mat_F_wtatage" * (not old),
        ]
        + [
            f"1 {g} {age} {s['m'][-1, age]} {10 * age + 10} {kg} {kg} {s['mat'][-1, age]} 1 "
            f"{eggs_per_kg * mature(s)[-1, age]}" + f" {mature(s)[-1, age]}" * (not old)
            for g, s in enumerate(morphs, 1)
            for age, kg in enumerate(s["stock.wt"][-1])
        ],
    ]
    if not old:
        fates = ["DISCARD_AT_AGE", f"Area Fleet Sex XX XX Type Morph Yr Seas XX Era {AGES}"]
        fates += rows("1 1 {sex} XX XX sel {g} {y} 1 XX {era}", lambda s: 2 * s["catch.n"])
        fates += rows("1 1 {sex} XX XX ret {g} {y} 1 XX {era}", lambda s: 0.8 * s["catch.n"])
        sections.append(fates)
    path = folder / "Report.sso"
    path.write_text("\n\n".join("\n".join(lines) for lines in sections) + "\n")
    return path, ssb[:-1]


@pytest.mark.parametrize("old", [True, False])
@pytest.mark.parametrize("eggs_per_kg", [1, 250])
def test_two_sexes_with_platoons_give_the_females_mature_biomass(tmp_path, old, eggs_per_kg):
    path, ssb = write_report(tmp_path, TWO_SEXES, old, eggs_per_kg)
    stock = read_assessment(path)
    np.testing.assert_array_equal(stock.years, YEARS[:-1])
    np.testing.assert_allclose(stock.ssb_t(), ssb, rtol=1e-6)
    np.testing.assert_allclose(stock.numbers, 1000 * sum(s["stock.n"] for s in TWO_SEXES)[:-1])
    np.testing.assert_allclose(stock.f, TWO_SEXES[0]["harvest"][:-1], atol=1e-7)
    np.testing.assert_allclose(stock.maturity, TWO_SEXES[0]["mat"][:-1], rtol=1e-6)
    np.testing.assert_allclose(stock.landed_share, 0.8, rtol=1e-6)
    assert (stock.spawning_share, stock.mismatches) == (0.5, ())
    assert says(stock.notes, "in eggs") == (eggs_per_kg != 1)


@pytest.mark.parametrize("share", [1.0, 0.5])
def test_one_sex_that_spawns_later_in_the_year(tmp_path, share):
    path, ssb = write_report(tmp_path, [morph(FEMALE)], timing=0.25, share=share)
    stock = read_assessment(path)
    np.testing.assert_allclose(stock.ssb_t(), ssb, rtol=1e-6)
    assert stock.spawning_share == share
    assert (stock.m_before_spawning == 0.25).all()


def test_a_fecundity_read_as_eggs_is_scaled_to_a_share(tmp_path):
    path, ssb = write_report(tmp_path, [morph(FEMALE)], eggs_per_kg=250)
    path.write_text(path.read_text().replace("DEFINITIONS", "Empirical_wt_at_age(0,1): 1"))
    stock = read_assessment(path)
    np.testing.assert_allclose(stock.ssb_t(), ssb, rtol=1e-6)
    assert says(stock.notes, "Eggs per kg stand for maturity")
    assert stock.lengths_cm is None


def test_only_an_f_over_ages_is_a_mean_f(tmp_path):
    rate = read_assessment(write_report(tmp_path, TWO_SEXES)[0])
    assert rate.reported["fbar"].isna().all()
    mean = read_assessment(write_report(tmp_path, TWO_SEXES, basis="Z-M;_for_ages_2_2")[0])
    assert mean.fbar_ages == (2, 2)
    np.testing.assert_allclose(mean.fbar(), mean.reported["fbar"], rtol=1e-5)


def test_the_folder_of_a_run_stands_for_its_report(tmp_path):
    path, _ = write_report(tmp_path, TWO_SEXES)
    assert assessment_files(tmp_path) == [path]
    assert read_assessment(tmp_path).name == tmp_path.name


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("1 1 1 1 2003 1 B", "1 1 1 1 2003 2 B", "2 seasons.*simplify"),
        ("1 1 1 1 2003 1 B", "2 1 1 1 2003 1 B", "2 areas.*simplify"),
        ("\nCATCH_AT_AGE", "\nOTHER", "no table CATCH_AT_AGE.*detailed output"),
    ],
)
def test_what_cannot_be_read_is_named(tmp_path, old, new, cause):
    path, _ = write_report(tmp_path, TWO_SEXES)
    path.write_text(path.read_text().replace(old, new))
    with pytest.raises(InputError, match=cause):
        read_assessment(path)
