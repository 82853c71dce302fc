from pathlib import Path

import owlready2
import pyoxigraph
import pytest
from rdflib import DCTERMS, OWL, RDF, RDFS, SKOS, BNode, Graph, Literal, Namespace, URIRef
from rdflib.compare import isomorphic

import ola2
from ola2 import Alignment, ComplexCorrespondence, Correspondence, Expression, Ola2Warning

A, B = Namespace("http://a.org/"), Namespace("http://b.org/")
INT = URIRef("http://www.w3.org/2001/XMLSchema#int")
IRI = URIRef("http://both.org/")
PREFIXES = "".join(
    f"@prefix {prefix}: <{space}> .\n"
    for prefix, space in {
        "a": A,
        "b": B,
        "owl": OWL,
        "rdfs": RDFS,
        "skos": SKOS,
        "dct": DCTERMS,
    }.items()
)
CLASSES = "a:X a owl:Class . a:Y a owl:Class .", "b:X a owl:Class . b:Y a owl:Class ."


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def pair(source, relation, target, confidence=1):
    return Correspondence(A[source], B[target], relation, confidence)


def integrated(left, right, *pairs, rejected=(), complex=(), **options):
    Path("a.ttl").write_text(PREFIXES + left, "utf-8")
    Path("b.ttl").write_text(PREFIXES + right, "utf-8")
    alignment = Alignment(pairs, rejected=rejected, complex=complex)
    return ola2.integrate("a.ttl", "b.ttl", alignment, iri=IRI, **options)


def graph_of(result):
    return Graph().parse(data=result.serialise("turtle"), format="turtle")


@pytest.mark.parametrize(
    ("file", "syntax"), [("o.owl", "xml"), ("o.ttl", "turtle"), ("o.nt", "nt")]
)
def test_with_no_correspondence_the_result_is_the_union(file, syntax):
    left = """a:X a owl:Class ; rdfs:subClassOf _:r ; rdfs:label "x\\n<&\\""@en ; a:größe 1.5 .
        _:r a owl:Restriction ; owl:onProperty a:p ; owl:minCardinality 1 . a:i a:名前 true ."""
    right = "b:X a owl:Class ; rdfs:subClassOf _:r . _:r owl:unionOf (b:Y b:Z) ."
    integrated(left, right).save(file)
    expected = Graph().parse("a.ttl") + Graph().parse("b.ttl")
    assert isomorphic(
        Graph().parse(file, format=syntax), expected.add((IRI, RDF.type, OWL.Ontology))
    )


def test_one_header_has_the_sources_their_licences_and_the_missing_imports():
    Path("c.ttl").write_text(
        PREFIXES + "<urn:c> a owl:Ontology . a:C rdfs:subClassOf [ owl:complementOf a:X ] ."
    )
    left = """a: a owl:Ontology ; owl:imports <urn:c>, <urn:gone>, b: ;
        owl:versionIRI a:v1 ; dct:license <urn:l> ."""
    right = "b: a owl:Ontology ; owl:imports <urn:c> ; rdfs:comment 'B' ."
    with pytest.warns(Ola2Warning, match="urn:gone"):
        graph = graph_of(integrated(left + CLASSES[0], right + CLASSES[1]))
    assert list(graph.subjects(RDF.type, OWL.Ontology)) == [IRI]
    assert list(graph.subject_objects(OWL.imports)) == [(IRI, URIRef("urn:gone"))]
    assert set(graph.objects(IRI, DCTERMS.source)) == {A[""], B[""], URIRef("urn:c")}
    assert graph.value(IRI, DCTERMS.license) == URIRef("urn:l")
    assert graph.value(A[""], DCTERMS.hasVersion) == A.v1
    assert graph.value(B[""], RDFS.comment) == Literal("B")
    assert len(list(graph.objects(A.C, RDFS.subClassOf))) == 1


@pytest.mark.parametrize(
    ("left", "relation", "right", "expected"),
    [
        ("owl:Class", "=", "owl:Class", (A.t, OWL.equivalentClass, B.t)),
        ("owl:Class", ">", "owl:Class", (B.t, RDFS.subClassOf, A.t)),
        ("owl:ObjectProperty", "<", "owl:ObjectProperty", (A.t, RDFS.subPropertyOf, B.t)),
        ("owl:DatatypeProperty", "=", "owl:DatatypeProperty", (A.t, OWL.equivalentProperty, B.t)),
        ("owl:NamedIndividual", "=", "owl:NamedIndividual", (A.t, OWL.sameAs, B.t)),
        ("skos:Concept", ">", "skos:Concept", (A.t, SKOS.narrowMatch, B.t)),
        ("owl:Class", "=", "skos:Concept", (A.t, SKOS.exactMatch, B.t)),
    ],
)
def test_the_ontologies_say_which_axiom_a_pair_is(left, relation, right, expected):
    result = integrated(
        f"a:t a {left} . {CLASSES[0]}", f"b:t a {right} . {CLASSES[1]}", pair("t", relation, "t")
    )
    assert [t for t in graph_of(result) if {t[0], t[2]} == {A.t, B.t}] == [expected]


def test_what_cannot_be_asserted_is_counted():
    left, right = (
        CLASSES[0] + "a:p a owl:ObjectProperty .",
        CLASSES[1] + "b:p a owl:DatatypeProperty .",
    )
    pairs = [
        pair("p", "=", "p"),
        pair("X", "=", "X", 0.2),
        pair("X", "%", "Y"),
        pair("Q", "=", "Y"),
    ]
    with pytest.warns(Ola2Warning, match="left out 1 correspondence"):
        result = integrated(left, right, *pairs, rejected=[pair("Y", "=", "Y")], threshold=0.5)
    assert sorted(map(len, result.left_out.values())) == [1, 1, 1, 2]
    assert not [t for t in graph_of(result) if t[0] in A and t[2] in B]


def test_a_complex_correspondence_follows_a_merge():
    some = Expression("some", Expression("relation", value=B.p), Expression("class", value=B.X))
    built = ComplexCorrespondence(Expression("class", value=A.Y), some)
    right = CLASSES[1] + "b:p a owl:ObjectProperty ."
    graph = graph_of(
        integrated(CLASSES[0], right, pair("X", "=", "X"), complex=[built], merge=True)
    )
    assert list(graph.objects(A.Y, OWL.equivalentClass / OWL.someValuesFrom)) == [A.X]


def test_a_reversed_alignment_is_turned_and_a_foreign_one_refused():
    with pytest.warns(Ola2Warning, match="turned round"):
        result = integrated(*CLASSES, Correspondence(B.X, A.X, "<"))
    assert (B.X, RDFS.subClassOf, A.X) in graph_of(result)
    with pytest.raises(ola2.InputError, match=r"is not about a\.ttl and b\.ttl"):
        integrated(*CLASSES, Correspondence("urn:x", "urn:y"))


def test_merged_terms_have_the_axioms_labels_and_notes_of_both():
    some = "rdfs:subClassOf [ a owl:Restriction ; owl:onProperty {0}:p ; owl:someValuesFrom {0}:X ]"
    left = f"a:X a owl:Class ; rdfs:label 'saw' ; {some.format('a')} . a:p a owl:ObjectProperty ."
    right = f"""b:X a owl:Class ; rdfs:label 'saw', 'scie'@fr ; {some.format("b")} .
        b:p a owl:ObjectProperty . b:Blade a owl:Class ; rdfs:subClassOf b:X . b:i b:p b:j .
        [] a owl:Axiom ; owl:annotatedSource b:X ; owl:annotatedProperty rdfs:label ;
           owl:annotatedTarget 'scie'@fr ; rdfs:comment 'checked' ."""
    pairs = pair("X", "=", "X"), pair("X", "=", "Blade"), pair("p", "=", "p")
    with pytest.warns(Ola2Warning, match="several equivalents"):
        result = integrated(left, right, *pairs, merge=True)
    expected = f"""{left} a:X skos:altLabel 'scie'@fr, 'Blade' ; skos:exactMatch b:X, b:Blade .
        a:p skos:exactMatch b:p . b:i a:p b:j . <{IRI}> a owl:Ontology .
        [] a owl:Axiom ; owl:annotatedSource a:X ; owl:annotatedProperty skos:altLabel ;
           owl:annotatedTarget 'scie'@fr ; rdfs:comment 'checked' .
        skos:altLabel a owl:AnnotationProperty . skos:exactMatch a owl:AnnotationProperty ."""
    assert isomorphic(graph_of(result), Graph().parse(data=PREFIXES + expected, format="turtle"))


def test_a_chain_takes_the_surest_iri_of_the_kept_side():
    pairs = pair("X", "=", "X", 0.5), pair("Y", "=", "X", 0.6), pair("Y", "=", "Y", 0.9)
    with pytest.warns(Ola2Warning, match="several equivalents"):
        result = integrated(*CLASSES, *pairs, merge=True, keep="target")
    assert result.renamed == dict.fromkeys(map(str, (A.X, A.Y, B.X)), str(B.Y))


@pytest.mark.parametrize("more", ["b:X owl:deprecated true .", "b:X a owl:ObjectProperty ."])
def test_obsolete_and_punned_terms_are_bridged_and_not_merged(more):
    result = integrated(CLASSES[0], CLASSES[1] + more, pair("X", "=", "X"), merge=True)
    assert (A.X, OWL.equivalentClass, B.X) in graph_of(result)


@pytest.mark.parametrize("merge", [False, True])
def test_incoherence_is_told_and_not_hidden(merge):
    left = CLASSES[0] + "[] a owl:AllDisjointClasses ; owl:members (a:X a:Y) ."
    with pytest.warns(Ola2Warning, match="incoherent.*ola2 repair"):
        result = integrated(left, CLASSES[1], pair("X", "=", "X"), pair("Y", "=", "X"), merge=merge)
    assert result.unsatisfiable
    assert (len(result.bridged), result.renamed) == (2, {})


def test_illegal_iris_and_tags_are_mended_for_a_strict_parser():
    graph = Graph()
    for name in ("a b", "a%20b", "k[1]#x#y"):
        graph.add((A[name], RDF.type, OWL.Class))
    Path("b.rdf").write_text(
        f'<r:RDF xmlns:r="{RDF}" xmlns:s="{RDFS}"><s:Class r:about="{B.X}">'
        '<s:label xml:lang="en_GB">x</s:label></s:Class></r:RDF>'
    )
    result = ola2.integrate(graph, "b.rdf", Alignment())
    for name in ("o.ttl", "o.rdf"):
        with pytest.warns(Ola2Warning, match="illegal IRI|language tags"):
            result.save(name)
        quads = list(pyoxigraph.parse(path=name))
        assert len({q.subject for q in quads if q.object.value == str(OWL.Class)}) == 3
        assert pyoxigraph.Literal("x", language="en-gb") in [q.object for q in quads]


def test_a_predicate_that_xml_cannot_spell_leaves_the_old_file():
    Path("o.owl").write_text("old")
    result = integrated(CLASSES[0] + "a:X <http://a.org/42> 1 .", CLASSES[1])
    with pytest.raises(ola2.Ola2Error, match=r"a\.org/42.*Turtle"):
        result.save("o.owl")
    assert Path("o.owl").read_text() == "old"
    assert (A.X, A["42"], Literal(1)) in graph_of(result)


def test_other_syntaxes_keep_their_datatypes_or_warn():
    Path("a.ofn").write_text(
        f'Ontology(Declaration(Class(<{A.X}>)) DataPropertyAssertion(<{A.p}> <{A.i}> "7"^^<{INT}>))'
    )
    Path("b.obo").write_text("format-version: 1.2\n\n[Term]\nid: B:1\nis_obsolete: true\n")
    with pytest.warns(Ola2Warning, match=r"b\.obo is integrated as it is read for matching"):
        graph = graph_of(ola2.integrate("a.ofn", "b.obo", Alignment()))
    assert graph.value(A.i, A.p).datatype == INT
    assert list(graph.objects(None, OWL.deprecated)) == [Literal(True)]


def test_objects_of_other_libraries_keep_their_datatypes():
    graph = Graph().add((A.X, RDF.type, OWL.Class)).add((BNode(), A.p, Literal(7)))
    with (ontology := owlready2.World().get_ontology(str(B))):
        type("X", (owlready2.Thing,), {}).comment = [8]
    result = graph_of(ola2.integrate(graph, ontology, Alignment([pair("X", "=", "X")])))
    assert {Literal(7), Literal(8)} <= set(result.objects())
