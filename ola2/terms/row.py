"""One term with one of its candidates."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ola2.alignment.correspondence import Kind


@dataclass(frozen=True, slots=True)
class MappedTerm:
    """A term and one entity that it may mean. With no candidate, `target` is empty."""

    row: int
    """The term's place in the list, from 0."""
    term: str
    target: str = ""
    """An IRI."""
    target_label: str = ""
    rank: int | None = None
    """Its place among the candidates of this term, from 1."""
    confidence: float | None = None
    safe: bool = False
    """Whether it may be taken unread. Only rank 1 can be."""
    target_code: str = ""
    """Its code, if the ontology is a table of codes."""
    target_kind: Kind | None = None
    matched_name: str = ""
    """The name of the target that fits the term best."""
    judged: Mapping[str, str] = field(default_factory=dict, hash=False)
    """A judge's answer about the pair, by column."""
    cells: Mapping[str, str] = field(default_factory=dict, hash=False)
    """The term's row in the list, by column."""
