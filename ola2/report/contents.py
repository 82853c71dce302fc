"""What a report says, as the JSON that its script draws."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING

from ola2.alignment import Correspondence
from ola2.alignment.judged import answer_text
from ola2.evaluation.details import Details, Side
from ola2.evaluation.scores import with_status
from ola2.files.download import is_web_url
from ola2.rdf.iris import local_name
from ola2.report.figures import Cell, figures
from ola2.report.leanings import leanings
from ola2.report.page import page

if TYPE_CHECKING:
    from ola2.evaluation.running import Outcome, TrackResult
    from ola2.repairing import Dropped

Facts = Mapping[str, str]
"""What the report was made from, by heading. Empty ones are left out."""


def alignment_report(
    title: str,
    facts: Facts,
    details: Details,
    dropped: Sequence["Dropped"] | None = None,
    warnings: Sequence[str] = (),
) -> bytes:
    entities = _Entities()
    fields = _lists(details, entities)
    if dropped is not None:
        fields["dropped"] = [_dropped(one, entities) for one in dropped]
    case = {"title": title, "facts": _facts(facts), "warnings": warnings, **fields}
    return page({"track": None, "cases": [case], "entities": list(entities.numbers)})


def track_report(
    title: str,
    facts: Facts,
    result: "TrackResult",
    describe: Callable[[Exception], str],
    warnings: Mapping[str, Sequence[str]],
) -> bytes:
    """The outcomes must have their details. `describe` words the error of a failed case.

    The `warnings` are by the name of the case; those under "" are about the track.
    """
    entities, macro = _Entities(), result.macro
    found = [c for o in result.outcomes if o.details for c in _found(o.details)]
    track = {
        "title": title,
        "facts": _facts(facts),
        "warnings": [f"{case}: " * bool(case) + w for case, own in warnings.items() for w in own],
        "macro": macro and macro._asdict(),
        **figures(found, result.micro),
    }
    cases = [
        _case(outcome, entities, describe) | {"warnings": own}
        for outcome, own in zip(result.outcomes, _of_cases(result, warnings), strict=True)
    ]
    return page({"track": track, "cases": cases, "entities": list(entities.numbers)})


def file_name(place: object | None) -> str:
    """The last part of a path or URL: the rest would tie a report to a machine, or hold a secret.

    >>> file_name("/data/mouse.owl"), file_name("https://me:pw@example.org/human.owl?key=1")
    ('mouse.owl', 'human.owl')
    """
    name = "" if place is None else str(place)
    if is_web_url(name):
        name = re.sub(r"//[^/]*@|[?#].*", "/", name)
    return re.split(r"[/\\]", name.rstrip("/\\"))[-1]


class _Entities:
    """Each IRI and label is written once, though the cases of a track share ontologies."""

    def __init__(self) -> None:
        self.numbers: dict[tuple[str, str], int] = {}

    def number(self, iri: str, label: str) -> int:
        return self.numbers.setdefault((iri, label or local_name(iri)), len(self.numbers))

    def pair(self, c: Cell) -> list[object]:
        if isinstance(c, Correspondence):
            ends = [(c.source, c.source_label), (c.target, c.target_label)]
        else:
            ends = [(e.value if e.is_named else str(e), e.text()) for e in (c.source, c.target)]
        source, target = (self.number(*end) for end in ends)
        return [source, target, c.relation, c.kind, c.confidence]


def _of_cases(result: "TrackResult", warnings: Mapping[str, Sequence[str]]) -> Iterator[list[str]]:
    """An ontology is read once, for its first case, but its warnings hold for the later ones."""
    of_file: dict[object, list[str]] = {}
    for case in (outcome.case for outcome in result.outcomes):
        own, files = warnings.get(case.name, ()), (case.source, case.target)
        for file in files:
            starts = tuple(file_name(file) + end for end in " :,")
            of_file.setdefault(file, [text for text in own if text.startswith(starts)])
        yield list(dict.fromkeys([*of_file[files[0]], *of_file[files[1]], *own]))


def _facts(facts: Facts) -> list[tuple[str, str]]:
    return [(heading, text) for heading, text in facts.items() if text]


def _case(
    outcome: "Outcome", entities: _Entities, describe: Callable[[Exception], str]
) -> dict[str, object]:
    case, details = outcome.case, outcome.details
    if details is None:
        raise ValueError(f"case {case.name} was run without details")
    facts = {
        "Source": file_name(case.source),
        "Target": file_name(case.target),
        "Reference": case.reference and file_name(case.reference) + " (partial)" * case.partial,
    }
    return {
        "title": case.name,
        "facts": _facts({heading: str(text or "") for heading, text in facts.items()}),
        "error": outcome.error and describe(outcome.error),
        "resumed": outcome.resumed,
        **_lists(details, entities),
    }


def _found(details: Details) -> list[Cell]:
    return [*details.found, *details.complex]


def _lists(details: Details, entities: _Entities) -> dict[str, object]:
    evaluation, statuses, found = details.evaluation, {}, _found(details)
    missed: list[Cell] = [*details.missed]
    if evaluation is not None:
        statuses = dict.fromkeys(with_status(evaluation, "correct"), "correct")
        statuses |= dict.fromkeys(with_status(evaluation, "wrong"), "wrong")
        statuses |= dict.fromkeys(with_status(evaluation, "ignored"), "ignored")
        missed += evaluation.complex.missed
    sources = sorted({name for c in found for name in c.evidence})

    def reason(c: Cell) -> str | None:
        if not isinstance(c, Correspondence):
            return c.reason or None
        return details.reasons.get((c.source, c.target, c.relation)) or None

    def row(c: Cell) -> list[object]:
        conflict = c.conflict if isinstance(c, Correspondence) else None
        scores, answer = [c.evidence.get(n) for n in sources], answer_text(c.annotations)
        return [*entities.pair(c), statuses.get(c), conflict, scores, answer or None, reason(c)]

    return {
        **figures(found, evaluation),
        "sources": sources,
        "leanings": leanings(sources),
        "found": list(map(row, found)),
        "missed": [[*entities.pair(c), reason(c)] for c in missed],
        "sides": details.sides
        and [_side(details.sides[k], details.sides[1 - k], entities) for k in (0, 1)],
        "rankedByRun": details.ranked_by_run,
    }


def _side(side: Side, other: Side, entities: _Entities) -> dict[str, object]:
    """A suggestion is a row of the other side, and a score."""
    places = {e.iri: place for place, e in enumerate(other.unmatched)}
    rows = [
        [
            entities.number(e.iri, e.label),
            e.kind,
            int(e.deprecated),
            [(places[iri], score) for iri, score in side.suggestions.get(e.iri, ())],
        ]
        for e in side.unmatched
    ]
    return {"size": side.size, "unmatched": rows}


def _dropped(one: "Dropped", entities: _Entities) -> dict[str, object]:
    return {
        "pair": entities.pair(one.correspondence),
        "unsatisfiable": entities.number(one.unsatisfiable, one.label),
        "others": [entities.pair(c) for c in one.others],
        "axioms": one.axioms,
    }
