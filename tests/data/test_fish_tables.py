"""Tables of fish: every row is used, counted or refused, and each remedy works."""

import os
import zipfile
from pathlib import Path

import openpyxl
import pytest

from fishevo._data.user_files.fish import read_fish
from fishevo._data.user_files.quantities import AGE, LENGTH, MATURITY
from fishevo._data.user_files.source import TableSource
from fishevo._data.user_files.text import user_path
from fishevo._errors import InputError


@pytest.fixture
def read(tmp_path):
    def write_and_read(text, columns_read=(AGE, LENGTH), codes=None, **options):
        if text is not None:
            (tmp_path / "t.csv").write_text(text)
        source = TableSource.of(tmp_path / "t.csv", **options)
        fish, notes = read_fish(source, *columns_read, **codes or {})
        return fish.to_dict("list"), "\n".join(notes)

    return write_and_read


@pytest.mark.parametrize(
    ("rows", "row"),
    [
        ('1,10,a,\n2,20,"torn fin,\n3,30,,\n', 3),
        ('1,10,"torn,\n2,20,,\n3,30,fin",\n', 2),
        ('1,10,,\n2,20,",",\n3,30,",\n', 4),
        ('1,10,,\n2,20,","\n', 3),
    ],
    ids=["never closed", "closed rows later", "in the last row", "two ditto marks"],
)
def test_a_stray_quotation_mark_is_refused_with_its_row(read, rows, row):
    with pytest.raises(InputError, match=f"row {row}: a quotation mark"):
        read("age,length_cm,remark,by\n" + rows)


def test_inches_and_remarks_of_several_lines_are_no_stray_marks(read):
    fish, _ = read('age,length_cm,remark\n1,10,5" scar\n2,20,"torn,\nfin"\n3,30,6" scar\n')
    assert fish["length_cm"] == [10, 20, 30]


@pytest.mark.parametrize(
    ("text", "ages", "note"),
    [
        ("#,age,length_cm\n#1,1,10\n#2,2,20\n", [1, 2], "2 fish in 2 rows."),
        ("# age length_cm\n1 10\n2 20\n", [1, 2], "2 fish in 2 rows."),
        ("# age and length_cm of cod\n#\tage\tlength_cm\n#1\t1\t9\n", [1], "1 fish in 1 rows."),
        ("# age length_cm\n7 1 10\n8 2 20\n", [1, 2], "2 fish in 2 rows."),
        ("age,length_cm\n#1,10\n#2,20\n3,30\n", [3], "2 rows (2, 3) are left out as comments"),
        ("id,age,length_cm\na,1,10\n#b,2,20\nc,3,30\n", [1, 3], "1 row (3) is left out as comm"),
        ("age,length_cm\n#N/A,10\n2,20\n", [2], "1 row (2) is left out for lack of an age"),
        ("age,length_cm\n1,0\n2,20\n", [2], "1 row (2) is left out for lack of a length"),
        ("age,length_cm\n1,9\nage,length_cm\n2,9\n", [1, 2], "(3) is left out as repeats"),
        ("id,age,length_cm\na,2,9\nTotal,2,9\n", [2], "1 row (3) is left out as totals"),
        ("1,9\nage,length_cm\n2,9\n", [2], "1 row (1) is left out above the table"),
        ("age,length_cm,count\n1,9,0\n2,9,4\n", [2], "(2) is left out for lack of a count"),
    ],
)
def test_a_row_is_used_or_counted_with_its_reason(read, text, ages, note):
    fish, notes = read(text)
    assert fish["age"] == ages
    assert note in notes


@pytest.mark.parametrize(
    ("title", "number"),
    [
        ("Number", lambda i: i + 1),
        ("n", lambda i: i % 20 + 1),
        ("N", lambda i: i * 37 % 1000 + 1),
        ("number", lambda i: i * 7 % 20 + 1),
        ("count", lambda i: i + 1),
        ("Number", lambda i: 17),
    ],
    ids=["running", "restarting", "tags", "restarting and sorted otherwise", "misnamed", "haul"],
)
def test_fish_numbers_are_not_taken_for_counts(read, title, number):
    text = f"{title},age,length_cm\n" + "".join(f"{number(i)},{i % 5},{9 + i}\n" for i in range(60))
    with pytest.raises(InputError, match=r"--count none.*--count 1\."):
        read(text)
    assert sum(read(text, columns={"count": "none"})[0]["count"]) == 60
    assert read(text, columns={"count": 1})[0]["count"] == [number(i) for i in range(60)]


def test_a_tally_is_counted(read):
    fish, _ = read("age,length_cm,n\n1,10,4\n1,11,17\n1,12,4\n2,20,9\n")
    assert fish["count"] == fish["weight"] == [4, 17, 4, 9]


@pytest.mark.parametrize(
    ("condition", "ages"),
    [
        ("code=44E3", [1]),
        ("code=44000", [2]),
        ("code=007", [3]),
        ("code=7", [4, 5]),
        ("code=1.10", [6]),
        ("code!=007", [1, 2, 4, 5, 6, 7, 8]),
        ("code=3", [8]),
        ("age>=7", [7, 8]),
    ],
)
def test_codes_keep_their_spelling(read, condition, ages):
    codes = ["44E3", "44000", "007", "7", "7.0", "1.10", "1.1", "03"]
    text = "code,age,length_cm\n" + "".join(f"{c},{i},9\n" for i, c in enumerate(codes, 1))
    fish, notes = read(text, where=condition)
    assert fish["age"] == ages
    assert f"left out by --where {condition}." in notes


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("age,Lengde\n1,100\n2,200\n", {"columns": {"length": 2}, "units": {"length": "mm"}}),
        ("id,Alder,Lengde (mm)\na,1,100\nb,2,200\n", {"columns": {"age": 2, "length": 3}}),
        ("age,length_mm,length_mm\n1,7,100\n2,7,200\n", {"columns": {"length": 3}}),
        ("a 1 10\nb 2 20\n", {"columns": {"age": 2, "length": 3}, "units": {"length": "cm"}}),
        ("A,L (mm)\nNA,NA\n# x,y\n1,100\n2,200\n", {"columns": {"age": 1, "length": 2}}),
        (
            "Cod of the fjord\n1 10\n2 20\n",
            {"columns": {"age": 1, "length": 2}, "units": {"length": "cm"}},
        ),
        ("age,length,length_unit\n1,100,mm\n2,20,cm\n", {}),
        ("age,Lengde,unit\n1,100,mm\n2,20,cm\n", {"columns": {"length": "Lengde"}}),
        ('"age" "length_cm"\n"7" 1 10\n"8" 2 20\n', {}),
        ("age Length (cm)\n1 10\n2 20\n", {}),
        ("age\tlength_cm\n1 10\n2\t20\n", {}),
    ],
)
def test_columns_and_units_are_found(read, text, options):
    fish, _ = read(text, **options)
    assert (fish["age"], fish["length_cm"]) == ([1, 2], [10, 20])


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (
            "age,L,length_unit\n1,100,mm\n2,20,cm\n",
            {"columns": {"length": "L"}, "units": {"length": "cm"}},
            "row 2, length_unit: 'mm' is not cm",
        ),
        ("age,length,length_unit\n1,4,in\n", {}, "row 2, length_unit: 'in' is none of"),
        ("age,L (0.5 cm)\n1,4\n", {"columns": {"length": 2}}, "has no unit"),
        ("age,length_cm\n1,4\n", {"columns": {"age": 2}}, "cannot be both age and length_cm"),
        ("age,length_cm,Species\n1,4,Cod\n1,4,Sea bass\n", {}, "2 species.*Sea bass"),
        ("age,length_cm,sex\n1,4,F\n", {"where": "sex=2"}, "no row has sex=2. The column has F"),
        ("age,length_cm\n1,4\n", {"columns": {"lenght": 2}}, "'lenght' is none of"),
        ("age,length\n1,4\n", {"units": {"length": "g"}}, "length cannot be in 'g'"),
    ],
)
def test_a_doubt_is_refused(read, text, options, message):
    with pytest.raises(InputError, match=message):
        read(text, **options)


def test_the_users_stages_are_followed_and_the_others_counted(read):
    text = "age,length_cm,maturity\n1,9,01\n1,9,1\n1,9,2.0\n1,9,10\n"
    fish, notes = read(text, (AGE, LENGTH, MATURITY), {"immature": "01", "mature": [2, 10]})
    assert fish["mature"] == [0, 1, 1]
    assert "1 row (3) is left out for lack of a usable stage" in notes


def test_a_workbook_with_a_far_cell_is_refused_or_read_by_sheet(read, tmp_path):
    book = openpyxl.Workbook()
    for row in [("haul", "age", "length_cm"), (7, 1, 10.5), (8, 2, 20)]:
        book.active.append(row)
    far = book.create_sheet("fit")
    far["A1"], far["XFD1048550"] = "growth", 1
    book.save(tmp_path / "t.csv")
    with pytest.raises(InputError, match="sheet 'fit' brings it over the limit"):
        read(None)
    assert read(None, sheet="Sheet", where="haul=7")[0]["length_cm"] == [10.5]


def test_an_archive_is_limited_by_its_unpacked_size(read, tmp_path, monkeypatch):
    monkeypatch.setattr("fishevo._data.user_files.text.MAX_FILE_MB", 1)
    with zipfile.ZipFile(tmp_path / "t.csv", "w", zipfile.ZIP_DEFLATED) as archive:
        for name in ("a.csv", "b.csv"):
            archive.writestr(name, "1,2\n" * 150_000)
    with pytest.raises(InputError, match="unpacked: is larger than the limit"):
        read(None)


def test_a_pipe_can_be_read_twice():
    out, into = os.pipe()
    os.write(into, b"age,length_cm\n1,10\n")
    os.close(into)
    for _ in range(2):
        assert len(read_fish(TableSource.of(f"/dev/fd/{out}"), AGE, LENGTH)[0]) == 1
    os.close(out)


def test_paths_mean_what_they_mean_in_a_shell(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", "/home/me")
    monkeypatch.setenv("DATA", "/data")
    (tmp_path / "$DATA.csv").touch()
    assert user_path("~/t.csv", tmp_path) == Path("/home/me/t.csv")
    assert user_path("$DATA/t.csv", tmp_path) == Path("/data/t.csv")
    for name in ("~no such user/t.csv", "link/../t.csv", "$DATA.csv"):
        assert user_path(name, tmp_path) == tmp_path / name
