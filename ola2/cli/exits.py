"""However a command ends, the user gets an exit code and at most one line."""

import os
import signal
import sys
import warnings
from collections.abc import Callable

import click

from ola2.cli.signals import Terminated, unwinding_on_signals
from ola2.cli.terminal import tell
from ola2.errors import Ola2Error, Ola2Warning
from ola2.progress import forget_step
from ola2.workers import WorkerDied
from ola2.workers.memory import named

FAILED = 1
UNUSABLE_INPUT = 2
NEEDS_REVIEW = 3


def exit_code_of(command: Callable[[], int | None]) -> int:
    """Run `command`, and report its warnings and whatever it raises."""
    forget_step()
    try:
        with unwinding_on_signals():
            return _reported(command)
    except Terminated as stop:
        number = stop.number
    signal.raise_signal(number)  # All is tidy; whoever sent it sees the end that they asked for.
    return 128 + number  # The first process of a container survives it.


def _reported(command: Callable[[], int | None]) -> int:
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
        error.__traceback__ = None  # Its frames may hold the memory that the message needs.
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
    match error := named(error):
        case Ola2Error() | WorkerDied() | MemoryError():
            return str(error)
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
