"""The files that make up one ontology, and their statements as one."""

from collections.abc import Sequence
from dataclasses import dataclass

from ola2.files.document import Document
from ola2.ontology.trail import TRAIL
from ola2.rdf.namespaces import OWL, TYPE
from ola2.rdf.statements import Statements
from ola2.rdf.terms import is_blank

_ONTOLOGY = OWL + "Ontology"


@dataclass(frozen=True, slots=True, eq=False)
class Part:
    statements: Statements
    headers: frozenset[str]
    """The nodes that it declares to be ontologies."""
    identities: frozenset[str]
    """The `identity` of each IRI and version IRI by which it may be imported."""
    imports: tuple[str, ...]
    document: Document | None = None
    """What it was read from, unless that was another library's object."""


def part_of(statements: Statements, document: Document | None = None) -> Part:
    links = statements.links
    headers = frozenset(node for node, kind in links.get(TYPE, ()) if kind == _ONTOLOGY)
    imports = {iri for _, iri in links.get(OWL + "imports", ()) if not is_blank(iri)}
    imports |= {text.strip() for _, text, _ in statements.literals.get(OWL + "imports", ())}
    # Some editors write `<imports><Ontology about=...>`, which only says what kind of thing it is.
    literals = statements.literals.values() if imports else ()
    described = {s for rows in literals for s, _, _ in rows if s in imports}
    described |= {s for s, _ in links.get(OWL + "imports", ())}
    own = headers - (imports - described)
    versions = {iri for node, iri in links.get(OWL + "versionIRI", ()) if node in headers}
    identities = frozenset(identity(iri) for iri in own | versions if not is_blank(iri))
    if document and (trail := TRAIL.get()):
        trail.note(document, identities, sorted(imports - {""}))
    return Part(statements, headers, identities, tuple(sorted(imports - {""})), document)


def identity(iri: str) -> str:
    """An ontology's IRI, less what people vary when they import it.

    >>> identity("https://example.org/shed#") == identity("http://example.org/shed")
    True
    """
    return iri.rstrip("#/").replace("https://", "http://", 1)


def merged(parts: Sequence[Part]) -> Statements:
    """Add the statements of the later parts to those of the first, which stays the ontology."""
    main = parts[0].statements
    declared = {node for node, _ in main.links.get(TYPE, ())} if parts[1:] else set()
    for number, part in enumerate(parts[1:]):
        ontology = min(part.identities, key=lambda iri: (len(iri), iri), default="")
        for node, _ in part.statements.links.get(TYPE, ()):
            if node not in declared and not is_blank(node):
                main.declared_in.setdefault(node, ontology)
        main.prefixes = part.statements.prefixes | main.prefixes
        _add(part, main, f"_:import {number} ")
    return main


def _add(part: Part, whole: Statements, blank_prefix: str) -> None:
    def own(node: str) -> str:
        return blank_prefix + node if is_blank(node) else node

    links, literals = part.statements.links, part.statements.literals
    # A header that is something else too, such as a concept scheme, stays as that.
    dropped = part.headers - {node for node, kind in links.get(TYPE, ()) if kind != _ONTOLOGY}
    for predicate, pairs in links.items():
        if predicate == TYPE:
            pairs = [pair for pair in pairs if pair[1] != _ONTOLOGY]
        if kept := [(own(s), own(o)) for s, o in pairs if s not in dropped]:
            whole.links[predicate] += kept
    for predicate, rows in literals.items():
        if texts := [(own(s), text, tag) for s, text, tag in rows if s not in dropped]:
            whole.literals[predicate] += texts
