"""The steps of an alignment, in order."""

from collections.abc import Iterable

from ola2.alignment import Alignment
from ola2.files.writing import PathLike
from ola2.matching.anchors import Anchors, locate_anchors, usable_anchors
from ola2.matching.candidates import check_size, find_candidates
from ola2.matching.decision import choose
from ola2.matching.diagnosis import check_label_properties
from ola2.matching.growth import follow_sure_pairs
from ola2.matching.hearing import Hearing, hear_texts
from ola2.matching.orientation import must_swap
from ola2.matching.plan import Plan, make_plan
from ola2.matching.result import Result
from ola2.matching.run import Run, find_clashes
from ola2.matching.shape import hear_shape
from ola2.matching.structure import hear_structure, propagate_alone
from ola2.matching.texts import prepare_texts
from ola2.ontology import OntologyGraph, OntologyInput, load


def match(left: OntologyGraph, right: OntologyGraph, anchors: Anchors, plan: Plan) -> Run:
    texts = prepare_texts(left, right, plan.knowledge, plan.settings)
    candidates = find_candidates(texts, plan.settings)
    return decide(hear_texts(texts, candidates, anchors, plan.settings))


def decide(hearing: Hearing) -> Run:
    if hearing.settings.sources:
        hearing = follow_sure_pairs(hearing)
        hearing, flow = hear_shape(hearing) or hear_structure(hearing)
    else:
        hearing, flow = propagate_alone(hearing)
    choice = choose(hearing)
    dropped = find_clashes(hearing, choice) if hearing.settings.repair else {}
    return Run(hearing, flow, choice, dropped)


def run_plan(source: OntologyInput, target: OntologyInput, plan: Plan) -> Result:
    one, other = load(source, plan.reading), load(target, plan.reading)
    check_size(one, other, plan.settings)
    check_label_properties(one, other)
    given, swap = usable_anchors(plan.anchors, one, other), must_swap(one, other)
    left, right = (other, one) if swap else (one, other)
    return Result(match(left, right, locate_anchors(given, one, other, swap), plan), swap, given)


def align(
    source: OntologyInput,
    target: OntologyInput,
    *,
    matcher: str = "default",
    rule: str | None = None,
    threshold: float | None = None,
    entities: Iterable[str] | None = None,
    one_to_one: bool | None = None,
    repair: bool | None = None,
    subsumptions: bool | None = None,
    anchors: Alignment | PathLike | None = None,
    background: OntologyInput | list[OntologyInput] | tuple[OntologyInput, ...] = (),
    model: PathLike | None = None,
    settings: PathLike | None = None,
    label_properties: Iterable[str] = (),
    fetch: bool = False,
    raise_limits: float = 1,
) -> Alignment:
    """The correspondences between two ontologies.

    Each is a path, a URL, an `rdflib.Graph` or an owlready2 `Ontology`. The options are those of
    `ola2 align`; one that is given overrides the `settings` file, which overrides the matcher.
    """
    options = {key: value for key, value in locals().items() if key not in ("source", "target")}
    return run_plan(source, target, make_plan(**options)).alignment()
