"""The IRIs of a code table's rows, from which the codes can be read back."""

from urllib.parse import quote, unquote

TABLES = "urn:ola2:table:"


def iri_of(namespace: str, code: str) -> str:
    """
    >>> iri_of("urn:ola2:table:1f#", "01.1/a")
    'urn:ola2:table:1f#01.1%2Fa'
    """
    return namespace + quote(code, safe="")


def code_in(iri: str) -> str:
    """The code as it was typed; empty if the IRI is not that of a table's row."""
    return unquote(iri.partition("#")[2]) if iri.startswith(TABLES) else ""


def table_of(iri: str) -> str:
    """The namespace of a table, from its IRI or a row's; else empty."""
    return iri.partition("#")[0] + "#" if iri.startswith(TABLES) else ""


def code_fields(source: str, target: str) -> dict[str, str]:
    """What outputs add to a pair, for each end that is a table's row."""
    ends = {"source_code": source, "target_code": target}
    return {title: code_in(iri) for title, iri in ends.items() if iri.startswith(TABLES)}
