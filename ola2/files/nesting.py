"""How deep a text nests, and a stack on which a recursive parser survives it."""

import re
import sys
import threading
import traceback
from collections.abc import Callable
from typing import TypeVar

from ola2.errors import InputError
from ola2.files.document import Document

_Result = TypeVar("_Result")

_FITS_ANY_STACK = 100
_BYTES_A_LEVEL = 16 << 10
_ONE_AT_A_TIME = threading.Lock()
"""The stack size of new threads and the recursion limit belong to the whole process."""


def checked_depth(document: Document, next_bracket: re.Pattern[bytes]) -> int:
    """The most brackets that are open at once. Raises InputError past the limit.

    The pattern skips strings and comments, and ends in group 1 for a bracket that opens, in
    group 2 for one that closes, or at the end of the text.
    """
    depth = deepest = 0
    for found in next_bracket.finditer(document.content):
        if found.lastindex == 1:
            depth += 1
            if depth > deepest:
                deepest = depth
                if depth > document.limits.nesting:
                    raise document.limits.too_deep(document.name, document.line_at(found.end()))
        elif depth:
            depth -= 1
    return deepest


def with_stack_for(depth: int, name: str, parse: Callable[[], _Result]) -> _Result:
    """Call `parse` with room to recurse `depth` levels; a native parser would crash without."""
    if depth <= _FITS_ANY_STACK:
        return parse()
    results: list[_Result] = []
    failures: list[BaseException] = []

    def run() -> None:
        try:
            results.append(parse())
        except BaseException as error:
            # Freeing what the frames hold recurses too, so it has to happen on this stack.
            cause: BaseException | None = error
            while cause is not None:
                traceback.clear_frames(cause.__traceback__)
                cause = cause.__context__
            failures.append(error)

    thread = threading.Thread(target=run, daemon=True)
    with _ONE_AT_A_TIME:
        recursion, stack = sys.getrecursionlimit(), threading.stack_size()
        try:
            sys.setrecursionlimit(recursion + 2 * depth)
            threading.stack_size((16 << 20) + depth * _BYTES_A_LEVEL)
            thread.start()
            thread.join()
        except (RuntimeError, ValueError):
            raise InputError(f"{name} nests deeper than this machine has memory for.") from None
        finally:
            threading.stack_size(stack)
            sys.setrecursionlimit(recursion)
    if failures:
        raise failures[0]
    return results[0]
