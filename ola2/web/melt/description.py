"""The interface described: for OpenAPI, and as a page that needs no script and no network."""

from html import escape
from typing import Any

from ola2.evaluation.tracks.parameters import KEYS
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
_STATUSES = {
    "200": f"The alignment, or its URL. Each warning is an {WARNING_HEADER} header.",
    "400": "A field is unusable; the text names it and the cause.",
    "403": "The Host or Origin is foreign.",
    "408": "The upload stalled.",
    "413": "The request is larger than --max-upload.",
    "500": "The job failed; the server's log has the cause.",
    "503": "Busy. Try again after the seconds in Retry-After.",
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


def page() -> str:
    fields = "".join(
        f'<tr><th><label for="{field}">{field}</label><td>{escape(meaning)}<br>'
        f'<input type="file" id="{field}" name="{field}"{" required" * (field in REQUIRED)}>'
        for field, meaning in _FIELDS.items()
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
input {{ width: 100% }}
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
<h2>Replies</h2>
<table>{statuses}</table>
"""
