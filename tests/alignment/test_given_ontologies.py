"""An ontology in the place of an alignment is called one, and no alignment is."""

import gzip

import pytest
import rdflib

from ola2 import Alignment, InputError, Ola2Warning
from ola2.files.document import Document
from ola2.ontology.syntaxes import syntax_of
from tests.alignment.test_mapping_triples import PREFIXES

pytestmark = pytest.mark.filterwarnings("error::ola2.Ola2Warning")

HIERARCHY = "a:1 rdfs:subClassOf a:2 . a:2 rdfs:subClassOf a:3 . a:p rdfs:domain a:1 ."
THESAURUS = "a:1 a skos:Concept ; skos:broader a:2 . a:2 skos:broader a:3 ."


def saved_as(syntax, triples):
    return rdflib.Graph().parse(data=PREFIXES + triples, format="turtle").serialize(format=syntax)


ONTOLOGIES = {
    **{
        f"{kind} in {syntax}": saved_as(syntax, triples)
        for kind, triples in (("classes", HIERARCHY), ("thesaurus", THESAURUS))
        for syntax in ("xml", "turtle", "nt", "json-ld")
    },
    "flat": PREFIXES + "a:1 a owl:Class .",
    "under an upper ontology": PREFIXES + HIERARCHY + "a:3 rdfs:subClassOf b:1 .",
    "quads": f"<http://a#1> <{rdflib.RDF.type}> <{rdflib.OWL.Class}> <http://a> .\n",
    "owl/xml": f'<Ontology xmlns="{rdflib.OWL}"><Declaration/></Ontology>',
    "functional": "# Mine\nPrefix(:=<http://a#>)\nOntology(Declaration(Class(:A)))",
    "manchester": "Prefix: : <http://a#>\nOntology: <http://a>\nClass: A\n",
    "obo": "format-version: 1.2\n\n[Term]\nid: A:1\nxref: http://a#1,http://b#1\n",
    "obo without a header": "[Term]\nid: A:1\n",
    "obo graphs": '{"graphs": [{"nodes": [{"id": "http://a#1"}]}]}',
}


@pytest.fixture
def load(tmp_path):
    def load(text, pack=bytes):
        (tmp_path / "given").write_bytes(pack(text.encode()))
        return [(c.source, c.relation, c.target) for c in Alignment.load(tmp_path / "given")]

    return load


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize("text", ONTOLOGIES.values(), ids=ONTOLOGIES)
def test_an_ontology_is_called_one_in_every_syntax(load, text, pack):
    assert syntax_of(Document("given", "", text.encode())) is not None
    with pytest.raises(InputError, match=r"given .*this is an ontology.*ola2 align SOURCE"):
        load(text, pack)


def test_the_matches_that_a_thesaurus_states_are_read_with_a_warning(load):
    with pytest.warns(Ola2Warning, match="this is an ontology, and only its links"):
        found = load(PREFIXES + THESAURUS + "a:1 skos:exactMatch b:1 .")
    assert found == [("http://a#1", "=", "http://b#1")]


def test_an_ontology_with_more_links_than_definitions_gets_the_warning_too(load):
    groups = " ".join(f"a:{n} rdfs:subClassOf b:1 ." for n in range(5))
    with pytest.warns(Ola2Warning) as warned:
        assert len(load(PREFIXES + HIERARCHY + groups)) == 5
    assert "this is an ontology" in str(warned[0].message)


@pytest.mark.parametrize(
    ("text", "relation"),
    [
        (PREFIXES + "a: a owl:Ontology . a:1 a owl:Class ; rdfs:subClassOf b:1 .", "<"),
        (PREFIXES + 'a:1 a skos:Concept ; skos:prefLabel "x" ; skos:exactMatch b:1 .', "="),
        (
            f"<http://a#1> <{rdflib.RDF.type}> <{rdflib.OWL.Class}> ; "
            f"<{rdflib.OWL.equivalentClass}> <http://b#1> .\n",
            "=",
        ),
    ],
)
def test_a_bridge_that_declares_its_terms_is_an_alignment(load, text, relation):
    assert load(text) == [("http://a#1", relation, "http://b#1")]


@pytest.mark.filterwarnings("ignore::ola2.Ola2Warning")
@pytest.mark.parametrize("title", ["Ontology: mouse and man", "Ontology (draft 2)", "note: mine"])
def test_a_table_whose_title_opens_like_an_ontology_is_an_alignment(load, title):
    found = load(f"{title}\nsource,target\nhttp://a#1,http://b#1\n")
    assert found == [("http://a#1", "=", "http://b#1")]


def test_json_with_the_keys_of_an_ontology_in_its_metadata_is_an_alignment(tmp_path):
    Alignment(metadata={"graphs": ["owl:Class"]}).save(tmp_path / "a.json")
    assert Alignment.load(tmp_path / "a.json").metadata == {"graphs": ["owl:Class"]}
