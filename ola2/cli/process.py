"""What a program may do to its own process, and a library may not: start and end it quickly."""

import gc
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from types import ModuleType
from typing import NoReturn

_BLAS_THREADS = ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")
_UNUSED_NUMPY = ("f2py", "testing", "ctypeslib")


def prepare(arguments: Sequence[str]) -> None:
    """Must come before numpy is imported."""
    # Only a model multiplies large dense matrices; idle BLAS threads spin, and take the cores.
    if not any(argument.partition("=")[0] == "--model" for argument in arguments):
        for name in _BLAS_THREADS:
            os.environ.setdefault(name, "1")
    # Parsing makes millions of objects and hardly a cycle, so collecting finds little.
    if "align" in arguments[:1]:
        gc.disable()
        if not {"-h", "--help"}.intersection(arguments):
            _defer_parts_of_numpy()
    else:
        gc.set_threshold(200_000)


def _defer_parts_of_numpy() -> None:
    """scipy asks numpy for all its names, which imports parts that an alignment never uses."""
    import numpy

    for name in _UNUSED_NUMPY:
        vars(numpy).setdefault(name, _Deferred(f"numpy.{name}"))


class _Deferred(ModuleType):
    """Stands for a module until something is asked of it."""

    def __getattr__(self, name: str) -> object:
        return getattr(import_module(self.__name__), name)


def leave(code: int) -> NoReturn:
    """Exit without taking each module apart, or waiting for the threads of an interrupted run."""
    if sys.getprofile() or sys.gettrace() or {"cProfile", "coverage"} & sys.modules.keys():
        sys.exit(code)  # They have yet to write what they found.
    for stream in filter(None, (sys.stdout, sys.stderr)):
        with suppress(OSError, ValueError):
            stream.flush()
    os._exit(code)
