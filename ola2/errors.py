"""What ola2 raises and warns with."""

import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_noted: ContextVar[tuple[list[str], bool] | None] = ContextVar("noted", default=None)


class Ola2Error(Exception):
    """A wrong call or unusable input. The message is one line, fit to show to a user."""


class InputError(Ola2Error):
    """A file that cannot be used. The message names it, the cause and, if any, the way out."""


class Ola2Warning(UserWarning):
    """Something that the user should know, though the work went on."""


def warn(message: str) -> None:
    """Tell the user; the command line prints `warning: message` on standard error."""
    messages, silently = _noted.get() or ([], False)
    messages.append(message)
    if not silently:
        warnings.warn(message, Ola2Warning, stacklevel=2)


@contextmanager
def noting_warnings(*, silently: bool = False) -> Iterator[list[str]]:
    """All that this thread gives to `warn` meanwhile, whatever the filters of the process are."""
    messages: list[str] = []
    token = _noted.set((messages, silently))
    try:
        yield messages
    finally:
        _noted.reset(token)


def first_line(error: Exception) -> str:
    """The gist of another library's error, to quote in a message of ours."""
    return (str(error).strip() or type(error).__name__).splitlines()[0].rstrip(".")


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known word; empty if none is near."""
    from difflib import get_close_matches  # Every command imports this module.

    near = get_close_matches(word, list(known), 1)
    return f"Did you mean {near[0]!r}?" if near else ""
