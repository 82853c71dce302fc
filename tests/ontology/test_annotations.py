import pytest

import ola2
from ola2.ontology.building import build_graph
from ola2.ontology.graph import Category, Origin
from ola2.ontology.reading import read_statements
from tests.strategies import turtle

A, B = "http://example.org/a#", "http://example.org/b#"


def graph(text, *label_properties):
    return build_graph(read_statements(turtle(A, text)), label_properties)


def names(graph):
    return set(zip(graph.names.text, graph.names.origin, graph.names.language, strict=True))


def test_skos_xl_labels_keep_their_language():
    found = graph(""":K1 a skos:Concept ; xl:prefLabel [ xl:literalForm "Spaten"@de-AT ] ;
        xl:altLabel :L1 . :L1 a xl:Label ; xl:literalForm "spade"@en .""")
    assert names(found) == {("Spaten", Origin.LABEL, "de"), ("spade", Origin.SYNONYM, "en")}
    assert found.entity_count == 1


def test_annotation_properties_of_an_ontologys_own_are_known_by_their_names():
    found = graph(""":P90 a owl:AnnotationProperty ; rdfs:label "FULL_SYN" .
        :definition a owl:AnnotationProperty . :synonymSource a owl:AnnotationProperty .
        :K1 a owl:Class ; :P90 "spade" ; :definition "It digs." ; :synonymSource "a book" .""")
    assert names(found) == {("spade", Origin.SYNONYM, "")}
    assert [found.keys[node] for node in found.nodes(Category.COMMENT)] == ["it digs."]


@pytest.mark.parametrize("asked", [A + "shownAs", f"<{A}shownAs>", "ex:shownAs", "shownAs"])
def test_a_label_property_can_be_added(asked):
    found = graph(':K1 a owl:Class ; :shownAs "spade" .', asked, "nothing")
    assert names(found) == {("spade", Origin.LABEL, "")}
    assert found.unused_label_properties == {"nothing"}


def test_a_punned_term_is_matched_as_each_of_its_kinds():
    text = ":Eagle a owl:Class , :Species . :Species a owl:Class ."
    for entities, kind in (("classes", "class"), ("individuals", "individual")):
        found = ola2.align(turtle(A, text), turtle(B, text), entities=[entities])
        assert (A + "Eagle", B + "Eagle", kind) in {(c.source, c.target, c.kind) for c in found}


def test_a_hierarchy_10000_deep_is_aligned():
    text = " ".join(
        f':K{n} rdfs:label "level {n}" ; rdfs:subClassOf :K{n + 1} .' for n in range(10_000)
    )
    found = ola2.align(turtle(A, text), turtle(B, text))
    assert {(c.source, c.target) for c in found} == {
        (f"{A}K{n}", f"{B}K{n}") for n in range(10_001)
    }


def test_a_word_with_a_counter_is_a_code_and_a_short_series_is_not():
    text = " ".join(f':concept{n} a owl:Class ; rdfs:label "tool" .' for n in range(5))
    text += " ".join(f":Rib{n} a owl:Class ." for n in range(12))
    assert set(graph(text).names.text) == {"tool", *(f"Rib{n}" for n in range(12))}
