"""Which terms are an ontology's own, and which it takes from others."""

import pytest

import ola2

OBO = "http://purl.obolibrary.org/obo/"
OWN = "<http://shed.org/tools> a owl:Ontology . <http://shed.org/tools#Saw> a owl:Class . "
PREFIXES = f"""@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix obo: <{OBO}> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . """


@pytest.fixture
def imported(tmp_path):
    def imported(main, **others):
        for name, text in {"main": main, **others}.items():
            (tmp_path / f"{name}.ttl").write_text(PREFIXES + text)
        graph = ola2.load(tmp_path / "main.ttl")
        return {graph.keys[node] for node in graph.imported.nonzero()[0]}

    return imported


def test_an_obo_ontology_owns_its_prefix_even_if_others_outnumber_it(imported):
    text = "obo:shed.owl a owl:Ontology . obo:SHED_1 a owl:Class ."
    text += "obo:BARN_1 a owl:Class . obo:BARN_2 a owl:Class ."
    assert imported(text) == {OBO + "BARN_1", OBO + "BARN_2"}


def test_own_modules_stay_in_and_other_imports_do_not(imported):
    assert imported(
        OWN
        + "<http://shed.org/tools> owl:imports <http://shed.org/paint>, <http://barn.org/hay> .",
        paint="<http://shed.org/paint> a owl:Ontology . <http://shed.org/paint#Red> a owl:Class .",
        hay="<http://barn.org/hay> a owl:Ontology . <http://barn.org/hay#Bale> a owl:Class .",
    ) == {"http://barn.org/hay#Bale"}


@pytest.mark.parametrize(
    ("term", "text"),
    [
        ("http://xmlns.com/foaf/0.1/Person", "<%s> a owl:Class ."),
        ("http://barn.org/Bale", "<%s> a owl:Class ; rdfs:isDefinedBy <http://barn.org/> ."),
        ("http://barn.org/Saw", "<http://shed.org/tools#Saw> owl:equivalentClass <%s> ."),
        ("http://barn.org/Tool", "<http://shed.org/tools#Saw> rdfs:subClassOf <%s> ."),
    ],
)
def test_the_signs_of_an_imported_term(imported, term, text):
    assert imported(OWN + text % term) == {term}


def test_a_second_namespace_is_no_sign(imported):
    assert not imported(OWN + '<http://barn.org/Bale> a owl:Class ; rdfs:label "bale" .')


def test_a_header_that_names_no_term_leaves_the_largest_part_its_own(imported):
    text = "<http://shed.org/export> a owl:Ontology . obo:GO_1 a owl:Class . obo:GO_2 a owl:Class ."
    assert imported(text + "obo:BFO_1 a owl:Class .") == {OBO + "BFO_1"}


def test_no_obo_prefix_is_treated_unlike_another(imported):
    text = "obo:SHED_1 a owl:Class . obo:SHED_2 a owl:Class ."
    text += "obo:BARN_1 a owl:Class . obo:UBERON_1 a owl:Class ."
    assert imported(text) == {OBO + "BARN_1", OBO + "UBERON_1"}
