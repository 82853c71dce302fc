"""The parts of an IRI, and whether it is legal."""

import re
from collections.abc import Callable
from functools import cache
from urllib.parse import unquote

_PREFIXED_NUMBER = re.compile(r"[A-Za-z]+_(?=\d+$)")
_OBO_TERM = re.compile(
    r"(https?://purl\.obolibrary\.org/obo/[A-Za-z][A-Za-z0-9]*_)[\w.-]+(?<!\.owl)"
)
_OBO_UNDERSCORED = re.compile(r"(http://purl\.obolibrary\.org/obo/[^/#]+)#_(?=[^#]*_)")
_HEX_RUN = re.compile(r"(?=[a-f]*\d)(?=\d*[a-f])[0-9a-f]{8}", re.IGNORECASE)
_DIGIT = re.compile(r"\d")
_LETTERS_THEN_DIGITS = re.compile(r"[A-Za-z]?[\W_]*\d[\d\W_]*|[A-Za-z_]*[\W_]*\d{4}[\d\W_]*")


def _local_name_start(iri: str) -> int:
    bare = iri.rstrip("#/")
    return (bare.rfind("#") + 1) or (bare.rfind("/") + 1) or (bare.rfind(":") + 1)


def local_name(iri: str) -> str:
    """What follows an IRI's last `#`, else its last `/`, else its last `:`, percent-decoded.

    >>> local_name("http://example.org/shed#watering%20can")
    'watering can'
    """
    name = iri.rpartition("#" if "#" in iri else "/")[2]
    if name and name != iri and name[-1] != "/" and "%" not in name:  # Nearly all, and quickly.
        return name
    return unquote(iri[_local_name_start(iri) :].rstrip("#/"))


def namespace(iri: str) -> str:
    """What precedes the local name, plus the prefix of an OBO identifier such as `GO_0008150`.

    >>> namespace("http://purl.obolibrary.org/obo/GO_0008150")
    'http://purl.obolibrary.org/obo/GO_'
    """
    cut = _local_name_start(iri)
    prefix = _PREFIXED_NUMBER.match(iri, cut) if iri[cut - 1 : cut] == "/" else None
    return iri[: prefix.end() if prefix else cut]


def curie_namespace(iri: str) -> str:
    """What the prefix of a CURIE stands for: up to the first `#`, else the last `/`, `:` or `=`.

    Unlike `namespace`, it also splits a query or a URN inside a path, and takes an identifier's
    prefix only from the OBO Foundry's own IRIs.

    >>> curie_namespace("http://a.org/term?id=7"), namespace("http://a.org/term?id=7")
    ('http://a.org/term?id=', 'http://a.org/')
    >>> curie_namespace("http://a.org/MA_7"), namespace("http://a.org/MA_7")
    ('http://a.org/', 'http://a.org/MA_')
    >>> curie_namespace("http://purl.obolibrary.org/obo/MA_7")
    'http://purl.obolibrary.org/obo/MA_'
    """
    if obo := _OBO_TERM.fullmatch(iri):
        return obo[1]
    return iri[: (iri.find("#") + 1) or max(map(iri.rfind, "/:=")) + 1]


def obo_prefix(iri: str) -> str:
    """That of a term of the OBO Foundry; else empty.

    >>> [obo_prefix(f"http://purl.obolibrary.org/obo/{name}") for name in ("MA_7", "ma_slim.owl")]
    ['MA', '']
    """
    term = _OBO_TERM.fullmatch(iri)
    return term[1].rpartition("/")[2][:-1] if term else ""


def respelt(iri: str) -> str:
    """An OBO id with an underscore, as it is expanded now if `iri` has it the older OWL API's way.

    >>> respelt("http://purl.obolibrary.org/obo/XX#_a_b")
    'http://purl.obolibrary.org/obo/XX_#a_b'
    """
    old = _OBO_UNDERSCORED.match(iri)
    return f"{old[1]}_#{iri[old.end() :]}" if old else iri


def is_code(name: str) -> bool:
    """Whether a local name is an opaque identifier, which says nothing of the meaning.

    >>> [is_code(name) for name in ("GO_0008150", "K17", "c-95-6456", "Vitamin_B12", "CO2")]
    [True, True, True, False, False]
    """
    return len(name) > 500 or bool(
        _DIGIT.search(name) and (_LETTERS_THEN_DIGITS.fullmatch(name) or _HEX_RUN.search(name))
    )


def is_legal_iri(iri: str) -> bool:
    """Whether a strict parser accepts it.

    >>> is_legal_iri("http://example.org/café?a&b"), is_legal_iri("http://example.org/#K[42]")
    (True, False)
    """
    try:
        _named_node()(iri)
    except ValueError:
        return False
    return True


@cache
def _named_node() -> Callable[[str], object]:
    """Imported late to keep `--help` fast, and cached because every entity is checked."""
    from pyoxigraph import NamedNode

    return NamedNode
