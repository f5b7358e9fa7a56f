"""Tables by year, or by year and age, as SAM, FLCore and working groups write them."""

import openpyxl
import pytest

from fishevo._data.user_files.annual import is_by_year_class, recruit_age
from fishevo._data.user_files.by_age import read_age_table
from fishevo._data.user_files.quantities import RECRUITS, SSB, YEAR
from fishevo._data.user_files.table import find_table
from fishevo._errors import InputError
from fishevo._scenarios.schema import FishingSeries
from fishevo._scenarios.series import read_series

SPAN, VALUES = "2001 2002\n1 2\n1\n", "0.1 0.3\n0.2 0.4\n"


@pytest.fixture
def file(tmp_path):
    def write(text):
        (tmp_path / "t").write_text(text)
        return tmp_path / "t"

    return write


@pytest.fixture
def series(file):
    def read(text, **settings):
        return read_series(FishingSeries(file=file(text), **settings), None, None).to_dict()

    return read


@pytest.mark.parametrize(
    "text",
    [
        "Year,\tR(age 1),\tFbar(2-4),\tLow\n2001,\t9,\t0.2,\t0\n2002,\t9,\t0.3,\t0\n",
        '"","R(age 1)","Fbar(2-4)"\n"2001",9,0.2\n"2002",9,0.3\n',
        '"R(age 1)" "Fbar(2-4)"\n"2001" 9 0.2\n"2002" 9 0.3\n',
        "     R(age 1) Fbar(2-4)\n2001        9     0.2\n2002        9     0.3\n",
        "Year;FBAR  5-10;F0.1\n2001;0,2;1\n2002;0,3;1\n",
        "Year,Mean F (ages 3 to 6)\n2001,0.2\n2002,0.3\n",
        "Year,F,F4_6\n2001,0.2,1\n2002,0.3,1\n",
    ],
)
def test_the_usual_summaries_give_their_f(series, text):
    assert series(text) == {2001: 0.2, 2002: 0.3}


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("F\n1\t12\t\n2001\t2002\t\n1\t2\t\n1 \n" + VALUES, None),
        ("out/f.dat auto written\n1 2\n" + SPAN + VALUES, None),
        ("\n\n2001 2002 1 2\n1\n\n" + VALUES, None),
        ("F\n1, 27\n2001, 2002\n1, 2\n1\n0.1, 0.3\n0.2, 0.4\n", None),
        ("F\n1 27\n" + SPAN + "0.1,0.3\n0.2,0.4\n", None),
        ("F\n1 27\n" + SPAN + "0,1\t0,3\n0,2\t0,4\n", None),
        ("F\n1 27\n2001 2002 # years\n1 2 ages\n1\n1D-1 .3 # old\n2e-1 .4\n", None),
        ("F\n1 27\n" + SPAN + "0.1 0.3 9\n0.2 0.4 9\n", "1 more are left out"),
        ("F\n1 27\n" + SPAN + "2001 0.1 0.3\n2002 0.2 0.4\n", "first column holds the years"),
        ("F\n1 27\n" + SPAN + VALUES + "9 9\n", "1 row (8) is left out beyond the 2"),
        ("F\n1 27\n" + SPAN + "#9 9\n" + VALUES, "1 row (6) is left out as comments"),
        ('"1" "2"\n"2001" 0.1 0.3\n"2002" 0.2 0.4\n', None),
        ("age,2001,2002\n1,0.1,0.2\n2+,0.3,0.4\n", None),
        ("Year,1,+gp\n2000,,\n2001,0.1,0.3\n2002,0.2,0.4\n", "(2) is left out for lack of a value"),
        (
            "slot,age,year,data\nm,1,2001,9\nharvest,1,2001,.1\nharvest,2,2001,.3\n"
            "harvest,1,2002,.2\nharvest,2,2002,.4\n",
            "1 row (2) is left out as not of the slot",
        ),
    ],
)
def test_tables_by_age_give_their_mean_f_and_say_what_is_unused(series, caplog, text, note):
    assert series(text, ages=(1, 2)) == pytest.approx({2001: 0.2, 2002: 0.3})
    assert note in caplog.text if note else not caplog.text


@pytest.mark.parametrize(
    ("text", "settings", "message"),
    [
        ("Cod\n1 6\n" + SPAN + VALUES, {"ages": (1, 2)}, "type code, 6, says.*maturity"),
        ("Cod\n1 13\n" + SPAN + VALUES, {"ages": (1, 2)}, "stock numbers"),
        ("nm.dat auto written\n1 2\n" + SPAN + VALUES, {"ages": (1, 2)}, "natural mortality"),
        ("F\n1 12\n" + SPAN + "0.1 0.3\n", {"ages": (1, 2)}, "1 rows of values.*promises 2"),
        ("F\n1 12\n" + SPAN + "0.1 0.3\n0.2\n", {"ages": (1, 2)}, "row 7: has 1 values, not 2"),
        ("F\n1 12\n" + SPAN + "0.1 0.3\n0 2 0.4\n", {"ages": (1, 2)}, "row 7: has 3 values"),
        ("F\n1 12\n" + SPAN + VALUES, {"year_column": "1", "column": "2"}, "Give the `ages`"),
        ("Year,1,2\n2001,0,0\n", {"ages": (1, 2), "column": "2"}, "Leave out `column`"),
        ("Year,1,2,2\n2001,0,0,0\n", {"ages": (1, 2)}, "the age 2 is there twice"),
        ("Year,F4_6,F6_9\n2001,0,0\n", {}, "Choose with column: 2 or 3"),
        ("Year,F0.1\n2001,0.1\n2002,0.1\n", {}, "found no column for f"),
    ],
)
def test_what_is_not_plainly_f_is_refused(series, text, settings, message):
    with pytest.raises(InputError, match=message):
        series(text, **settings)


def test_an_empty_cell_of_a_lowestoft_sheet_shifts_no_value(tmp_path):
    book = openpyxl.Workbook()
    for row in [["F"], [1, 12], [2001, 2002], [1, 2], [1], [None, 0.2, 9], [None, 0.4, 9]]:
        book.active.append([None, *row])
    book.save(tmp_path / "f.xlsx")
    assert read_age_table(tmp_path / "f.xlsx").values[2].tolist() == [0.2, 0.4]


def test_a_summary_tells_its_units_and_the_age_of_its_recruits(file):
    columns = [YEAR, SSB, RECRUITS]
    table = find_table(file("Year,TOTSPBIO ('000 t),R(age 1) x1000\n2001,5,2000\n"), columns)
    assert [table.numbers(column).item() for column in columns] == [2001, 5, 2]
    assert (recruit_age(table, RECRUITS), is_by_year_class(table)) == (1, False)

    table = find_table(file("Year class,SSB,Rec,RecAge\n2001,5,2,3\n"), columns)
    assert (recruit_age(table, RECRUITS), is_by_year_class(table)) == (3, True)
    with pytest.raises(InputError, match="several ages: 1, 3"):
        recruit_age(find_table(file("Year,SSB,R(age 1),RecAge\n2001,5,2,3\n"), columns), RECRUITS)


def test_the_public_lowestoft_files_equal_the_same_assessments_tables(reference_data):
    for name, table, code in (("cn", "catage", 2), ("sw", "wstock", 4), ("mo", "maturity", 6)):
        lowestoft = read_age_table(reference_data / f"nea_cod_lowestoft/{name}.dat")
        headed = read_age_table(reference_data / f"nea_cod_at_age/{table}.csv")
        assert lowestoft.values.equals(headed.values)
        assert (lowestoft.type_code, headed.type_code, headed.plus_group) == (code, None, True)
