"""Write the tables of `ola2.ontology.registries` from the Bioregistry and from rdflib.

    pip install bioregistry==0.15.6
    python -m benchmarks.registries

Every record is taken. Left out is only what two registries claim, and what a rule already covers.
"""

import re
from collections import defaultdict
from collections.abc import Iterable
from typing import Any
from urllib.parse import unquote

from rdflib import Graph

from ola2.ontology.registries import RELEASE, RESOLVED, SCHEME
from ola2.ontology.registries.tables import ADDRESSES, PREFIXES, VOCABULARIES


def prefixes_from(records: list[Any]) -> str:
    registered = {record.prefix for record in records}
    claims = [(record.prefix, _usual(record)) for record in records]
    for record in records:
        others = {RELEASE.sub("", other.lower()) for other in record.get_synonyms()} - registered
        claims += [(other, _usual(record)) for other in others if re.fullmatch(r"[\w.-]+", other)]
    return "".join(f"{one}\t{usual}\n" for one, usual in _undisputed(claims) if one != usual)


def addresses_from(records: list[Any]) -> str:
    claims = [
        (unquote(start[scheme.end() :]), record.provides or _usual(record))
        for record in records
        for start in record.get_uri_prefixes()
        if (scheme := SCHEME.match(start))
    ]
    hosts = defaultdict(list)
    for start, prefix in sorted(_undisputed(claims), key=lambda claim: -len(claim[0])):
        host, slash, path = start.partition("/")
        if slash and not RESOLVED.fullmatch(start + "1") and not re.search(r"\s", start):
            hosts[host].append(f"{prefix}={path}")
    return "".join(f"{host}\t{' '.join(paths)}\n" for host, paths in sorted(hosts.items()))


def vocabularies() -> str:
    bound = Graph(bind_namespaces="rdflib").namespaces()
    return "".join(sorted(f"{space}\n" for _, space in bound))


def _usual(record: Any) -> str:
    return record.has_canonical or record.prefix


def _undisputed(claims: Iterable[tuple[str, str]]) -> list[tuple[str, str]]:
    """A claim of `shed` covers that of its part `shed.tool`."""
    owners = defaultdict(set)
    for text, prefix in claims:
        owners[text].add(prefix)
    wholes = {
        text: [one for one in some if one.rpartition(".")[0] not in some]
        for text, some in owners.items()
    }
    return sorted((text, some[0]) for text, some in wholes.items() if len(some) == 1)


if __name__ == "__main__":
    import bioregistry

    PREFIXES.write_text(prefixes_from(bioregistry.resources()), "utf-8")
    ADDRESSES.write_text(addresses_from(bioregistry.resources()), "utf-8")
    VOCABULARIES.write_text(vocabularies(), "utf-8")
