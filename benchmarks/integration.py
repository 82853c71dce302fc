"""Whether integrated ontologies are coherent and whole, as the OWL API and HermiT read them."""

import os
import subprocess
from argparse import Namespace
from collections.abc import Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import owlready2

import ola2
from benchmarks.script import DOCS, Script, progress
from benchmarks.tables import Table
from ola2.evaluation.tracks import read_track
from ola2.matching.selection.repair.hermit import find_java

_MODES = {"bridged": False, "merged": True}


class Verdict(NamedTuple):
    axioms: int
    lost_in_xml: int
    lost_in_turtle: int
    unsatisfiable: int
    """-1 if the ontology is inconsistent."""


def verdicts(results: Sequence[tuple[object, object, ola2.Integrated]]) -> list[Verdict]:
    """For each source, target and result. It needs a JDK, version 17 or later."""
    home = Path(owlready2.__file__).parent / "hermit"
    with TemporaryDirectory(prefix="ola2-") as folder:
        lines = []
        for number, (source, target, result) in enumerate(results):
            files = [Path(folder, f"{number}{extension}") for extension in (".owl", ".ttl")]
            for file in files:
                result.save(file)
            names = [iri for pair in result.renamed.items() for iri in pair]
            lines.append("\t".join(map(str, [source, target, *files, *names])))
        (cases := Path(folder, "cases.tsv")).write_text("\n".join(lines), "utf-8")
        classes = os.pathsep.join([str(home), str(home / "HermiT.jar")])
        program = Path(__file__).with_name("Integrated.java")
        command = [find_java(), "-XX:+UseSerialGC", "-cp", classes, str(program), str(cases)]
        printed = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout
    return [Verdict(*map(int, line.split())) for line in printed.splitlines()]


def measure(arguments: Namespace) -> Iterator[Table]:
    cases = read_track(arguments.data).cases
    aligned = [(c.source, c.target, ola2.align(c.source, c.target)) for c in cases]
    rows = []
    for mode, merge in _MODES.items():
        results = [(a, b, ola2.integrate(a, b, found, merge=merge)) for a, b, found in aligned]
        judged = verdicts(results)
        for case, verdict in zip(cases, judged, strict=True):
            progress(mode, case.name, str(verdict))
        counts = {
            "Pairs": len(cases),
            "Coherent": sum(v.unsatisfiable == 0 for v in judged),
            "Bridges": sum(len(result.bridged) for _, _, result in results),
            "Terms merged": sum(len(result.renamed) for _, _, result in results),
            "Axioms of the inputs": sum(v.axioms for v in judged),
            "Lost in RDF/XML": sum(v.lost_in_xml for v in judged),
            "Lost in Turtle": sum(v.lost_in_turtle for v in judged),
        }
        rows.append({"Mode": mode} | {column: f"{n:,}" for column, n in counts.items()})
    yield Table("integration", rows)


def trial(folder: Path) -> list[Path]:
    files = (DOCS.parent / "ontologies" / name for name in ("library.owl", "bookshop.ttl"))
    row = "\t".join(["books", *map(str, files)])
    (folder / "cases.tsv").write_text(f"case\tsource\ttarget\n{row}\n", "utf-8")
    return [folder]


SCRIPT = Script(
    "integration",
    __doc__,
    DOCS / "integrate.md",
    ["integration"],
    measure,
    trial,
    data="TRACK",
    data_help="a track, such as the OAEI's conference",
)

if __name__ == "__main__":
    SCRIPT.main()
