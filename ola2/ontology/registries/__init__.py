"""One spelling for an identifier, whether a file gives it as a CURIE or as a registry's IRI."""

import re
from functools import cache, lru_cache
from urllib.parse import unquote

from ola2.ontology.registries.tables import paths_on, usual_prefixes
from ola2.rdf.iris import local_name, namespace

SCHEME = re.compile(r"https?://(?:www\.)?", re.IGNORECASE)
_CURIE = re.compile(r"([A-Za-z][\w.-]*) ?: ?(\S.*)")
_NUMBERED = re.compile(r"([A-Za-z][A-Za-z0-9]*)_([A-Z]{0,3}\d+)")
RELEASE = re.compile(r"_(?:19|20)\d\d(?:_?\d+)*$")
"""A date, as in `SHED_2021_03_01`. Another number is part of the name, as in `SHED_9`."""

RESOLVED = re.compile(
    r"purl\.obolibrary\.org/obo/(\w+?)#?_([^/#]+)"
    r"|purl\.org/obo/owl/\w+#(\w+?)_(.+)"
    r"|(?:identifiers\.org|bioregistry\.io|n2t\.net|bio2rdf\.org)/(?:obo\.)?([\w.-]+)[:/](.+)"
    r"|purl\.bioontology\.org/ontology/([\w-]+)/(.+)"
)
"""The IRIs of resolvers, which hold any registry's prefix and a local identifier."""

_CITATIONS = frozenset(
    ["pmid", "pmc", "doi", "isbn", "issn", "arxiv", "biorxiv", "medline", "agricola", "patent"]
) | {"orcid", "goc", "mailto"}
_CITATION_ENDS = ("_ref", "_curator", "_curators")
"""These name a publication or a curator, not the concept."""


def identifier_of(reference: str) -> str:
    """A CURIE with its usual prefix in lower case; another web IRI from its `//`; else empty.

    >>> identifier_of("MSH:D001249"), identifier_of("https://id.nlm.nih.gov/mesh/D001249")
    ('mesh:D001249', 'mesh:D001249')
    >>> identifier_of("https://www.example.org/shed#saw"), identifier_of("see the manual")
    ('//example.org/shed#saw', '')
    """
    reference = reference.strip().removeprefix("<").removesuffix(">")
    if scheme := SCHEME.match(reference):
        rest = unquote(reference[scheme.end() :]).rstrip("/")
        if (found := RESOLVED.fullmatch(rest)) and found.lastindex:
            return _curie(found[found.lastindex - 1], found[found.lastindex])
        host, _, path = rest.partition("/")
        for prefix, start in paths_on(host):
            if path.startswith(start) and path != start:
                return _curie(prefix, path[len(start) :])
        return "//" + rest
    if found := _CURIE.fullmatch(reference) or _NUMBERED.fullmatch(reference):
        is_labelled_url = SCHEME.match(found[2])  # As in `url:https://...`.
        return identifier_of(found[2]) if is_labelled_url else _curie(found[1], found[2])
    return ""


def short_identifier_of(iri: str) -> str:
    """The CURIE that a local name spells, on whatever host; else empty.

    >>> short_identifier_of("http://example.org/tools#SHED_0000072")
    'shed:0000072'
    """
    found = _NUMBERED.fullmatch(local_name(iri))
    return _curie(found[1], found[2]) if found else ""


def vocabulary_of(identifier: str) -> str:
    """The prefix, or the namespace, of what `identifier_of` gave."""
    if not identifier.startswith("//"):
        return identifier.partition(":")[0]
    # Some schemes put a name before the number, so that each term has a namespace to itself.
    return "/".join(namespace(identifier).split("/")[:5])


def is_citation(identifier: str) -> bool:
    prefix = identifier.partition(":")[0]
    return prefix in _cited_prefixes() or prefix.endswith(_CITATION_ENDS)


@cache
def _cited_prefixes() -> set[str]:
    return set(map(usual_prefix, _CITATIONS))


def _curie(prefix: str, local: str) -> str:
    prefix = usual_prefix(prefix)
    inner, colon, rest = local.partition(":")
    if colon and (usual_prefix(inner) == prefix or prefix == "urn"):  # As in `MGI:MGI:97490`.
        return _curie(inner, rest) if ":" not in rest else f"{prefix}:{local}"
    return f"{prefix}:{local.replace(' ', '_')}"


@lru_cache(maxsize=1024)
def usual_prefix(prefix: str) -> str:
    """In lower case, without a release, and the Bioregistry's choice among several."""
    plain = RELEASE.sub("", prefix.lower())
    # The Bioregistry may file a database's literature under the database itself.
    return plain if plain.endswith(_CITATION_ENDS) else usual_prefixes().get(plain, plain)
