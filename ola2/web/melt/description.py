"""The interface described: for OpenAPI, and as a page that needs no network."""

import json
import shlex
from html import escape
from typing import Any

from evidence.rules import RULES
from ola2.alignment.correspondence import PLURALS
from ola2.evaluation.tracks.parameters import KEYS
from ola2.matching.parameters import Settings
from ola2.web.melt.form import FIELDS, MULTIPART, REQUIRED, URL_ENCODED

TITLE = "ola2 matcher"
SUMMARY = "Align two ontologies"
WARNING_HEADER = "Ola2-Warning"

_ABOUT = (
    f"MELT's HTTP matcher interface. As {MULTIPART}, the fields are uploads and the reply is the "
    f"alignment. As {URL_ENCODED}, they are file: URLs inside a folder named by --allow-folder, "
    "and the reply is the URL of the alignment."
)
_FIELDS = {
    "source": "An ontology in any syntax, compressed or not, or a zip with its imports.",
    "target": "The other ontology.",
    "inputAlignment": "Pairs known to be right, or wrong, which serve as anchors.",
    "parameters": f"A JSON or YAML mapping with any of {', '.join(KEYS)}.",
}
_VALUES = {
    "threshold": "A number from 0 to 1: the least confidence to report.",
    "rule": f"How evidence is fused: {', '.join(RULES)}.",
    "entities": f"A list with any of {', '.join(PLURALS.values())}.",
    "one_to_one": "true or false: give no entity a second partner.",
    "repair": "true or false: drop pairs that make a class unsatisfiable.",
    "subsumptions": "true or false: also report near misses, as <, > or a close match.",
}
_EXAMPLE = '{"threshold": 0.5}'
_STATUSES = {
    "200": f"The alignment, or its URL. Each warning is an {WARNING_HEADER} header.",
    "400": "A field is unusable; the text names it and the cause.",
    "403": "The Host or Origin is foreign.",
    "408": "The upload stalled, or was too slow.",
    "413": "The request is larger than --max-upload.",
    "500": "The job failed; the server's log has the cause.",
    "503": "Busy. Try again after the seconds in Retry-After.",
    "504": "The job ran for longer than --time-limit, and was ended.",
}


def operation() -> dict[str, Any]:
    """What FastAPI cannot tell from a route that reads its own body."""

    def form(format: str) -> dict[str, Any]:
        fields = {
            f: {"type": "string", "format": format, "description": _FIELDS[f]} for f in FIELDS
        }
        return {"schema": {"type": "object", "required": list(REQUIRED), "properties": fields}}

    text = {"schema": {"type": "string"}}
    replies: dict[str, Any] = {
        status: {"description": meaning, "content": {"text/plain": text}}
        for status, meaning in _STATUSES.items()
    }
    replies["200"]["content"]["application/xml"] = text
    replies["200"]["headers"] = {WARNING_HEADER: text}
    replies["503"]["headers"] = {"Retry-After": {"schema": {"type": "integer"}}}
    body = {"required": True, "content": {MULTIPART: form("binary"), URL_ENCODED: form("uri")}}
    return {
        "operationId": "match",
        "description": _ABOUT,
        "requestBody": body,
        "responses": replies,
    }


def _control(field: str) -> str:
    named = f'id="{field}" name="{field}"'
    if field == "parameters":
        return f'<textarea {named} rows="2" placeholder="{escape(_EXAMPLE)}"></textarea>'
    return f'<input type="file" {named}{" required" * (field in REQUIRED)}>'


def _parameters(settings: Settings) -> str:
    def value(key: str) -> object:
        return [PLURALS[k] for k in settings.kinds] if key == "entities" else getattr(settings, key)

    return "".join(
        f"<tr><th>{key}<td>{escape(_VALUES[key])}<br>"
        f"On this server: <code>{escape(json.dumps(value(key)))}</code>"
        for key in KEYS
    )


def page(url: str, settings: Settings) -> str:
    """`url` is the server's, as the reader reached it."""
    fields = "".join(
        f'<tr><th><label for="{field}">{field}</label><td>{escape(meaning)}<br>{_control(field)}'
        for field, meaning in _FIELDS.items()
    )
    call = (
        "curl --fail -F source=@library.owl -F target=@bookshop.ttl \\\n"
        f"  -F 'parameters={_EXAMPLE}' \\\n"
        f"  -o found.rdf {shlex.quote(url + 'match')}"
    )
    statuses = "".join(f"<tr><th>{code}<td>{escape(text)}" for code, text in _STATUSES.items())
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{TITLE}</title>
<style>
:root {{ color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif }}
body {{ max-width: 46rem; margin: 2rem auto; padding: 0 1rem }}
table {{ border-collapse: collapse; width: 100% }}
th, td {{ border-top: 1px solid #8885; padding: .5rem .75rem .5rem 0; vertical-align: top }}
th {{ font-family: monospace; text-align: left }}
input, textarea {{ box-sizing: border-box; width: 100% }}
pre {{ background: #8882; padding: .75rem; overflow-x: auto }}
#outcome {{ overflow-wrap: anywhere }}
.problem {{ border-left: 4px solid #b98300; background: #b9830022; padding: .5rem .75rem }}
button {{ font: inherit; padding: .3rem 1.5rem }}
</style>
<h1>{TITLE}</h1>
<p>For programs: <a href="openapi.json">openapi.json</a>.
<h2>POST /match</h2>
<p>{escape(_ABOUT)}
<form method="post" action="match" enctype="{MULTIPART}">
<table>{fields}</table>
<p><button>{SUMMARY}</button>
</form>
<div id="outcome" role="status"></div>
<script src="form.js"></script>
<h2>An example call</h2>
<pre>{escape(call)}</pre>
<h2>Parameters</h2>
<table id="values">{_parameters(settings)}</table>
<h2>Replies</h2>
<table>{statuses}</table>
"""
