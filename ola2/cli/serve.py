"""`ola2 serve`."""

from typing import Any

import click

from ola2.cli.help import Command
from ola2.cli.inputs import check_inputs
from ola2.cli.listening import server_options
from ola2.cli.options import given, matching_options, scheduler_option
from ola2.cli.terminal import tell
from ola2.cli.values import COUNT, FOLDER, Number
from ola2.errors import warn
from ola2.extras import require_extra


@click.command(cls=Command)
@server_options(port=8080)
@click.option(
    "--allow-folder",
    "folders",
    multiple=True,
    type=FOLDER,
    help="Let requests name the files in here by file: URLs. May be repeated.",
)
@click.option(
    "--out",
    type=FOLDER,
    help="Write the alignments for such requests to this folder.  [default: a temporary folder]",
)
@click.option(
    "--max-upload",
    type=COUNT,
    default=512,
    show_default=True,
    metavar="MB",
    help="Refuse a request of more megabytes than this.",
)
@click.option(
    "--max-jobs",
    type=COUNT,
    default=2,
    show_default=True,
    help="How many requests are aligned at once.",
)
@click.option(
    "--max-queue",
    type=Number(0, whole=True),
    default=8,
    show_default=True,
    help="How many more may wait; the rest are told that the server is busy.",
)
@click.option(
    "--time-limit",
    type=Number(0, 1_000_000),
    default=3600,
    show_default=True,
    metavar="SECONDS",
    help="End a job that has run for this long; 0 sets no limit.",
)
@matching_options
@scheduler_option
def serve(
    host: str,
    port: int,
    allow_hosts: tuple[str, ...],
    folders: tuple[str, ...],
    out: str | None,
    max_upload: int,
    max_jobs: int,
    max_queue: int,
    time_limit: float,
    scheduler: str | None,
    **options: Any,
) -> None:
    """Align over HTTP, as a matcher for MELT, the OAEI's harness.

    POST /match takes two ontologies as the form fields source and target, and optionally
    inputAlignment and parameters. It answers with Alignment RDF. /docs describes it, and has a form
    to try. The URL and the log go to standard error; Ctrl-C stops it. Needs the extra 'web'.

    Examples:
      ola2 serve --port 8080
      curl -F source=@library.owl -F target=@bookshop.ttl \\
        http://127.0.0.1:8080/match
    """
    require_extra("web", "ola2 serve")

    from ola2.matching.plan import make_plan
    from ola2.web.guards import guard
    from ola2.web.melt.app import open_app
    from ola2.web.melt.folders import allowed_folders
    from ola2.web.melt.job import Matcher
    from ola2.web.server import run
    from ola2.workers import count_jobs

    if options["fetch"]:
        warn("--fetch holds for --background alone: nothing is downloaded for a request.")
    allowed, jobs = allowed_folders(folders), count_jobs(options["jobs"])
    check_inputs(options)
    matcher = Matcher(make_plan(**given(options)), allowed, jobs, scheduler)
    with open_app(
        matcher,
        max_jobs=max_jobs,
        max_queue=max_queue,
        time_limit=time_limit,
        results=out,
        log=tell,
    ) as app:
        run(guard(app, hosts=[host, *allow_hosts], max_upload=max_upload * 10**6), host, port)
