"""From what the user names to a review that is ready."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from ola2.alignment import Alignment
from ola2.alignment.operations import loaded
from ola2.errors import InputError
from ola2.files.paths import PathLike
from ola2.judging.consulting import take_judging
from ola2.matching.plan import make_plan
from ola2.ontology.codes import with_iris
from ola2.ontology.languages.choosing import showing
from ola2.ontology.reading import Readable
from ola2.progress import begin
from ola2.web.review.decisions import Decisions
from ola2.web.review.entity_index import read_index
from ola2.web.review.locked_file import locked
from ola2.web.review.session import Session
from ola2.workers import count_jobs, open_workers


@contextmanager
def open_session(
    source: Readable,
    target: Readable,
    decisions: PathLike,
    *,
    alignment: Alignment | PathLike | None = None,
    author: str = "",
    scheduler: str | None = None,
    tell: Callable[[str], None] = lambda _: None,
    **options: Any,
) -> Iterator[Session]:
    """Takes the keywords of `ola2.align`. A file that will not do is refused before the work."""
    path = Path(decisions)
    if path.suffix.lower() != ".tsv":
        raise InputError(
            f"decisions are kept as SSSOM, so call the file NAME.sssom.tsv, not {path}."
        )
    with locked(path) as file:
        begin("read")
        judging = take_judging(options, options.get("raise_limits", 1))
        plan = make_plan(**options)
        given = None if alignment is None else loaded(alignment, options.get("raise_limits", 1))
        made = Decisions(file, plan.reading.limits)
        ours, theirs = (read_index(side, plan.reading) for side in (source, target))
        shown = plan.settings.show_languages or plan.settings.languages
        ours, theirs = (replace(side, graph=showing(side.graph, shown)) for side in (ours, theirs))
        with open_workers(count_jobs(options.get("jobs")), scheduler) as workers:
            yield Session(
                (ours, theirs),
                replace(plan, workers=workers),
                made,
                alignment=None if given is None else with_iris(given, ours.graph, theirs.graph),
                author=author,
                judging=judging,
                tell=tell,
            )
