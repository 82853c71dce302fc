"""The reason that selection recorded for a pair, in a word and in a sentence."""

from ola2.alignment import Correspondence
from ola2.alignment.correspondence import PLURALS
from ola2.alignment.relations import EQUIVALENT
from ola2.explanation.answers import verdict_on
from ola2.explanation.explanation import Entity, Outcome
from ola2.explanation.remarks import strongest_objection
from ola2.matching.result import Result
from ola2.matching.scope import Cause
from ola2.matching.selection.reasons import Reason

_WORDS: dict[Reason, tuple[Outcome, str]] = {
    Reason.ANCHOR: ("anchor", "The anchors accept it."),
    Reason.EXTRACTED: (
        "reported",
        "It passes the threshold {threshold:g}, and extraction chose it.",
    ),
    Reason.EXTRACTED_OVER_SURER: (
        "reported",
        "It passes the threshold {threshold:g}. {rival} is surer, but the alignment as a whole "
        "gains without it.",
    ),
    Reason.ONE_OF_MANY: (
        "reported",
        "It passes the threshold {threshold:g}, and rivals may pass too.",
    ),
    Reason.SECOND_BY_LABEL: (
        "second partner",
        "It joins {rival}: the two partners have one label, and are taken for one concept.",
    ),
    Reason.SECOND_PARTNER: (
        "second partner",
        "It joins {rival}: its names match too, and too little tells the two partners apart.",
    ),
    Reason.REJECTED: ("rejected", "The anchors reject it."),
    Reason.DROPPED_BY_REPAIR: ("dropped by repair", "{clash}."),
    Reason.DROPPED_OUT_OF_SCOPE: ("dropped by repair", "{clash}."),
    Reason.KIND_NOT_ASKED: ("not asked for", "They match, but --entities lacks {kinds}."),
    Reason.BORROWED: (
        "not asked for",
        "Both ontologies borrow this term, so it only anchors others.",
    ),
    Reason.OUT_OF_SCOPE: ("not asked for", "{scope}"),
    Reason.STATED_TO_DIFFER: ("rejected", "The files state that the two differ; see --no-stated."),
    Reason.RIVAL_IS_STATED: ("outbid", "The files state {rival}; see --no-stated."),
    Reason.RIVAL_IS_ANCHOR: ("outbid", "The anchor {rival} takes its place."),
    Reason.REFUSED: ("too weak", "{objection}. The objections to it rule it out."),
    Reason.OBJECTED_TO: (
        "too weak",
        "{objection}. Its confidence is {confidence:g}; with nothing against it, it would pass "
        "the threshold {threshold:g}.",
    ),
    Reason.RIVAL_WAS_SURE: ("outbid", "{rival} was sure, and put it out of the frames."),
    Reason.NOT_SCORED: ("too weak", "The {plugin} matcher left it out and gave it no score."),
    Reason.NOT_PROPOSED: (
        "too weak",
        "No source that can put a pair on the short list scores it above its floor.",
    ),
    Reason.UNDER_THRESHOLD: (
        "too weak",
        "Its confidence {confidence:g} is under the threshold {threshold:g}.",
    ),
    Reason.OUTBID: ("outbid", "Extraction gained more from {rival}."),
    Reason.TIED: (
        "tied",
        "Its entities have several candidates that are exactly as good, so none is taken.",
    ),
}

_CAUSES = {
    Cause.OBSOLETE: "is obsolete; see --include obsolete",
    Cause.IMPORTED: "comes from another ontology; see --include imported",
    Cause.PREFIX: "has no prefix that --{side}-prefix names",
    Cause.BRANCH: "is in no branch that --{side}-branch names",
}


def outcome_of(result: Result, row: int) -> tuple[Outcome, str]:
    source, target = (int(end[row]) for end in result.ends)
    if stated := _stated(result, result.source.keys[source], result.target.keys[target]):
        return stated
    selection = result.selection
    reason, rival = Reason(selection.reasons.reason[row]), int(selection.reasons.rival[row])
    outcome, template = _WORDS[reason]
    if reason is Reason.SECOND_PARTNER and verdict_on(result, row):
        template = "It joins {rival}, and passes the threshold {threshold:g} too."
    objection = ""
    if reason in (Reason.REFUSED, Reason.OBJECTED_TO):
        objection = strongest_objection(result, row, refusing=reason is Reason.REFUSED)
    sentence = template.format(
        objection=objection,
        threshold=result.settings.threshold,
        scope=_out_of_scope(result, source, target),
        plugin=result.settings.plugin,
        confidence=selection.confidence[row],
        kinds=PLURALS[result.source.kind(source)],
        rival=_named(result, rival) if rival >= 0 else "A rival",
        clash=_clash(result, row) if row in selection.clashes else "",
    )
    if reason is Reason.RIVAL_WAS_SURE and rival >= 0 and not selection.kept[rival]:
        later = _WORDS[Reason(selection.reasons.reason[rival])][0]
        sentence += f" That pair was later left out itself: {later}."
    return outcome, sentence


def outcome_without_row(result: Result, source: Entity, target: Entity) -> tuple[Outcome, str]:
    if stated := _stated(result, source.iri, target.iri):
        return stated
    ends = result.source.find(source.iri)[0], result.target.find(target.iri)[0]
    if sentence := _out_of_scope(result, *ends):
        return "not asked for", sentence
    settings = result.settings
    if source.kind != target.kind:
        reason = f"Only like is matched with like, and these are {source.kind} and {target.kind}."
    elif source.kind == "individual" and source.kind not in settings.kinds:
        reason = "In large ontologies individuals are matched only with --entities individuals."
    elif source.kind == "property" and not settings.mixed_properties:
        reason = (
            "This matcher pairs no object with a data property, or the index found no likeness."
        )
    else:
        reason = "The index found neither among the other's nearest names, comments or values."
    return "never a candidate", reason


def other_relation(c: Correspondence) -> str:
    meaning = {"<": ": the source is narrower", ">": ": the source is broader"}.get(c.relation, "")
    relation = c.relation.rpartition("#")[2]
    return f"The alignment has the pair as {relation}, with confidence {c.confidence:g}{meaning}."


def _out_of_scope(result: Result, *entities: int) -> str:
    """A sentence for each of the two that is."""
    return " ".join(
        f"The {side} entity {_CAUSES[Cause(causes[entity])].format(side=side)}."
        for side, causes, entity in zip(("source", "target"), result.causes, entities, strict=True)
        if causes[entity]
    )


def _stated(result: Result, source: str, target: str) -> tuple[Outcome, str] | None:
    relations = [c.relation for c in result.anchors if (c.source, c.target) == (source, target)]
    if EQUIVALENT in relations:
        return "anchor", "The anchors accept it."
    if relations:
        return "rejected", f"The anchors relate the two by {relations[0]}, not by equivalence."
    refused = ((c.source, c.target, c.relation) for c in result.anchors.rejected)
    return (
        ("rejected", "The anchors reject it.") if (source, target, EQUIVALENT) in refused else None
    )


def _clash(result: Result, row: int) -> str:
    clash = result.clashes[row]
    others = " and ".join(_named(result, other) for other in clash.others)
    return f"With {others}, {clash}" if others else str(clash)


def _named(result: Result, row: int) -> str:
    source, target = (end[row] for end in result.ends)
    return f"{result.source.labels(source)[0]} = {result.target.labels(target)[0]}"
