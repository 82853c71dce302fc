import csv
import io

import openpyxl
import pytest

from ola2 import InputError, Ola2Error, Ola2Warning
from ola2.files.limits import DEFAULT_LIMITS
from ola2.terms.reading import read_terms

ROWS = [
    ["0012", "crème brûlée", "3"],
    ["0027", "tart, apple", "12"],
    ["0031", "", "1"],
    ["0044", "name", "5"],
    ["0058", 'pie; 9" wide', "7"],
    ["0058", 'pie; 9" wide', "7"],
]


@pytest.fixture
def read(tmp_path):
    def read(content, name="list.csv", told=None, **layout):
        path = tmp_path / name
        if content is not None:
            path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_terms(path, DEFAULT_LIMITS, ([] if told is None else told).append, **layout)

    return read


def saved(rows, **dialect):
    csv.writer(text := io.StringIO(), **dialect).writerows(rows)
    return text.getvalue()


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(content := io.BytesIO())
    return content.getvalue()


RESAVINGS = {
    "plain": saved,
    "semicolons": lambda rows: saved(rows, delimiter=";"),
    "tabs in UTF-16": lambda rows: saved(rows, delimiter="\t").encode("utf-16"),
    "quoted": lambda rows: saved(rows, quoting=csv.QUOTE_ALL),
    "byte order mark": lambda rows: saved(rows).encode("utf-8-sig"),
    "code page": lambda rows: saved(rows).encode("cp1252"),
    "declared separator": lambda rows: "sep=;\r\n" + saved(rows, delimiter=";"),
    "title": lambda rows: saved([["Our puddings"], [], *rows]),
    "padded title": lambda rows: saved([["Terms", "", ""], ["", "", ""], *rows]),
    "empty rows": lambda rows: saved([[], *rows[:3], ["", "", ""], [], *rows[3:], []]),
    "capitals": lambda rows: saved([[title.upper() for title in rows[0]], *rows[1:]]),
    "workbook": lambda rows: workbook(One=rows),
    "workbook with title": lambda rows: workbook(One=[["Our puddings"], [], *rows]),
}


@pytest.mark.filterwarnings("ignore:.*Windows-1252")
@pytest.mark.parametrize("header", [["id", "label", "n"], ["ref", "dish", "n"]], ids=str)
@pytest.mark.parametrize("way", RESAVINGS)
def test_a_resaved_table_reads_the_same(read, way, header):
    name = "list.xlsx" if "workbook" in way else "list.csv"
    found = read(RESAVINGS[way]([header, *ROWS]), name)
    assert ([c.lower() for c in found.columns], found.rows, found.position) == (header, ROWS, 1)


@pytest.mark.parametrize(
    "terms",
    [
        ["tart, apple", "pie, pork", "cake, carrot"],
        ["1,2-dichloroethane", "2,4-dinitrophenol"],
        ["red,green", "salt,pepper"],
        ["name, first", "age", "name, last, of mother"],
        ["age", "name", "#hashtag", "age", "a; b"],
        ["pie"],
    ],
    ids=str,
)
def test_a_text_file_has_a_term_on_each_line(read, terms):
    found = read("\r\n".join(terms), "list.txt")
    assert (found.columns, found.texts) == (["term"], terms)


@pytest.mark.parametrize("start", ["Label\n", "Our puddings\n\nLabel\n"])
def test_a_single_column_may_have_a_title(read, start):
    found = read(f'{start}"tart, apple"\npie, pork\n\nname\n')
    assert (found.columns, found.texts) == (["Label"], ["tart, apple", "pie, pork", "name"])


def test_a_stray_tab_makes_no_table(read):
    assert read("Label\npie\tpork\ntart\ncake\n").texts == ["pie\tpork", "tart", "cake"]


def test_an_unknown_title_is_a_term_until_an_option_says_otherwise(read):
    told = []
    assert read("dish\npie\n", told=told).texts == ["dish", "pie"]
    assert "'dish'" in told[0] and "--header" in told[0]
    assert read(None, header=True).texts == read(None, column="Dish").texts == ["pie"]
    assert read("name\nage\n", header=False).texts == ["name", "age"]


def test_a_title_that_may_be_a_term_is_kept_with_a_warning(read):
    with pytest.warns(Ola2Warning, match="line 2.*--column label"):
        assert read("price\nlabel\nsize\n").texts == ["price", "label", "size"]
    assert read(None, column="label").texts == ["size"]


def test_a_table_without_a_header_keeps_its_first_row(read):
    found = read(saved(ROWS))
    assert (found.columns, found.rows) == (["column 1", "term", "column 3"], ROWS)
    assert read("pie,baked\ntart,name\n", header=False, column=1).texts == ["pie", "tart"]


def test_a_term_that_is_a_known_title_does_not_become_the_header(read):
    assert read("form,field\nA,age\nA,name\nB,size\n", column=2).texts == ["age", "name", "size"]


@pytest.mark.parametrize(
    ("table", "terms"),
    [
        ("description,Name\na pie,pie\n", ["pie"]),
        ("text,label\npie,1\n", ["pie"]),
        ("id,term,note\nx,BRCA1,a gene\n", ["BRCA1"]),
        (",dish\n0,pie\n1,tart\n", ["pie", "tart"]),
    ],
)
def test_the_column_is_recognised(read, table, terms):
    assert read(table).texts == terms


def test_a_header_of_numbers_needs_the_option(read):
    assert read("dish,2023,2024\npie,1,2\n", header=True).columns == ["dish", "2023", "2024"]


def test_an_unclear_column_is_an_error_that_lists_them(read):
    with pytest.raises(InputError, match=r"list\.csv has several.*--column.*1 'dish', 2 'cook'"):
        read("dish,cook\npie,the baker\n")
    assert read(None, column="2").texts == read(None, column="COOK").texts == ["the baker"]
    for wrong in ("chef", 3, 0):
        with pytest.raises(InputError, match=r"has no column.*1 'dish', 2 'cook'"):
            read(None, column=wrong)


def test_a_sheet_is_chosen_by_name(read):
    content = workbook(Sweet=[["id", "term"], ["1", "tart"]], Savoury=[["term"], ["pie"]])
    assert read(content, "list.xlsx", sheet="savoury").texts == ["pie"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "empty|no terms"),
        ("id,label\n", "no terms"),
        ("id,label\n1,tart, apple\n", "line 2 has 3 cells"),
        ('id,label\n1,"tart\n', "quote is never closed"),
        ("@prefix : <urn:a:> .\n", "not a list of terms"),
        ('[\n "pie"\n]', "not a list of terms"),
    ],
)
def test_an_unusable_file_is_refused_with_its_cause(read, content, cause):
    with pytest.raises(InputError, match=rf"list\.csv.*({cause})"):
        read(content)


def test_strings_are_taken_as_they_are_and_missing_values_as_blank():
    terms = iter(["term", " pie ", None, float("nan")])
    assert read_terms(terms, DEFAULT_LIMITS, print).texts == ["term", " pie ", "", ""]


@pytest.mark.parametrize("terms", [["pie", 3], [("a", "b")], {"term": ["pie"]}, b"pie", 3])
def test_what_is_not_strings_is_refused(terms):
    with pytest.raises(Ola2Error, match=r"not a (string|list of terms)"):
        read_terms(terms, DEFAULT_LIMITS, print)
