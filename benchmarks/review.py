"""How much a curator gains from the review queue, with the reference giving the answers."""

import random
import warnings
from argparse import Namespace
from collections.abc import Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import trials
from benchmarks.script import DOCS, Script
from benchmarks.tables import Table
from ola2.aligning import aligned
from ola2.alignment import Alignment
from ola2.errors import Ola2Warning
from ola2.evaluation import Score, evaluate
from ola2.evaluation.tracks import read_track
from ola2.evaluation.tracks.cases import Case
from ola2.files.writing import write_file
from ola2.judging.choosing import review_order
from ola2.web.review.decisions import no_match
from ola2.web.review.opening import open_session
from ola2.web.review.unmatched import SIDES
from ola2.web.review.verdicts import Sender, Verdict

TRACKS = ("conference", "anatomy")
ENTITIES = {"conference": 20, "anatomy": 300}
"""How many of the unmatched queue are decided, in each case."""
SHARES = [step / 100 for step in range(101)]
SHUFFLES = 200

Queue = list[bool]
"""For each question in order, whether the pair is wrong."""


def queues(track: Path) -> tuple[list[Queue], Score]:
    found, score = [], Score()
    for case in read_track(track).cases:
        with aligned(case.source, case.target) as result:
            alignment = result.alignment()
            order = review_order(result, alignment)
        evaluation = evaluate(alignment, case.reference, partial=case.partial)
        wrong = set(evaluation.wrong)
        found.append([c in wrong for c in order])
        score += evaluation.score
    return found, score


def walk(case: Case, steps: int) -> tuple[Score, Score]:
    """The score before and after the first entities of the unmatched queue have been decided.

    The reference takes an entity's partner if the page lists it, and else records no match.
    """
    reference = Alignment.load(case.reference)
    right = {(c.source, c.target) for c in reference if c.relation == "="}
    with TemporaryDirectory() as folder:
        file, exported = Path(folder, "decisions.sssom.tsv"), Path(folder, "exported.json")
        with open_session(case.source, case.target, file) as session:

            def score() -> Score:
                exported.write_bytes(session.export("json")[0])
                return evaluate(exported, reference, partial=case.partial).score

            before = score()
            for row in session.unmatched()["rows"]:
                side = SIDES.index(row["side"])
                shown = session.entity(side, row["iri"])
                if shown["row"]["status"] != "open":  # The page passes over it too.
                    continue
                if (steps := steps - 1) < 0:
                    break
                pairs = ((c["source"], c["target"]) for c in shown["candidates"])
                taken = next((pair for pair in pairs if pair in right), no_match(side, row["iri"]))
                session.decide([Verdict(taken, accepts=True)], Sender())
            return before, score()


def gains(track: Path) -> Iterator[dict[str, str]]:
    steps = ENTITIES[track.name]
    scores = [walk(case, steps) for case in read_track(track).cases]
    before, after = (sum(some, Score()) for some in zip(*scores, strict=True))
    yield {
        "Track": track.name,
        "Entities a case": str(steps),
        "Pairs added": str(after.true_positives - before.true_positives),
        "Recall before": f"{before.recall:.3f}",
        "Recall after": f"{after.recall:.3f}",
    }


def removed(some: Sequence[Queue], share: float) -> int:
    """The wrong pairs among that share of each case's queue, to the nearest whole question."""
    return sum(sum(queue[: round(share * len(queue))]) for queue in some)


def f1_after(score: Score, rejections: float) -> float:
    errors = score.false_positives - rejections + score.false_negatives
    return 2 * score.true_positives / (2 * score.true_positives + errors)


def panel(name: str, x: int, ours: list[float], chance: list[float], questions: int) -> str:
    low, high = ours[0], ours[-1]

    def line(values: list[float], style: str) -> str:
        points = " ".join(
            f"{x + 280 * share:.1f},{190 - 160 * (f1 - low) / ((high - low) or 1):.1f}"
            for share, f1 in zip(SHARES, values, strict=True)
        )
        return f'<polyline points="{points}" fill="none" stroke-width="2" {style}/>'

    def text(at: float, y: int, words: str, anchor: str = "middle") -> str:
        return f'<text x="{at}" y="{y}" text-anchor="{anchor}">{words}</text>'

    return "\n".join(
        [
            f'<path d="M{x} 25V190h285" fill="none" stroke="#888"/>',
            line(ours, 'stroke="#1f6feb"'),
            line(chance, 'stroke="#888" stroke-dasharray="5 4"'),
            text(x + 140, 16, f"{name}: F1"),
            text(x - 5, 194, f"{low:.3f}", "end"),
            text(x - 5, 34, f"{high:.3f}", "end"),
            *(text(x + 70 * k, 206, str(round(questions * k / 4))) for k in range(5)),
            text(x + 140, 224, "questions answered"),
            text(x + 275, 165, '<tspan fill="#1f6feb">queue order</tspan>', "end"),
            text(x + 275, 181, '<tspan fill="#666">random order (dashed)</tspan>', "end"),
        ]
    )


def plot(panels: Sequence[str]) -> str:
    head = (
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 720 232" '
        'font-family="sans-serif" font-size="12"><rect width="720" height="232" fill="#fff"/>'
    )
    return "\n".join([head, *panels, "</svg>\n"])


def measure(arguments: Namespace) -> Iterator[Table]:
    warnings.simplefilter("ignore", Ola2Warning)
    rows, panels, shuffler = [], [], random.Random(0)
    for k, name in enumerate(TRACKS):
        some, score = queues(arguments.data / name)
        shuffled = [shuffler.sample(queue, len(queue)) for queue in some * SHUFFLES]
        ours, chance = (
            [removed(q, s) / n for s in SHARES] for q, n in ((some, 1), (shuffled, SHUFFLES))
        )
        pairs, wrong = sum(map(len, some)), score.false_positives
        row = {"Track": name, "Pairs": f"{pairs:,}", "Wrong": str(wrong)}
        for title, curve in (("In the first 15%", ours), ("In a random 15%", chance)):
            row[title] = f"{curve[15]:.0f} ({curve[15] / (wrong or 1):.0%})"
        rows.append(row)
        curves = [[f1_after(score, n) for n in curve] for curve in (ours, chance)]
        panels.append(panel(name, 55 + 360 * k, curves[0], curves[1], pairs))
    yield Table("effort", rows)
    yield Table("unmatched", [row for name in TRACKS for row in gains(arguments.data / name)])
    if arguments.write:
        write_file(DOCS / "images" / "effort.svg", plot(panels).encode())


SCRIPT = Script(
    "review",
    __doc__,
    DOCS / "review.md",
    ["effort", "unmatched"],
    measure,
    trial=lambda folder: [trials.tracks(folder, *TRACKS)],
)

if __name__ == "__main__":
    SCRIPT.main()
