import random
from io import BytesIO

import owlready2
import pytest
import rdflib
from rdflib import OWL, RDF

from ola2.errors import InputError
from ola2.ontology import build_graph, load
from ola2.ontology.graph import Category, Link, Origin
from ola2.ontology.reading import read_statements
from ola2.rdf.statements import Statements

EXAMPLES = ["figure1-human.ttl", "figure1-person.ttl", "library.owl", "bookshop.ttl"]
SHED = "http://example.org/shed#"
PREFIXES = f"""@prefix : <{SHED}> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""


@pytest.fixture
def shed(tmp_path):
    def write(turtle):
        path = tmp_path / "shed.ttl"
        path.write_bytes((PREFIXES + turtle).encode())
        return path

    return write


def short(key):
    """`Human` for an entity, `Human spouse` for a restriction or a property instance."""
    words = str(key).split(" ")
    return " ".join(w.replace("#", "/").rpartition("/")[2] if "://" in w else w for w in words)


def nodes(graph, category):
    return {short(graph.keys[node]) for node in graph.nodes(category)}


def arcs(graph, link, *tails):
    found = graph.links[link]
    return {
        (short(graph.keys[tail]), short(graph.keys[head]))
        for tail, head in zip(found.tail, found.head, strict=True)
        if not tails or graph.category[tail] in tails
    }


def both_ways(*pairs):
    return {*pairs, *((other, one) for one, other in pairs)}


def contents(graph):
    names = graph.names
    return {
        "iri": graph.iri,
        "nodes": list(zip(graph.keys, graph.category.tolist(), strict=True)),
        "flags": (graph.deprecated.tolist(), graph.untyped.tolist()),
        "names": (names.entity.tolist(), names.origin.tolist(), names.text, names.language),
        **{link: (a.tail.tolist(), a.head.tolist()) for link, a in graph.links.items()},
    }


# The paper's figures


def test_figure_1_gives_a_node_of_its_category_for_each_thing_drawn(examples):
    graph = load(examples / "figure1-human.ttl")
    assert nodes(graph, Category.CLASS) == {"Human", "Flat", "Room"}
    assert nodes(graph, Category.RELATION) == {"spouse", "dwelling", "rooms"}
    assert nodes(graph, Category.PROPERTY) == {"name", "age", "address", "surface"}
    assert nodes(graph, Category.DATATYPE) == {"string", "int"}
    assert nodes(graph, Category.CARDINALITY) == {"0:1", "1:*"}
    assert nodes(graph, Category.OBJECT) == set()


def test_the_lower_ontology_of_figure_1_has_these_arcs_and_no_others(examples):
    graph = load(examples / "figure1-person.ttl")
    entities = ["Person", "Car", "owner", "locomotion", "name", "salary", "model"]
    assert {link: found for link in Link if (found := arcs(graph, link))} == {
        Link.NAME: {(entity, entity.lower()) for entity in entities},
        Link.DOMAIN: {
            ("owner", "Car"),
            ("locomotion", "Person"),
            ("name", "Person"),
            ("salary", "Person"),
            ("model", "Car"),
        },
        Link.RANGE: {
            ("owner", "Person"),
            ("locomotion", "Car"),
            ("name", "string"),
            ("salary", "float"),
            ("model", "string"),
        },
        Link.ATTRIBUTION: {("Car", "Car owner"), ("Person", "Person locomotion")},
        Link.RESTRICTION: {("Car owner", "owner"), ("Person locomotion", "locomotion")},
        Link.ALL: {("Car owner", "Person"), ("Person locomotion", "Car")},
        Link.CARD: {("Car owner", "1:1"), ("Person locomotion", "0:*")},
    }


def test_a_name_has_a_term_for_each_word_as_in_figure_5(shed):
    graph = load(shed(":assignReviewer a owl:ObjectProperty . :assign_review a owl:Class ."))
    assert arcs(graph, Link.NAME) == {
        ("assignReviewer", "assign"),
        ("assignReviewer", "reviewer"),
        ("assign_review", "assign"),
        ("assign_review", "review"),
    }
    assert nodes(graph, Category.TERM) == {"assign", "reviewer", "review"}


def test_an_object_reaches_its_values_through_property_instances(shed):
    facts = ':ann a :Gardener ; :uses :spade , :rake ; :age 41 ; :town "Ely" .'
    graph = load(shed(":uses a owl:ObjectProperty . " + facts))
    assert nodes(graph, Category.OBJECT) == {"ann", "spade", "rake"}
    instances = {"ann uses", "ann age", "ann town"}
    assert nodes(graph, Category.PROPERTY_INSTANCE) == instances
    assert nodes(graph, Category.VALUE) == {"41", "ely"}
    assert arcs(graph, Link.ATTRIBUTION) == {("ann", instance) for instance in instances}
    assert arcs(graph, Link.INSTANTIATION) == {
        ("ann", "Gardener"),
        *((instance, instance.split()[1]) for instance in instances),
    }


def test_the_library_has_every_category_and_every_link_of_the_paper(examples):
    graph = load(examples / "library.owl")
    assert set(graph.category.tolist()) == set(Category)
    figure_4 = "name subsumption attribution domain range restriction all card"
    figure_4 += " instantiation valuation"
    assert {link for link in Link if arcs(graph, link)} >= set(figure_4.split())


# Against SPARQL queries on the same file

MEMBER = "rdf:rest*/rdf:first"
OR_OPTION = f"(owl:unionOf/{MEMBER})?"
RESTRICTED = f"""?class (rdfs:subClassOf|owl:equivalentClass)/(owl:intersectionOf/{MEMBER})? ?r .
    ?r owl:onProperty ?on . BIND(CONCAT(STR(?class), " ", STR(?on)) AS ?slot)"""
FACT = """VALUES ?kind { owl:ObjectProperty owl:DatatypeProperty } ?on a ?kind . ?who ?on ?value .
    FILTER(isIRI(?who) && !isBlank(?value)) BIND(CONCAT(STR(?who), " ", STR(?on)) AS ?slot)"""
QUERIES = {
    "subsumption": (
        Link.SUBSUMPTION,
        f"""?a ?b {{ {{ ?a rdfs:subClassOf|rdfs:subPropertyOf ?b }}
            UNION {{ ?a owl:equivalentClass/owl:intersectionOf/{MEMBER} ?b }}
            UNION {{ ?b (owl:disjointUnionOf|owl:equivalentClass/owl:unionOf)/{MEMBER} ?a }} }}""",
    ),
    "domain": (Link.DOMAIN, f"?a ?b {{ ?a rdfs:domain/{OR_OPTION} ?b }}"),
    "range": (
        Link.RANGE,
        f"""?a (IF(STRSTARTS(STR(?b), STR(xsd:)), LCASE(STR(?b)), ?b) AS ?head)
            {{ ?a rdfs:range/{OR_OPTION} ?b FILTER(isIRI(?b)) }}""",
    ),
    "inverse": (Link.INVERSE, "?a ?b { ?a owl:inverseOf|^owl:inverseOf ?b }"),
    "disjointness": (
        Link.DISJOINTNESS,
        f"""?a ?b {{ {{ ?a owl:disjointWith|^owl:disjointWith ?b }}
            UNION {{ ?g owl:members|owl:disjointUnionOf ?l . ?l {MEMBER} ?a , ?b }}
            FILTER(?a != ?b) }}""",
    ),
    "attribution": (Link.ATTRIBUTION, f"?class ?slot {{ {RESTRICTED} }}", Category.CLASS),
    "restriction": (Link.RESTRICTION, f"?slot ?on {{ {RESTRICTED} }}"),
    "all": (Link.ALL, f"?slot ?b {{ {RESTRICTED} ?r owl:allValuesFrom ?b }}"),
    "some": (Link.SOME, f"?slot ?b {{ {RESTRICTED} ?r owl:someValuesFrom|owl:onClass ?b }}"),
    "instantiation": (Link.INSTANTIATION, "?a ?b { ?a a ?b . ?b a owl:Class }", Category.OBJECT),
    "valuation": (
        Link.VALUATION,
        f"?slot (IF(isIRI(?value), ?value, LCASE(STR(?value))) AS ?b) {{ {FACT} }}",
        Category.PROPERTY_INSTANCE,
    ),
    "comment": (
        Link.COMMENT,
        """?a (LCASE(?text) AS ?b) { ?a rdfs:comment|skos:definition ?text
            FILTER NOT EXISTS { ?a a owl:Ontology } }""",
    ),
}


@pytest.fixture(scope="module", params=["library.owl", "bookshop.ttl"])
def graph_and_triples(request, examples):
    return load(examples / request.param), rdflib.Graph().parse(examples / request.param)


@pytest.mark.parametrize("name", QUERIES)
def test_a_link_joins_the_pairs_that_sparql_finds(graph_and_triples, name):
    graph, triples = graph_and_triples
    link, query, *tails = QUERIES[name]
    expected = {
        (short(tail), short(head))
        for tail, head in triples.query("SELECT " + query)
        if rdflib.BNode not in (type(tail), type(head))
    }
    named = {arc for arc in arcs(graph, link, *tails) if "_:" not in "".join(arc)}
    assert expected
    assert named == expected


@pytest.mark.parametrize(
    ("category", "declaration"),
    [
        (Category.CLASS, OWL.Class),
        (Category.RELATION, OWL.ObjectProperty),
        (Category.PROPERTY, OWL.DatatypeProperty),
    ],
)
def test_the_entities_are_those_declared(graph_and_triples, category, declaration):
    graph, triples = graph_and_triples
    declared = triples.subjects(RDF.type, declaration)
    assert [graph.keys[node] for node in graph.nodes(category)] == sorted(
        str(node) for node in declared if isinstance(node, rdflib.URIRef)
    )


@pytest.mark.parametrize(
    ("origin", "predicate"),
    [(Origin.LABEL, rdflib.RDFS.label), (Origin.SYNONYM, rdflib.SKOS.altLabel)],
)
def test_labels_and_synonyms_keep_their_origin(graph_and_triples, origin, predicate):
    graph, triples = graph_and_triples
    rows = zip(graph.names.entity, graph.names.origin, graph.names.text, strict=True)
    assert {(graph.keys[entity], text) for entity, of, text in rows if of == origin} == {
        (str(node), str(text))
        for node, text in triples.subject_objects(predicate)
        if str(node) != graph.iri
    }


# What real files bring beyond the paper


def test_a_nested_union_in_a_domain_gives_an_arc_to_each_member(shed):
    graph = load(shed(":cuts rdfs:domain [ owl:unionOf (:Saw [ owl:unionOf (:Axe :Shears) ]) ] ."))
    assert arcs(graph, Link.DOMAIN) == {("cuts", "Saw"), ("cuts", "Axe"), ("cuts", "Shears")}


def test_equivalence_is_kept_in_both_directions(shed):
    graph = load(shed(":Hose owl:equivalentClass :Pipe . :cuts owl:equivalentProperty :severs ."))
    assert arcs(graph, Link.EQUIVALENCE) == both_ways(("Hose", "Pipe"), ("cuts", "severs"))


def test_a_subclass_of_a_union_is_no_subclass_of_its_members(shed):
    graph = load(shed(":Tool rdfs:subClassOf [ owl:unionOf (:Wooden :Metal) ] ."))
    assert arcs(graph, Link.UNION) == {("Tool", "Wooden"), ("Tool", "Metal")}
    assert arcs(graph, Link.SUBSUMPTION) == set()


@pytest.mark.parametrize(
    "axiom",
    [
        ":Tool owl:disjointWith :Seed , :Soil .",
        ":Tool owl:disjointWith [ owl:unionOf (:Seed :Soil) ] .",
        "[ owl:unionOf (:Seed :Soil) ] owl:disjointWith :Tool .",
        ":Tool rdfs:subClassOf [ owl:complementOf :Seed ] , [ owl:complementOf :Soil ] .",
        ":Tool rdfs:subClassOf [ owl:complementOf [ owl:unionOf (:Seed :Soil) ] ] .",
        "[] a owl:AllDisjointClasses ; owl:members (:Tool :Seed) . :Soil owl:complementOf :Tool .",
    ],
)
def test_disjointness_is_kept_however_it_is_written(shed, axiom):
    graph = load(shed(":Tool a owl:Class . :Seed a owl:Class . :Soil a owl:Class . " + axiom))
    assert arcs(graph, Link.DISJOINTNESS) == both_ways(("Tool", "Seed"), ("Tool", "Soil"))


def test_different_concepts_are_not_disjoint_classes(shed):
    concepts = ":Saw a skos:Concept ; skos:broader :Tool ."
    graph = load(shed(concepts + "[] a owl:AllDifferent ; owl:members (:Saw :Tool) ."))
    assert arcs(graph, Link.SUBSUMPTION) == {("Saw", "Tool")}
    assert arcs(graph, Link.DISJOINTNESS) == set()


@pytest.mark.parametrize(
    ("parents", "expected"),
    [
        (
            "[ owl:onProperty :part ; owl:minCardinality 2 ] ,"
            "[ owl:onProperty :part ; owl:maxCardinality 5 ]",
            {"2:5"},
        ),
        (
            "[ owl:onProperty :part ; owl:qualifiedCardinality 2 ; owl:onClass :Handle ] ,"
            "[ owl:onProperty :part ; owl:qualifiedCardinality 1 ; owl:onClass :Wheel ]",
            {"2:2", "1:1"},
        ),
        (
            "[ owl:unionOf ( [ owl:onProperty :part ; owl:maxCardinality 1 ]"
            "                [ owl:onProperty :part ; owl:minCardinality 4 ] ) ]",
            {"0:1", "4:*"},
        ),
    ],
    ids=["same values", "other classes", "alternatives"],
)
def test_bounds_are_joined_only_when_they_count_the_same_values(shed, parents, expected):
    graph = load(shed(f":Barrow rdfs:subClassOf {parents} ."))
    assert arcs(graph, Link.CARD) == {("Barrow part", bounds) for bounds in expected}


def test_a_file_with_only_a_header_is_refused(shed):
    with pytest.raises(InputError, match=r"shed\.ttl is an empty ontology"):
        load(shed(": a owl:Ontology ."))


# One ontology, one graph


def shuffled(statements, seed):
    """The same statements in another order, and with other labels on the blank nodes."""
    chance = random.Random(seed)
    labels = {}

    def relabel(node):
        return labels.setdefault(node, f"_:{chance.random()}") if node[:2] == "_:" else node

    def mixed(items):
        return chance.sample(list(items), len(items))

    result = Statements(statements.name)
    for predicate, rows in mixed(statements.links.items()):
        result.links[predicate] = [(relabel(s), relabel(o)) for s, o in mixed(rows)]
    for predicate, rows in mixed(statements.literals.items()):
        result.literals[predicate] = [(relabel(s), *rest) for s, *rest in mixed(rows)]
    return result


def assert_order_leaves_no_trace(path):
    statements = read_statements(path)
    expected = contents(build_graph(statements))
    for seed in range(10):
        assert contents(build_graph(shuffled(statements, seed))) == expected


@pytest.mark.parametrize("name", EXAMPLES)
def test_shuffling_the_statements_gives_the_same_graph(examples, name):
    assert_order_leaves_no_trace(examples / name)


@pytest.mark.parametrize(
    "turtle",
    [
        "[ a :Box ; :holds [ a :Tin ; :holds [ a :Nail ] , [ a :Nail ] ] ] . " * 3,
        ":box a :Box ; :holds " + "[ a :Box ; :holds " * 30 + ":nail" + " ]" * 30 + " .",
        '[ a :Tool ; rdfs:label "rake"@en ] . [ a :Tool ; rdfs:label "rake"@nl ] .',
    ],
    ids=["twins", "long chain", "languages"],
)
def test_shuffling_gives_the_same_graph_when_anonymous_individuals_look_alike(shed, turtle):
    assert_order_leaves_no_trace(shed(":holds a owl:ObjectProperty . " + turtle))


def in_owlready(triples):
    header = triples.value(predicate=RDF.type, object=OWL.Ontology)
    content = BytesIO(triples.serialize(format="xml", encoding="utf-8"))
    return owlready2.World().get_ontology(str(header)).load(fileobj=content)


@pytest.mark.parametrize("form", ["xml", "turtle", "nt", "rdflib", "owlready2"])
@pytest.mark.parametrize("name", EXAMPLES)
def test_every_form_of_an_ontology_gives_the_same_graph(examples, tmp_path, name, form):
    other = triples = rdflib.Graph().parse(examples / name)
    if form == "owlready2":
        other = in_owlready(triples)
    elif form != "rdflib":
        other = tmp_path / "copy"
        triples.serialize(other, format=form, encoding="utf-8")
    assert contents(load(other)) == contents(load(examples / name))


def test_a_value_is_the_same_however_it_is_spaced_or_its_accents_are_encoded(shed):
    spellings = ["Café\nnoir", "Café\r\nnoir", "Café \rnoir ", "Cafe\u0301\tnoir"]
    graphs = [load(shed(f':jar a :Jar ; :tag [ a :Tag ; :text """{s}""" ] .')) for s in spellings]
    assert nodes(graphs[0], Category.VALUE) == {"café noir"}
    for other in graphs[1:]:
        assert contents(other) == contents(graphs[0])
