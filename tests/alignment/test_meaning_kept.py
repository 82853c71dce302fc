"""Files that are easily read as saying something else."""

import pytest
import rdflib

from ola2 import Alignment, Correspondence, Ola2Warning
from ola2.alignment import formats
from ola2.alignment.formats.alignment_rdf.vocabulary import ALIGN
from ola2.cli.output import FORMAT_NAMES

CELL = f"""<rdf:RDF xmlns="{ALIGN}" xmlns:rdf="{rdflib.RDF}" xml:base="http://a/o">
<Alignment><map><Cell><entity1 rdf:resource="#a"/><entity2 xml:base="b/" rdf:resource="../c#x"/>
<measure>1</measure></Cell></map></Alignment></rdf:RDF>"""
PAIR = Correspondence("a:x", "b:y")


@pytest.fixture
def load(tmp_path):
    def load(text):
        (tmp_path / "pairs").write_text(text)
        return Alignment.load(tmp_path / "pairs")

    return load


def test_the_command_line_offers_every_format():
    assert FORMAT_NAMES == formats.NAMES


def test_xml_base_is_applied(load):
    assert list(load(CELL)) == [Correspondence("http://a/o#a", "http://a/c#x")]


@pytest.mark.parametrize("as_turtle", [False, True])
def test_a_measure_above_one_is_pointed_out(load, as_turtle):
    text = CELL.replace(">1<", ">85<")
    if as_turtle:
        text = rdflib.Graph().parse(data=text, format="xml").serialize()
    with pytest.warns(Ola2Warning, match="1 pair.*outside 0 to 1"):
        assert [c.confidence for c in load(text)] == [1]


def test_a_negated_csv_row_is_rejected(load):
    found = load("source,target,Predicate Modifier\na:x,b:y,Not\n")
    assert (len(found), found.rejected) == (0, (PAIR,))


def test_a_row_that_starts_with_a_hash_is_never_lost_in_silence(load):
    with pytest.warns(Ola2Warning, match="not an IRI"):
        assert [c.source for c in load("source,target\n#a,b:z\n# so, far\n")] == ["#a"]
    with pytest.warns(Ola2Warning, match="line 2: 1 row.*comments"):
        assert list(load("source,target\n#a:w,b:z\na:x,b:y\n")) == [PAIR]
    assert list(load("#1,a:x,b:y\n")) == [PAIR]


@pytest.mark.parametrize(
    "titles", ["Target IRI (human),Source IRI (mouse)", "Human,mouseSource", "Entity 2 (h),Mouse"]
)
def test_a_longer_title_still_tells_the_side(load, titles):
    assert list(load(f"{titles}\nb:y,a:x\n")) == [PAIR]


@pytest.mark.parametrize("through", ["a.sssom.tsv", "a.json"])
def test_sssom_rows_come_back_as_they_were(load, tmp_path, through):
    table = """\
subject_id,predicate_id,object_id,mapping_justification,subject_type
A:1,skos:exactMatch,A:2,semapv:LexicalMatching,owl class
A:3,owl:equivalentClass,A:4,semapv:LexicalMatching,
A:5,skos:exactMatch,sssom:NoTermFound,semapv:LexicalMatching,
""".replace(",", "\t")
    load("#curie_map:\n#  A: http://a/\n" + table).save(tmp_path / through)
    Alignment.load(tmp_path / through).save(tmp_path / "b.sssom.tsv")
    written = (tmp_path / "b.sssom.tsv").read_text()
    assert written.endswith(table)
    assert "\tsssom:NoTermFound\t" in written
