"""Which terms a file takes from other ontologies.

A term is the ontology's own unless there is a sign against it: a namespace on another host is no
such sign, since many files simply have several.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import cache
from itertools import chain

from ola2.ontology.building.entities import Entities
from ola2.ontology.building.mappings import MATCHES
from ola2.ontology.graph import Match
from ola2.ontology.projects import OBO_PROJECT, project_of
from ola2.ontology.registries.tables import standard_namespaces
from ola2.rdf.iris import curie_namespace, local_name
from ola2.rdf.namespaces import OWL, RDFS, TYPE
from ola2.rdf.statements import Statements, pairs
from ola2.rdf.terms import is_blank

_DECLARED_NAMESPACE = "http://purl.org/vocab/vann/preferredNamespaceUri"
_EXTRACT = re.compile(r"/imports/([^/_.]+)|/([^/_.]+)_import\b")
"""A file of the project that holds terms cut from another ontology, and the name of that."""


def find_imported(statements: Statements, entities: Entities, ontology: str) -> set[str]:
    """The terms that other projects define, and those that the file merely mentions."""
    schema = entities.classes | entities.relations | entities.properties
    mentioned = _only_mapped(statements, schema, ontology)
    spaces: defaultdict[str, list[str]] = defaultdict(list)
    for iri in chain(schema - mentioned, entities.individuals - schema):
        if not is_blank(iri):
            spaces[curie_namespace(iri)].append(iri)
    if len(spaces) < 2:
        return mentioned
    mentioned |= _undescribed(statements, spaces, schema - mentioned, ontology)
    terms = {space: [iri for iri in some if iri not in mentioned] for space, some in spaces.items()}
    return mentioned | _of_other_projects(statements, terms, entities, ontology)


def _only_mapped(statements: Statements, schema: set[str], ontology: str) -> set[str]:
    """The terms that are in the file just to be the far end of a mapping."""
    rows = [row for row in pairs(statements, *MATCHES) if not any(map(is_blank, row))]
    if not (ends := schema.intersection(chain.from_iterable(rows))):
        return set()
    used = {iri for row in pairs(statements, *MATCHES) if any(map(is_blank, row)) for iri in row}
    for predicate, links in statements.links.items():
        if predicate not in (TYPE, RDFS + "isDefinedBy", *MATCHES):
            used |= ends.intersection(chain.from_iterable(links))
    used |= {kind for _, kind in pairs(statements, TYPE)}
    bare = ends - used
    stubs = bare & _described(statements, TYPE)
    # An editor adds a declaration, or a label, for the far end: its namespace then gives it away.
    near = {curie_namespace(iri) for iri in schema - bare}
    near |= {curie_namespace(iri) for iri in bare if _is_under(iri, ontology)}
    subjects = {one for one, _ in rows}
    near = near or set(map(curie_namespace, stubs & subjects or stubs or subjects))
    unnamed = {
        other
        for p, m in MATCHES.items()
        if m is Match.EQUIVALENT
        for _, other in pairs(statements, p)
    }
    unnamed -= stubs | subjects
    return {iri for iri in bare if iri in unnamed or curie_namespace(iri) not in near}


def _undescribed(
    statements: Statements, spaces: dict[str, list[str]], schema: set[str], ontology: str
) -> set[str]:
    """The classes and properties of the namespaces of which the file declares or says nothing."""
    described = _described(statements, *statements.links)
    if described.isdisjoint(schema):  # A file of facts alone has no other schema.
        return set()
    return {
        iri
        for space, some in spaces.items()
        if described.isdisjoint(some) and not _is_under(space, ontology)
        for iri in some
        if iri in schema
    }


def _of_other_projects(
    statements: Statements, spaces: dict[str, list[str]], entities: Entities, ontology: str
) -> set[str]:
    project = cache(project_of)
    main = entities.classes or entities.relations | entities.properties | entities.individuals
    sizes: Counter[str] = Counter()
    for space, some in spaces.items():
        sizes[project(space)] += sum(iri in main for iri in some)
    own = _named_projects(statements, ontology, spaces)
    imports = [iri for _, iri in pairs(statements, OWL + "imports")]
    cited = {project(iri) for iri in imports}
    cited |= {OBO_PROJECT + (m[1] or m[2]).lower() for m in map(_EXTRACT.search, imports) if m}
    definer = statements.declared_in | dict(sorted(pairs(statements, RDFS + "isDefinedBy")))
    if not any(sizes[one] for one in own):
        # The header names none of its terms, so the largest part that may be its own is.
        in_file = {project(s) for s, some in spaces.items() if not definer.keys() >= set(some)}
        largest = max(
            sorted(+sizes),
            key=lambda one: (one not in cited, one in in_file, one not in _standard(), sizes[one]),
            default="",
        )
        own.add(largest)
    own.add("")
    found = set()
    for space, some in spaces.items():
        if (home := project(space)) in own:
            continue
        is_foreign = home in cited or home.startswith(OBO_PROJECT) or home in _standard()
        for iri in some:
            where = definer.get(iri, "")
            if project(where) not in own or _EXTRACT.search(where):
                # Data often cite the page that describes an individual.
                is_imported = is_foreign or iri in main or iri not in entities.individuals
            else:
                is_adopted = bool(project(where)) and iri not in statements.declared_in
                is_imported = is_foreign and not is_adopted
            if is_imported:
                found.add(iri)
    return found


def _named_projects(statements: Statements, ontology: str, spaces: Iterable[str]) -> set[str]:
    """Those of the ontology's IRI, of the namespace that it declares, and of its name's prefix."""
    texts = statements.literals.get(_DECLARED_NAMESPACE, ())
    declared = [*pairs(statements, _DECLARED_NAMESPACE), *(row[:2] for row in texts)]
    named = [ontology, *(space.strip() for node, space in declared if node == ontology)]
    if name := _short_name(ontology):
        named += [space for space in spaces if _short_name(space) == name]
    return set(map(project_of, named))


def _short_name(iri: str) -> str:
    """Such as `efo`; empty for a word that any project may end its IRI with."""
    name = re.split(r"[._]", local_name(iri).lower())[0]
    return "" if name in ("core", "ontology", "schema", "terms", "ns", "vocab", "owl") else name


@cache
def _standard() -> set[str]:
    """The projects that are reused so widely that few files declare it."""
    return set(map(project_of, standard_namespaces()))


def _described(statements: Statements, *predicates: str) -> set[str]:
    """The subjects of any literal, and of links with these predicates."""
    rows = chain(pairs(statements, *predicates), *statements.literals.values())
    return {row[0] for row in rows}


def _is_under(iri: str, ontology: str) -> bool:
    stem = ontology.rstrip("#/")
    return bool(stem) and iri.startswith((stem + "#", stem + "/"))
