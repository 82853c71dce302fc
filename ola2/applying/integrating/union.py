"""The triples of two ontologies under one header."""

import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import PurePath
from uuid import NAMESPACE_URL, uuid5

from ola2.applying.integrating.inputs import Input
from ola2.ontology.reading.parts import identity
from ola2.rdf.namespaces import DC, DCTERMS, OWL, RDF, RDFS, SCHEMA, SKOS, SKOSXL, SSSOM, TYPE, XSD
from ola2.rdf.terms import Term, Triple, is_blank

_ONTOLOGY, _IMPORTS = OWL + "Ontology", OWL + "imports"
_LICENCES = {
    *(DCTERMS + name for name in ("license", "rights", "rightsHolder")),
    *(schema + "license" for schema in SCHEMA),
    DC + "rights",
    DC + "license",
    "http://creativecommons.org/ns#license",
}
_STANDARD = {"owl": OWL, "rdf": RDF, "rdfs": RDFS, "xsd": XSD}
_USUAL = {"skos": SKOS, "dcterms": DCTERMS, "sssom": SSSOM}


def default_iri(inputs: Sequence[Input]) -> str:
    """The same for the same two ontologies, wherever their files lie."""
    names = (one.graph.iri or PurePath(one.graph.name).name for one in inputs)
    return uuid5(NAMESPACE_URL, ascii(list(names))).urn


def united(inputs: Sequence[Input], iri: str) -> tuple[list[Triple], set[str]]:
    """The triples, and the properties that annotate the old headers and the new one.

    A file may have one header only. What an old one said is still said of its IRI, which the new
    one names as a source.
    """
    included = {name for one in inputs for name in one.identities}
    unread = {name for one in inputs for name in one.unread if identity(name) not in included}
    triples: list[Triple] = [(iri, TYPE, _ONTOLOGY), *((iri, _IMPORTS, i) for i in sorted(unread))]
    annotating = {DCTERMS + "source"}
    # A file that both import is taken once.
    files = dict.fromkeys(file for one in inputs for file in one.files)
    for number, file in enumerate(files):
        own = list(_apart(file, number))
        imported = {o for _, p, o in own if p == _IMPORTS}
        headers = {s for s, p, o in own if (p, o) == (TYPE, _ONTOLOGY) or p == _IMPORTS}
        described = {s for s, p, _ in own if s in headers and p not in (TYPE, _IMPORTS)}
        named = {s for s in headers - imported if not is_blank(s)}
        triples += [(iri, DCTERMS + "source", old) for old in sorted((named | described) - {iri})]
        notes = {s for s, p, o in own if p == OWL + "annotatedSource" and o in headers - {iri}}
        for s, p, o in own:
            if p == _IMPORTS or (p, o) == (TYPE, _ONTOLOGY):
                continue
            if s in headers and p != TYPE:
                # Readers take whatever has a version IRI for the ontology itself.
                p = DCTERMS + "hasVersion" if p == OWL + "versionIRI" else p
                annotating.add(p)
                if p in _LICENCES:
                    triples.append((iri, p, o))
            elif s in notes and (p, o) == (TYPE, OWL + "Annotation"):
                o = OWL + "Axiom"
            triples.append((s, p, o))
    return list(dict.fromkeys(triples)), annotating


def _apart(file: Iterable[Triple], number: int) -> Iterator[Triple]:
    def node(name: str) -> str:
        return f"_:{number} {name}" if is_blank(name) else name

    return ((node(s), p, node(o) if isinstance(o, str) else o) for s, p, o in file)


def declarations(triples: Sequence[Triple], properties: Iterable[str]) -> list[Triple]:
    """As annotation properties, for those of `properties` that are used and have no type yet."""
    used = {p for _, p, _ in triples}
    typed = {s for s, p, _ in triples if p == TYPE}
    imports: set[Term] = {identity(o) for _, p, o in triples if p == _IMPORTS if isinstance(o, str)}
    known = (RDF, RDFS, OWL, *(space for space in (SKOS, SKOSXL) if identity(space) in imports))
    lacking = sorted(p for p in used.intersection(properties) - typed if not p.startswith(known))
    return [(p, TYPE, OWL + "AnnotationProperty") for p in lacking]


def prefixes_of(inputs: Sequence[Input]) -> dict[str, str]:
    """The empty prefix is named after its file, and one that is taken gets a number."""
    found = dict(_STANDARD)
    declared = [
        (prefix or _stem(one.graph.name), space)
        for one in inputs
        for prefix, space in sorted(one.graph.prefixes.items(), key=lambda p: (not p[0], p))
        if prefix or space not in {s for p, s in one.graph.prefixes.items() if p}
    ]
    usual = [pair for pair in _USUAL.items() if pair[1] not in {space for _, space in declared}]
    for prefix, space in (*declared, *usual):
        name, number = prefix, 1
        while found.setdefault(name, space) != space:
            number += 1
            name = f"{prefix}{number}"
    return found


def _stem(name: str) -> str:
    word = re.match(r"(?!(?i:xml))[A-Za-z][A-Za-z0-9_-]*", PurePath(name).name)
    return word[0] if word else "ns"
