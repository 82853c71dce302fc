"""Where the terms of a query stand, and what a change of each would do to the answers."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from ola2.applying.translating.tokens import Token
from ola2.rdf.namespaces import RDF

_AGGREGATES = {"COUNT", "SUM", "MIN", "MAX", "AVG", "SAMPLE", "GROUP_CONCAT", "GROUP", "HAVING"}


@dataclass(frozen=True, slots=True)
class Place:
    polarity: int = 1
    """1 if fewer matches here give fewer answers, -1 if they give more, 0 if they give others."""
    cause: str = ""
    """What made the polarity 0."""
    counts: bool = True
    """Whether it matters how often a solution is found."""
    is_template: bool = False
    graph: str = ""
    """The variable of the GRAPH around it."""

    def negated(self) -> "Place":
        return replace(self, polarity=-self.polarity)

    def exact(self, cause: str) -> "Place":
        return replace(self, polarity=0, cause=self.cause or cause)


Node = Token | int | str
"""A token, the number of a blank node that has no label, or the IRI of a part of a list."""


@dataclass(slots=True)
class Statement:
    """A subject with all that is said of it, up to the full stop."""

    place: Place
    start: int
    end: int = 0
    triples: list[tuple[Node, list[Token] | str, Node]] = field(default_factory=list)


class Places:
    """Sorts the tokens of a query whose syntax is right."""

    def __init__(self, body: list[Token]) -> None:
        self.statements: list[Statement] = []
        self.values: list[Token] = []
        """The IRIs outside triple patterns: in expressions, VALUES and DESCRIBE."""
        self.remote: list[Token] = []
        """The IRIs in a SERVICE."""
        self._blanks = 0
        self._query(body, Place(), is_outermost=True)

    def _query(self, tokens: list[Token], place: Place, *, is_outermost: bool = False) -> None:
        keys = [token.key for token in tokens]
        if keys[0] == "CONSTRUCT" and keys[1] == "{":
            self._group(tokens[1].inside, Place(is_template=True))
            tokens, keys = [tokens[0], *tokens[2:]], [keys[0], *keys[2:]]
        aggregates = any(t.key in _AGGREGATES for t in _outside_groups(tokens))
        is_cut = "OFFSET" in keys or ("LIMIT" in keys and ("ORDER" in keys or not is_outermost))
        if aggregates or is_cut:
            place = place.exact("an aggregate" if aggregates else "LIMIT or OFFSET")
        is_set = keys[1] == "DISTINCT" or (keys[0] == "ASK" and not is_cut)
        place = replace(place, counts=aggregates or "*" in keys or not is_set)
        end = keys.index("VALUES") if "VALUES" in keys else len(keys)
        for at, token in enumerate(tokens):
            if at >= end:
                self.values += _iris([token])
            elif token.key == "{" and keys[at - 1] != "EXISTS":
                self._group(token.inside, place)
            elif keys[at - 1] not in ("FROM", "NAMED"):
                self._expression([token], place)

    def _group(self, tokens: list[Token], place: Place) -> None:
        if tokens and tokens[0].key == "SELECT":
            self._query(tokens, place)
            return
        at = 0
        while at < len(tokens):
            key = tokens[at].key
            if key in (".", "UNION"):
                at += 1
            elif key in ("{", "OPTIONAL", "MINUS", "GRAPH", "SERVICE", "VALUES"):
                last = _next(tokens, at, "{")
                inner = place
                if key == "GRAPH":
                    name = tokens[at + 1]
                    inner = replace(place, graph=name.key if name.kind == "variable" else "")
                self._clause(key, tokens[last].inside, inner)
                at = last + 1
            elif key in ("FILTER", "BIND"):
                last = _next(tokens, at, "(", "{")
                read = self._condition if key == "FILTER" else self._expression
                read(tokens[at + 1 : last + 1], place)
                at = last + 1
            else:
                statement = Statement(place, tokens[at].start)
                subject = self._node(tokens[at], statement)
                at = self._properties(subject, tokens, at + 1, statement)
                statement.end = tokens[at - 1].end
                self.statements.append(statement)

    def _clause(self, key: str, inside: list[Token], place: Place) -> None:
        match key:
            case "VALUES":
                self.values += _iris(inside)
            case "SERVICE":
                self.remote += _iris(inside)
            case "OPTIONAL":
                self._group(inside, place.exact("OPTIONAL"))
            case "MINUS":
                self._group(inside, replace(place.negated(), counts=False))
            case _:
                self._group(inside, place)

    def _condition(self, tokens: list[Token], place: Place) -> None:
        """Only `&&`, `||` and `!` pass a polarity on to an EXISTS."""
        operands: list[list[Token]] = [[]]
        for token in tokens:
            if token.key in ("&&", "||", ","):
                operands.append([])
            else:
                operands[-1].append(token)
        for operand in operands:
            keys = [token.key for token in operand]
            inner = place
            while keys and keys[0] in ("!", "NOT"):
                keys, inner = keys[1:], inner.negated()
            if keys == ["("]:
                self._condition(operand[-1].inside, inner)
            elif keys == ["EXISTS", "{"]:
                self._group(operand[-1].inside, replace(inner, counts=False))
            else:
                self._expression(operand, place)

    def _expression(self, tokens: list[Token], place: Place) -> None:
        for token in tokens:
            if token.key == "{":
                inner = place.exact("an EXISTS whose value is used")
                self._group(token.inside, replace(inner, counts=False))
            elif token.iri:
                self.values.append(token)
            else:
                self._expression(token.inside, place)

    def _properties(self, subject: Node, tokens: list[Token], at: int, into: Statement) -> int:
        def key() -> str:
            return tokens[at].key if at < len(tokens) else "."

        while key() in ("^", "!", "(") or (
            key() != "." and (tokens[at].iri or tokens[at].kind == "variable")
        ):
            first = at
            while True:
                while key() in ("^", "!"):
                    at += 1
                at += 1
                at += key() in ("*", "+", "?")
                if key() not in ("/", "|"):
                    break
                at += 1
            path = tokens[first:at]
            while True:
                into.triples.append((subject, path, self._node(tokens[at], into)))
                at += 1
                if key() != ",":
                    break
                at += 1
            if key() != ";":
                break
            while key() == ";":
                at += 1
        return at

    def _node(self, token: Token, into: Statement) -> Node:
        if token.key == "[":
            self._blanks += 1
            self._properties(node := self._blanks, token.inside, 0, into)
            return node
        if token.key != "(":
            return token
        rest: Node = f"{RDF}nil"
        for member in reversed(token.inside):
            value = self._node(member, into)
            self._blanks += 1
            into.triples += [
                (self._blanks, f"{RDF}first", value),
                (self._blanks, f"{RDF}rest", rest),
            ]
            rest = self._blanks
        return rest


def _next(tokens: list[Token], at: int, *keys: str) -> int:
    return next(n for n in range(at, len(tokens)) if tokens[n].key in keys)


def _iris(tokens: list[Token]) -> Iterator[Token]:
    for token in tokens:
        if token.iri:
            yield token
        yield from _iris(token.inside)


def _outside_groups(tokens: list[Token]) -> Iterator[Token]:
    for token in tokens:
        yield token
        if token.key != "{":
            yield from _outside_groups(token.inside)
