"""However a command ends, the user gets an exit code and at most one line."""

import os
import sys
import warnings
from collections.abc import Callable

import click

from ola2.cli.terminal import tell
from ola2.errors import Ola2Error, Ola2Warning
from ola2.workers import WorkerDied

FAILED = 1
UNUSABLE_INPUT = 2
NEEDS_REVIEW = 3


def exit_code_of(command: Callable[[], int | None]) -> int:
    """Run `command`, and report its warnings and whatever it raises."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("always", Ola2Warning)
            warnings.showwarning = lambda message, *_, **__: tell(f"warning: {message}")
            return command() or 0
    except click.exceptions.NoArgsIsHelpError as error:
        error.show()
        return UNUSABLE_INPUT
    except click.UsageError as error:
        tell(f"error: {_wrong_call(error)}")
        return UNUSABLE_INPUT
    except (click.Abort, KeyboardInterrupt) as stop:
        if isinstance(stop.__cause__, EOFError):  # click takes it for Ctrl-D; nothing here prompts.
            tell(f"error: {describe(stop.__cause__)}")
        else:
            tell("error: interrupted.")
        return FAILED
    except Exception as error:
        tell(f"error: {describe(error)}")
        return code_for(error)
    finally:
        _drop_unwritten_output()


def _wrong_call(error: click.UsageError) -> str:
    message = error.format_message()
    if error.ctx is None:
        return message
    if message.startswith("Got unexpected extra argument"):  # click ends it without a full stop.
        writes = any("-o" in parameter.opts for parameter in error.ctx.command.params)
        message += ". A file to write goes after -o." if writes else "."
    return f"{message} See '{error.ctx.command_path} --help'."


def describe(error: Exception) -> str:
    match error:
        case Ola2Error():
            return str(error)
        case WorkerDied():
            return str(error)
        case MemoryError():
            return "out of memory."
        case _:
            return f"unexpected {type(error).__name__}: {error}"


def code_for(error: Exception) -> int:
    return UNUSABLE_INPUT if isinstance(error, Ola2Error) else FAILED


def _drop_unwritten_output() -> None:
    # Python would try again as it exits, and complain a second time.
    try:
        if sys.stdout is not None:
            sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
