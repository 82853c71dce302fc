"""A lack of memory, in any of its guises, and the step that met it."""

import errno

from ola2.progress import current_step, during

WAY_OUT = (
    "Lower --jobs, leave out --model or --background, split the input, or use a machine with "
    "more memory."
)
_GUISES = (
    (RuntimeError, "can't start new thread"),
    (RuntimeError, "can't allocate lock"),
    (ImportError, "failed to map segment from shared object"),
    (ImportError, "Cannot allocate memory"),
)


class OutOfMemory(MemoryError):
    """Unlike the error that it stands for, it takes its step along to another process."""

    def __init__(self, step: str) -> None:
        super().__init__(step)
        self.step = step

    def __str__(self) -> str:
        return f"out of memory{during(self.step or current_step())}. {WAY_OUT}"


def named(error: Exception) -> Exception:
    """An `OutOfMemory` if that is what the error means, and else the error itself."""
    if isinstance(error, OutOfMemory):
        return error
    cause: BaseException | None = error
    # SciPy and others raise an ImportError of their own from that of the system's loader.
    while isinstance(cause, ImportError) and isinstance(cause.__cause__, ImportError):
        cause = cause.__cause__
    if (
        isinstance(cause, MemoryError)
        or (isinstance(cause, OSError) and cause.errno == errno.ENOMEM)
        or any(isinstance(cause, kind) and words in str(cause) for kind, words in _GUISES)
    ):
        return OutOfMemory(current_step())
    return error
