"""A track, with several cases at a time. A case that fails does not stop the others."""

from collections.abc import Generator, Iterable, Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ola2.alignment import Alignment
from ola2.errors import InputError, Ola2Error, warn
from ola2.evaluation.running import one_case
from ola2.evaluation.running.carrying import stamps, with_files
from ola2.evaluation.running.journal import Journal, digest, options_digest
from ola2.evaluation.running.one_case import Outcome, Saved, Setup
from ola2.evaluation.scores import Evaluation, Means, macro_average, micro_average
from ola2.evaluation.tracks.cases import Case, Track
from ola2.files.paths import PathLike
from ola2.files.writing import check_writable, make_folder, write_file
from ola2.ontology.options import read_options
from ola2.progress import begin
from ola2.workers import Threads, Workers, count_jobs
from ola2.workers.batches import Batch, Task, in_turn
from ola2.workers.replies import Reply

if TYPE_CHECKING:
    from ola2.judging.tally import Tally

__all__ = ["Outcome", "TrackResult", "align_track", "score_track"]

Outcomes = Generator[Outcome, None, None]
"""In the order of the cases. Closing it stops the workers."""

_CaseInput = tuple[Case, Saved | None]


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
    def tally(self) -> "Tally | None":
        """None if no case had a judge."""
        if not (tallies := [o.tally for o in self.outcomes if o.tally is not None]):
            return None
        from ola2.judging.tally import total

        return total(tallies)

    @property
    def _evaluations(self) -> list[Evaluation]:
        return [o.evaluation for o in self.outcomes if o.evaluation is not None]


def align_track(
    track: Track,
    options: Mapping[str, Any] | None = None,
    *,
    out: PathLike | None = None,
    keep: Iterable[PathLike] = (),
    all_relations: bool = False,
    resume: bool = False,
    details: bool = False,
) -> Outcomes:
    """Align each case with `options`, the keywords of `ola2.align`, and score it.

    Alignments go to `out/<case>.rdf`. Before any work, this refuses a wrong option, and an output
    that cannot be written or that would replace a file of the track or one of `keep`.
    With `details`, each outcome keeps its correspondences and the unmatched entities.
    The option `oracle`, an error rate, has each case's reference answer as a judge, by `seed`.
    """
    # Scoring another system's files needs no matcher.
    from ola2.evaluation.running.judges import take_judges
    from ola2.matching.plan import make_plan

    options = dict(options or {})
    jobs, scheduler = count_jobs(options.pop("jobs", None)), options.pop("scheduler", None)
    judges = take_judges(options)
    plan = make_plan(**options)
    setup, journal = Setup(plan.reading, all_relations, plan, details=details, judges=judges), None
    if out is not None:
        journal = _prepare(out, track, keep)
        background = options.get("background", ())
        files = [*background] if isinstance(background, list | tuple) else [background]
        values = plan.settings, plan.anchors, plan.reading.label_properties, judges
        setup = replace(
            setup, options_digest=options_digest(values, [*files, options.get("model")])
        )
    inputs = [
        (case, _earlier(case, journal, setup) if resume and journal else None)
        for case in track.cases
    ]
    return _run(setup, inputs, jobs, scheduler, journal)


def score_track(
    track: Track,
    alignments: PathLike,
    options: Mapping[str, Any] | None = None,
    *,
    all_relations: bool = False,
    details: bool = False,
) -> Outcomes:
    """Score the ready-made files `alignments/<case>.rdf`."""
    if alignments == "" or not Path(alignments).is_dir():
        raise InputError(f"{alignments} is not a folder. Give the one with the <case>.rdf files.")
    options = dict(options or {})
    jobs = count_jobs(options.pop("jobs", None))
    setup = Setup(read_options(**options), all_relations, Path(alignments), details=details)
    return _run(setup, [(case, None) for case in track.cases], jobs)


def _prepare(out: PathLike, track: Track, keep: Iterable[PathLike]) -> Journal:
    if out == "":
        raise InputError("the name of the output folder is empty.")
    make_folder(out)
    inputs = [*track.files, *keep]
    for case in track.cases:
        check_writable(case.file_in(out), inputs=inputs)
    journal = Journal(out)
    check_writable(journal.path, inputs=inputs)
    return journal


def _earlier(case: Case, journal: Journal, setup: Setup) -> Saved | None:
    """What an earlier run saved, if it is what this one would make of the same ontologies."""
    file, entry = case.file_in(journal.path.parent), journal.entries.get(case.name)
    try:
        content = file.read_bytes() if file.is_file() else None
    except OSError:
        content = b""
    if content is None:
        return None
    if entry is None:
        cause = f"there is no record of how {file} was made"
    elif entry.alignment != digest(content):
        cause = f"{file} has been changed"
    elif entry.options != setup.options_digest:
        cause = f"{file} was made with other options, or by another version"
    else:
        return Saved(content, entry)
    warn(f"case {case.name} is aligned again: {cause}.")
    return None


def _run(
    setup: Setup,
    inputs: Sequence[_CaseInput],
    jobs: int,
    scheduler: str | None = None,
    journal: Journal | None = None,
) -> Outcomes:
    with closing(_replies(setup, inputs, jobs, scheduler)) as replies:
        for (case, _), reply in zip(inputs, replies, strict=True):
            try:
                outcome, saved = reply.result()
            except Exception as error:
                outcome, saved = one_case.scored(setup, case, Alignment(), (), error), None
            if saved and journal:
                try:
                    # In this order, a crash cannot leave a new file with no entry.
                    journal.add(saved.entry)
                    write_file(case.file_in(journal.path.parent), saved.content)
                except Ola2Error as error:
                    outcome = one_case.scored(setup, case, Alignment(), (), error)
            yield replace(outcome, case=case)


def _replies(
    setup: Setup, inputs: Sequence[_CaseInput], jobs: int, scheduler: str | None
) -> Generator[Reply, None, None]:
    if scheduler is not None:
        yield from _on_cluster(setup, inputs, scheduler)
        return
    from ola2.workers.children import may_have_children
    from ola2.workers.processes import on_processes

    if jobs > 1 and inputs and may_have_children():
        batch = _batch(setup, inputs, Threads(jobs // len(inputs) or 1))
        yield from on_processes(batch, jobs)
    else:
        yield from in_turn(_batch(setup, inputs, Threads(jobs)))


def _on_cluster(setup: Setup, inputs: Sequence[_CaseInput], address: str) -> Iterator[Reply]:
    from ola2.workers.cluster import connect

    with connect(address) as cluster:
        if len(inputs) == 1:  # Or one worker would do it all.
            yield from in_turn(_batch(setup, inputs, cluster))
        else:
            inputs = [(_absolute(case), saved) for case, saved in inputs]
            places = list({place for case, _ in inputs for place in case.places.values()})
            if apart := not cluster.agrees(partial(stamps, places)):
                inputs = [(with_files(case, setup.reading.limits), saved) for case, saved in inputs]
            replies = cluster.run(_batch(setup, inputs, Threads()), fetch_here=apart)
            for _ in inputs:
                begin("on the cluster")
                yield next(replies)


def _absolute(case: Case) -> Case:
    """A worker has a working folder of its own."""
    paths: dict[str, Any] = {
        field: place.absolute() for field, place in case.places.items() if isinstance(place, Path)
    }
    return replace(case, **paths)


def _batch(setup: Setup, inputs: Sequence[_CaseInput], workers: Workers) -> Batch:
    """`workers` are for the parts of one case."""
    reads = setup.details
    if not isinstance(setup.producer, Path):
        setup, reads = replace(setup, producer=replace(setup.producer, workers=workers)), True
    tasks = [
        Task((case, saved), (case.source, case.target) if reads or case.reference else ())
        for case, saved in inputs
    ]
    return Batch(setup, one_case.read, one_case.work, tasks)
