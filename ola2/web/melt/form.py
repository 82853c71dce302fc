"""The body of `POST /match`, in either of its encodings."""

from collections.abc import AsyncGenerator, AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path
from typing import BinaryIO
from urllib.parse import parse_qsl

from python_multipart.exceptions import FormParserError
from python_multipart.multipart import parse_options_header
from starlette.datastructures import FormData, UploadFile
from starlette.formparsers import MultiPartException, MultiPartParser
from starlette.requests import Request

from ola2.errors import InputError
from ola2.web.melt.folders import allowed_file

MULTIPART, URL_ENCODED = "multipart/form-data", "application/x-www-form-urlencoded"
REQUIRED = ("source", "target")
FIELDS = (*REQUIRED, "inputAlignment", "parameters")

Form = dict[str, BinaryIO | bytes | Path]

_LATIN_1 = "iso-8859-1"
_MOST_PARTS = 16
_MOST_URL_BYTES = 64 << 10


@asynccontextmanager
async def read_form(
    request: Request, chunks: AsyncIterator[bytes], folders: tuple[Path, ...]
) -> AsyncIterator[Form]:
    """Large uploads wait in temporary files that have no name. Their own names are never used."""
    kind, options = parse_options_header(request.headers.get("content-type"))
    if kind.lower() == URL_ENCODED.encode():
        urls = await _urls(chunks, options.get(b"charset", b""))
        _check([field for field, _ in urls])
        yield {field: allowed_file(field, url, folders) for field, url in urls}
    elif kind.lower() == MULTIPART.encode():
        data = await _parts(request, chunks, options.get(b"boundary", b""))
        try:
            parts = [(field, part) for field, part in data.multi_items() if not _is_blank(part)]
            _check([field for field, _ in parts])
            yield {field: _content(field, part) for field, part in parts}
        finally:
            await data.close()
    else:
        raise InputError(f"send source and target as {MULTIPART} or {URL_ENCODED}.")


def in_memory(form: Form) -> dict[str, bytes | Path]:
    return {
        field: value if isinstance(value, bytes | Path) else value.read()
        for field, value in form.items()
    }


async def _urls(chunks: AsyncIterator[bytes], charset: bytes) -> list[tuple[str, str]]:
    body = b""
    async for chunk in chunks:
        if len(body := body + chunk) > _MOST_URL_BYTES:
            raise InputError(f"the form is too long for URLs. Send files as {MULTIPART}.")
    # ISO-8859-1 keeps every byte, so that each value can be decoded afterwards.
    pairs = parse_qsl(body.decode(_LATIN_1), encoding=_LATIN_1)
    if charset.lower() == _LATIN_1.encode():
        return pairs
    return [(_utf_8_if_valid(field), _utf_8_if_valid(url)) for field, url in pairs]


def _utf_8_if_valid(text: str) -> str:
    """MELT's client encodes a form as ISO-8859-1, and need not say so; others use UTF-8."""
    try:
        return text.encode(_LATIN_1).decode()
    except UnicodeDecodeError:
        return text


async def _parts(request: Request, chunks: AsyncIterator[bytes], boundary: bytes) -> FormData:
    async def whole() -> AsyncGenerator[bytes, None]:
        # The parser drops an unfinished last part in silence.
        end, tail, ended = b"--" + boundary + b"--", b"", False
        async for chunk in chunks:
            tail = tail[-len(end) :] + chunk
            ended = ended or end in tail
            yield chunk
        if not ended:
            raise MultiPartException("it ends before its last boundary")

    parser = MultiPartParser(
        request.headers, whole(), max_files=_MOST_PARTS, max_fields=_MOST_PARTS
    )
    try:
        return await parser.parse()
    except (MultiPartException, FormParserError) as error:
        cause = str(getattr(error, "message", error)).rstrip(".")
        raise InputError(f"the multipart body is malformed: {cause}.") from None


def _is_blank(part: UploadFile | str) -> bool:
    """As a browser sends a field that was left empty."""
    return not part if isinstance(part, str) else not (part.filename or part.size)


def _content(field: str, part: UploadFile | str) -> BinaryIO | bytes:
    if not isinstance(part, str):
        return part.file
    if field != "parameters":
        raise InputError(f"{field} is text, not a file. Upload one, as by curl -F {field}=@FILE.")
    return part.encode(errors="replace")


def _check(fields: list[str]) -> None:
    for field in fields:
        if field not in FIELDS:
            raise InputError(f"{field[:80]!r} is not a field. Choose from {', '.join(FIELDS)}.")
        if fields.count(field) > 1:
            raise InputError(f"{field} is given more than once.")
    for field in REQUIRED:
        if field not in fields:
            raise InputError(f"{field} is missing. Send both source and target.")
