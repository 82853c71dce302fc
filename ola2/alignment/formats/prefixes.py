"""IRIs as the CURIEs that SSSOM asks for.

A prefix is the set's own, else the community's, else made up. Not the `curies` library: it has no
way to make prefixes up for IRIs that no registry knows.
"""

import re
from collections import Counter
from collections.abc import Iterable, Mapping

from ola2.alignment.formats import community_prefixes
from ola2.rdf.iris import curie_namespace, obo_prefix
from ola2.rdf.namespaces import OBO, OWL, RDF, RDFS, SEMAPV, SKOS, SSSOM, XSD

BUILT_IN = {
    "owl": OWL,
    "rdf": RDF,
    "rdfs": RDFS,
    "skos": SKOS,
    "xsd": XSD,
    "linkml": "https://w3id.org/linkml/",
    "sssom": SSSOM,
    "semapv": SEMAPV,
}

_SCHEMES = ("http", "https", "urn", "file", "ftp", "mailto", "tag")
# sssom-py drops a row whose local part is not that of an ASCII URI; the prefix may hold anything.
_OUT_OF_PLACE = re.compile(r"[^\w.%~()+,'!*:/=&?;@$-]|%(?![0-9A-Fa-f]{2})", re.ASCII)
_PREFIX = re.compile(r"[A-Za-z][\w.-]*(?<!\.)", re.ASCII)
_GENERATED = re.compile(r"(ns|n|p|j\.|default|autogen|prefix)\d*")
"""What serialisers call a namespace that was given no name."""

_DULL = {
    *_SCHEMES,
    *("owl", "rdf", "ttl", "xml", "obo", "www", "org", "com", "net", "id"),
    *("concept", "concepts", "term", "terms", "class", "entity", "resource"),
    *("scheme", "vocab", "vocabulary", "thesaurus", "ontology", "ontologies"),
}
"""Words of an IRI that do not tell one vocabulary from another."""

_NO_WORD = re.compile(r"%[0-9A-Fa-f]{2}|\.(?:[a-z]{2}|gov|edu|info)(?=/)")
"""An escape, or the end of a host's name."""

_NAME_THEN_NUMBER = re.compile(r"(\w+://[^#?]+/([^/#?]+)/)([^/#?]*[A-Za-z][^/#?]*)/\d[\d.]*")
_FOLDER = re.compile(r"(\w+://[^#?]+/)[^/#?]+/")
_BARE_HOST = re.compile(r"\w+://[^/#?]+")
_MOST_SIBLINGS = 5
"""After this many made-up namespaces in one folder, the folder serves for the rest."""


class Prefixes:
    """A `curie_map`, which grows as IRIs are shortened."""

    def __init__(self, declared: Mapping[str, str], *, community: bool = True) -> None:
        self._community = community
        self.declared = dict(declared)
        self._namespaces = BUILT_IN | self.declared
        self._prefixes = {iri: prefix for prefix, iri in sorted(self._namespaces.items())[::-1]}
        self._given = set(self._prefixes) - {""}
        self._lengths = sorted(set(map(len, self._given)), reverse=True)
        self._taken = {prefix.lower() for prefix in (*self._namespaces, *_SCHEMES)}
        self._counts: dict[str, int] = {}
        self._siblings: Counter[str] = Counter()

    def expand(self, curie: str) -> str | None:
        """The IRI; None if the prefix is not declared. A full IRI stands for itself."""
        prefix, colon, local = curie.partition(":")
        if colon and prefix in self._namespaces:
            return self._namespaces[prefix] + local
        return curie if local.startswith("//") or (colon and prefix in _SCHEMES) else None

    def shorten(self, iri: str) -> str:
        least = _shortest_namespace(iri)
        starts = (iri[:length] for length in self._lengths if length >= least)
        namespace = next((start for start in starts if start in self._given), None)
        namespace = namespace or self._usual(iri, least) or self._made_up(iri, least)
        return f"{self._prefixes[namespace]}:{iri[len(namespace) :]}"

    def declare(self, prefix: str, namespace: str) -> None:
        """Add a prefix, unless it or the namespace is in use."""
        if prefix.lower() not in self._taken and namespace not in self._prefixes:
            self._declare(prefix, namespace)
            self._given.add(namespace)
            self._lengths = sorted({*self._lengths, len(namespace)}, reverse=True)

    def _usual(self, iri: str, least: int) -> str | None:
        """The namespace that the community has a prefix for, unless that prefix is taken."""
        if prefix := obo_prefix(iri):
            namespace = curie_namespace(iri)
            is_free = prefix not in self._namespaces and prefix not in _SCHEMES
        elif self._community and (found := community_prefixes.look_up(iri)):
            prefix, namespace = found
            is_free = prefix.lower() not in self._taken and bool(_PREFIX.fullmatch(prefix))
        else:
            return None
        if len(namespace) < least:
            return None
        if namespace not in self._prefixes and is_free:
            self._declare(prefix, namespace)
        return namespace if namespace in self._prefixes else None

    def _made_up(self, iri: str, least: int) -> str:
        # A prefix for `http://` alone would say nothing, and would fit every later IRI.
        namespace = iri if _BARE_HOST.fullmatch(iri) else curie_namespace(iri)
        # Some thesauri put each term in a folder of its own, as in `flora/oak/12.3`.
        named = _NAME_THEN_NUMBER.fullmatch(iri)
        if named and _DULL.isdisjoint((named[2].lower(), named[3].lower())):
            namespace = named[1]
        elif namespace not in self._prefixes and (folder := _FOLDER.fullmatch(namespace)):
            self._siblings[folder[1]] += 1
            if self._siblings[folder[1]] > _MOST_SIBLINGS:
                namespace = folder[1]
        namespace = iri[: max(least, len(namespace))] or iri
        if namespace not in self._prefixes:
            self._declare(self._new_prefix(namespace), namespace)
        return namespace

    def _declare(self, prefix: str, namespace: str) -> None:
        self._namespaces[prefix] = self.declared[prefix] = namespace
        self._prefixes[namespace] = prefix
        self._taken.add(prefix.lower())

    def _new_prefix(self, namespace: str) -> str:
        """The last telling word; if that is taken, with another; else with a number."""
        every = re.findall("[A-Za-z][A-Za-z0-9]*", _NO_WORD.sub(" ", namespace))
        words = [word for word in every if word.lower() not in _DULL] or ["ns"]
        if namespace.startswith(OBO):
            words = ["obo", *words[2:]]
        elif _BARE_HOST.fullmatch(namespace):  # The word alone is for the terms below it.
            words = [f"{words[-1]}_iri"]
        reserved = community_prefixes.reserved() if self._community else frozenset()
        prefix: str = words[-1]
        # `XX_#`, of the ids with an underscore, must leave `XX` to the ontology's other terms.
        is_kept_free = namespace.startswith(OBO) and (namespace.endswith("_#") or prefix.isupper())
        if is_kept_free or prefix.lower() in self._taken or prefix.lower() in reserved:
            prefix = "_".join(words[-2:] if words[1:] or prefix not in every[:-1] else every[-2:])
        stem = prefix
        while prefix.lower() in self._taken or prefix.lower() in reserved:
            self._counts[stem] = self._counts.get(stem, 1) + 1
            prefix = f"{stem}_{self._counts[stem]}"
        return prefix


def fit_for_sssom(*declared: Mapping[str, str]) -> dict[str, str]:
    """Of the prefixes that files declare: one for a namespace, and one namespace for each.

    >>> fit_for_sssom({"": "urn:a:", "ns1": "urn:b:", "c": "urn:c:"}, {"C": "urn:d:"})
    {'c': 'urn:c:'}
    """
    prefixes: dict[str, str] = {}
    taken = {*BUILT_IN, *_SCHEMES}
    # The OBO Foundry's terms have prefixes of their own, which `obo` would take the place of.
    namespaces = {*BUILT_IN.values(), OBO, ""}
    for some in declared:
        for prefix, namespace in sorted(some.items(), key=lambda item: (len(item[0]), item[0])):
            is_fit = _PREFIX.fullmatch(prefix) and not _GENERATED.fullmatch(prefix)
            is_free = prefix.lower() not in taken and namespace not in namespaces
            if is_fit and is_free and not obo_prefix(namespace + "0"):
                prefixes[prefix] = namespace
                taken.add(prefix.lower())
                namespaces.add(namespace)
    return prefixes


def used_by(iris: Iterable[str], prefixes: Mapping[str, str]) -> dict[str, str]:
    """The prefixes that are the nearest fit for one of these IRIs, and those of OBO terms.

    >>> used_by(["http://a.org/b/7"], {"a": "http://a.org/", "b": "http://a.org/b/"})
    {'b': 'http://a.org/b/'}
    """
    names = {namespace: prefix for prefix, namespace in prefixes.items()}
    longest_first = tuple(sorted(names, key=len, reverse=True))
    used: dict[str, str] = {}
    foundry: dict[str, str] = {}
    for iri in iris:
        if iri.startswith(OBO) and (prefix := obo_prefix(iri)):
            foundry[prefix] = f"{OBO}{prefix}_"
        elif iri.startswith(longest_first):
            namespace = next(filter(iri.startswith, longest_first))
            if names[namespace] not in used and len(namespace) >= _shortest_namespace(iri):
                used[names[namespace]] = namespace
    found = sorted((used | foundry).items())
    return {name: space for name, space in found if name not in BUILT_IN and name not in _SCHEMES}


def _shortest_namespace(iri: str) -> int:
    return max((match.end() for match in _OUT_OF_PLACE.finditer(iri)), default=0)
