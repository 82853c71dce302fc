"""From what the user gives to the statements that it holds."""

from os import PathLike
from sys import intern
from typing import TypeAlias

from pyoxigraph import BlankNode, Literal, RdfFormat, parse

from ola2.errors import InputError
from ola2.files.document import read_document
from ola2.ontology.statements import Statements

Readable: TypeAlias = str | PathLike[str]


def read_statements(source: Readable) -> Statements:
    document = read_document(source)
    is_xml = document.content.lstrip().startswith((b"<?xml", b"<!", b"<rdf:"))
    syntax = RdfFormat.RDF_XML if is_xml else RdfFormat.TURTLE
    statements = Statements(document.name, document.location)
    try:
        for quad in parse(document.content, syntax, base_iri=document.location, lenient=True):
            s, p, o, _ = quad
            subject = intern(str(s) if type(s) is BlankNode else s.value)
            if type(o) is Literal:
                statements.literals[p.value].append((subject, o.value, (o.language or "").lower()))
            else:
                node = intern(str(o) if type(o) is BlankNode else o.value)
                statements.links[p.value].append((subject, node))
    except SyntaxError as error:
        raise InputError(f"{document.name} has a syntax error: {error.msg}") from None
    return statements
