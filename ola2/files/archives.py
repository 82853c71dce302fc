"""Compressed files and zip archives, known by content and unpacked in memory, within limits."""

import bz2
import gzip
import lzma
import posixpath
import re
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from io import BufferedIOBase, BytesIO

from ola2.errors import InputError
from ola2.files.limits import Limits

_COMPRESSIONS: tuple[tuple[bytes, Callable[[BytesIO], BufferedIOBase]], ...] = (
    (rb"\x1f\x8b", lambda packed: gzip.GzipFile(fileobj=packed)),
    (rb"BZh[1-9]1AY&SY", bz2.BZ2File),
    (rb"\xfd7zXZ\x00", lzma.LZMAFile),
)
_OTHER_PACKINGS = (
    (rb"(?s).{257}ustar(?:\x0000|  \x00)", "a tar archive"),
    (rb"7z\xbc\xaf", "a 7-Zip archive"),
    (rb"Rar!\x1a", "a RAR archive"),
    (rb"\x28\xb5\x2f\xfd", "compressed with Zstandard"),
)
_MOST_LAYERS = 3
"""A server may compress a compressed file once more; only a file that holds itself goes on."""
_CHUNK = 1 << 20
_HELD_UNCOUNTED = 32 << 20
"""More than this is first unpacked only to be counted, so that a refusal costs no memory."""
_ENCRYPTED = 0x1
_CLUTTER = re.compile(r"(?:^|/)(?:__MACOSX/|\.(?!\.?/)|Thumbs\.db$|desktop\.ini$)")
_PAPERWORK = re.compile(
    r"(?:^|/)(?:(?:readme|licen[cs]e|copying|notice|changelog|changes|authors|citation)"
    r"(?:\.txt|\.cff)?|catalog-v\d+\.xml|[^/]*\.(?:md|rst|pdf|html?|png|jpe?g|gif|svg|css|js))$",
    re.IGNORECASE,
)


class Unpacker:
    """Unpacks one download or file, with all that is inside it, against one allowance."""

    def __init__(self, name: str, packed_bytes: int, limits: Limits) -> None:
        self._name, self._limits = name, limits
        self._allowed = self._left = limits.unpacked_from(packed_bytes)

    def spend(self, size: int) -> None:
        self._left -= size
        if self._left < 0:
            raise self._limits.too_large(self._name, self._allowed)

    def decompressed(self, content: bytes, name: str) -> bytes:
        """The content without its layers of gzip, bzip2 or xz, if it has any."""
        for _ in range(_MOST_LAYERS):
            for magic, opener in _COMPRESSIONS:
                if re.match(magic, content):
                    with _explained(name):
                        content = self._read(opener(BytesIO(content)))
                    break
        for magic, what in _OTHER_PACKINGS:
            if re.match(magic, content):
                raise InputError(f"{name} is {what}. Unpack it, and give the file that it holds.")
        return content

    def _read(self, stream: BufferedIOBase) -> bytes:
        chunks = []
        while chunk := stream.read(_CHUNK):
            self.spend(len(chunk))
            if stream.tell() <= _HELD_UNCOUNTED:
                chunks.append(chunk)
        size = stream.tell()
        if size <= _HELD_UNCOUNTED:
            return b"".join(chunks)
        stream.seek(0)
        return stream.read(size)


def is_zip(content: bytes) -> bool:
    return content.startswith((b"PK\x03\x04", b"PK\x05\x06"))


class Zip:
    """The files in a zip archive, by their paths in it. Nothing is written to disk."""

    def __init__(self, content: bytes, name: str, unpacker: Unpacker) -> None:
        self.content, self._name, self._unpacker = content, name, unpacker
        with _explained(name):
            self._zip = zipfile.ZipFile(BytesIO(content))
        self._members: dict[str, zipfile.ZipInfo] = {}
        for member in self._zip.infolist():
            path = member.filename.replace("\\", "/")
            if path and not path.endswith("/") and not _CLUTTER.search(path):
                path = posixpath.normpath(path).lstrip("/")
                if self._members.setdefault(path, member) is not member:
                    raise InputError(f"{name} holds {path!r} twice. Unpack it, and give one file.")
        if "[Content_Types].xml" in self._members or "META-INF/manifest.xml" in self._members:
            raise InputError(
                f"{name} is a spreadsheet workbook or another office file, and not .xlsx. "
                "Save the sheet as CSV or .xlsx."
            )
        # zipfile reads no more of a member than the size that it declares.
        self.unpacked_size = sum(member.file_size for member in self._members.values())
        unpacker.spend(self.unpacked_size)

    @property
    def paths(self) -> list[str]:
        return sorted(self._members)

    @property
    def payload(self) -> list[str]:
        """The paths, less a README, a licence and the like, unless there is nothing else."""
        return [path for path in self.paths if not _PAPERWORK.search(path)] or self.paths

    def read(self, path: str, name: str) -> bytes:
        member = self._members[path]
        if member.flag_bits & _ENCRYPTED:
            raise InputError(f"{name} is encrypted. Unpack it with its password.")
        # With any other method, zipfile unpacks a block whole, however large it turns out.
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError(f"{name} is zipped by a method other than Deflate. Unpack it.")
        with _explained(self._name), self._zip.open(member) as stream:
            content = stream.read(member.file_size + 1)
        return self._unpacker.decompressed(content, name)


def listed(paths: Iterable[str], most: int = 10) -> str:
    """
    >>> listed("abcd", most=2)
    'a, b and 2 more'
    """
    names = [path if path.isprintable() else repr(path) for path in paths]
    return ", ".join(names[:most]) + (f" and {len(names) - most} more" if names[most:] else "")


@contextmanager
def _explained(name: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except (
        EOFError,
        OSError,
        ValueError,
        OverflowError,
        NotImplementedError,
        zlib.error,
        lzma.LZMAError,
        zipfile.BadZipFile,
    ):
        raise InputError(
            f"{name} is a truncated or damaged archive. Download or pack it again."
        ) from None
