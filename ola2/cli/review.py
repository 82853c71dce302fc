"""`ola2 review`."""

from contextlib import ExitStack
from typing import Any

import click

from ola2.cli.help import ONTOLOGY_FILES, Command
from ola2.cli.inputs import check_inputs
from ola2.cli.judges import check_judge, judge_options
from ola2.cli.listening import server_options
from ola2.cli.options import given, input_files, matching_options, scheduler_option
from ola2.cli.terminal import showing_steps, tell
from ola2.cli.values import FILE
from ola2.extras import require_extra
from ola2.files.writing import check_writable


@click.command(cls=Command, notes=[ONTOLOGY_FILES])
@click.argument("source", type=FILE)
@click.argument("target", type=FILE)
@click.option(
    "--decisions",
    required=True,
    type=FILE,
    help="Keep the decisions in this SSSOM file, whose name ends in .tsv. If it exists, go on "
    "from it.",
)
@click.option(
    "--alignment",
    type=FILE,
    help="Review this alignment, of any tool or of 'ola2 update', in place of ola2's own pairs.",
)
@click.option("--author", metavar="ID", help="Sign the decisions with this ORCID, IRI or name.")
@server_options(port=0)
@click.option("--no-browser", is_flag=True, help="Print the page's URL, but do not open it.")
@judge_options
@matching_options
@scheduler_option
def review(
    source: str,
    target: str,
    decisions: str,
    alignment: str | None,
    author: str | None,
    host: str,
    port: int,
    allow_hosts: tuple[str, ...],
    no_browser: bool,
    **options: Any,
) -> None:
    """Decide the doubtful pairs, on a page in the browser.

    Aligns the ontologies SOURCE and TARGET, and opens a page that shows the most doubtful pairs
    first, and the unmatched entities with their candidates. Each decision is saved at once, in a
    file that 'ola2 align --anchors' takes. Ctrl-C ends the review. Needs the extra 'web'.

    Examples:
      ola2 review library.owl bookshop.ttl --decisions decisions.sssom.tsv
    """
    check_judge(options)
    require_extra("web", "ola2 review")
    check_writable(
        decisions, inputs=[source, target, *input_files(options), *filter(None, [alignment])]
    )
    check_inputs(options, source, target, alignment)

    with ExitStack() as stack:
        with showing_steps():
            from ola2.web.guards import guard
            from ola2.web.review.app import MAX_REQUEST, make_app
            from ola2.web.review.browser import open_browser
            from ola2.web.review.opening import open_session
            from ola2.web.server import run

            session = stack.enter_context(
                open_session(
                    source,
                    target,
                    decisions,
                    alignment=alignment,
                    author=author or "",
                    tell=tell,
                    **given(options),
                )
            )
        tell(f"each decision is saved in {decisions} at once; Ctrl-C ends the review")
        app = guard(make_app(session), hosts=[host, *allow_hosts], max_upload=MAX_REQUEST)
        run(app, host, port, on_ready=None if no_browser else open_browser)
