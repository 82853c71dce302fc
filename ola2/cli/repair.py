"""`ola2 repair`."""

from typing import TYPE_CHECKING

import click

from ola2.alignment import Correspondence
from ola2.cli.exits import FAILED
from ola2.cli.help import ALIGNMENT_FILES, ONTOLOGY_FILES, Command
from ola2.cli.imports import refuse_imports
from ola2.cli.inputs import read_alignment
from ola2.cli.options import reading_options, together
from ola2.cli.output import check_output, emit, output_options
from ola2.cli.terminal import tell
from ola2.cli.values import FILE, Number

if TYPE_CHECKING:
    from ola2.matching.selection.repair.hermit import Coherence
    from ola2.repairing import Dropped

_DEFAULT_SECONDS = 300

check_options = together(
    click.option(
        "--check",
        is_flag=True,
        help="Then have the reasoner HermiT check the result, and exit with 1 if it finds a fault. "
        "Needs Java.",
    ),
    click.option(
        "--time-limit",
        type=Number(0, 1_000_000),
        metavar="SECONDS",
        help=f"Stop the --check after this long.  [default: {_DEFAULT_SECONDS}]",
    ),
)


@click.command(cls=Command, notes=[ONTOLOGY_FILES, ALIGNMENT_FILES])
@click.argument("source", type=FILE)
@click.argument("target", type=FILE)
@click.argument("alignment", type=FILE)
@output_options
@check_options
@reading_options
def repair(
    source: str,
    target: str,
    alignment: str,
    output: str,
    format: str | None,
    check: bool,
    time_limit: float | None,
    fetch: bool | None,
    raise_limits: float,
) -> int:
    """Drop correspondences that make a class unsatisfiable.

    ALIGNMENT is any tool's alignment of the ontologies SOURCE and TARGET. Writes what is left of
    it, and says on standard error what was dropped and which axioms clashed.

    Examples:
      ola2 repair library.owl bookshop.ttl found.rdf -o repaired.rdf
    """
    seconds = seconds_for(check, time_limit)
    check_output(output, format, inputs=[source, target, alignment])
    refuse_imports([output], [source, target])

    from ola2 import repairing
    from ola2.matching.selection.repair.hermit import find_java
    from ola2.ontology import load
    from ola2.ontology.building import build_graph
    from ola2.ontology.options import read_options
    from ola2.ontology.reading import read_statements

    if check:
        find_java()
    given = read_alignment(alignment, raise_limits)
    options = read_options(bool(fetch), raise_limits)
    if check:  # The reasoner needs the statements, which the cache does not hold.
        read = (read_statements(file, options) for file in (source, target))
        left, right = ((statements, build_graph(statements)) for statements in read)
        result = repairing.repair(left[1], right[1], given)
    else:
        result = repairing.repair(load(source, options), load(target, options), given)
    for dropped in result.dropped:
        _explain(dropped)
    tell(f"dropped {len(result.dropped)} of {len(given) + len(given.complex)}")
    emit(result.alignment, output, format)
    if not check:
        return 0
    return report_verdict(repairing.check(left, right, result.alignment, seconds))


def seconds_for(check: bool, time_limit: float | None) -> float:
    if time_limit is not None and not check:
        raise click.UsageError("--time-limit goes with --check.")
    return _DEFAULT_SECONDS if time_limit is None else time_limit


def _explain(dropped: "Dropped") -> None:
    tell(f"dropped {_spelt(dropped.correspondence)}")
    tell(f"  it makes {dropped.unsatisfiable} unsatisfiable")
    for other in dropped.others:
        tell(f"  with {_spelt(other)}")
    for axiom in dropped.axioms:
        tell(f"  {axiom}")


def _spelt(c: Correspondence) -> str:
    return f"{c.source} {c.relation} {c.target} ({c.confidence:g})"


def report_verdict(verdict: "Coherence") -> int:
    if not verdict.consistent:
        tell("HermiT finds the merged ontology inconsistent")
        return FAILED
    count = len(verdict.unsatisfiable)
    tell(f"HermiT finds {count or 'no'} unsatisfiable class{'es:' * (count > 1) or ':' * count}")
    for iri in verdict.unsatisfiable:
        tell(f"  {iri}")
    return FAILED if count else 0
