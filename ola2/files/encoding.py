"""Text in the encoding that it declares, as UTF-8."""

import codecs
import re
from contextlib import suppress

from ola2.errors import InputError, warn

# UTF-32 comes first, as its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32"),
    (codecs.BOM_UTF32_BE, "UTF-32"),
    (codecs.BOM_UTF16_LE, "UTF-16"),
    (codecs.BOM_UTF16_BE, "UTF-16"),
    (codecs.BOM_UTF8, "UTF-8"),
)
_DECLARED = re.compile(rb"""\s*<\?xml\s[^>]*?encoding\s*=\s*["']([\w.:-]+)["']""")
# Without a mark, the zeros around the first characters, which are ASCII, give these away.
_UNMARKED = (
    (rb"(?:[\t-~]\0\0\0){2}", "UTF-32LE"),
    (rb"(?:\0\0\0[\t-~]){2}", "UTF-32BE"),
    (rb"(?:[\t-~]\0){2}", "UTF-16LE"),
    (rb"(?:\0[\t-~]){2}", "UTF-16BE"),
)
_EBCDIC = "<?xml".encode("cp037")
# Names that IANA or Java have and Python has not.
_ALIASES = {"WINDOWS-31J": "CP932", "WINDOWS-874": "CP874", "LATIN-9": "ISO-8859-15"}
# Codecs of Python's that are not character encodings.
_TRANSFORMS = {"idna", "punycode", "unicode-escape", "raw-unicode-escape"}
_BINARY = re.compile(rb"[\0-\x08\x0e-\x19]")
# XML declares its encoding, while JSON and Turtle have no choice.
_NOT_A_TABLE = re.compile(rb"\s*[<{@]|\xff\xfe|\xfe\xff")


def to_utf8(content: bytes, name: str, charset: str | None = None) -> bytes:
    r"""Transcode by the byte order mark, else by the XML declaration; drop the mark.

    `charset`, a server's word, counts only for text that is not in the encoding found so.

    >>> to_utf8("café".encode("UTF-16"), "menu.ttl")
    b'caf\xc3\xa9'
    """
    encoding = _encoding(content)
    if encoding == "UTF-8" and content.isascii():
        return content
    try:
        if codecs.lookup(encoding).name in _TRANSFORMS:
            raise LookupError(encoding)
        text = content.decode(encoding)
        if not codecs.lookup(encoding).name.startswith("utf"):
            _warn_if_utf8(content, name, encoding)
        return (content if encoding == "UTF-8" else text.encode()).removeprefix(codecs.BOM_UTF8)
    except UnicodeDecodeError as error:
        if charset and encoding == "UTF-8":
            with suppress(LookupError, ValueError):
                return content.decode(charset).encode()
        raise InputError(f"{name} {_why_undecodable(content, encoding, error)}") from None
    except (LookupError, UnicodeError):
        raise InputError(
            f"{name} declares the unknown encoding {encoding}. Save it as UTF-8, and declare that."
        ) from None


def from_windows(content: bytes) -> str | None:
    """A table's text if it is in Windows-1252, which spreadsheets use without saying so."""
    if content.isascii() or _BINARY.search(content) or _NOT_A_TABLE.match(content):
        return None
    # One well-formed sequence means UTF-8 that is damaged or cut short, which no code page mends.
    if not content.decode(errors="ignore").isascii():
        return None
    with suppress(UnicodeDecodeError):
        return content.decode("cp1252")
    return None


def warn_of_windows(name: str, text: str) -> None:
    sample = re.findall(r"\w{0,12}[^\0-\x7f]\w{0,12}", text)[0]
    warn(
        f"{name} is not UTF-8, and was read as Windows-1252. "
        f"If {sample!r} is not what it says, save it as UTF-8."
    )


def visible(text: str) -> str:
    r"""`text` for a message, with the characters that cannot be seen spelt out.

    >>> visible("\ufeffcafé")
    'U+FEFFcafé'
    """
    return "".join(c if c.isprintable() or c in "\t\r\n" else f"U+{ord(c):04X}" for c in text)


def _warn_if_utf8(content: bytes, name: str, encoding: str) -> None:
    """Text in a code page is hardly ever valid UTF-8 by chance."""
    with suppress(UnicodeDecodeError):
        if not content.isascii() and content.decode():
            warn(
                f"{name} declares {encoding}, and was read so, but its bytes look like UTF-8. "
                "If its names come out garbled, declare UTF-8."
            )


def _encoding(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    for zeros, encoding in _UNMARKED:
        if re.match(zeros, content):
            return encoding
    if content.startswith(_EBCDIC):
        content = content[:200].decode("cp037").encode()
    declared = _DECLARED.match(content)
    encoding = declared[1].decode().upper() if declared else "UTF-8"
    # A declaration that reads as ASCII is not in UTF-16: the file was re-saved since.
    if re.match(r"UTF-?(?:16|32)|UNICODE$|(?:ISO-10646-)?UCS-", encoding):
        return "UTF-8"
    return _ALIASES.get(encoding, encoding.removeprefix("X-"))


def _why_undecodable(content: bytes, encoding: str, error: UnicodeDecodeError) -> str:
    if encoding == "UTF-8" and b"\0" in content:
        return "is not a text file. If it is compressed, unpack it; else export it as text."
    if error.reason in ("unexpected end of data", "truncated data"):
        return "is truncated: it ends inside a character. Download or export it again."
    line = content[: error.start].decode(encoding, "replace").count("\n") + 1
    return f"is not valid {encoding} at line {line}. Save it as UTF-8."
