"""Output files, replaced whole or not at all."""

import errno
import os
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from ola2.errors import InputError, Ola2Error
from ola2.files.paths import PathLike, local_path


def write_file(path: PathLike, content: bytes) -> None:
    """Replace `path` with `content`; on any failure an existing file stays as it was.

    A symbolic link is followed and kept, as is the mode of an existing file. Pipes, devices
    and the likes of /dev/stdout cannot be replaced, so they are written to.
    """
    with replacing(path) as stream:
        stream.write(content)


@contextmanager
def replacing(path: PathLike) -> Iterator[BinaryIO]:
    """`write_file` for content that comes bit by bit. The file is replaced as the block ends."""
    with _explained(path):
        _check(path)
        descriptor = _descriptor_behind(Path(path))
        if descriptor is not None:
            # Opening the name anew would truncate a file that the shell opened with `>>`.
            with open(descriptor, "wb", closefd=False) as stream:
                yield stream
        elif is_stream(Path(path)):
            with Path(path).open("wb") as stream:
                yield stream
        else:
            with _replacement(Path(path).resolve()) as stream:
                yield stream


def check_writable(path: PathLike, *, inputs: Iterable[PathLike] = ()) -> None:
    """Raise now what `write_file` would raise later, and refuse to overwrite any of `inputs`."""
    with _explained(path):
        _check(path)
        if Path(path).is_file():
            for other in inputs:
                with suppress(OSError):  # An unusable input is its reader's to report.
                    if Path(path).samefile(local_path(os.fspath(other))):
                        raise Ola2Error(
                            f"{path} is also an input and would be overwritten. "
                            "Choose another place for the output."
                        )
        if not is_stream(Path(path)):
            # Only trying tells: permission bits know nothing of read-only mounts or ACLs.
            with _draft_beside(Path(path).resolve()):
                pass


def make_folder(path: PathLike) -> None:
    """Make an output folder, with its parents, unless it is there."""
    with _explained(path):
        try:
            Path(path).mkdir(parents=True, exist_ok=True)
        except FileExistsError:
            raise InputError(f"cannot write in {path}: it is a file, not a folder.") from None


def _check(path: PathLike) -> None:
    name = os.fspath(path)
    if not name:
        raise InputError("the name of the output file is empty.")
    if name.endswith(("/", os.sep)) or Path(name).is_dir():
        raise IsADirectoryError(errno.EISDIR, "")
    try:
        Path(name).stat()
    except FileNotFoundError:
        return
    # Renaming would replace a read-only file, which its owner meant to keep.
    if _descriptor_behind(Path(name)) is None and not os.access(name, os.W_OK):
        raise PermissionError(errno.EACCES, "")


def _descriptor_behind(path: Path) -> int | None:
    """The open file descriptor that a name such as /dev/stdout or /dev/fd/3 stands for."""
    descriptors = Path("/dev/fd").resolve()
    while not (path.name.isdecimal() and path.parent.resolve() == descriptors):
        if not path.is_symlink():
            return None
        path = path.parent / path.readlink()
    return int(path.name)


def is_stream(path: Path) -> bool:
    return _descriptor_behind(path) is not None or (path.exists() and not path.is_file())


@contextmanager
def _replacement(path: Path) -> Iterator[BinaryIO]:
    with _draft_beside(path) as draft:
        with draft.open("wb") as stream:
            # Before the content goes in, so that a private file is never open to others.
            # Some file systems have no modes, and a new file has none to keep.
            with suppress(OSError):
                draft.chmod(stat.S_IMODE(path.stat().st_mode))
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        draft.replace(path)


@contextmanager
def _draft_beside(path: Path) -> Iterator[Path]:
    # Not tempfile, whose files are private to their owner whatever the umask says.
    draft = path.with_name(f".ola2-{os.urandom(6).hex()}.tmp")
    try:
        draft.touch(exist_ok=False)  # In here, as a signal may come the moment that it is made.
        yield draft
    finally:
        draft.unlink(missing_ok=True)


@contextmanager
def _explained(path: PathLike) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise  # The reader has seen enough, as `head` does: no fault of the file.
    except OSError as error:
        match error:
            case FileNotFoundError():
                cause = f"the folder {Path(path).resolve().parent} does not exist"
            case IsADirectoryError():
                cause = "it is a folder. Give the name of a file"
            case NotADirectoryError():
                cause = "part of its path is a file, not a folder"
            case PermissionError():
                cause = "permission denied"
            case _:
                cause = (error.strerror or str(error)).lower()
        raise InputError(f"cannot write {path}: {cause}.") from error
