"""The steps of an alignment, in order."""

from ola2.matching.anchors import Anchors, locate_anchors, usable_anchors
from ola2.matching.candidates import check_size, find_candidates
from ola2.matching.decision import choose
from ola2.matching.diagnosis import check_label_properties
from ola2.matching.growth import follow_sure_pairs
from ola2.matching.guests import hear_guest_matcher, hear_guest_sources
from ola2.matching.hearing import Hearing, hear_texts
from ola2.matching.orientation import must_swap
from ola2.matching.plan import Plan
from ola2.matching.result import Result
from ola2.matching.run import Run, find_clashes
from ola2.matching.shape import hear_shape
from ola2.matching.structure import hear_structure, propagate_alone
from ola2.matching.texts import prepare_texts
from ola2.ontology import OntologyGraph, OntologyInput, load
from ola2.progress import begin


def match(left: OntologyGraph, right: OntologyGraph, anchors: Anchors, plan: Plan) -> Run:
    begin("index")
    texts = prepare_texts(left, right, plan.knowledge, plan.settings, plan.workers)
    begin("candidates")
    candidates = find_candidates(texts, plan.settings)
    begin("evidence")
    return decide(hear_texts(texts, candidates, anchors, plan.settings))


def decide(hearing: Hearing) -> Run:
    begin("structure")
    hearing = hear_guest_sources(hearing)
    if hearing.settings.plugin:
        hearing, flow = hear_guest_matcher(hearing), None
    elif hearing.settings.sources:
        hearing = follow_sure_pairs(hearing)
        hearing, flow = hear_shape(hearing) or hear_structure(hearing)
    else:
        hearing, flow = propagate_alone(hearing)
    begin("extraction")
    choice = choose(hearing)
    begin("repair")
    dropped = find_clashes(hearing, choice) if hearing.settings.repair else {}
    return Run(hearing, flow, choice, dropped)


def run_plan(source: OntologyInput, target: OntologyInput, plan: Plan) -> Result:
    one, other = load(source, plan.reading), load(target, plan.reading)
    check_size(one, other, plan.settings)
    check_label_properties(one, other)
    given, swap = usable_anchors(plan.anchors, one, other), must_swap(one, other)
    left, right = (other, one) if swap else (one, other)
    return Result(match(left, right, locate_anchors(given, one, other, swap), plan), swap, given)
