"""`ola2.translate`."""

import os
from collections.abc import Iterator
from contextlib import ExitStack, closing
from io import BytesIO
from typing import IO

from pyoxigraph import RdfFormat

from ola2.alignment import Alignment
from ola2.alignment.operations import loaded
from ola2.applying.translating.blanks import Blanks
from ola2.applying.translating.data import DataTranslator
from ola2.applying.translating.query import translate_query
from ola2.applying.translating.reading import read_quads, syntax_of
from ola2.applying.translating.rules import Rules
from ola2.applying.translating.streams import chunks_of, opened
from ola2.applying.translating.tally import Tally, Translation
from ola2.applying.translating.tokens import is_query, is_update
from ola2.applying.translating.writing import (
    output_stream,
    syntax_for,
    with_prefixes_for,
    write_quads,
)
from ola2.errors import InputError, Ola2Error, warn
from ola2.files.document import Document
from ola2.files.encoding import to_utf8
from ola2.files.limits import DEFAULT_LIMITS, Limits
from ola2.files.paths import PathLike
from ola2.files.writing import check_writable

_HEAD = 1 << 18
"""Bytes by which a file is recognised; some queries declare thousands of prefixes."""


def translate(
    file: PathLike | IO[bytes] | IO[str],
    alignment: Alignment | PathLike,
    output: PathLike | None = None,
    *,
    reverse: bool = False,
    threshold: float = 0.0,
    format: str | None = None,
    drop_untranslated: bool = False,
    source: PathLike | None = None,
    target: PathLike | None = None,
    raise_limits: float = 1,
) -> Translation:
    """Put RDF data or a SPARQL query into the target's vocabulary, or with `reverse` the source's.

    `file` is a path, a URL or an open file; its content tells which of the two it is. `=` is
    always used, and `<` and `>` only where no false triple and no wrong answer can come of it.
    Correspondences less sure than `threshold` are not used.

    Data is streamed to `output`, in `format` (turtle, ntriples, nquads, trig, rdfxml or jsonld),
    else in the syntax of its extension, else in that of the input. Without `output`, the result
    has the `text`. A triple whose class or property has no translation is kept, unless
    `drop_untranslated`.

    `source` and `target` are the ontologies, for an alignment that gives the plain codes of a
    table. `raise_limits` multiplies the limits on a download and a zip.

    Raises InputError for a file that cannot be used; `output` then stays as it was.

    >>> from io import StringIO
    >>> from ola2 import Correspondence
    >>> pairs = Alignment([Correspondence("urn:shed:Saw", "urn:store:Handsaw", ">")])
    >>> print(translate(StringIO("ASK { ?tool a <urn:shed:Saw> }"), pairs).text)
    PREFIX store: <urn:store:>
    ASK { ?tool a store:Handsaw }
    """
    if not 0 <= threshold <= 1:
        raise Ola2Error(f"the threshold must be from 0 to 1, not {threshold}.")
    syntax = syntax_for(output, format)
    if output is not None:
        inputs = [
            one for one in (file, alignment, source, target) if isinstance(one, str | os.PathLike)
        ]
        check_writable(output, inputs=inputs)
    limits = DEFAULT_LIMITS.times(raise_limits)
    pairs = _with_iris(loaded(alignment, raise_limits), source, target, raise_limits)
    rules = Rules(pairs, reverse=reverse, threshold=threshold)
    tally, memory, triples = Tally(rules), BytesIO(), (0, 0, 0)
    with ExitStack() as stack:
        head, rest = _start(file, stack, limits)
        name, opening = head.name, head.content.decode(errors="replace")
        if is_update(opening):
            raise InputError(f"{name} is a SPARQL update. Only queries and data are translated.")
        kind = "query" if is_query(opening) else "data"
        if kind == "query" and (format or drop_untranslated):
            raise Ola2Error(f"{name} is a query; --format and --drop-untranslated are for data.")
        stream = memory if output is None else stack.enter_context(output_stream(output))
        try:
            if kind == "query":
                text = to_utf8(b"".join([head.content, *rest]), name).decode()
                stream.write(translate_query(text, name, rules, tally).encode())
            else:
                read_as = syntax_of(head)
                quads, prefixes = read_quads(head, rest, read_as)
                blanks = Blanks(all_labelled=read_as == RdfFormat.N_QUADS)
                stack.enter_context(closing(blanks))
                data = DataTranslator(rules, tally, blanks, drop=drop_untranslated)
                prefixes = with_prefixes_for(rules.targets(), prefixes)
                write_quads(data.quads(quads), stream, syntax or read_as, prefixes, name)
                triples = data.read, data.written, data.dropped
        except RecursionError:
            raise InputError(f"{name} nests too deeply to be translated.") from None
    tally.warn_of_doubts(name)
    return Translation(
        kind,
        tally.replaced.total(),
        tally.approximated,
        tally.untranslated(),
        tuple(rules.unused_in_queries if kind == "query" else rules.unused_in_data),
        *triples,
        text=memory.getvalue().decode() if output is None else None,
    )


def _with_iris(
    pairs: Alignment, source: PathLike | None, target: PathLike | None, raise_limits: float
) -> Alignment:
    if source is not None and target is not None:
        from ola2.ontology import load
        from ola2.ontology.codes import with_iris
        from ola2.ontology.options import read_options

        options = read_options(False, raise_limits)
        return with_iris(pairs, load(source, options), load(target, options))
    if source is not None or target is not None:
        raise Ola2Error("give both --source and --target, or neither.")
    if code := next((e for c in pairs for e in (c.source, c.target) if e and ":" not in e), None):
        warn(
            f"{pairs.origin or 'the alignment'} has {code!r} where an IRI should be. "
            "For the plain codes of a table, add --source and --target."
        )
    return pairs


def _start(
    file: PathLike | IO[bytes] | IO[str], stack: ExitStack, limits: Limits
) -> tuple[Document, Iterator[bytes]]:
    """The first bytes, and the chunks that follow."""
    if isinstance(file, str | os.PathLike):
        name = os.fspath(file)
        file, location = opened(name, stack, limits)
    else:
        name, location = "the input", ""
    rest, head = chunks_of(file, name, limits), b""
    for chunk in rest:
        head += chunk
        if len(head) >= _HEAD:
            break
    if len(head) < _HEAD and not head.strip():
        raise InputError(f"{name} is empty. Give RDF data or a SPARQL query.")
    return Document(name, location, head), rest
