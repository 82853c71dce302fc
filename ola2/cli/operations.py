"""`ola2 invert`, `compose`, `merge` and `filter`: alignments in, one alignment out."""

import click

from ola2.alignment import operations
from ola2.cli.inputs import read_alignment, read_ontology
from ola2.cli.options import limits_option
from ola2.cli.output import check_output, emit, output_options


@click.command()
@click.argument("file")
@output_options
@limits_option
def invert(file: str, output: str, format: str | None, raise_limits: float | None) -> None:
    """Swap the source and the target of an alignment."""
    check_output(output, format, inputs=[file])
    emit(operations.invert(read_alignment(file, raise_limits)), output, format)


@click.command()
@click.argument("first")
@click.argument("second")
@output_options
@limits_option
def compose(
    first: str, second: str, output: str, format: str | None, raise_limits: float | None
) -> None:
    """Chain an alignment of A with B and one of B with C."""
    check_output(output, format, inputs=[first, second])
    emit(
        operations.compose(*(read_alignment(f, raise_limits) for f in (first, second))),
        output,
        format,
    )


@click.command()
@click.argument("files", metavar="FILE...", nargs=-1, required=True)
@output_options
@limits_option
def merge(
    files: tuple[str, ...], output: str, format: str | None, raise_limits: float | None
) -> None:
    """Unite alignments; of repeats, the surest is kept."""
    check_output(output, format, inputs=files)
    emit(operations.merge(*(read_alignment(f, raise_limits) for f in files)), output, format)


@click.command("filter")
@click.argument("file")
@click.option("--threshold", type=float, metavar="0..1", help="Keep those at least this sure.")
@click.option(
    "--relations", multiple=True, metavar="LIST", help="Keep these, as in '=,<' or exactMatch."
)
@click.option(
    "--entities", multiple=True, metavar="KINDS", help="Keep any of classes,properties,individuals."
)
@click.option("--source", metavar="FILE", help="The source ontology; see --target.")
@click.option("--target", metavar="FILE", help="The target ontology. Both tell the kinds.")
@output_options
@limits_option
def filter_command(
    file: str,
    threshold: float | None,
    relations: tuple[str, ...],
    entities: tuple[str, ...],
    source: str | None,
    target: str | None,
    output: str,
    format: str | None,
    raise_limits: float | None,
) -> None:
    """Keep correspondences by confidence, relation or kind."""
    if threshold is None and not relations and not entities:
        raise click.UsageError("Give --threshold, --relations or --entities.")
    if (source is None) != (target is None):
        raise click.UsageError("--source and --target go together.")
    check_output(output, format, inputs=filter(None, [file, source, target]))
    alignment = read_alignment(file, raise_limits)
    if source is not None and target is not None:
        from ola2.evaluation.kinds import with_kinds

        alignment = with_kinds(
            alignment, *(read_ontology(f, raise_limits) for f in (source, target))
        )
    kept = operations.filter_by(
        alignment,
        threshold=threshold,
        relations=",".join(relations) if relations else None,
        kinds=",".join(entities) if entities else None,
    )
    emit(kept, output, format)
