"""The annotations in which a correspondence carries a judge's answer."""

from collections.abc import Mapping

JUDGE = "judge"
PROBABILITY = "judge_probability"
RELATION = "judge_relation"
REASON = "judge_reason"
COLUMNS = frozenset({JUDGE, PROBABILITY, RELATION, REASON})


def cells(judge: str, probability: float, relation: str | None, reason: str) -> dict[str, str]:
    said = {JUDGE: judge, PROBABILITY: f"{probability:.4g}", RELATION: relation, REASON: reason}
    return {column: cell for column, cell in said.items() if cell}


def answer_text(annotations: Mapping[str, str]) -> str:
    """The answer in words; empty if there is none.

    >>> answer_text({JUDGE: "llama", PROBABILITY: "0.9", REASON: "Both write books."})
    'The judge llama gave equivalence the probability 0.9. Its reason: Both write books.'
    """
    if JUDGE not in annotations or PROBABILITY not in annotations:
        return ""
    judge, probability = annotations[JUDGE], annotations[PROBABILITY]
    text = f"The judge {judge} gave equivalence the probability {probability}"
    if relation := annotations.get(RELATION):
        text += f", and proposed the relation {relation.rpartition('#')[2]}"
    return f"{text}. Its reason: {annotations[REASON]}" if annotations.get(REASON) else f"{text}."
