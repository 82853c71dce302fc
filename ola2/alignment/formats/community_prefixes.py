"""The prefixes of the OBO Foundry, the Bioregistry and prefix.cc, as `prefixmaps` merges them.

Its table is read as a file: the library takes many seconds to make a converter of it.
"""

import csv
from bisect import bisect_left
from functools import cache, lru_cache

from ola2.rdf.iris import curie_namespace

_STATUSES = ("canonical", "prefix_alias", "namespace_alias")
"""The usual pairing; another namespace for a usual prefix; another prefix for a usual namespace."""


def look_up(iri: str) -> tuple[str, str] | None:
    """The prefix and its namespace.

    >>> look_up("http://www.wikidata.org/entity/Q42")
    ('wd', 'http://www.wikidata.org/entity/')
    """
    for namespace in _starting_with(curie_namespace(iri)):
        # A namespace that ends within a word fits by chance, unless a number follows it.
        is_whole = not namespace[-1].isalnum() or iri[len(namespace) :].isdigit()
        if is_whole and iri.startswith(namespace):
            return _prefixes()[namespace], namespace
    return None


@cache
def reserved() -> frozenset[str]:
    """In lower case, those too well known to be given another meaning."""
    return frozenset(row[1].lower() for name in ("obo", "linked_data") for row in _rows(name))


@lru_cache(maxsize=1024)
def _starting_with(stem: str) -> list[str]:
    """The namespaces that end in the same part of an IRI as `stem`, the longest first."""
    known = _namespaces()
    some = known[bisect_left(known, stem) : bisect_left(known, stem + "\x7f")] if stem else []
    return sorted((each for each in some if "/" not in each[len(stem) :]), key=len, reverse=True)


@cache
def _namespaces() -> list[str]:
    return sorted(_prefixes())


@cache
def _prefixes() -> dict[str, str]:
    rows = _rows("merged")
    return {row[2]: row[1] for status in _STATUSES[::-1] for row in rows[::-1] if row[3] == status}


def _rows(name: str) -> list[list[str]]:
    """Context, prefix, namespace and status."""
    from prefixmaps.data import context_paths

    with context_paths[name].open(encoding="utf-8", newline="") as file:
        return list(csv.reader(file))[1:]
