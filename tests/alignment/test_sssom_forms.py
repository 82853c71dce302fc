"""SSSOM as JSON and as RDF, in ola2's spelling and in others'."""

import json
from dataclasses import asdict
from pathlib import Path

import pytest
import rdflib

from ola2 import Alignment, Correspondence, InputError, Ola2Warning
from ola2.alignment import slots
from ola2.alignment.formats.prefixes import BUILT_IN

FILES = Path(__file__).parent / "mapping_files"
STORED = Path(__file__).parents[1] / "promises" / "stored" / "sssom-1"
RICH = STORED / "given.sssom.tsv"
ENDINGS = ("json", "ttl", "rdf")
SHED, DEPOT = "http://example.org/shed#", "http://example.org/depot#"
PREFIXES = """\
@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix sssom: <https://w3id.org/sssom/> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix pav: <http://purl.org/pav/> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> . @prefix old: <http://w3id.org/sssom/> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix dct: <http://purl.org/dc/terms/> .
@prefix a: <http://a/> . @prefix b: <http://b/> .
"""
AXIOM = "owl:annotatedSource a:x ; owl:annotatedProperty skos:exactMatch ; owl:annotatedTarget b:y"
PAIR = Correspondence("http://a/x", "http://b/y")
ROW = {"subject_id": "http://a/x", "predicate_id": "skos:exactMatch", "object_id": "http://b/y"}

pytestmark = pytest.mark.filterwarnings("error::ola2.Ola2Warning")


@pytest.fixture
def load(tmp_path):
    def load(text):
        (tmp_path / "given").write_text(text, "utf-8")
        return Alignment.load(tmp_path / "given")

    return load


def whole(alignment):
    rows = [list(map(asdict, some)) for some in (alignment, alignment.rejected)]
    # Every set has the standard's own prefixes, declared or not.
    prefixes = BUILT_IN | alignment.metadata["curie_map"]
    return rows, alignment.source, alignment.target, alignment.metadata | {"curie_map": prefixes}


def through_every_form(alignment, folder):
    for ending in (*ENDINGS, "tsv"):
        alignment.save(folder / f"set.sssom.{ending}")
        alignment = Alignment.load(folder / f"set.sssom.{ending}")
    return alignment


def test_every_slot_survives_every_form(tmp_path):
    given = Alignment.load(RICH)
    header = next(line for line in RICH.read_text("utf-8").splitlines() if line[0] != "#")
    assert slots.OF_A_ROW - set(header.split("\t")) == {"subject_source", "object_source"}
    assert whole(through_every_form(given, tmp_path)) == whole(given)
    given.save(tmp_path / "direct.sssom.tsv")
    assert (tmp_path / "direct.sssom.tsv").read_bytes() == (tmp_path / "set.sssom.tsv").read_bytes()


@pytest.mark.parametrize("ending", ENDINGS)
def test_a_stored_set_opens_whole(ending):
    assert whole(Alignment.load(STORED / f"set.sssom.{ending}")) == whole(Alignment.load(RICH))


def test_slots_outside_the_standard_survive(tmp_path):
    notes = {"odds %": "1", "7_x0041_": "é", "mapping_set_id": "s", "mapping_date": "May"}
    notes |= {"record_id": "a:1", "note": "n", "similarity_score": "high"}
    pairs = [Correspondence(f"http://a/{n}", "http://b/y", annotations=notes) for n in "12"]
    metadata = {
        "curie_map": {"a": "http://a/", "b": "http://b/", "pav": "http://other/"},
        "mapping_set_id": "no IRI",
        "license": "ask us",
        "comment": ["two", "lines"],
        "history": {"made": ["2020", "2021"]},
        "extension_definitions": [{"slot_name": "note", "property": "rdfs:comment"}],
    }
    found = through_every_form(Alignment(pairs, metadata=metadata), tmp_path)
    assert [c.annotations for c in found] == [notes, notes]
    assert found.metadata["curie_map"].items() >= metadata.pop("curie_map").items()
    assert {key: found.metadata[key] for key in metadata} == metadata


@pytest.mark.parametrize("ending", ["ttl", "rdf"])
def test_rdf_asserts_no_mapping(tmp_path, ending):
    Alignment.load(RICH).save(tmp_path / f"set.sssom.{ending}")
    graph = rdflib.Graph().parse(tmp_path / f"set.sssom.{ending}")
    assert len(set(graph.subjects(rdflib.RDF.type, rdflib.OWL.Axiom))) == 9
    assert not [subject for subject in graph.subjects() if subject.startswith((SHED, DEPOT))]


def test_n_triples_has_no_prefixes_and_says_so(tmp_path):
    with pytest.warns(Ola2Warning, match="prefixes depot, ex"):
        Alignment.load(RICH).save(tmp_path / "set.nt", format="sssom-rdf")
    assert Alignment.load(tmp_path / "set.nt") == Alignment.load(RICH)


@pytest.mark.parametrize("name", ["mapping-set.sssom.json", "reified-only.sssom.ttl"])
def test_the_sets_of_other_tools_are_read(name):
    found = Alignment.load(FILES / name)
    three = [("K17", "d903", 1), ("K42", "d266", 0.9), ("K58", "d731", 0.75)]
    assert list(found) == [Correspondence(SHED + s, DEPOT + t, "=", c) for s, t, c in three]
    rejected = [Correspondence(f"{SHED}K17", f"{DEPOT}d266")] * name.endswith("ttl")
    assert list(found.rejected) == rejected
    assert found.metadata["mapping_set_id"] == "https://example.org/sets/tools"


def test_a_negated_axiom_is_rejected():
    found = Alignment.load(FILES / "negated-axiom.ttl")
    assert (len(found), [c.target for c in found.rejected]) == (0, ["http://b.example/Bicycle"])


@pytest.mark.parametrize("header", ["", "[] a sssom:MappingSet .", "a: a owl:Ontology ."])
@pytest.mark.parametrize(
    "node",
    [
        f'{AXIOM} ; sssom:predicate_modifier "Not"',
        f'{AXIOM} ; old:predicate_modifier "Not" . [] {AXIOM} ; rdfs:comment "hm"',
        "rdf:subject a:x ; rdf:predicate skos:exactMatch ; rdf:object b:y ; "
        "sssom:predicate_modifier sssom:NegatedPredicate",
        "sssom:subject_id a:x ; sssom:predicate_id skos:exactMatch ; sssom:object_id b:y ; "
        'sssom:predicate_modifier "Not"',
        'sssom:subject_id "a:x" ; sssom:predicate_id "skos:exactMatch" ; sssom:object_id "b:y" ; '
        'sssom:predicate_modifier "Not"',
    ],
)
def test_negation_holds_in_any_spelling_and_among_plain_triples(load, header, node):
    found = load(f"{PREFIXES}{header} a:x skos:exactMatch b:y, b:z . [] {node} .")
    assert ([c.target for c in found], found.rejected) == (["http://b/z"], (PAIR,))


def test_an_axiom_may_have_any_predicate_and_the_dates_of_version_1_0(load):
    xref = "http://www.geneontology.org/formats/oboInOwl#hasDbXref"
    [c] = load(
        f"{PREFIXES} a: a owl:Ontology . [] {AXIOM.replace('skos:exactMatch', f'<{xref}>')} ; "
        'sssom:match_type "Lexical" ; pav:authoredOn "2020-01-01" ; dct:created "2021-01-01" .'
    )
    assert (c.relation, c.justification) == (xref, "semapv:LexicalMatching")
    assert c.annotations == {"mapping_date": "2020-01-01", "publication_date": "2021-01-01"}


def test_the_provenance_of_a_plain_axiom_is_kept(load, tmp_path):
    found = load(
        f"{PREFIXES} a:x skos:exactMatch b:y . [] {AXIOM} ; pav:authoredBy a:me ; "
        f"b:source 'atlas' . [] {AXIOM} ; rdfs:comment 'checked' ."
    )
    for each in (found, through_every_form(found, tmp_path)):
        notes = sorted((row.annotations for c in each for row in c.rows()), key=len)
        assert notes == [{"comment": "checked"}, {"author_id": "a:me", "source": "atlas"}]
        definitions = each.metadata["extension_definitions"]
        assert definitions == [{"slot_name": "source", "property": "b:source"}]


def test_an_ontology_with_a_row_is_still_called_one(load):
    terms = "".join(f"a:c{n} skos:definition 'a tool' ." for n in range(5))
    with pytest.warns(Ola2Warning, match="this is an ontology"):
        assert list(load(f"{PREFIXES}{terms} [] {AXIOM} ; sssom:confidence 1 .")) == [PAIR]


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"mappings": {}}, "must be a list"),
        ({"mappings": [ROW, 7]}, "mapping 2 must be an object"),
        ({"mappings": [{"source": "a"}]}, 'no "predicate_id"'),
        ({"mappings": [ROW | {"object_id": ["b:1", "b:2"]}]}, "several values for object_id"),
        ({"mappings": [ROW | {"object_id": "b:1"}]}, "prefix of 'b:1' is not declared"),
        ({"mappings": [ROW | {"comment": {"a": 1}}]}, "must be text"),
        ({"mappings": [ROW | {"confidence": "sure"}]}, "sure"),
        ({"mappings": [ROW | {"predicate_modifier": True}]}, "Use Not"),
        ({"mappings": [], "curie_map": "a"}, "curie_map must be"),
        ('{"mappings": [], "mappings": []}', "twice"),
        ('{"mappings": [{"subject_id": ', "truncated"),
        ('{"mappings": [], "a": ' + "[" * 30 + "]" * 30 + "}", "nests"),
        (f"{PREFIXES} [] sssom:mappings 'none' .", "is text"),
        (f"{PREFIXES} [] sssom:mappings [ sssom:confidence 1 ] .", "no owl:annotatedProperty"),
        (f"{PREFIXES} [] sssom:mappings [ {AXIOM}, b:z ] .", "several values for object_id"),
        (f"{PREFIXES} [] {AXIOM} ; sssom:predicate_modifier a:maybe .", "Use Not"),
        (f"{PREFIXES} a: a sssom:MappingSet . b: a sssom:MappingSet .", "2 mapping sets"),
    ],
    ids=lambda value: str(value)[-24:],
)
def test_a_faulty_set_is_refused_with_its_cause(load, given, message):
    with pytest.raises(InputError, match=f"given.*{message}"):
        load(given if isinstance(given, str) else json.dumps(given))
