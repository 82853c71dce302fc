"""The file itself. In `page`, users' text is only in JSON, of which a script makes text nodes."""

import hashlib
import json
from base64 import b64encode
from importlib.resources import files

_SCRIPTS = (
    "elements.js",
    "export.js",
    "table.js",
    "charts.js",
    "summary.js",
    "lists.js",
    "glossary.js",
    "views.js",
)


def page(contents: object) -> bytes:
    style = _asset("report.css")
    script = "\n".join(['"use strict";', *map(_asset, _SCRIPTS)])
    # ASCII carries lone surrogates and U+2028; with no `<`, nothing can end the element early.
    data = json.dumps(contents, separators=(",", ":"), allow_nan=False).replace("<", "\\u003c")
    body = f"""<noscript>This report needs JavaScript. It loads nothing from the network.</noscript>
<main></main>
<script type="application/json" id="contents">{data}</script>
<script>{script}</script>"""
    return _document(body, style, _hash(script))


def static_page(markup: str, style: str) -> bytes:
    """A page in which no script may run. The caller has escaped the users' text."""
    return _document(f"<main>\n{markup}\n</main>", _asset("report.css") + style, "'none'")


def _document(body: str, style: str, scripts: str) -> bytes:
    policy = (
        f"default-src 'none'; script-src {scripts}; style-src {_hash(style)}; "
        "img-src data:; base-uri 'none'; form-action 'none'"
    )
    return f"""<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>ola2 report</title>
<link rel="icon" href="data:,">
<style>{style}</style>
</head>
<body>
{body}
</body>
</html>
""".encode(errors="backslashreplace")


def _asset(name: str) -> str:
    return (files("ola2.report") / "assets" / name).read_text(encoding="utf-8")


def _hash(text: str) -> str:
    return f"'sha256-{b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"
