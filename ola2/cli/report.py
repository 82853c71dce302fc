"""`--report`, alike in `align`, `evaluate` and `track`."""

import os
import re
import sys
import warnings
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import click

from ola2.cli.exits import describe
from ola2.cli.options import as_typed
from ola2.cli.output import STANDARD_OUTPUT
from ola2.cli.terminal import tell
from ola2.cli.values import FILE
from ola2.errors import Ola2Error
from ola2.files.paths import PathLike, local_path
from ola2.files.writing import check_writable, write_file
from ola2.progress import begin
from ola2.workers.memory import named

_WARNINGS = "ola2.warnings"


def _keep_warnings(context: click.Context, _: click.Parameter, report: str | None) -> str | None:
    """From here to the end of the command, they are kept for the report as well as shown."""
    if report is not None:
        kept, show = context.meta.setdefault(_WARNINGS, []), warnings.showwarning

        def keep(message: Warning | str, *more: Any, **named: Any) -> None:
            kept.append(str(message))
            show(message, *more, **named)

        warnings.showwarning = keep
        context.call_on_close(lambda: setattr(warnings, "showwarning", show))
    return report


report_option = click.option(
    "--report",
    type=FILE,
    callback=_keep_warnings,
    help="Also write a report, as one HTML file that works offline.",
)

_QUERY = re.compile(r"(https?://[^\s?]+)\?\S*[\w=%]")
_WITHOUT_EFFECT = ("jobs", "scheduler", "raise_limits")
_PRIVATE = ("judge",)
"""A server's URL may hold a secret; the name of its model says who answered."""


def check_report(
    report: str,
    inputs: Iterable[PathLike | None] = (),
    outputs: Iterable[PathLike] = (STANDARD_OUTPUT,),
) -> None:
    """Refuse before the work a report that cannot be written, or would replace another file."""
    from ola2.alignment import formats

    if report == STANDARD_OUTPUT:
        raise click.UsageError("--report needs the name of a file, not standard output.")
    check_writable(report)
    for role, others in (
        ("an input", [local_path(os.fspath(file)) for file in inputs if file is not None]),
        ("where the results go", outputs),
    ):
        if any(is_same_file(report, other) for other in others):
            raise Ola2Error(f"{report} is also {role}. Choose another place for the report.")
    # Typed for --reference or -o, it would put a page in the place of an alignment.
    if formats.named_by(report):
        raise Ola2Error(f"{report} is named like data, but a report is a page. End it in .html.")


def is_same_file(report: str, other: PathLike) -> bool:
    with suppress(OSError, ValueError, RuntimeError):  # Either may be absent, or no possible name.
        if Path(report).is_char_device():  # Such as /dev/null, which holds nothing to lose.
            return False
        if other == STANDARD_OUTPUT:
            shown = sys.stdout and os.fstat(sys.stdout.fileno())
            return bool(shown and os.path.samestat(Path(report).stat(), shown))
        return Path(report).resolve() == Path(other).resolve() or Path(report).samefile(other)
    return False


def take_warnings(files: Iterable[PathLike | None] = ()) -> list[str]:
    """Those since the last call, without the folders of the command's files and of `files`."""
    from ola2.files.download import is_web_url

    context = click.get_current_context()
    kept = context.meta.get(_WARNINGS, [])
    taken, kept[:] = list(dict.fromkeys(kept)), []
    if not taken:
        return []
    places = [*files]
    for option in context.command.params:
        if option.type is FILE and (value := context.params.get(option.name or "")):
            places += value if isinstance(value, tuple) else [value]
    folders = set()
    for path in (Path(place) for place in places if place and not is_web_url(str(place))):
        with suppress(OSError, ValueError, RuntimeError):
            whole = path.parent.resolve()
            folders |= {f"{path.parent}{os.sep}", f"{whole}{os.sep}", f"{whole.as_uri()}/"}
    longest_first = "|".join(map(re.escape, sorted(folders, key=len, reverse=True)))
    # A URL stays, as it may be the import that is missing, but not its password or its query.
    private = rf"(?<![^\s(<'\"])(?:{longest_first})|(?<=://)[^/\s]*@"
    return [_QUERY.sub(r"\1", re.sub(private, "", message)) for message in taken]


def results_then_report(
    results: Callable[[], None], report: str | None, content: Callable[[], bytes]
) -> None:
    """The results go first, as making a report takes time and memory. Neither a closed pipe nor
    a full disk under one of them costs the other."""
    failure = None
    try:
        results()
    except Exception as error:
        failure = named(error)
    try:
        if report is not None:
            begin("report")
            write_file(report, content())
            tell(f"wrote the report to {report}")
    except Exception:
        if failure is not None and not isinstance(failure, BrokenPipeError):
            tell(f"error: {describe(failure)}")
        raise
    if failure is not None:
        raise failure


def spelt_options(options: Mapping[str, Any]) -> str:
    """The options that were set and that bear on the result, as on a command line."""
    from ola2.report import file_name

    words = []
    for option, (flag, *values) in as_typed(options):
        if option.name not in (*_WITHOUT_EFFECT, *_PRIVATE):
            words += [flag, *(map(file_name, values) if option.type is FILE else values)]
    return " ".join(words)
