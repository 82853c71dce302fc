"""`ola2 integrate`."""

from typing import Literal

import click

from ola2.cli.help import ALIGNMENT_FILES, ONTOLOGY_FILES, Command
from ola2.cli.imports import refuse_imports
from ola2.cli.options import reading_options, threshold_option
from ola2.cli.output import STANDARD_OUTPUT, output_option, show_content
from ola2.cli.repair import check_options, report_verdict, seconds_for
from ola2.cli.terminal import tell
from ola2.cli.values import FILE
from ola2.files.writing import check_writable


@click.command(cls=Command, notes=[ONTOLOGY_FILES, ALIGNMENT_FILES])
@click.argument("source", type=FILE)
@click.argument("target", type=FILE)
@click.argument("alignment", type=FILE)
@output_option
@click.option(
    "--format",
    type=click.Choice(("rdfxml", "turtle", "ntriples"), case_sensitive=False),
    metavar="NAME",
    help="What to write: rdfxml (.owl, .rdf), turtle (.ttl) or ntriples (.nt).  [default: by the "
    "extension of the output, else rdfxml]",
)
@click.option("--merge", is_flag=True, help="Make equivalent terms one, with the labels of both.")
@click.option(
    "--keep",
    type=click.Choice(("source", "target")),
    help="With --merge: whose IRIs stay, those of the source or of the target.  [default: source]",
)
@threshold_option("Leave out correspondences with a lower confidence.")
@click.option("--iri", metavar="IRI", help="The IRI of the new ontology.  [default: a urn:uuid]")
@check_options
@reading_options
def integrate(
    source: str,
    target: str,
    alignment: str,
    output: str,
    format: str | None,
    merge: bool,
    keep: Literal["source", "target"] | None,
    threshold: float | None,
    iri: str | None,
    check: bool,
    time_limit: float | None,
    fetch: bool | None,
    raise_limits: float,
) -> int:
    """Make one ontology of two and their alignment.

    Writes all axioms of SOURCE, TARGET and their imports, and an axiom for each correspondence of
    ALIGNMENT. Says on standard error what was left out, and warns if the alignment makes a class
    unsatisfiable.

    Examples:
      ola2 integrate library.owl bookshop.ttl found.rdf -o both.owl
      ola2 integrate library.owl bookshop.ttl found.rdf --merge -o one.ttl
    """
    seconds = seconds_for(check, time_limit)
    if keep and not merge:
        raise click.UsageError("--keep goes with --merge.")

    from ola2.applying import integrating
    from ola2.applying.integrating import integrated, writing
    from ola2.matching.selection.repair.hermit import find_java

    format = writing.format_for(output, format)
    if output != STANDARD_OUTPUT:
        check_writable(output, inputs=[source, target, alignment])
        refuse_imports([output], [source, target])
    if check:
        find_java()
    result = integrating.integrate(
        source,
        target,
        alignment,
        merge=merge,
        keep=keep or "source",
        threshold=threshold,
        iri=iri,
        fetch=bool(fetch),
        raise_limits=raise_limits,
    )
    if output == STANDARD_OUTPUT:
        show_content(result.serialise(format))
    else:
        result.save(output, format=format)
    left_out = sum(map(len, result.left_out.values()))
    merged = f"{len(result.merged)} merged, " * merge
    tell(f"correspondences: {merged}{len(result.bridged)} bridged, {left_out} left out")
    for cause, some in result.left_out.items():
        tell(f"  {len(some)} {cause}")
    if output != STANDARD_OUTPUT:
        tell(f"wrote the ontology {result.iri} to {output}")
    return report_verdict(integrated.check(result, seconds)) if check else 0
