"""Cases prepared once, to be aligned many times with other numbers."""

import warnings
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from ola2.alignment import Alignment, loading
from ola2.arrays.pairs import Pairs
from ola2.errors import Ola2Warning, warn
from ola2.evaluation.comparison import evaluate
from ola2.evaluation.scores import Evaluation
from ola2.evaluation.tracks.cases import Track
from ola2.evaluation.tuning.parameters import ArcWeight, Parameter, parameters_of
from ola2.evaluation.tuning.reference_arrays import ReferenceArrays
from ola2.matching.fusion.evidence import Evidence
from ola2.matching.plan import Plan
from ola2.matching.result import Result
from ola2.matching.selection import select
from ola2.matching.settings import Settings
from ola2.matching.sources.outside import sources_in_use
from ola2.ontology import OntologyGraph, load
from ola2.ontology.codes import with_iris
from ola2.ontology.graph import Category, FloatArray, Link
from ola2.pipeline import compare, run_plan, weigh


@dataclass(frozen=True, slots=True)
class Confidences:
    """The confidences of the correct and the wrong pairs, and how many there were to find."""

    correct: FloatArray
    wrong: FloatArray
    expected: int


class TrainingCase:
    def __init__(
        self,
        source: OntologyGraph,
        target: OntologyGraph,
        reference: Alignment,
        partial: bool,
        plan: Plan,
    ) -> None:
        self._reference, self._partial, self._plan = reference, partial, plan
        self._start = run_plan(source, target, plan)
        self.before = evaluate(self._start.alignment(), reference, partial=partial)
        self._arrays = ReferenceArrays.of(reference, partial, self._start)
        # Not the run's own candidates: those have grown from the pairs that it was sure of.
        evidence = self._start.evidence
        anchors = replace(evidence.anchors, denied=Pairs.of([]), overruled=Pairs.of([]))
        scored = compare(evidence.left, evidence.right, anchors, plan)
        self._scored = replace(scored, texts=evidence.texts)
        self.active_sources = _active_sources(evidence)
        """The sources that scored some pair at the start."""
        self.parameters = [p for p in parameters_of(plan.settings) if self._bears(p)]
        self._confidences: dict[tuple[float, ...], Confidences] = {}
        self._shapeless: set[tuple[float, ...]] = set()

    def evaluation(self, settings: Settings) -> Evaluation:
        """What `ola2 track` would find with these settings."""
        plan = replace(self._plan, settings=settings)
        with warnings.catch_warnings(action="ignore", category=Ola2Warning):  # Given at the start.
            return self._evaluated(run_plan(self._start.source, self._start.target, plan))

    def fused_anew(self, settings: Settings) -> Evaluation:
        """The same but sooner, for settings that find the same candidates and score texts alike."""
        with warnings.catch_warnings(action="ignore", category=Ola2Warning):
            return self._evaluated(self._run(settings))

    def confidences(self, settings: Settings) -> Confidences:
        """Without repair. The case is aligned again only if a number that bears on it is new."""
        numbers = (settings.threshold, *(p.value(settings) for p in self.parameters))
        if numbers not in self._confidences:
            run = self._quick_run(replace(settings, repair=False))
            rows = np.flatnonzero(run.selection.chosen)
            correct, wrong = self._arrays.compare(run.evidence.candidates.where(rows))
            confidence = run.selection.confidence[rows]
            self._confidences[numbers] = Confidences(
                confidence[correct], confidence[wrong], self._arrays.size
            )
        return self._confidences[numbers]

    def _evaluated(self, result: Result) -> Evaluation:
        return evaluate(result.alignment(), self._reference, partial=self._partial)

    def _run(self, settings: Settings) -> Result:
        scored, used = self._scored, settings.sources
        sources = sources_in_use(settings, self._plan.sources)
        raw = {name: scores for name, scores in scored.raw.items() if name in used}
        evidence, flow = weigh(replace(scored, settings=settings, sources=sources, raw=raw))
        return replace(self._start, evidence=evidence, flow=flow, selection=select(evidence))

    def _quick_run(self, settings: Settings) -> Result:
        """Finding that two graphs differ in shape is most of the work on small ontologies, and
        hangs mostly on the arc weights. So it is done once for each set of those."""
        weights = tuple(p.value(settings) for p in self.parameters if isinstance(p, ArcWeight))
        if weights in self._shapeless:
            sources = {name: s for name, s in settings.sources.items() if name != "shape"}
            return self._run(replace(settings, sources=sources or settings.sources))
        run = self._run(settings)
        if "shape" not in self.active_sources and "shape" not in run.evidence.scores:
            self._shapeless.add(weights)
        return run

    def _bears(self, parameter: Parameter) -> bool:
        if isinstance(parameter, ArcWeight):
            graphs = self._start.source, self._start.target
            return self._start.flow is not None and all(_has(g, parameter) for g in graphs)
        return parameter.source in self.active_sources


def training_cases(track: Track, plan: Plan) -> Iterator[TrainingCase]:
    """Those of the track's cases that have a reference. Each ontology is read once."""
    read = cache(lambda place: load(place, plan.reading))
    for case in track.cases:
        if case.reference is not None:
            reference = loading.load(case.reference, plan.reading.limits)
            if case.anchors or case.parameters or case.excluded:
                warn(f"case {case.name}: fitting ignores its input, parameters and exclusions.")
            if reference.complex:
                warn(
                    f"case {case.name}: left out {len(reference.complex)} complex "
                    "correspondence(s) of the reference, as only pairs of entities are fitted."
                )
                reference = replace(reference, complex=())
            graphs = read(case.source), read(case.target)
            yield TrainingCase(*graphs, with_iris(reference, *graphs), case.partial, plan)


def _active_sources(evidence: Evidence) -> frozenset[str]:
    scores = evidence.scores
    return frozenset(name for name, values in scores.items() if not np.isnan(values).all())


def _has(graph: OntologyGraph, weight: ArcWeight) -> bool:
    arcs = graph.links[Link(weight.role.removeprefix("^"))]
    nodes = arcs.head if weight.role.startswith("^") else arcs.tail
    return bool((graph.category[nodes] == Category[weight.category.upper()]).any())
