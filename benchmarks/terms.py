"""How well, and how quickly, lists of terms are mapped to an ontology."""

import random
import statistics
import sys
import warnings
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from scipy.optimize import minimize

import ola2
from benchmarks import trials
from benchmarks.script import DOCS, Script
from benchmarks.tables import Table
from benchmarks.timing.cost import measure as cost_of
from ola2.evaluation.tracks import read_track
from ola2.files.table import read_table
from ola2.matching.plan import make_plan
from ola2.matching.ranking.terms import AGAINST
from ola2.matching.settings import DEFAULT
from ola2.ontology import OntologyGraph
from ola2.ontology.graph import Category
from ola2.terms.graph import iri_of
from ola2.terms.ranking import compare, rank_terms

TRACKS = ("oaei/anatomy", "tracks/industries", "tracks/phenotype-disease", "tracks/advertising")
TRACKS += ("tracks/species-anatomy", "tracks/brain-atlases", "tracks/library-roles")
"""The source labels of the first case of each make a further list."""
MOST, TIMED, RUNS, SHRINKAGE = 700, 10_000, 3, 0.002


@dataclass(frozen=True)
class TermList:
    name: str
    right: dict[str, set[str]]
    """For each term, the IRIs that are right for it; none if it has no match."""
    target: OntologyGraph
    field: str
    """Lists with one target are held out together."""


def lists_in(data: Path) -> Iterator[TermList]:
    folder = data / "terms"
    for _, case in read_table(folder / "cases.tsv", ["case", "terms"]) if folder.is_dir() else ():
        label = {row["id"]: row["label"] for _, row in read_table(folder / case["terms"], ["id"])}
        right: dict[str, set[str]] = {}
        for _, row in read_table(folder / case["reference"], ["id", "iri"]):
            right.setdefault(" ".join(label[row["id"]].split()), set()).add(row["iri"])
        yield TermList(case["case"], right, ola2.load(folder / case["target"]), case["target"])
    for track in (data / name for name in TRACKS if (data / name).is_dir()):
        first = read_track(track).cases[0]
        source, target, right = ola2.load(first.source), ola2.load(first.target), {}
        for c in ola2.Alignment.load(first.reference):
            if c.relation == "=" and source.find(c.source) and target.find(c.target):
                right.setdefault(" ".join(source.labels_of(c.source)[0].split()), set()).add(
                    c.target
                )
        others = {source.labels(entity)[0] for entity in source.nodes(Category.CLASS).tolist()}
        kept = _sample(sorted(right), MOST)
        kept += _sample(sorted(others - set(right)), 0 if first.partial else len(kept) // 2)
        yield TermList(
            track.name, {term: right.get(term, set()) for term in kept}, target, track.name
        )


def _sample(texts: list[str], count: int) -> list[str]:
    return random.Random(0).sample(texts, min(count, len(texts)))


@dataclass(frozen=True)
class Examples:
    term: np.ndarray
    signs: np.ndarray
    is_right: np.ndarray
    count: int


def examples_of(one: TermList) -> Examples:
    terms, target, found = compare(list(one.right), one.target, 5, make_plan())
    right = {(iri_of(term), iri) for term, iris in one.right.items() for iri in iris}
    ends = zip(found.pairs.left.tolist(), found.pairs.right.tolist(), strict=True)
    signs = [found.signs[n] * (-1 if n in AGAINST else 1) for n in DEFAULT.term_weights]
    return Examples(
        found.pairs.left,
        np.array([*signs, np.ones(len(found.pairs))]).T,
        np.array([(terms.keys[a], target.keys[b]) in right for a, b in ends]),
        terms.entity_count,
    )


def fitted(some: Sequence[Examples]) -> dict[str, object]:
    """The settings under which the right answers, "none" among them, are likeliest."""

    def loss(weights: np.ndarray) -> tuple[float, np.ndarray]:
        shrunk = np.append(weights[:-1], 0)
        value, slope = SHRINKAGE * (shrunk**2).sum(), 2 * SHRINKAGE * shrunk
        for e in some:
            odds = np.exp(np.minimum(e.signs @ weights, 40))
            whole, good = (np.bincount(e.term, o, e.count) for o in (odds, odds * e.is_right))
            whole, good, share = whole + 1, np.where(good > 0, good, 1), 1 / max(e.count, 200)
            value -= share * np.log(good / whole).sum()
            slope += share * (odds / whole[e.term] - odds * e.is_right / good[e.term]) @ e.signs
        return value, slope

    bounds = [(0, 20)] * len(DEFAULT.term_weights) + [(-20, 0)]
    *weights, base = minimize(loss, np.zeros(len(bounds)), jac=True, bounds=bounds).x.tolist()
    named = dict(zip(DEFAULT.term_weights, weights, strict=True))
    return {"term_weights": named, "term_prior": float(np.exp(base))}


def scores(one: TermList, **options: object) -> tuple[str, str]:
    """At the first rank and in the first five; the share that is safe, and of that, right."""
    ranked = rank_terms(list(one.right), one.target, 5, **options).hits
    rows = list(zip(ranked, one.right.values(), strict=True))
    marks = [[hit.target in right for hit in hits] for hits, right in rows if right]
    safe = [hits[0].target in right for hits, right in rows if hits and hits[0].safe]
    first, five = (sum(any(some[:k]) for some in marks) / len(marks) for k in (1, 5))
    return (
        f"{first:.3f}, {five:.3f}",
        f"{len(safe) / len(rows):.2f}, {sum(safe) / (len(safe) or 1):.3f}",
    )


def accuracy(data: Path) -> Table:
    lists, rows = list(lists_in(data)), []
    examples = list(map(examples_of, lists))
    print("fitted on all:", fitted(examples), file=sys.stderr)
    for one in lists:
        others = [e for e, other in zip(examples, lists, strict=True) if other.field != one.field]
        own, apart = scores(one), scores(one, settings=fitted(others or examples))
        cells = (one.name, f"{len(one.right):,}", *own, *apart)
        titles = (
            "List",
            "Terms",
            "First, first five",
            "Safe, right of those",
            "Held out",
            "Held out: safe",
        )
        rows.append(dict(zip(titles, cells, strict=True)))
    return Table("accuracy", rows)


def speed(track: Path) -> Table:
    """The labels of the case's target, as a list, against its source; beside aligning the two."""
    case = read_track(track).cases[0]
    graph, (source, target) = (
        ola2.load(case.target),
        (Path(f).resolve() for f in (case.source, case.target)),
    )
    labels = sorted({graph.labels(entity)[0] for entity in graph.nodes(Category.CLASS).tolist()})
    with TemporaryDirectory() as folder:
        terms, log, out = (Path(folder, name) for name in ("terms.txt", "log.txt", "out.csv"))
        terms.write_text("\n".join(sample := _sample(labels, TIMED)), "utf-8")
        commands = {"map": (terms, source), "align": (source, target)}
        seconds: dict[str, list[float]] = {name: [] for name in commands}
        for name in [*commands] * RUNS:
            command = [sys.executable, "-m", "ola2", name, *commands[name], "-o", out]
            cost = cost_of(command, log, OLA2_NO_CACHE="1")
            if cost.exit_code:
                raise ola2.Ola2Error(f"ola2 {name} failed: {log.read_text('utf-8')}")
            seconds[name].append(cost.seconds)
    ours, theirs = (statistics.median(seconds[name]) for name in commands)
    row = {"Terms": f"{len(sample):,}", "`map`": f"{ours:.1f} s", "`align`": f"{theirs:.1f} s"}
    return Table("speed", [row | {"Ratio": f"{ours / theirs:.2f}"}])


def measure(arguments: Namespace) -> Iterator[Table]:
    warnings.simplefilter("ignore", ola2.Ola2Warning)
    if arguments.only != "speed":
        yield accuracy(arguments.data)
    if arguments.only != "accuracy":
        yield speed(arguments.data / "oaei" / "thesauri")


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument("--only", choices=["accuracy", "speed"], help="measure one of the two")


SCRIPT = Script(
    "terms",
    __doc__,
    DOCS / "map.md",
    ["accuracy", "speed"],
    measure,
    trial=lambda folder: [trials.tracks(folder, "oaei/anatomy", "oaei/thesauri")],
    data="DATA",
    data_help="a folder that holds the folders terms, oaei and tracks",
    add_options=add_options,
)

if __name__ == "__main__":
    SCRIPT.main()
