"""One statement about a pair of entities."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, SupportsFloat, get_args

from ola2.alignment.relations import inverse_of
from ola2.alignment.slots import sides_swapped
from ola2.errors import Ola2Error

Kind = Literal["class", "property", "individual"]

NO_ENTITY = ("null", "")
"""One end of a `%` cell that forbids every match for the other end."""

PLURALS: Mapping[Kind, str] = {
    "class": "classes",
    "property": "properties",
    "individual": "individuals",
}
"""The kinds as `--entities` and messages name them."""
KIND_OF_PLURAL: Mapping[str, Kind] = {plural: kind for kind, plural in PLURALS.items()}
KINDS: dict[str, Kind] = {kind: kind for kind in get_args(Kind)}


@dataclass(frozen=True, slots=True)
class Correspondence:
    """`source relation target`, where both ends are IRIs; `<` makes `source` the subclass.

    Only the first four fields take part in equality: the others describe the pair.
    """

    source: str
    target: str
    relation: str = "="
    confidence: float = 1.0
    unscored: bool = field(default=False, compare=False, kw_only=True)
    """Whether the confidence is 1 only because an SSSOM row left it blank."""
    kind: Kind | None = field(default=None, compare=False, kw_only=True)
    sorts: tuple[str, str] | None = field(default=None, compare=False, kw_only=True)
    """The `sort` of each end, where EDOAL needs it: it tells object from data properties."""
    source_label: str = field(default="", compare=False, kw_only=True)
    target_label: str = field(default="", compare=False, kw_only=True)
    evidence: Mapping[str, float] = field(default_factory=dict, compare=False, kw_only=True)
    """The score, from 0 to 1, that each source of evidence gave the pair."""
    conflict: float | None = field(default=None, compare=False, kw_only=True)
    """How far the sources of evidence disagreed about these two entities, from 0 to 1."""
    justification: str = field(default="", compare=False, kw_only=True)
    """How the pair was arrived at, as SSSOM puts it: `semapv:ManualMappingCuration`."""
    annotations: Mapping[str, str] = field(default_factory=dict, compare=False, kw_only=True)
    """The other columns of the row that the pair was read from, such as `author_id`."""
    other_rows: tuple["Correspondence", ...] = field(
        default=(), compare=False, kw_only=True, repr=False
    )
    """Less sure rows that state the same, with other justifications, authors or dates."""

    def __post_init__(self) -> None:
        if not (type(self.source) is type(self.target) is type(self.relation) is str):
            for name in ("source", "target", "relation"):
                if not isinstance(text := getattr(self, name), str):
                    raise _misplaced(name, text, "text")
                # An rdflib.URIRef is a str that equals no str, so it would match nothing.
                object.__setattr__(self, name, str(text))
        if type(self.confidence) is not float:
            if not isinstance(self.confidence, SupportsFloat):
                raise _misplaced("confidence", self.confidence, "a number")
            object.__setattr__(self, "confidence", float(self.confidence))

    def rows(self) -> tuple["Correspondence", ...]:
        """One correspondence for each row of the mapping set that states this; its own is last."""
        if not self.other_rows:
            return (self,)
        return tuple(
            replace(
                row, source=self.source, target=self.target, relation=self.relation, other_rows=()
            )
            for row in (*self.other_rows, self)
        )


def turned(c: Correspondence) -> Correspondence:
    """An axiom that was written from the other end. A relation with no inverse stays as it is."""
    return replace(
        c,
        source=c.target,
        target=c.source,
        relation=inverse_of(c.relation) or c.relation,
        source_label=c.target_label,
        target_label=c.source_label,
        annotations=sides_swapped(c.annotations),
    )


def _misplaced(name: str, given: object, expected: str) -> Ola2Error:
    return Ola2Error(
        f"the {name} of a correspondence must be {expected}, not {given!r}. "
        "It is written Correspondence(IRI, IRI, relation, confidence)."
    )
