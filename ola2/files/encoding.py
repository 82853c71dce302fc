"""Text in the encoding that it declares, as UTF-8."""

import re

_DECLARED = re.compile(rb"""<\?xml[^>]*?encoding\s*=\s*["']([\w.-]+)["']""")


def to_utf8(content: bytes, name: str) -> bytes:
    if declared := _DECLARED.match(content):
        start, end = declared.span(1)
        content = content[:start] + b"UTF-8" + content[end:]
        return content.decode(declared[1].decode()).encode()
    return content.decode("utf-8-sig").encode()
