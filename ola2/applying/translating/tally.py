"""What was translated, and what was not."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field

from ola2.applying.translating.rules import Role, Rules
from ola2.errors import warn
from ola2.rdf.namespaces import OWL, RDF, RDFS, SKOS, SKOSXL, XSD

_STANDARD = (RDF, RDFS, OWL, XSD, SKOS, SKOSXL)


@dataclass(frozen=True, slots=True)
class Untranslated:
    """A term that stayed as it was `count` times, for one reason."""

    term: str
    role: str
    """`class` after rdf:type, `property` as a predicate, and `other` anywhere else."""
    count: int
    reason: str


@dataclass(frozen=True, slots=True)
class Translation:
    """What `translate` did."""

    kind: str
    """`data` or `query`."""
    translated: int
    """How many uses of terms were replaced."""
    approximated: int
    """How many of those by something broader or narrower."""
    untranslated: tuple[Untranslated, ...]
    """The most frequent first."""
    unapplied: tuple[str, ...]
    """The complex correspondences that cannot be applied in full to this kind of file."""
    triples_read: int = 0
    triples_written: int = 0
    triples_dropped: int = 0
    text: str | None = field(default=None, repr=False)
    """The translated data or query, unless it was written to a file."""


class Tally:
    def __init__(self, rules: Rules) -> None:
        self._rules = rules
        self.replaced: Counter[str] = Counter()
        self.approximated = 0
        self._left: Counter[tuple[str, Role, str]] = Counter()

    def leave(self, iri: str, role: Role, reason: str = "") -> bool:
        """Count a term that stays, and tell whether it is one that a translation should cover."""
        is_known = iri in self._rules.own
        if not is_known and (role == "other" or iri.startswith(_STANDARD)):
            return False
        self._left[iri, role, reason] += 1
        return not iri.startswith(_STANDARD) and (is_known or iri not in self._rules.other)

    def untranslated(self) -> tuple[Untranslated, ...]:
        counts: Counter[tuple[str, str, str]] = Counter()
        for (iri, role, reason), count in self._left.items():
            counts[iri, role, reason or self._rules.why_not(iri, role)] += count
        rows = (Untranslated(iri, role, n, why) for (iri, role, why), n in counts.items())
        return tuple(sorted(rows, key=lambda row: (-row.count, row.term, row.role, row.reason)))

    def warn_of_doubts(self, name: str) -> None:
        rules = self._rules
        seen = {*self.replaced, *(iri for iri, _, _ in self._left)}
        ours, theirs = len(seen & rules.own), len(seen & rules.other)
        if theirs > ours:
            warn(
                f"{name} has {theirs} term(s) of the vocabulary that it is translated into, and "
                f"{ours} of the other. Is the direction right? See --reverse."
            )
        sharing = defaultdict(list)
        for iri, new in rules.renamed.items():
            sharing[new].append(iri)
        merged = [(new, old) for new, old in sharing.items() if old[1:] and seen.intersection(old)]
        if merged:
            new, old = min(merged)
            warn(
                f"{len(merged)} term(s) are the equivalent of several, which can no longer be told "
                f"apart: <{old[0]}> and <{old[1]}> both become <{new}>."
            )
