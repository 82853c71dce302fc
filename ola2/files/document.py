"""A user's file, opened, unpacked and decoded, before anything is known of its syntax."""

import re
from dataclasses import dataclass
from os import PathLike, fspath
from pathlib import Path
from urllib.parse import quote

from ola2.errors import InputError
from ola2.files.archives import Unpacker, Zip, is_zip, listed
from ola2.files.download import is_web_url, request
from ola2.files.encoding import to_utf8
from ola2.files.limits import DEFAULT_LIMITS, Limits
from ola2.files.paths import local_path, read_file

_HTML = re.compile(
    rb"(?:\s|<\?xml[^>]*>|<!--.*?-->)*+"
    rb"<(?:!doctype\s+html|html|head|body|meta|script|title|div|h1|center)[\s>]",
    re.IGNORECASE | re.DOTALL,
)
_LFS_POINTER = re.compile(rb"\s*version https://(?:git-lfs|hawser)\.github\.com/spec/")


@dataclass(frozen=True, slots=True)
class Document:
    name: str
    """What messages call it: the path as the user gave it."""
    location: str
    """Its URL, against which relative IRIs are resolved."""
    content: bytes
    """UTF-8 without a byte order mark. Not `str`, which takes up to four times the memory."""
    limits: Limits = DEFAULT_LIMITS
    may_fetch: bool = False
    """Whether the user allows its reader to fetch what it mentions."""
    path: Path | None = None
    """Where it lies, if that is on this machine and not in an archive."""

    def line_at(self, offset: int) -> int:
        ends = [self.content.count(end, 0, offset) for end in (b"\n", b"\r", b"\r\n")]
        return 1 + ends[0] + ends[1] - ends[2]


@dataclass(frozen=True, slots=True)
class Archive:
    """A zip of documents."""

    name: str
    location: str
    files: Zip
    limits: Limits

    def document(self, path: str, *, may_be_empty: bool = False) -> Document:
        name = f"{self.name}/{listed([path])}"
        content = self.files.read(path, name)
        if is_zip(content):
            raise InputError(f"{name} is a zip inside a zip. Unpack the outer one.")
        text = _text(content, name, None, may_be_empty)
        return Document(name, f"{self.location}/{quote(path)}", text, self.limits)

    def only_document(self, *, may_be_empty: bool = False) -> Document:
        paths = self.files.payload
        if not paths:
            raise InputError(f"{self.name} is an empty zip. Download or pack it again.")
        if len(paths) > 1:
            raise InputError(
                f"{self.name} holds several files: {listed(paths)}. "
                "Unpack it, and give the one that you mean."
            )
        return self.document(paths[0], may_be_empty=may_be_empty)


def read_document(
    path: str | PathLike[str], *, may_be_empty: bool = False, limits: Limits = DEFAULT_LIMITS
) -> Document:
    """The text at a path, `file:` URL or http(s) URL, plain, compressed or alone in a zip."""
    found = open_source(path, may_be_empty=may_be_empty, limits=limits)
    return found.only_document(may_be_empty=may_be_empty) if isinstance(found, Archive) else found


def open_source(
    source: str | PathLike[str], *, may_be_empty: bool = False, limits: Limits = DEFAULT_LIMITS
) -> Document | Archive:
    """Like `read_document`, but it leaves the choice among a zip's files to the caller."""
    name = fspath(source)
    if is_web_url(name):
        reply = request(name, limits)
        content, location, charset, path = reply.content, reply.url, reply.charset, None
    else:
        path = local_path(name)
        content, charset = read_file(path, name), None
        # What a pipe resolves to changes with every run.
        location = (path.resolve() if path.is_file() else path.absolute()).as_uri()
    return open_content(
        content, name, location, charset, path=path, may_be_empty=may_be_empty, limits=limits
    )


def open_content(
    content: bytes,
    name: str,
    location: str,
    charset: str | None = None,
    *,
    path: Path | None = None,
    may_be_empty: bool = False,
    limits: Limits = DEFAULT_LIMITS,
) -> Document | Archive:
    """Bytes that are at hand. Without a `path`, no reader will look at the disk for them."""
    unpacker = Unpacker(name, len(content), limits)
    content = unpacker.decompressed(content, name)
    if is_zip(content):
        return Archive(name, location, Zip(content, name, unpacker), limits)
    return Document(name, location, _text(content, name, charset, may_be_empty), limits, path=path)


def _text(content: bytes, name: str, charset: str | None, may_be_empty: bool) -> bytes:
    content = to_utf8(content, name, charset)
    if not may_be_empty and (not content or content.isspace()):
        raise InputError(f"{name} is empty. Download or export it again.")
    if _HTML.match(content):
        raise InputError(
            f"{name} is an HTML page, not the file that it stands for. "
            "If it came from GitHub or a portal, download the raw file."
        )
    if _LFS_POINTER.match(content):
        raise InputError(
            f"{name} is a Git LFS pointer, not the file that it stands for. "
            "Run `git lfs pull` in its repository, or download the raw file."
        )
    return content
