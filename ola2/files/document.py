"""A user's file, opened, unpacked and decoded, before anything is known of its syntax."""

import re
from dataclasses import KW_ONLY, dataclass, field
from os import fspath
from pathlib import Path
from typing import Literal
from urllib.parse import quote

from ola2.errors import InputError
from ola2.files.archives import Unpacker, Zip, is_zip, listed
from ola2.files.cells import delimited
from ola2.files.download import is_web_url, request
from ola2.files.encoding import from_windows, to_utf8, warn_of_windows
from ola2.files.limits import DEFAULT_LIMITS, Limits
from ola2.files.paths import PathLike, local_path, read_file
from ola2.files.workbooks import Worksheet, is_workbook, read_workbook, refuse_old_workbook

_HTML = re.compile(
    rb"(?:\s|<\?xml[^>]*>|<!--.*?-->)*+"
    rb"<(?:!doctype\s+html|html|head|body|meta|script|title|div|h1|center)[\s>]",
    re.IGNORECASE | re.DOTALL,
)
_TABLE_NAME = re.compile(r"\.[ct]sv(?:\.(?:gz|bz2|xz))?(?:\?.*)?$", re.IGNORECASE)
_LFS_POINTER = re.compile(rb"\s*version https://(?:git-lfs|hawser)\.github\.com/spec/")


Fetching = Literal["allowed", "on request", "never"]
"""Whether a reader may fetch what a document mentions: now, once the user asks, or not at all."""


@dataclass(frozen=True, slots=True)
class Document:
    """A file's text, unpacked and decoded. `limits` and `fetching` are for ola2's own readers."""

    name: str
    """What messages call it: the path as the user gave it."""
    location: str
    """Its URL, against which relative IRIs are resolved."""
    content: bytes = field(repr=False)
    """UTF-8 without a byte order mark. Not `str`, which takes up to four times the memory."""
    _: KW_ONLY
    path: Path | None = None
    """Where it lies, if that is on this machine and not in an archive."""
    limits: Limits = DEFAULT_LIMITS
    fetching: Fetching = "never"
    worksheets: tuple[Worksheet, ...] = field(default=(), repr=False)
    """The sheets, if it is a workbook. `content` is then the first that is filled, as TSV."""

    def line_at(self, offset: int) -> int:
        """The number, from 1, of the line that holds this byte of `content`."""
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
        return Document(name, f"{self.location}/{quote(path)}", text, limits=self.limits)

    def only_document(self, *, may_be_empty: bool = False) -> Document:
        return self.document(self.only_path(), may_be_empty=may_be_empty)

    def only_path(self) -> str:
        paths = self.files.payload
        if not paths:
            raise InputError(f"{self.name} is an empty zip. Download or pack it again.")
        if len(paths) > 1:
            raise InputError(
                f"{self.name} holds several files: {listed(paths)}. "
                "Unpack it, and give the one that you mean."
            )
        return paths[0]


def read_document(
    path: PathLike, *, may_be_empty: bool = False, raise_limits: float = 1
) -> Document:
    """The text at a path, `file:` URL or http(s) URL, plain, compressed or alone in a zip.

    Raises InputError for a file that is absent, damaged, not text, an HTML page, or empty unless
    it `may_be_empty`. `raise_limits` multiplies the limits on size and nesting, for `parse_xml`
    and `read_triples` too when they are given the result.
    """
    return open_document(path, may_be_empty=may_be_empty, limits=DEFAULT_LIMITS.times(raise_limits))


def open_document(
    path: PathLike, *, may_be_empty: bool = False, limits: Limits = DEFAULT_LIMITS
) -> Document:
    """`read_document` for the core, which has its limits at hand."""
    found = open_source(path, may_be_empty=may_be_empty, limits=limits)
    return found.only_document(may_be_empty=may_be_empty) if isinstance(found, Archive) else found


def open_source(
    source: PathLike, *, may_be_empty: bool = False, limits: Limits = DEFAULT_LIMITS
) -> Document | Archive:
    """Like `open_document`, but it leaves the choice among a zip's files to the caller."""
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
    refuse_old_workbook(content, name)
    if is_workbook(content):
        sheets = read_workbook(content, name, unpacker)
        text = _text(_first_as_tsv(sheets), name, None, may_be_empty=False)
        return Document(name, location, text, limits=limits, path=path, worksheets=sheets)
    if is_zip(content):
        return Archive(name, location, Zip(content, name, unpacker), limits)
    return Document(
        name, location, _text(content, name, charset, may_be_empty), limits=limits, path=path
    )


def _first_as_tsv(sheets: tuple[Worksheet, ...]) -> bytes:
    filled = sorted((sheet for sheet in sheets if sheet.rows), key=lambda sheet: sheet.hidden)
    return delimited((row.cells for sheet in filled[:1] for row in sheet.rows), "\t").encode()


def _text(content: bytes, name: str, charset: str | None, may_be_empty: bool) -> bytes:
    try:
        content = to_utf8(content, name, charset)
    except InputError:
        if not (_TABLE_NAME.search(name) and (text := from_windows(content))):
            raise
        warn_of_windows(name, text)
        content = text.encode()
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
