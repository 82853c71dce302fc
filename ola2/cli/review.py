"""`ola2 review`."""

from contextlib import ExitStack
from typing import Any

import click

from ola2.cli.listening import server_options
from ola2.cli.options import given, input_files, matching_options, scheduler_option
from ola2.cli.terminal import showing_steps, tell
from ola2.files.writing import check_writable
from ola2.web import require_extra


@click.command()
@click.argument("source")
@click.argument("target")
@click.option(
    "--decisions",
    required=True,
    metavar="FILE.sssom.tsv",
    help="Keep the decisions here. If the file exists, go on from it.",
)
@server_options(port=0)
@click.option("--no-browser", is_flag=True, help="Print the page's URL, but do not open it.")
@matching_options
@scheduler_option
def review(
    source: str,
    target: str,
    decisions: str,
    host: str,
    port: int,
    allow_hosts: tuple[str, ...],
    no_browser: bool,
    **options: Any,
) -> None:
    """Decide the doubtful pairs, on a page in the browser."""
    require_extra()
    check_writable(decisions, inputs=[source, target, *input_files(options)])

    with ExitStack() as stack:
        with showing_steps():
            from ola2.web.guards import guard
            from ola2.web.review.app import MAX_REQUEST, make_app
            from ola2.web.review.launch import free_port, opening_browser
            from ola2.web.review.opening import open_desk
            from ola2.web.server import run

            desk = stack.enter_context(open_desk(source, target, decisions, **given(options)))
        tell(f"each decision is saved in {decisions} at once; Ctrl-C ends the review")
        if no_browser:
            app = make_app(desk)
        else:
            port = port or free_port(host)
            app = make_app(desk, opening_browser(host, port))
        run(guard(app, hosts=[host, *allow_hosts], max_upload=MAX_REQUEST), host, port)
