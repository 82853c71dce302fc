"""One alignment as many tools, and many spreadsheets, write it."""

import csv
import gzip
import io
from pathlib import Path

import pytest
import rdflib

from ola2 import Alignment, Correspondence, InputError, Ola2Warning

pytestmark = pytest.mark.filterwarnings("ignore::ola2.errors.Ola2Warning")

SPELLINGS = Path(__file__).parent / "spellings"
SHED, DEPOT = "http://example.org/shed#", "http://example.org/depot"
EXPECTED = [
    Correspondence(f"{SHED}K17", f"{DEPOT}#d903", "=", 1.0),
    Correspondence(f"{SHED}K42", f"{DEPOT}#d266", "=", 0.9),
    Correspondence(f"{SHED}K58", f"{DEPOT}?kind=tool&id=731", "=", 0.75),
]


@pytest.fixture
def load(tmp_path):
    def load(content):
        path = tmp_path / "pairs.dat"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return Alignment.load(path)

    return load


@pytest.mark.parametrize("name", sorted(p.name for p in SPELLINGS.iterdir() if p.suffix != ".md"))
def test_every_spelling_means_the_same_whatever_its_extension(load, name):
    assert list(load((SPELLINGS / name).read_bytes())) == EXPECTED


@pytest.mark.parametrize("syntax", ["turtle", "nt", "pretty-xml"])
def test_the_alignment_format_survives_an_rdf_library(load, syntax):
    found = load(rdflib.Graph().parse(SPELLINGS / "canonical.rdf").serialize(format=syntax))
    assert list(found) == EXPECTED


def test_edoal_gives_the_kinds():
    assert {c.kind for c in Alignment.load(SPELLINGS / "edoal.rdf")} == {"class"}


PAIRS = [Correspondence("http://a#é", "http://b#x", "=", 0.5), Correspondence("a:1", "b:2", "<")]
LABELS = ['Café, "crème"; noir', "-ase"]
TABLES = {
    "csv": [
        ["source", "target", "relation", "confidence", "source_label"],
        ["http://a#é", "http://b#x", "=", 0.5, LABELS[0]],
        ["a:1", "b:2", "<", 1.0, LABELS[1]],
    ],
    "sssom": [
        ["#curie_map:"],
        ['#  x: "http://a#"'],
        ["#  y: http://b#"],
        ["#  a: 'a:'"],
        ["#  b: 'b:'"],
        ["#comment: one, two; three"],
        ["subject_id", "predicate_id", "object_id", "confidence", "subject_label"],
        ["x:é", "skos:exactMatch", "y:x", 0.5, LABELS[0]],
        ["a:1", "skos:broadMatch", "b:2", 1.0, LABELS[1]],
    ],
}
RESAVINGS = {
    "utf-8 with a mark": {"encoding": "utf-8-sig"},
    "utf-16": {"encoding": "utf-16", "delimiter": "\t"},
    "utf-16 without a mark": {"encoding": "utf-16-be"},
    "windows-1252": {"encoding": "cp1252"},
    "unix line ends": {"lineterminator": "\n"},
    "old mac line ends": {"lineterminator": "\r"},
    "all quoted": {"quoting": csv.QUOTE_ALL},
    "bars": {"delimiter": "|"},
    "semicolons, decimal commas": {"delimiter": ";", "number": lambda n: f"{n}".replace(".", ",")},
    "quoted decimal commas": {"number": lambda n: f"{n}".replace(".", ",")},
    "percentages": {"number": "{:.0%}".format},
    "title": {"above": [["Mappings, as of May"], []]},
    "sep= line": {"delimiter": ";", "above": [["sep=;"]]},
    "spare columns": {"width": 8},
}


def saved(rows, encoding="utf-8", number=str, above=(), width=5, **dialect):
    stream = io.StringIO()
    for row in [*above, *rows, []]:
        cells = [number(cell) if isinstance(cell, float) else cell for cell in row]
        csv.writer(stream, **dialect).writerow(cells + [""] * (width - len(cells)))
    return stream.getvalue().encode(encoding)


@pytest.mark.parametrize("table", TABLES)
@pytest.mark.parametrize("resaving", RESAVINGS)
def test_a_table_reads_alike_however_a_spreadsheet_saved_it(load, table, resaving):
    found = load(saved(TABLES[table], **RESAVINGS[resaving]))
    assert {c: c.source_label for c in found} == dict(zip(PAIRS, LABELS, strict=True))
    assert found.metadata.get("comment") == ("one, two; three" if table == "sssom" else None)


@pytest.mark.parametrize("resaving", RESAVINGS)
def test_a_table_needs_no_header(load, resaving):
    assert set(load(saved(TABLES["csv"][1:], **RESAVINGS[resaving]))) == set(PAIRS)


def test_a_guessed_code_page_is_pointed_out(load):
    with pytest.warns(Ola2Warning, match="read as Windows-1252. If 'é'"):
        load(saved(TABLES["csv"], encoding="cp1252"))


def test_a_packed_table_is_read(load):
    assert set(load(gzip.compress(saved(TABLES["csv"])))) == set(PAIRS)


@pytest.mark.parametrize(
    "text",
    [
        "a:x,b:y,<,0.5",
        "a:x\trdfs:subClassOf\tb:y\t0.5\n",
        "a:x|b:y|<|0.5|CLS\n",
        "<a:x>\t<b:y>\t0.5\t<\n",
        ",Mouse,Human,How,How sure\n0,a:x,b:y,subclass of,0.5\n",
        " Score , Target IRI , Source IRI , Relation \n 0.5 , b:y , a:x , < \n",
        "source,target,type,measure\na:x,b:y,broadMatch,.5\n",
        "# by hand\nentity1,entity2,relation,measure\na:x,b:y,<,.5\n"
        "entity1,entity2,relation,measure\n",
    ],
)
def test_columns_are_known_by_title_or_by_content(load, text):
    assert list(load(text)) == [Correspondence("a:x", "b:y", "<", 0.5)]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("source,target,score\na:x,b:y,0,5\n", "line 2 has 4 cells"),
        ("a:x,b:y,0,5\n", "decimal comma"),
        ("a:x,b:y,c:z\n", "3 column.* of IRIs"),
        ("source,target,score\n\na:x,b:y,high\n", "line 3: the confidence 'high'"),
        ("source,target,score\na:x,b:y,1\na:z,b", "line 3 .*truncated"),
        ('source,target\na:x,"b:y\n', "line 2: a quote is never closed"),
        ("source,target,relation\na:x,b:y,#NAME?\n", "spreadsheet turned the relation"),
        ("source,target\na:é,b:".encode() + b"\xe9x\n", "not valid UTF-8 at line 2"),
        ('{"@context": {}}', "JSON, but not an alignment"),
        ('{"format": "ola2-alignment", "version": 2}', "Upgrade"),
        ('{"format": "ola2-alignment", "vers', "truncated"),
        pytest.param("[" * 100_000, "nests too deeply", id="deep"),
    ],
)
def test_what_is_ambiguous_or_broken_is_refused_with_its_cause(load, text, cause):
    with pytest.raises(InputError, match=rf"pairs\.dat.*{cause}"):
        load(text)


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("source,target\na:x,b:y\na:z,\n", "line 3: 1 row.*lack a source or a target"),
        ("source,target,score\na:x,b:y,85\n", "outside 0 to 1"),
        ("a:x,b:y,kind of\n", "If 'column 3' holds the relations"),
        ("source,target,kind\na:x,b:y,tool\n", "'tool' is none of class"),
        ("source,target,p\na:x,b:y,0.5\n", "if 'p' holds the confidences"),
    ],
)
def test_doubtful_rows_are_pointed_out(load, text, warning):
    with pytest.warns(Ola2Warning, match=warning):
        assert list(load(text)) == [Correspondence("a:x", "b:y")]


def test_a_kind_may_be_in_any_case(load):
    assert [c.kind for c in load("Source,Target,Kind\na:x,b:y,Property\n")] == ["property"]


def test_a_relation_of_unclear_direction_keeps_its_name(load):
    found = load("source,target,match\na:x,b:y,exact\na:y,b:z,broader\n")
    assert [c.relation for c in found] == ["=", "broader"]
