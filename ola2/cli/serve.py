"""`ola2 serve`."""

from typing import Any

import click

from ola2.cli.listening import server_options
from ola2.cli.options import given, matching_options, scheduler_option
from ola2.cli.terminal import tell
from ola2.errors import warn
from ola2.web import require_extra


@click.command()
@server_options(port=8080)
@click.option(
    "--allow-folder",
    "folders",
    multiple=True,
    metavar="DIR",
    help="Let requests name the files in here by file: URLs. May be repeated.",
)
@click.option(
    "--results",
    metavar="DIR",
    help="Keep the results of such requests here.  [default: a temporary folder]",
)
@click.option(
    "--max-upload",
    type=click.IntRange(min=1),
    default=512,
    show_default=True,
    metavar="MB",
    help="The size of a request, in megabytes.",
)
@click.option(
    "--max-jobs",
    type=click.IntRange(min=1),
    default=2,
    show_default=True,
    metavar="N",
    help="How many requests are aligned at once.",
)
@click.option(
    "--max-queue",
    type=click.IntRange(min=0),
    default=8,
    show_default=True,
    metavar="N",
    help="How many more may wait; the rest are told that the server is busy.",
)
@matching_options
@scheduler_option
def serve(
    host: str,
    port: int,
    allow_hosts: tuple[str, ...],
    folders: tuple[str, ...],
    results: str | None,
    max_upload: int,
    max_jobs: int,
    max_queue: int,
    scheduler: str | None,
    **options: Any,
) -> None:
    """Answer MELT's HTTP matcher interface, POST /match."""
    require_extra()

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
    matcher = Matcher(make_plan(**given(options)), allowed, jobs, scheduler)
    with open_app(
        matcher, max_jobs=max_jobs, max_queue=max_queue, results=results, log=tell
    ) as app:
        run(guard(app, hosts=[host, *allow_hosts], max_upload=max_upload * 10**6), host, port)
