"""What a judge is asked, and what it answers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from hashlib import sha256
from typing import Protocol

_ID_DIGITS = 12


@dataclass(frozen=True, slots=True)
class Question:
    """Whether two entities are equivalent."""

    id: str
    """It depends on the two IRIs alone."""
    source: str
    target: str
    text: str
    """All that a judge needs. It does not say what ola2 thinks of the pair."""


@dataclass(frozen=True, slots=True)
class Answer:
    """What a judge says of one pair."""

    probability: float
    """That the two are equivalent, from 0 to 1."""
    relation: str | None = None
    """How else the source entity relates to the target entity: `<`, `>` or a close match."""
    reason: str = ""
    judge: str = ""
    """Who gave it."""


Answers = Mapping[tuple[str, str], Answer]
"""By the IRIs of the source entity and the target entity."""


class Judge(Protocol):
    def ask(self, questions: Sequence[Question]) -> list[Answer | None]:
        """One for each question; None where there is no usable answer, which is never a "no"."""


def entity_id(iri: str) -> str:
    return sha256(iri.encode(errors="surrogatepass")).hexdigest()[:_ID_DIGITS]


def question_id(source: str, target: str) -> str:
    """It has a part for each entity, so the pair can be found again from the two ontologies."""
    return f"{entity_id(source)}-{entity_id(target)}"
