import pytest

from ola2.ontology.syntaxes.obo.identifiers import Identifiers


@pytest.mark.parametrize(
    ("identifier", "ending"),
    [("GO:0008150", "GO_0008150"), ("APOLLO_SV:1", "APOLLO_SV_1"), ("XX:part_of", "XX_#part_of")],
)
def test_an_underscore_after_the_prefix_gets_a_hash_as_in_the_owl_api(identifier, ending):
    assert Identifiers("xx").iri(identifier) == f"http://purl.obolibrary.org/obo/{ending}"
