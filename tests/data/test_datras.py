"""DATRAS records, made up with known answers and as delivered."""

import numpy as np
import pandas as pd
import pytest

from fishevo._data.user_files.fish import read_fish
from fishevo._data.user_files.quantities import AGE, LENGTH, MASS, MATURITY
from fishevo._data.user_files.source import TableSource
from fishevo._errors import InputError


@pytest.fixture
def read(tmp_path):
    def write_and_read(*blocks, also=(), **options):
        texts = (b if isinstance(b, str) else b.to_csv(index=False) for b in blocks)
        (tmp_path / "t.csv").write_text("".join(texts))
        fish, notes = read_fish(TableSource.of(tmp_path / "t.csv", **options), AGE, LENGTH, *also)
        return fish, "\n".join(notes)

    return write_and_read


def mean_lengths(fish, by):
    sums = fish.assign(cm=fish["length_cm"] * fish[by]).groupby("age")[["cm", by]].sum()
    return (sums["cm"] / sums[by]).tolist()


def test_the_length_records_undo_the_stratified_ageing(read):
    rng = np.random.default_rng(1)
    age = rng.choice([1, 2, 3], 200_000, p=[0.8, 0.15, 0.05])
    sea = pd.DataFrame({"Age": age, "LngtClass": rng.normal(15 + 5 * age, 3).astype(int)})
    shared = {"Year": 2001, "SpecCode": 1, "LngtCode": 1}
    ca = pd.DataFrame({"RecordType": "CA"} | shared | dict(sea.groupby("LngtClass").head(300)))
    caught = sea["LngtClass"].value_counts().rename("HLNoAtLngt").reset_index()
    hl = pd.DataFrame({"RecordType": "HL"} | shared | dict(caught))

    fish, notes = read(hl, ca)
    assert mean_lengths(fish, "weight") == pytest.approx([20, 25, 30], abs=0.3)
    assert mean_lengths(fish, "count")[0] < 18.5
    assert fish["weight"].sum() == pytest.approx(len(ca))
    assert "The ageing is corrected" in notes

    alone, notes = read(ca)
    assert (alone["weight"] == alone["count"]).all()
    assert "mean lengths at age are biased" in notes


HAULS = """RecordType,Quarter,HaulNo,HaulDur,HaulVal,DataType
HH,1,1,30,V,R
HH,1,2,30,V,C
HH,1,3,30,I,R
HH,3,4,60,V,R
"""
CATCH = """RecordType,Quarter,HaulNo,SpecCode,SpecVal,Sex,SubFactor,LngtCode,LngtClass,HLNoAtLngt
HL,1,1,1,1,-9,3,1,20,5
HL,1,2,1,1,-9,1,0,300,4
HL,1,2,1,1,-9,1,0,305,6
HL,1,2,1,0,-9,1,1,30,999
HL,1,3,1,1,-9,1,1,30,999
HL,1,2,2,1,-9,1,1,30,999
HL,3,4,1,1,-9,1,1,30,999
"""
FISH = """RecordType,Quarter,HaulNo,AreaCode,SpecCode,Sex,LngtCode,LngtClass,Age,NoAtALK
CA,1,1,44E3,1,F,1,20,1,1
CA,1,1,44E3,1,M,1,20,1,2
CA,1,2,44E4,1,F,1,30,2,2
CA,1,2,44E4,1,F,1,30,-1,7
CA,1,2,44E4,1,F,1,30,99,7
CA,3,4,44E4,1,F,1,30,2,1
CA,1,2,44E4,2,F,1,30,5,1
"""


@pytest.mark.parametrize(
    ("where", "weights"),
    [
        # Quarter 1 has 30 fish an hour at 20 cm, for 3 aged, and 10 at 30 cm, for 2 aged.
        ([], [1.25, 2.5, 1.25, 1]),
        (["Quarter=1"], [1.25, 2.5, 1.25]),
        (["Quarter=1", "Sex=F"], [1.5, 1.5]),
        (["AreaCode=44E3"], [1, 2]),
    ],
)
def test_the_catch_is_that_of_valid_hauls_of_the_same_quarter_per_hour(read, where, weights):
    fish, notes = read(FISH, HAULS, CATCH, where=["SpecCode=1", *where])
    assert fish["weight"].tolist() == pytest.approx(weights)
    assert ("Quarters 1, 3 are pooled" in notes) == (not where)


def test_several_species_are_refused_with_a_list(read):
    with pytest.raises(InputError, match=r"2 species.*1 \(6\), 2 \(1\).*--where SpecCode=1"):
        read(HAULS, CATCH, FISH)


@pytest.mark.parametrize(
    ("title", "options"),
    [
        ("LengthClass", {}),
        ("LngtClas", {"columns": {"length": "LngtClas"}, "units": {"length": "cm"}}),
        ("Lengde", {"columns": {"length": "Lengde"}}),
        ("Lengde", {"columns": {"age": 3, "length": 2}}),
    ],
)
def test_the_length_code_gives_each_midpoint_however_the_column_is_named(read, title, options):
    fish, _ = read(f"LngtCode,{title},Age\n.,201,1\n0,205,1\n1,20,1\n2,20,1\n5,20,1\n", **options)
    assert fish["length_cm"].tolist() == pytest.approx([20.15, 20.75, 20.5, 21, 22.5])


def test_whole_centimetres_reported_in_millimetres_are_classes_of_a_centimetre(read):
    rows = [f"A,.,{mm},1\n" for mm in range(200, 260, 10)] + ["B,.,201,1\n", "B,.,210,1\n"]
    fish, _ = read("Country,LngtCode,LngtClass,Age\n", *rows)
    assert fish["length_cm"].tolist()[-3:] == pytest.approx([25.5, 20.15, 21.05])


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"units": {"length": "cm"}}, "row 2, length: LngtCode says that this is not in cm"),
        ({"where": "length>25"}, "would compare lengths in mm and in cm"),
    ],
)
def test_mixed_units_are_never_read_as_one(read, options, message):
    with pytest.raises(InputError, match=message):
        read("LngtCode,length,Age\n.,200,1\n1,30,2\n", **options)


@pytest.mark.parametrize(
    ("stages", "mature"),
    [
        ("A Ba Bb B Ca Cb Da Db E F -1 -9", [0, 0, 1, 1, 1, 1, 1, 1, 1]),
        ("1 2 5 6 61 62 65 66 I M", [0, 1, 1, 0, 1, 1, 0, 1]),
        ("I II VIII 61 62", [0, 1]),
    ],
)
def test_every_scale_of_maturity_is_understood_or_left_out(read, stages, mature):
    rows = (f"1,20,1,{stage}\n" for stage in stages.split())
    fish, notes = read("LengthCode,LengthClass,Age,IndividualMaturity\n", *rows, also=[MATURITY])
    assert fish["mature"].tolist() == mature
    assert f"{len(stages.split()) - len(mature)} rows (" in notes


def test_the_public_exchange_files(reference_data):
    folder = reference_data / "datras_exchange"
    source = TableSource.of(folder / "BITS_2009.zip", where="ValidAphiaID=126436")
    cod, _ = read_fish(source, LENGTH, MASS)
    cod = cod.loc[cod.index.repeat(cod["count"])]
    exponent, _ = np.polyfit(np.log(cod["length_cm"] - 0.5), np.log(cod["mass_g"]), 1)
    assert exponent == pytest.approx(3.045, abs=0.001)

    source = TableSource.of(folder / "Exchange1.zip", where="SpecCode=164758")
    whiting, _ = read_fish(source, AGE, LENGTH)
    sampled, raised = (mean_lengths(whiting, by) for by in ("count", "weight"))
    assert (raised[2] - raised[0]) / (sampled[2] - sampled[0]) == pytest.approx(0.75, abs=0.1)
