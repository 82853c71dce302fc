"""A track, run case by case. A case that fails does not stop the others."""

import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ola2.alignment import Alignment, formats
from ola2.errors import InputError, warn
from ola2.evaluation.comparison import evaluate
from ola2.evaluation.scores import Evaluation, Means, macro_average, micro_average
from ola2.evaluation.tracks import Case, Track
from ola2.files.writing import PathLike, check_writable, make_folder
from ola2.ontology import OntologyGraph, ReadOptions, load
from ola2.ontology.options import read_options


@dataclass(frozen=True, slots=True)
class Outcome:
    """What came of one case."""

    case: Case
    size: int
    """The number of correspondences found."""
    evaluation: Evaluation | None
    """None without a usable reference. A failed case has found nothing, so that a failure
    cannot raise the recall or the macro average of its track."""
    error: Exception | None
    seconds: float


@dataclass(frozen=True, slots=True)
class TrackResult:
    """The outcomes of a track; its averages are None if no case was scored."""

    outcomes: Sequence[Outcome]

    @property
    def failed(self) -> list[Outcome]:
        return [outcome for outcome in self.outcomes if outcome.error is not None]

    @property
    def micro(self) -> Evaluation | None:
        return micro_average(self._evaluations) if self._evaluations else None

    @property
    def macro(self) -> Means | None:
        return macro_average(self._evaluations) if self._evaluations else None

    @property
    def _evaluations(self) -> list[Evaluation]:
        return [o.evaluation for o in self.outcomes if o.evaluation is not None]


class _Ontologies:
    """Reads each file once, and holds its graph only until the last case that needs it."""

    def __init__(self, cases: Iterable[Case], reading: ReadOptions) -> None:
        self.reading = reading
        self._last_case = {path: case for case in cases for path in (case.source, case.target)}
        self._read: dict[Path | str, OntologyGraph | Exception] = {}

    def of(self, case: Case) -> tuple[OntologyGraph, OntologyGraph]:
        return self._graph(case.source), self._graph(case.target)

    def release(self, case: Case) -> None:
        self._read = {p: g for p, g in self._read.items() if self._last_case[p] is not case}

    def _graph(self, path: Path | str) -> OntologyGraph:
        if path not in self._read:
            try:
                self._read[path] = load(path, self.reading)
            except Exception as error:
                self._read[path] = error
        graph = self._read[path]
        if isinstance(graph, Exception):
            raise graph
        return graph


_Producer = Callable[[Case, _Ontologies], Alignment]


def align_track(
    track: Track,
    options: Mapping[str, Any] | None = None,
    *,
    out: PathLike | None = None,
    keep: Iterable[PathLike] = (),
    all_relations: bool = False,
) -> Iterator[Outcome]:
    """Align each case with `options`, the keywords of `ola2.align`, and score it.

    Alignments go to `out/<case>.rdf`. Before any work, this refuses a wrong option, and an output
    that cannot be written or that would replace a file of the track or one of `keep`.
    """
    # Scoring another system's files has no need of the matchers.
    from ola2.matching.plan import make_plan
    from ola2.pipeline import run_plan

    plan = make_plan(**(options or {}))
    if out == "":
        raise InputError("the name of the output folder is empty.")
    if out is not None:
        make_folder(out)
        inputs = [*track.files, *keep]
        for case in track.cases:
            check_writable(case.file_in(out), inputs=inputs)

    def produce(case: Case, ontologies: _Ontologies) -> Alignment:
        alignment = run_plan(*ontologies.of(case), plan).alignment()
        if out is not None:
            alignment.save(case.file_in(out))
        return alignment

    return _run(track, produce, all_relations, plan.reading)


def score_track(
    track: Track,
    alignments: PathLike,
    options: Mapping[str, Any] | None = None,
    *,
    all_relations: bool = False,
) -> Iterator[Outcome]:
    """Score the ready-made files `alignments/<case>.rdf`."""
    if alignments == "" or not Path(alignments).is_dir():
        raise InputError(f"{alignments} is not a folder. Give the one with the <case>.rdf files.")
    reading = read_options(**(options or {}))

    def produce(case: Case, _: _Ontologies) -> Alignment:
        return formats.load(case.file_in(alignments), reading.limits)

    return _run(track, produce, all_relations, reading)


def _run(
    track: Track, produce: _Producer, all_relations: bool, reading: ReadOptions
) -> Iterator[Outcome]:
    ontologies = _Ontologies(track.cases, reading)
    for case in track.cases:
        outcome = _outcome(case, produce, ontologies, all_relations)
        ontologies.release(case)
        yield outcome


def _outcome(
    case: Case, produce: _Producer, ontologies: _Ontologies, all_relations: bool
) -> Outcome:
    started = time.perf_counter()
    alignment, evaluation, failure = Alignment(), None, None
    try:
        alignment = produce(case, ontologies)
    except Exception as error:
        failure = error
    if case.reference is not None:
        source = target = None
        try:
            source, target = ontologies.of(case)
        except Exception as error:
            if error is not failure:
                warn(f"case {case.name} has no scores by kind and no recall+: {error}")
        try:
            evaluation = evaluate(
                alignment,
                formats.load(case.reference, ontologies.reading.limits),
                partial=case.partial,
                all_relations=all_relations,
                source=source,
                target=target,
            )
        except Exception as error:
            failure = failure or error
    if failure is not None:
        # Its frames, and those of its causes, would keep the case's arrays in memory.
        failure.__traceback__ = failure.__cause__ = failure.__context__ = None
    return Outcome(case, len(alignment), evaluation, failure, time.perf_counter() - started)
