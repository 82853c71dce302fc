"""One pair from start to end. The files are being read while the matchers are imported."""

import os
import pickle
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

from ola2.alignment import Alignment
from ola2.alignment.alignment import check_given
from ola2.errors import warn
from ola2.files.paths import PathLike, local_path
from ola2.index import Index, index_of, keep_index
from ola2.ontology import OntologyGraph, OntologyInput, ReadOptions
from ola2.ontology import load as read_graph
from ola2.ontology.caching import seems_cached
from ola2.ontology.collector import collector_paused
from ola2.ontology.options import read_options
from ola2.progress import begin
from ola2.workers import count_jobs, open_workers

if TYPE_CHECKING:
    from ola2.judging.function import JudgeFunction
    from ola2.matching.problem import GivenSources
    from ola2.matching.result import Result

_WORTH_A_PROCESS = 300_000
"""Bytes. A smaller file is read in about the time that it takes to start a child and hear it."""

_PACKING = 10
"""About how many times larger a compressed ontology is once unpacked."""


def load(
    ontology: OntologyInput,
    *,
    label_properties: Iterable[str] = (),
    fetch: bool = False,
    raise_limits: float = 1,
) -> OntologyGraph:
    """Read an ontology once, to give it in place of a path to any number of calls.

    Its names are prepared on first use, and kept. The options are those of `align`, and count
    only here: a later call does not read it again. Raises InputError for an unusable file.

    >>> library = load("ontologies/library.owl")
    >>> library  # doctest: +ELLIPSIS
    <Ontology ontologies/library.owl: ... classes, ... properties, ... individuals>
    """
    return read_graph(ontology, read_options(fetch, raise_limits, label_properties))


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
    stated: bool | None = None,
    include: str | Iterable[str] | None = None,
    source_prefix: str | Iterable[str] | None = None,
    target_prefix: str | Iterable[str] | None = None,
    source_branch: str | Iterable[str] | None = None,
    target_branch: str | Iterable[str] | None = None,
    anchors: Alignment | PathLike | None = None,
    background: OntologyInput | list[OntologyInput] | tuple[OntologyInput, ...] = (),
    model: PathLike | None = None,
    languages: Iterable[str] | None = None,
    show_languages: Iterable[str] | None = None,
    settings: PathLike | Mapping[str, object] | None = None,
    sources: "GivenSources" = (),
    judge: "str | JudgeFunction | None" = None,
    judge_model: str | None = None,
    questions: int | None = None,
    answers: PathLike | None = None,
    label_properties: Iterable[str] = (),
    fetch: bool = False,
    raise_limits: float = 1,
    jobs: int | None = None,
    scheduler: str | None = None,
) -> Alignment:
    """The correspondences between two ontologies.

    Each is a path, a URL, an `rdflib.Graph`, an owlready2 `Ontology` or what `load` gave. The
    options are those of `ola2 align`; one that is given overrides the `settings`, a file or a dict
    of its keys, which override the matcher. `sources` adds functions as sources of evidence.

    A `judge` is asked about at most `questions` doubtful pairs. It is the URL of a chat server,
    with a `judge_model`, or a function of a `Question` that returns a bool, a probability, an
    `Answer` or None. `answers` is a file of answers to what `ola2.questions` gave.
    """
    with aligned(**locals()) as result:
        from ola2.judging.annotating import annotated_alignment

        return annotated_alignment(result)


@contextmanager
def aligned(
    source: OntologyInput,
    target: OntologyInput,
    *,
    label_properties: Iterable[str] = (),
    fetch: bool = False,
    raise_limits: float = 1,
    jobs: int | None = None,
    scheduler: str | None = None,
    tell: Callable[[str], None] = lambda _: None,
    **options: Any,
) -> Iterator["Result"]:
    """The result for the keywords of `align`, while its workers are still at hand.

    `tell` is given the lines that sum up what a judge did.
    """
    reading, jobs = read_options(fetch, raise_limits, label_properties), count_jobs(jobs)
    if reading.label_properties and all(isinstance(g, OntologyGraph) for g in (source, target)):
        warn("label_properties has no effect on loaded ontologies. Give it to ola2.load.")
    if options.get("anchors") is not None:
        check_given(options["anchors"])
    begin("read")
    with ExitStack() as stack:
        # A choice of languages makes other graphs, which get indexes of their own.
        indexed = not (options.get("languages") or options.get("show_languages"))
        graphs = [_start_reading(side, reading, jobs, stack, indexed) for side in (source, target)]

        from ola2.judging.consulting import consult, take_judging
        from ola2.matching.plan import make_plan
        from ola2.pipeline import run_plan

        judging = take_judging(options, raise_limits)
        labels = reading.label_properties
        plan = make_plan(label_properties=labels, fetch=fetch, raise_limits=raise_limits, **options)
        plan = replace(plan, workers=stack.enter_context(open_workers(jobs, scheduler)))
        result = run_plan(graphs[0](), graphs[1](), plan)
        if judging is not None:
            result = consult(result, judging, tell).result
        begin("write")
        yield result


def _start_reading(
    ontology: OntologyInput, options: ReadOptions, jobs: int, stack: ExitStack, indexed: bool
) -> Callable[[], OntologyGraph]:
    """A call that gives the graph, with its warnings and errors.

    A child may read it meanwhile, and then makes its index too if it is to be `indexed`.
    """
    read_here = partial(read_graph, ontology, options)
    if jobs < 2 or _size(ontology) < _WORTH_A_PROCESS or seems_cached(ontology, options):
        return read_here
    from ola2.workers.children import Child, may_fork

    if not may_fork():
        return read_here
    try:
        child = Child(lambda *_: _with_index(read_here(), indexed), fork=True)
    except OSError:  # The system has no process to spare.
        return read_here
    stack.callback(child.stop)
    child.send(None)

    def collect() -> OntologyGraph:
        answer = child.receive()
        child.stop()
        if not isinstance(answer, bytes):
            return read_here()
        with collector_paused():
            reply = pickle.loads(answer)
        reply.give_warnings()
        read: tuple[OntologyGraph, Index | None] = reply.result()
        graph, index = read
        if index is not None:
            keep_index(graph, index)
        return graph

    return collect


def _with_index(graph: OntologyGraph, indexed: bool) -> tuple[OntologyGraph, Index | None]:
    with collector_paused():
        return graph, index_of(graph) if indexed else None


def _size(ontology: OntologyInput) -> int:
    """0 for all but a plain file: a pipe can be read only once, and by one reader at a time."""
    if not isinstance(ontology, str | os.PathLike):
        return 0
    path = local_path(os.fspath(ontology))
    try:
        size = path.stat().st_size if path.is_file() else 0
    except (OSError, ValueError):
        return 0
    return size * _PACKING if path.suffix.lower() in (".gz", ".bz2", ".xz", ".zip") else size
