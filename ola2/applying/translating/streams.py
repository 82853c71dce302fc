"""A file of any size as chunks of bytes, unpacked and in UTF-8."""

import bz2
import codecs
import gzip
import io
import lzma
import zlib
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from itertools import chain
from typing import IO, TYPE_CHECKING, Any

from ola2.errors import InputError, first_line
from ola2.files.archives import Unpacker, Zip, is_zip, listed
from ola2.files.document import Archive
from ola2.files.download import is_web_url, request
from ola2.files.limits import Limits
from ola2.files.paths import local_path, read_file
from ola2.files.workbooks import is_workbook

if TYPE_CHECKING:
    from _typeshed import WriteableBuffer

CHUNK = 1 << 16
_PACKERS: dict[bytes, Any] = {b"\x1f\x8b": gzip, b"BZh": bz2, b"\xfd7zXZ": lzma}


class Joined(io.RawIOBase):
    """Chunks as a file. No reading spans two of them."""

    def __init__(self, chunks: Iterable[bytes]) -> None:
        self._chunks = filter(None, chunks)
        self._rest = memoryview(b"")

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: "WriteableBuffer", /) -> int:
        view = memoryview(buffer)
        rest = self._rest or memoryview(next(self._chunks, b""))
        size = min(len(view), len(rest))
        view[:size], self._rest = rest[:size], rest[size:]
        return size


def opened(name: str, stack: ExitStack, limits: Limits) -> tuple[IO[bytes], str]:
    """Also its URL. A download is held in memory."""
    if is_web_url(name):
        reply = request(name, limits)
        return io.BytesIO(reply.content), reply.url
    path = local_path(name)
    try:
        return stack.enter_context(path.open("rb")), path.absolute().as_uri()
    except (OSError, ValueError):
        return io.BytesIO(read_file(path, name)), ""  # It has the words for each cause.


def chunks_of(file: IO[bytes] | IO[str], name: str, limits: Limits) -> Iterator[bytes]:
    try:
        chunks = _read(file)
        head = next(chunks, b"")
        for mark, packer in _PACKERS.items():
            if head.startswith(mark):
                chunks = _read(packer.open(io.BufferedReader(Joined(chain([head], chunks)))))
                head = next(chunks, b"")
                break
        if is_zip(head):
            chunks = _read(io.BytesIO(_unzipped(b"".join([head, *chunks]), name, limits)))
            head = next(chunks, b"")
        if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            yield from map(str.encode, codecs.iterdecode(chain([head], chunks), "utf-16"))
        else:
            yield head.removeprefix(codecs.BOM_UTF8)
            yield from chunks
    except InputError:
        raise
    except (OSError, EOFError, zlib.error, lzma.LZMAError, UnicodeError) as error:
        raise InputError(f"{name} cannot be read to its end: {first_line(error)}.") from None


def _unzipped(content: bytes, name: str, limits: Limits) -> bytes:
    if is_workbook(content):
        raise InputError(f"{name} is a workbook. Give RDF data or a SPARQL query.")
    files = Zip(content, name, Unpacker(name, len(content), limits))
    path = Archive(name, "", files, limits).only_path()
    return files.read(path, f"{name}/{listed([path])}")


def _read(file: IO[bytes] | IO[str]) -> Iterator[bytes]:
    while chunk := file.read(CHUNK):
        yield chunk.encode() if isinstance(chunk, str) else chunk
