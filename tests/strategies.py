"""Small random ontologies for property tests, and small written ones."""

from hypothesis import strategies as st
from rdflib import OWL, RDF, RDFS, SKOS, BNode, Graph, Literal, Namespace

_WORDS = ["wheel", "frame", "bell", "chain", "rider", "road", "pedal", "saddle", "lamp"]
_XSD = Namespace("http://www.w3.org/2001/XMLSchema#")
_names = st.lists(st.sampled_from(_WORDS), min_size=1, max_size=3).map("_".join)


@st.composite
def ontologies(draw, base="http://example.org/a#"):
    """A list of triples, with cycles, namesakes, restrictions and facts."""
    ns = Namespace(base)

    def some(pattern, least, most):
        return [
            ns[pattern % n]
            for n in draw(st.lists(_names, min_size=least, max_size=most, unique=True))
        ]

    def few(*parts):
        choices = [st.sampled_from(part) for part in parts]
        return draw(st.lists(st.tuples(*choices), max_size=4)) if all(parts) else []

    classes, relations = some("%s", 2, 7), some("has_%s", 0, 3)
    data, things = some("%s_code", 0, 2), some("my_%s", 0, 3)
    texts = [Literal(word) for word in _WORDS]
    triples = [(c, RDF.type, OWL.Class) for c in classes]
    triples += [(p, RDF.type, OWL.ObjectProperty) for p in relations]
    triples += [(p, RDF.type, OWL.DatatypeProperty) for p in data]
    triples += [(i, RDF.type, draw(st.sampled_from(classes))) for i in things]
    triples += few(classes, [RDFS.subClassOf], classes)
    triples += few(classes, [RDFS.label, RDFS.comment], texts)
    triples += few(relations, [RDFS.domain, RDFS.range], classes)
    triples += few(data, [RDFS.range], [_XSD.string, _XSD.date])
    triples += few(things, relations, things) + few(things, data, texts)
    for owner, on, how, filler in few(
        classes, relations, [OWL.someValuesFrom, OWL.allValuesFrom], classes
    ):
        node = BNode()
        triples += [(owner, RDFS.subClassOf, node), (node, RDF.type, OWL.Restriction)]
        triples += [(node, OWL.onProperty, on), (node, how, filler)]
    return triples


def graph_of(triples):
    graph = Graph()
    for triple in triples:
        graph.add(triple)
    return graph


def turtle(base, text):
    prefixes = f"""@prefix : <{base}> . @prefix owl: <{OWL}> . @prefix rdfs: <{RDFS}> .
    @prefix skos: <{SKOS}> . @prefix xl: <http://www.w3.org/2008/05/skos-xl#> .
    @prefix xsd: <{_XSD}> ."""
    return Graph().parse(data=prefixes + text, format="turtle")
