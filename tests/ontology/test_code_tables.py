import csv
import gzip
import json
import warnings
import zipfile
from pathlib import Path

import openpyxl
import pytest

import ola2
from ola2.errors import InputError
from ola2.ontology import load
from ola2.ontology.codes import code_of
from ola2.ontology.graph import Link
from ola2.rdf.iris import is_legal_iri

pytestmark = pytest.mark.filterwarnings("ignore:.*(no parent column|Windows-1252)")

TRADES, CRAFTS = (Path(__file__).parents[2] / f"ontologies/{n}.csv" for n in ("trades", "crafts"))


@pytest.fixture
def table(tmp_path):
    def write(text, name="table.csv", encoding="utf-8"):
        (tmp_path / name).write_bytes(text.replace("/", "\n").encode(encoding) + b"\n")
        return tmp_path / name

    return write


def hierarchy(path):
    graph = load(path)
    arcs = graph.links[Link.SUBSUMPTION]
    pairs = zip(arcs.tail, arcs.head, strict=True)
    return {"<".join(code_of(graph, graph.keys[node]) for node in pair) for pair in pairs}


def listing(codes):
    return "code,label/" + "/".join(f"{code},thing {code}" for code in codes)


def codes_in(alignment):
    return {(c.source.partition("#")[2], c.target.partition("#")[2]) for c in alignment}


def test_every_saving_gives_the_same_ontology(table, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Read me"])
    sheet = book.create_sheet()
    for row in (["Trades"], ["Code", "Name", "Broader"], [1, "Café"], ["01 ü#", "Bar", 1]):
        sheet.append(row)
    sheet["A3"].number_format = sheet["C4"].number_format = "00"
    book.save(tmp_path / "book")
    paths = [
        table("code,label,parent/01,Café,/01 ü#,Bar,01", "a.csv"),
        table("(draft);;/;;/PARENT;CODE;LABEL/01;01 ü#;Bar/;;/;01;Café", "b.txt", "cp1252"),
        table("sep=|/ID|Title|Parent ID/01|Café|/01 ü#|Bar|01", "c.owl", "utf-8-sig"),
        tmp_path / "book",
    ]
    assert [hierarchy(path) for path in paths] == [{"01 ü#<01"}] * 4
    (keys,) = {tuple(load(path).keys) for path in paths}
    assert all(map(is_legal_iri, keys[:2]))


def test_names_have_their_languages_and_a_code_is_no_name(table):
    names = load(table("code,Label (French),name_EN,Synonyms/AB,scie,saw,a|b")).shown_names
    expected = {("scie", "fr"), ("saw", "en"), ("a", ""), ("b", "")}
    assert set(zip(names.text, names.language, strict=True)) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("id,code,name,parent_id/7,A,a,0/8,B,b,7", "B<A"),
        ("code,label,parent/1,a,1/2,b,/3,c,1;2/4,d,1/4,d,2", "3<1 3<2 4<1 4<2"),
        ("name,parent/Food,/Bread,Food", "Bread<Food"),
        ("level,code,label/1,x,a/2,k,b/3,m,c/2,n,d/1,y,e", "k<x m<k n<x"),
        ("level,code,label/1,x,a/1,y,b/2,k,c/2,n,d", ""),
        ("Section,Division,Description/A,,a/,01,b/B,,c/B,02,d", "01<A 02<B"),
        ("Family,Family title,Class,Class title/10,a,17,b/10,a,18,c", "17<10 18<10"),
        ("Level 1,Level 2/a,other/b,other", "a > other<a|b > other<b"),
        (listing(["A", "01", "01.1", "01.10", "B", "05"]), "01<A 01.1<01 01.10<01.1 05<B"),
        (listing(["11", "111", "31-33", "321"]), "111<11 321<31-33"),
        (listing(["1", "11", "12", "2", "21"]), "11<1 12<1 21<2"),
        (listing(range(1, 120)), ""),
        (listing(f"P{n}" for n in range(1, 30)), ""),
        (listing([4, 47, 82, 913, 655]), ""),
        (
            listing(["1", *(f"1.{n}" for n in range(1, 12))]),
            " ".join(f"1.{n}<1" for n in range(1, 12)),
        ),
    ],
)
@pytest.mark.filterwarnings("ignore:.*flat list")
def test_the_hierarchy_is_stated_or_soundly_implied(table, text, expected):
    assert hierarchy(table(text)) == set(expected.split("|" if "|" in expected else None))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Nr,Wort/1,a", "titles 'Nr', 'Wort'.*Head one column code"),
        ("code,label/1,a/1,b", "line 3: the code '1' stands for 'b', but on line 2"),
        ("code,label,parent/1,a,2/2,b,1", "form a cycle"),
        ("code,label,parent/01,a,/011,b,1", "line 3: the parent '1' is no code, but '01' is"),
        ("code,label,parent/1.1,a,/x,b,01.10", "dropped zeros"),
        ("code,label/1.2E+11,a", "line 2: a spreadsheet turned a code"),
        ("code,label", "no row with a code"),
        ("source,target,source_label,source_code/a:1,b:1,x,1", "is an alignment, not an ontology"),
    ],
)
def test_a_faulty_table_is_refused_with_the_cause(table, text, cause):
    with pytest.raises(InputError, match=cause):
        load(table(text))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("code,label,parent/1,a,9", "line 2: 1 parent.*'9'"),
        ("code,label/1,a/,b", "line 3: 1 row.*no code"),
        ("code,label/1,a/01-Feb,b", "look like dates"),
        ("code,label,above/x,a,/y,b,x", "flat list, without 'above'"),
        ("code,label/01,a/011,b", "prefixes of its codes, as in 011 under 01"),
    ],
)
def test_what_is_doubtful_is_named(table, text, cause):
    with pytest.warns(match=cause):
        load(table(text))


def test_a_code_table_is_no_alignment():
    with pytest.raises(InputError, match="this is an ontology, as a table"):
        ola2.Alignment.load(TRADES)


@pytest.mark.filterwarnings("ignore")
def test_equal_codes_make_no_pair(table):
    one = table("code,label/FOOD,Bread/2,Glass/3,", "a.csv")
    other = table("code,label/FOOD,Quartz/2,Wool/3,", "b.csv")
    assert not list(ola2.align(one, other))


def test_results_give_the_codes_as_typed_and_read_back_the_same(tmp_path):
    found = ola2.align(TRADES, CRAFTS)
    for name in ("a.csv", "a.json", "a.sssom.tsv"):
        found.save(tmp_path / name)
        back = ola2.Alignment.load(tmp_path / name)
        assert codes_in(back) == codes_in(found)
        assert not any("source_code" in c.annotations for c in back)
    ola2.candidates(TRADES, CRAFTS).save(tmp_path / "c.csv")
    for rows in (
        *(csv.DictReader((tmp_path / n).read_text().splitlines()) for n in ("a.csv", "c.csv")),
        json.loads((tmp_path / "a.json").read_text())["correspondences"],
    ):
        assert ("0112", "2.1") in {(row["source_code"], row["target_code"]) for row in rows}
    assert "trades:0112\t" in (tmp_path / "a.sssom.tsv").read_text()


def test_anchors_and_references_may_be_plain_codes(table):
    pairs = table("Source code;Target code/012;3.2")
    with warnings.catch_warnings():
        warnings.filterwarnings("error", ".*(not an IRI|left out)")
        found = ola2.align(TRADES, CRAFTS, anchors=pairs)
    assert ("012", "3.2") in codes_in(found)
    assert ola2.evaluate(found, pairs).recall == 1
    assert ola2.evaluate(pairs, found, source=TRADES, target=CRAFTS).precision == 1
    with pytest.warns(match="code 12, where the table has 012"), pytest.warns(match="left out"):
        ola2.align(TRADES, CRAFTS, anchors=table("source,target/12,3.2"))


def test_a_mapping_set_follows_an_edited_table_but_not_another(table, tmp_path):
    found = ola2.align(TRADES, CRAFTS)
    found.save(tmp_path / "a.sssom.tsv")
    edited = table(TRADES.read_text().replace("Dairies", "Dairy trades"))
    with pytest.warns(match="found again by their codes"):
        updated = ola2.update(tmp_path / "a.sssom.tsv", edited, CRAFTS, propose=False).alignment
    graph = load(edited)
    assert {code_of(graph, c.source) for c in updated} == {a for a, _ in codes_in(found)}
    other = table(listing(sorted(a for a, _ in codes_in(found))))
    with pytest.warns(match="left out"):
        ola2.align(other, CRAFTS, anchors=found)


def test_a_packed_table_may_be_in_a_code_page(table, tmp_path):
    plain = table("code;label/01;Café crème", encoding="cp1252")
    (tmp_path / "t.csv.gz").write_bytes(gzip.compress(plain.read_bytes()))
    with zipfile.ZipFile(tmp_path / "t.zip", "w") as packed:
        packed.write(plain, "t.csv")
    for name in ("t.csv.gz", "t.zip"):
        with pytest.warns(ola2.Ola2Warning, match="Windows-1252"):
            assert load(tmp_path / name).labels(0)[0] == "Café crème"


def test_tables_are_integrated_without_a_warning(table):
    files = table("code,label/01,Milk", "a.csv"), table("code,label/7,Dairy", "b.csv")
    with warnings.catch_warnings(action="error"):
        assert len(ola2.integrate(*files, table("source,target/01,7")).bridged) == 1


def test_translate_takes_plain_codes_with_the_tables(table):
    a, b = table("code,label/01,Milk", "a.csv"), table("code,label/7,Dairy", "b.csv")
    pairs, data = table("source,target/01,7"), table(f"<urn:x> a <{load(a).keys[0]}> .", "d.ttl")
    assert ola2.translate(data, pairs, source=a, target=b).translated == 1
    with pytest.warns(ola2.Ola2Warning, match="add --source and --target"):
        assert ola2.translate(data, pairs).translated == 0
