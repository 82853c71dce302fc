"""A list of terms as an ontology: a class for each, with no structure."""

import re
from collections.abc import Sequence
from dataclasses import replace
from hashlib import sha256

import numpy as np

from ola2.ontology import OntologyGraph
from ola2.ontology.building import build_graph
from ola2.rdf.namespaces import OWL, RDFS, SKOS, TYPE
from ola2.rdf.statements import Statements

_BROAD_SYNONYM = "http://www.geneontology.org/formats/oboInOwl#hasBroadSynonym"
_BETWEEN_PARTS = re.compile(r"\s*(?:[:;,>]\s|\s[-–—/]\s|[()\[\]])\s*")
_DENIAL = re.compile(
    r"[\s,;/]*\((?:not|except|excluding)\b[^()]*\)|[\s,;/]+(?:not|except|excluding)\b.*",
    re.IGNORECASE,
)


def parts_of(term: str) -> list[str]:
    return list(filter(None, _BETWEEN_PARTS.split(term)))


def iri_of(term: str) -> str:
    """It depends on the term alone, and so does the id of a question about it."""
    return f"urn:ola2:term:0a{sha256(term.encode(errors='surrogatepass')).hexdigest()[:20]}1"


def graph_of(terms: Sequence[str]) -> OntologyGraph:
    """Each part of a term such as "stars: binaries" is a loose name of it."""
    statements = Statements("the terms")
    for term in terms:
        iri = iri_of(term)
        statements.links[TYPE].append((iri, f"{OWL}Class"))
        statements.literals[f"{RDFS}label"].append((iri, term, ""))
        affirmed = _DENIAL.sub("", term).strip() or term
        if affirmed != term:
            statements.literals[f"{SKOS}altLabel"].append((iri, affirmed, ""))
        if len(parts := parts_of(affirmed)) > 1:
            statements.literals[_BROAD_SYNONYM] += [(iri, part, "") for part in parts]
    graph = build_graph(statements)
    # A term may name a property or an individual just as well.
    return replace(graph, untyped=np.ones(len(graph), np.bool_))
