"""What a step changed, in words."""

from collections.abc import Mapping

from ola2.alignment.relations import skos_name
from ola2.alignment.slots import NO_TERM
from ola2.web.review.decisions import Pair
from ola2.web.review.queue import Queue, Status

_NAMED = 4
_SIGNS = {"closeMatch": "≈", "relatedMatch": "~"}
_VERBS: dict[Status, str] = {
    "accepted": "accepted",
    "rejected": "rejected",
    "displaced": "left out",
    "open": "reopened",
    "unproposed": "taken back",
}


def news_of(before: Mapping[Pair, tuple[Status, str]], queue: Queue) -> str:
    """Such as "accepted Paper = Article; left out Paper = Text". Empty if no status changed."""
    by_verb: dict[str, list[str]] = {}
    for pair, was in before.items():
        status, relation = queue.status(pair)
        if (status, relation) == was:
            continue
        c, verb = queue.labelled(pair), _VERBS[status]
        if NO_TERM in pair:
            verb = "recorded" if status == "accepted" else verb
            text = f"no match for {c.source_label or c.target_label}"
        else:
            relation = was[1] if status == "unproposed" else relation
            sign = _SIGNS.get(skos_name(relation) or "", relation if len(relation) == 1 else "→")
            verb = "restored" if (was[0], status) == ("displaced", "open") else verb
            text = f"{c.source_label} {sign} {c.target_label}"
        by_verb.setdefault(verb, []).append(text)
    return "; ".join(
        f"{verb} {', '.join(texts)}" if len(texts) <= _NAMED else f"{verb} {len(texts):,} pairs"
        for verb, texts in by_verb.items()
    )
