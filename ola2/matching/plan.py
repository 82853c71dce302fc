"""What the user asked for, checked and loaded once however many pairs are then aligned."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from ola2.alignment import Alignment
from ola2.errors import Ola2Error, warn
from ola2.files.paths import PathLike
from ola2.matching.problem import EvidenceSource, GivenSources
from ola2.matching.settings import DEFAULT, SOURCES, Settings
from ola2.matching.settings.configuration import configure
from ola2.matching.texts import Knowledge
from ola2.ontology import OntologyInput
from ola2.ontology.options import ReadOptions, read_options
from ola2.progress import begin, current_step
from ola2.workers import Threads, Workers, count_jobs


@dataclass(frozen=True, slots=True)
class Plan:
    settings: Settings
    reading: ReadOptions
    knowledge: Knowledge
    anchors: Alignment
    workers: Workers
    sources: Mapping[str, EvidenceSource]
    """The sources of evidence that the caller passed."""


def make_plan(
    *,
    matcher: str = "default",
    settings: PathLike | Mapping[str, object] | None = None,
    sources: GivenSources = (),
    anchors: Alignment | PathLike | None = None,
    background: OntologyInput | list[OntologyInput] | tuple[OntologyInput, ...] = (),
    model: PathLike | None = None,
    label_properties: Iterable[str] = (),
    fetch: bool = False,
    raise_limits: float = 1,
    jobs: int | None = None,
    **overrides: object,
) -> Plan:
    """Takes the keywords of `ola2.align`; the `overrides` are keys of the settings file."""
    added = _named(sources)
    chosen = configure(matcher, settings, added, **overrides)
    reading = read_options(fetch, raise_limits, label_properties)
    workers = Threads(count_jobs(jobs))
    if isinstance(anchors, str | os.PathLike):
        anchors = Alignment.load(anchors, raise_limits=raise_limits)
    known = embedder = None
    step = current_step()
    if paths := list(background) if isinstance(background, list | tuple) else [background]:
        from ola2.knowledge.background import load_background

        begin("load the background")
        known = load_background(paths, reading)
        readers = {"background", "substring"} if known.has_wordnet else {"background"}
        if readers.isdisjoint(chosen.sources):
            warn(f"the {matcher} matcher has no source that reads this background.")
    if model is not None and "model" not in chosen.sources:
        warn(f"the {matcher} matcher has no source that uses a model.")
    elif model is not None:
        from ola2.knowledge.embeddings import load_model

        begin("load the model")
        embedder = load_model(model)
    if current_step() != step:
        begin(step or "read")
    anchors = Alignment() if anchors is None else anchors
    return Plan(chosen, reading, Knowledge(known, embedder), anchors, workers, added)


def _named(given: GivenSources) -> dict[str, EvidenceSource]:
    """A source without a name has that of its function."""
    items: list[tuple[str | None, object]]
    if isinstance(given, Mapping):
        items = list(given.items())
    else:
        items = [(None, one) for one in (given if isinstance(given, list | tuple) else [given])]
    named: dict[str, EvidenceSource] = {}
    for key, one in items:
        source = EvidenceSource(one) if callable(one) else one
        if not isinstance(source, EvidenceSource):
            raise TypeError(
                "A source of evidence is a function or an ola2.plugin.EvidenceSource, not "
                f"{one!r}. An installed or built-in one is switched on in the settings."
            )
        name = getattr(source.score, "__name__", "").strip("<>") if key is None else key
        if not (isinstance(name, str) and name.isidentifier()) or name in {*SOURCES, *named}:
            raise Ola2Error(
                f"a source of evidence cannot be called {name!r}: it needs one word that no other "
                "source has. Name it with sources={'my_source': function}."
            )
        if name in DEFAULT.ranking_weights:
            raise Ola2Error(
                f"a source of evidence cannot be called {name!r}, as a key of ranking_weights is. "
                "Name it with sources={'my_source': function}."
            )
        named[name] = source
    return named
