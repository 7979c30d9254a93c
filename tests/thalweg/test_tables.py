import csv
import io
import zipfile
from xml.etree import ElementTree

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

CALC = "calc critical-depth section=rectangle gravity=9m/s2 --table"
# With g = 9 m/s², a unit discharge of 3 m²/s is critical at 1 m and one of 24 m²/s at 4 m.
ROWS = [["Tramo", "Width [m]", "DISCHARGE (m3/s)"], ["Peñón", "1.5", "4.5"], ["b", "250 cm", "60"]]


def saved(tmp_path, rows, delimiter=",", encoding="utf-8", ending="\r\n"):
    csv.writer(text := io.StringIO(), delimiter=delimiter, lineterminator=ending).writerows(rows)
    path = tmp_path / "in.csv"
    path.write_bytes(text.getvalue().encode(encoding))
    return path


def depths(run):
    return [
        row.get("error") or row["results"]["critical_depth"]["value"] for row in run.json["rows"]
    ]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    ("delimiter", "decimal"), [(",", "."), (";", ","), ("\t", ","), (",", ",")]
)
def test_a_table_comes_back_in_its_own_dialect(cli, tmp_path, encoding, delimiter, decimal):
    rows = [["Widths; and flows, 2026"], [], *([c.replace(".", decimal) for c in r] for r in ROWS)]
    rows += [[], ["c", "8", "3"]]
    path, out = saved(tmp_path, rows, delimiter, encoding), tmp_path / "out.csv"
    assert cli(CALC, path, "--out", out).status == 0
    added = {2: "critical_depth [m]", 3: "1", 4: "4", 6: f"0{decimal}25"}
    expected = [[*row, added[i]] if i in added else row for i, row in enumerate(rows)]
    assert out.read_bytes() == saved(tmp_path, expected, delimiter, encoding).read_bytes()


def test_bad_rows_get_their_message_and_the_rest_their_result(cli, tmp_path):
    bad = [
        ["c", "-1", "3"],
        ["d", "1", "3 ft"],
        ["e", "1", ""],
        ["f", "x", "3"],
        ["g", "1", "3", "5"],
    ]
    path = saved(tmp_path, [*ROWS, *bad, ["h", "1", "-3"], ["i", "1", "3"]])
    run = cli(CALC, path, "--json")
    causes = [
        "width must be",
        "volume per time",
        "needs discharge",
        "width: cannot",
        "more cells",
        "discharge must",
    ]
    found = depths(run)
    assert run.status == 2
    assert [*found[:2], found[-1]] == approx([1, 4, 1])
    assert all(cause in message for cause, message in zip(causes, found[2:-1], strict=True))
    assert cli(CALC, path).out.splitlines()[0].endswith("critical_depth [m],error")


@pytest.mark.parametrize(
    ("cells", "delimiter", "first"),
    [
        (["1,500", "2,5"], ",", 1.5),
        (["1.500", "2,5"], ";", 1500),
        (["1,500", "2.5"], ",", 1500),
        (["1,500"], ";", 1.5),
    ],
)
def test_the_file_settles_what_a_comma_means(cli, tmp_path, cells, delimiter, first):
    path = saved(
        tmp_path, [["width [m]", "discharge [m3/s]"], *([cell, "3"] for cell in cells)], delimiter
    )
    assert depths(cli(CALC, path, "--json"))[0] == approx(first ** (-2 / 3))


def test_a_comma_that_nothing_settles_is_refused(cli, tmp_path):
    path = saved(tmp_path, [["width [m]", "discharge [m3/s]"], ["1,500", "3"]])
    assert "ambiguous" in depths(cli(CALC, path, "--json"))[0]


def test_rows_may_differ_in_section_and_warn_on_their_own(cli, tmp_path):
    rows = [["section", "width [ft]", "side_slope", "depth [ft]"], ["Rectangle", "2", "", "0.3"]]
    rows += [["trapezoid", "2", slope, "0.3"] for slope in ("1", "2")]
    lines = cli(
        "calc hydraulic-jump discharge=20cfs --table", saved(tmp_path, rows)
    ).out.splitlines()
    assert "downstream_depth [ft]" in lines[0]
    assert ["only a guide" in line for line in lines[1:]] == [False, True, True]


def test_a_table_can_be_solved_backwards(cli, tmp_path):
    path = saved(tmp_path, [["critical_depth [m]", "discharge [m3/s]"], ["1", "6"], ["4", "12"]])
    rows = cli(CALC, path, "width=?", "--json").json["rows"]
    assert [row["results"]["width"]["value"] for row in rows] == approx([2, 0.5])


def test_text_never_becomes_a_formula(cli, tmp_path):
    names = ["=1+1", "@SUM(A1)", "+cmd|x", "-2+3"]
    path = saved(tmp_path, [ROWS[0], *([name, "1", "3"] for name in names), ["-3 ft", "1", "3"]])
    lines = cli(CALC, path).out.splitlines()[1:]
    assert [line.split(",")[0] for line in lines] == [*("'" + name for name in names), "-3 ft"]
    cli(CALC, path, "--out", tmp_path / "out.xlsx")
    cell = openpyxl.load_workbook(tmp_path / "out.xlsx").active["A2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")


def test_a_workbook_keeps_its_sheets_and_reads_percentages(cli, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["notes", "=1+1"])
    sheet = book.create_sheet("reaches")
    for row in (["A title"], ["slope [%]", "discharge [m2/s]"], [0.0016, 2], [0.16, 2]):
        sheet.append(row)
    sheet["A3"].number_format = "0.00%"
    book.save(path := tmp_path / "in.xlsx")
    command = "calc normal-depth section=wide manning=0.02 --table"
    assert cli(command, path, "--out", tmp_path / "out.xlsx").status == 0
    out = openpyxl.load_workbook(tmp_path / "out.xlsx")
    assert [cell.value for cell in out["reaches"]["C"]] == [None, "normal_depth [m]", 1, 1]
    assert out.worksheets[0]["A1"].value == "notes"
    assert "has formulas" in cli(command, path, "--out", path).err


def test_files_that_cannot_be_used(cli, tmp_path):
    with zipfile.ZipFile(
        tmp_path / "bomb.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1
    ) as archive:
        archive.writestr("xl/workbook.xml", bytes(101_000_000))
    (tmp_path / "cut.xlsx").write_bytes(b"PK\x03\x04 and no more")
    (tmp_path / "empty.csv").write_text("")
    (tmp_path / "long.csv").write_text("1\n" * 500_001)
    (tmp_path / "wide.csv").write_text("x," * 20_000 + "\n1" * 1000)
    with zipfile.ZipFile(tmp_path / "merged.xlsx", "w") as archive:
        archive.writestr("sheet", '<a><x:mergeCell xmlns:x="x" ref="A1:XFD1048576"/></a>')
    for name, cause in [
        ("bomb.xlsx", "unpacks"),
        ("cut.xlsx", "damaged"),
        ("empty.csv", "no row names"),
        ("long.csv", "500000 rows"),
        ("wide.csv", "cells"),
        ("merged.xlsx", "cells"),
    ]:
        run = cli(CALC, tmp_path / name)
        assert (run.status, cause in run.err) == (2, True)
    path = saved(tmp_path, ROWS)
    assert "given twice" in cli(CALC, path, "width=1m").err
    assert "cannot write" in cli(CALC, path, "--out", tmp_path / "nowhere/out.csv").err


@pytest.mark.parametrize(
    ("words", "label"),
    [
        (
            "conjugate-depth section=wide discharge=6m2/s depth=1m gravity=6m/s2",
            "conjugate depth 3 m",
        ),
        ("geometry section=circle diameter=2ft depth=1ft --lang es", "tirante 1 ft"),
        (
            "uniform-discharge section=wide depth=1m discharge=2m2/s slope=0.0016 manning=?",
            "depth 1 m",
        ),
        (
            "transition section=rectangle width=1m discharge=1m3/s depth=1m step=0.1m",
            "upstream 1 m",
        ),
    ],
)
def test_plots(cli, tmp_path, words, label):
    assert cli(f"calc {words} --plot", tmp_path / "a.svg").status == 0
    assert label in [
        text.strip() for text in ElementTree.parse(tmp_path / "a.svg").getroot().itertext()
    ]
    assert "nan" not in (tmp_path / "a.svg").read_text("utf-8")
    assert "end" in cli(f"calc {words} --lang en --plot", tmp_path / "a.png").err


@pytest.mark.parametrize("units", [["", "cm", "L/s"], ["-", "[cm]", "(L/s)"]])
def test_units_may_stand_in_a_row_of_their_own(cli, tmp_path, units):
    rows = [["name", "width", "discharge"], units, ["m", "150", "4500"]]
    assert depths(cli(CALC, saved(tmp_path, rows), "--json")) == approx([1])


CELLS = st.sampled_from(
    ["1", "2,5", "0.5 ft", "1,500", "", "-", "m", "1e400", "-1", "nan", "=A1", "1:2", "?", "1;2"]
) | st.text(st.characters(codec="utf-8"), max_size=6)
HEADINGS = st.sampled_from(
    ["width [m]", "width (", "discharge (cfs)", "discharge", "alpha", "angle [°]", "section", "x"]
)


@settings(max_examples=120)
@given(
    header=st.lists(HEADINGS, max_size=4, unique=True),
    body=st.lists(st.lists(CELLS, max_size=5), max_size=4),
    delimiter=st.sampled_from(",;\t"),
    out=st.sampled_from(["out.csv", "out.xlsx"]),
)
def test_any_table_is_answered_or_refused(cli, tmp_path, header, body, delimiter, out):
    run = cli(CALC, saved(tmp_path, [header, *body], delimiter), "--out", tmp_path / out)
    assert run.status == 0 or (run.status == 2 and run.err)


@given(place=st.floats(0, 0.999), junk=st.binary(max_size=20))
def test_a_damaged_workbook_is_answered_or_refused(cli, tmp_path, place, junk):
    book, path = openpyxl.Workbook(), tmp_path / "in.xlsx"
    for row in ROWS:
        book.active.append(row)
    book.save(path)
    data = path.read_bytes()
    cut = int(place * len(data))
    path.write_bytes(data[:cut] + junk + data[cut + len(junk) :])
    run = cli(CALC, path, "--json")
    assert run.err if run.status else depths(run) == approx([1, 4])
