"""Why a pair is in an alignment, or is not."""

from typing import Any

from ola2.aligning import aligned
from ola2.explanation.account import Explanation
from ola2.explanation.explainer import Explainer
from ola2.ontology import OntologyInput

__all__ = ["Explainer", "Explanation", "explain"]


def explain(
    source: OntologyInput,
    target: OntologyInput,
    entity: str,
    other: str | None = None,
    **options: Any,
) -> list[Explanation]:
    """Align with the `options` of `ola2.align`, and say what became of an entity or a pair.

    Each is given by IRI, CURIE or label. One entity, from either ontology, gives an explanation for
    each of its partners or, if it has none, for its best candidates. Two give one explanation.
    """
    with aligned(source, target, **options) as result:
        return Explainer(result).about(entity, other)
