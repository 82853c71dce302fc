"""What the parsers of the Alignment API demand, taken from their source."""

from dataclasses import replace
from xml.etree import ElementTree

import pytest
import rdflib

from ola2.alignment import formats
from tests.alignment.test_edoal import BOTH, parsed

ALIGN = rdflib.Namespace("http://knowledgeweb.semanticweb.org/heterogeneity/alignment#")
HEADERS = [
    {},
    {"source": "http://a", "target": "http://b"},
    {"source_location": "file:///a.owl", "target": "http://b", "target_location": "file:///b.owl"},
]


def written(**fields):
    return formats.write(replace(BOTH, **fields), "f.rdf", converted=False)


@pytest.mark.parametrize("header", HEADERS)
def test_edoal_gives_each_ontology_an_iri_and_a_formalism(header):
    graph = rdflib.Graph().parse(data=written(**header), format="xml")
    for side in (ALIGN.onto1, ALIGN.onto2):
        (ontology,) = graph.objects(None, side)
        formalism = graph.value(ontology, ALIGN.formalism)
        assert isinstance(ontology, rdflib.URIRef)
        assert graph.value(formalism, ALIGN.name) == rdflib.Literal("owl")
        assert graph.value(formalism, ALIGN.uri) == rdflib.Literal(str(rdflib.OWL))


@pytest.mark.parametrize("header", HEADERS)
@pytest.mark.parametrize("complex", [BOTH.complex, ()])
def test_a_header_comes_back_with_nothing_invented(header, complex):
    content = written(**header, complex=complex)
    turtle = rdflib.Graph().parse(data=content, format="xml").serialize(encoding="utf-8")
    for found in map(parsed, (content, turtle)):
        for field in ("source", "target", "source_location", "target_location"):
            assert getattr(found, field) == header.get(field, "")


def test_level_0_has_no_text_that_would_pass_for_a_missing_location():
    root = ElementTree.fromstring(written(source="http://a", target="http://b", complex=()))
    assert [node.tail for node in root.iterfind(".//{*}Ontology")] == [None, None]


def test_a_location_is_written_as_a_uri():
    found = parsed(written(source_location="file:/my files/é%20100%.owl"))
    assert found.source_location == "file:/my%20files/é%20100%25.owl"
