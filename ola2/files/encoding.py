"""Text in the encoding that it declares, as UTF-8."""

import codecs
import re

from ola2.errors import InputError

# UTF-32 comes first, as its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32"),
    (codecs.BOM_UTF32_BE, "UTF-32"),
    (codecs.BOM_UTF16_LE, "UTF-16"),
    (codecs.BOM_UTF16_BE, "UTF-16"),
    (codecs.BOM_UTF8, "UTF-8"),
    # XML may go without a mark: its first characters give it away.
    ("<?".encode("UTF-16LE"), "UTF-16LE"),
    ("<?".encode("UTF-16BE"), "UTF-16BE"),
)
_DECLARED = re.compile(rb"""\s*<\?xml\s[^>]*?encoding\s*=\s*["']([\w.:-]+)["']""")


def to_utf8(content: bytes, name: str) -> bytes:
    r"""Transcode by the byte order mark, else by the XML declaration; drop the mark.

    >>> to_utf8("café".encode("UTF-16"), "menu.ttl")
    b'caf\xc3\xa9'
    """
    encoding = _encoding(content)
    try:
        text = content.decode(encoding)
        return (content if encoding == "UTF-8" else text.encode()).removeprefix(codecs.BOM_UTF8)
    except UnicodeDecodeError as error:
        raise InputError(f"{name} {_why_undecodable(content, encoding, error)}") from None
    except (LookupError, UnicodeError):
        raise InputError(
            f"{name} declares the unknown encoding {encoding}. Save it as UTF-8, and declare that."
        ) from None


def _encoding(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    declared = _DECLARED.match(content)
    encoding = declared[1].decode().upper() if declared else "UTF-8"
    # A declaration that reads as ASCII is not in UTF-16: the file was re-saved since.
    return "UTF-8" if encoding.startswith(("UTF-16", "UTF-32")) else encoding


def _why_undecodable(content: bytes, encoding: str, error: UnicodeDecodeError) -> str:
    if encoding == "UTF-8" and b"\0" in content:
        return "is not a text file. If it is compressed, unpack it."
    if error.reason in ("unexpected end of data", "truncated data"):
        return "is truncated: it ends inside a character. Download or export it again."
    line = content[: error.start].decode(encoding, "replace").count("\n") + 1
    return f"is not valid {encoding} at line {line}. Save it as UTF-8."
