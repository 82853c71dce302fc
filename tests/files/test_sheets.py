import csv
import datetime
import io
import zipfile

import openpyxl
import pytest

from ola2.errors import InputError
from ola2.files.limits import Limits
from ola2.files.sheets import read_sheet

TABLE = [["id", "term"], ["007", "Café, black"], ["#8", 'a "b";\nc']]


def has_term(cells):
    return "term" in [cell.lower() for cell in cells]


def read(path, **options):
    sheet = read_sheet(path, is_header=has_term, **options)
    return [sheet.header, *(row.cells for row in sheet.rows)]


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return book


@pytest.mark.filterwarnings("ignore:.*Windows-1252")
@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("above", ["", "sep={0}\n", "Our list, 2nd draft\n\n", "{0}Term{0}{0}\n"])
def test_every_saving_gives_the_same_cells(tmp_path, separator, encoding, above):
    text = io.StringIO()
    rows = [padded for row in TABLE for padded in (["", *row, ""], [""] * 4)]
    csv.writer(text, delimiter=separator).writerows(rows)
    (tmp_path / "t").write_bytes((above.format(separator) + text.getvalue()).encode(encoding))
    assert read(tmp_path / "t") == TABLE


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('term\na, b\n"c, d"\n# of rooms\n', [["term"], ["a, b"], ["c, d"], ["# of rooms"]]),
        ("a, b\nc, d\n", [None, ["a, b"], ["c, d"]]),
        ("1,2-diol\nwater", [None, ["1,2-diol"], ["water"]]),
        ("1,a\n2,b\n", [None, ["1", "a"], ["2", "b"]]),
        ("Term\nid;term\n1;a\n", [["id", "term"], ["1", "a"]]),
    ],
)
def test_a_comma_separates_only_in_a_table(tmp_path, text, expected):
    (tmp_path / "t").write_text(text)
    assert read(tmp_path / "t") == expected


@pytest.mark.parametrize(
    ("value", "number_format", "text"),
    [
        (7.0, "General", "7"),
        (111, "0000", "0111"),
        (1.1, "00.00", "01.10"),
        (11101, r"00\.00\-00", "01.11-01"),
        (12, '"A"000', "A012"),
        (0.1 + 0.2, "General", "0.3"),
        (True, "General", "TRUE"),
        (datetime.date(2020, 3, 1), "d-mmm", "2020-03-01"),
    ],
)
def test_a_cell_of_a_workbook_is_the_text_shown(tmp_path, value, number_format, text):
    book = workbook(tmp_path / "t", only=[["term"], [value]])
    book["only"]["A2"].number_format = number_format
    book.save(tmp_path / "t")
    assert read(tmp_path / "t") == [["term"], [text]]


def test_the_sheet_with_a_header_is_read_unless_another_is_named(tmp_path):
    workbook(tmp_path / "t", Notes=[["Read me"]], List=[["Title"], [], *TABLE])
    assert read(tmp_path / "t") == TABLE
    assert read(tmp_path / "t", sheet="notes") == [None, ["Read me"]]
    with pytest.raises(InputError, match="Its sheets are: Notes, List"):
        read(tmp_path / "t", sheet="Other")


def test_merged_cells_are_filled_and_errors_and_formulas_named(tmp_path):
    book = workbook(tmp_path / "t", only=[["group", "term"], ["g", "#N/A"], ["", "b"], ["h", "=1"]])
    book["only"].merge_cells("A2:A3")
    book.save(tmp_path / "t")
    with pytest.warns(match="B4 on, were never calculated"), pytest.warns(match=r"B2 \(#N/A\)"):
        assert read(tmp_path / "t")[1:] == [["g", "#N/A"], ["g", "b"], ["h", ""]]


def test_a_workbook_that_is_too_large_damaged_or_old_is_refused(tmp_path):
    workbook(tmp_path / "t", only=TABLE)
    with pytest.raises(InputError, match="size limit"):
        read(tmp_path / "t", limits=Limits(unpacked_bytes=1000))
    with zipfile.ZipFile(tmp_path / "t", "w") as archive:
        archive.writestr("xl/workbook.xml", "<")
    with pytest.raises(InputError, match="damaged workbook"):
        read(tmp_path / "t")
    (tmp_path / "t").write_bytes(bytes.fromhex("d0cf11e0a1b11ae100"))
    with pytest.raises(InputError, match=r"\.xls workbook"):
        read(tmp_path / "t")
