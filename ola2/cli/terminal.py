"""All that the commands print. Text from users' files may not steer the terminal."""

import json
import re
import sys
from collections.abc import Iterable

import click

from ola2.errors import Ola2Error

# Controls, line separators, overrides of the writing direction, and undecodable bytes of names.
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    r"""`text` on one line, with its control characters spelt out.

    >>> print(printable("café\x1b[2J\n"))
    café\x1b[2J\n
    """
    return _UNSAFE.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def tell(line: str) -> None:
    """One line that is not a result, on standard error."""
    click.echo(printable(line), err=True)


def show_lines(lines: Iterable[str]) -> None:
    text = "".join(f"{printable(line)}\n" for line in lines)
    show_bytes(text.encode(getattr(sys.stdout, "encoding", "utf-8"), "backslashreplace"))


def show_json(document: object) -> None:
    show_bytes(f"{json.dumps(document, indent=2)}\n".encode())


def show_bytes(content: bytes) -> None:
    """A result, on standard output."""
    if sys.stdout is None:
        raise Ola2Error("cannot write to standard output: it is closed.")
    try:
        rest = memoryview(content)
        while rest:  # Unbuffered, as with `python -u`, a write may take only a part.
            rest = rest[sys.stdout.buffer.write(rest) :]
        sys.stdout.buffer.flush()
    except BrokenPipeError:
        raise  # The reader has seen enough; click ends the command quietly.
    except OSError as error:
        cause = (error.strerror or str(error)).lower()
        raise Ola2Error(f"cannot write to standard output: {cause}.") from error
