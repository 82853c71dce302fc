"""Which correspondences are correct, wrong or missed, by the rules of MELT and the OAEI."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from ola2.alignment import Alignment, Correspondence
from ola2.alignment.codes import with_iris_of
from ola2.alignment.complex_correspondence import statement_of
from ola2.alignment.operations import NO_ENTITY, AlignmentInput, loaded
from ola2.alignment.relations import EQUIVALENT, INCOMPATIBLE, UNDECIDED
from ola2.errors import Ola2Error, warn
from ola2.evaluation.complex_comparison import compare_complex
from ola2.evaluation.near_misses import near_misses
from ola2.evaluation.scores import Evaluation

if TYPE_CHECKING:
    from ola2.ontology import OntologyInput


def evaluate(
    alignment: AlignmentInput,
    reference: AlignmentInput,
    *,
    partial: bool = False,
    all_relations: bool = False,
    source: "OntologyInput | None" = None,
    target: "OntologyInput | None" = None,
) -> Evaluation:
    """Score `alignment` against `reference`; each is an `Alignment` or the path of one.

    Only equivalences count, unless `all_relations`. A pair that the reference marks `?`
    counts neither way. A `partial` reference judges only the entities that it mentions.
    With the two ontologies as `source` and `target`, the result has `by_kind` and `recall_plus`.

    >>> found = Alignment([Correspondence("a:1", "b:1"), Correspondence("a:2", "b:2")])
    >>> evaluate(found, Alignment([Correspondence("a:1", "b:1")]))
    <Evaluation precision=0.500 recall=1.000 f1=0.667>
    """
    if (source is None) != (target is None):
        raise Ola2Error("scores by kind and recall+ need both ontologies: source and target.")
    found, expected = loaded(alignment), loaded(reference)
    if source is not None and target is not None:
        from ola2.ontology import load  # Brings in the parsers and numpy.
        from ola2.ontology.codes import with_iris

        source, target = load(source), load(target)
        found, expected = (with_iris(one, source, target) for one in (found, expected))
    found, expected = with_iris_of(found, expected), with_iris_of(expected, found)
    evaluation = _compare(found, expected, partial, all_relations)
    name = "the reference" if isinstance(reference, Alignment) else str(reference)
    for sign in near_misses(evaluation, name):
        warn(sign)
    if source is None or target is None:
        return evaluation

    from ola2.evaluation.breakdown import break_down

    return break_down(evaluation, source, target)


def _compare(
    alignment: Alignment, reference: Alignment, partial: bool, all_relations: bool
) -> Evaluation:
    undecided = {(c.source, c.target) for c in reference if c.relation == UNDECIDED}

    def counts(c: Correspondence) -> bool:
        return (all_relations or c.relation == EQUIVALENT) and (c.source, c.target) not in undecided

    def only_forbids(c: Correspondence) -> bool:
        open_ended = c.source in NO_ENTITY or c.target in NO_ENTITY
        return c.relation == INCOMPATIBLE and (partial or open_ended)

    expected = {statement_of(c): c for c in reference if counts(c) and not only_forbids(c)}
    contradicts = contradiction_test(reference)
    correct, wrong, ignored = [], [], []
    for c in alignment:
        if expected.pop(statement_of(c), None) is not None:
            correct.append(c)
        elif counts(c) and (not partial or contradicts(c)):
            wrong.append(c)
        else:
            ignored.append(c)
    built = compare_complex(alignment, reference, partial, all_relations)
    return Evaluation(correct, wrong, list(expected.values()), ignored, complex=built)


def contradiction_test(reference: Alignment) -> Callable[[Correspondence], bool]:
    """Tells whether a partial reference speaks against a correspondence that it does not list.

    It does if it gives either entity another partner by the same relation, or has a `%` cell.
    """
    sources, targets, forbidden = set(), set(), set()
    for c in reference:
        if c.relation == INCOMPATIBLE:
            if c.target in NO_ENTITY:
                sources.add((c.source, EQUIVALENT))
            elif c.source in NO_ENTITY:
                targets.add((c.target, EQUIVALENT))
            else:
                forbidden.add((c.source, c.target, EQUIVALENT))
        elif c.relation != UNDECIDED:
            sources.add((c.source, c.relation))
            targets.add((c.target, c.relation))
    return lambda c: (
        (c.source, c.relation) in sources
        or (c.target, c.relation) in targets
        or statement_of(c) in forbidden
    )
