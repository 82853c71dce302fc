"""A query, translated by replacing tokens where they stand, so its layout and comments stay."""

import re
from itertools import count, pairwise

from ola2.alignment.expression import Expression
from ola2.applying.translating.choosing import Choice, choose
from ola2.applying.translating.expressions import Assertion, Patterns, constant, is_path, may_repeat
from ola2.applying.translating.places import Node, Place, Places, Statement
from ola2.applying.translating.prefixes import Prefixes
from ola2.applying.translating.rules import Role, Rules
from ola2.applying.translating.tally import Tally
from ola2.applying.translating.tokens import Query, Token, check_syntax, read_query
from ola2.errors import warn
from ola2.rdf.namespaces import TYPE

_SELECTING = ("SELECT", "DISTINCT", "REDUCED", "DESCRIBE")


def translate_query(text: str, name: str, rules: Rules, tally: Tally) -> str:
    check_syntax(text, name)
    query = read_query(text, name)
    form, second = query.body[:2]
    is_short = form.key == "CONSTRUCT" and second.key != "{"
    if is_short and any(rules.is_reshaped(token.iri) for token in query.flat):
        # The one pattern of CONSTRUCT WHERE has two jobs, which now need different terms.
        group = next(token for token in query.body if token.key == "{")
        template = text[group.start : group.end]
        query = read_query(f"{text[: form.end]} {template}{text[form.end :]}", name)
    rewriting = _Rewriting(query, rules, tally)
    translated = rewriting.text()
    for doubt in rewriting.doubts:
        warn(f"{name}: {doubt}")
    return translated


class _Rewriting:
    def __init__(self, query: Query, rules: Rules, tally: Tally) -> None:
        self._query, self._rules, self._tally = query, rules, tally
        self.doubts: dict[str, None] = {}
        self._edits: dict[int, tuple[int, str]] = {}
        """Start -> the end of a span of the text, and what takes its place."""
        self._expanded: dict[Token, Expression] = {}
        """The terms whose whole triple is replaced."""
        self._prefixes = Prefixes(query.prefixes)
        self._newline = "\r\n" if "\r\n" in query.text else "\n"
        taken = {token.key.lstrip("?$_:") for token in query.flat}
        self._names = (name for n in count(1) if (name := f"via{n}") not in taken)
        self._blanks: dict[int | str, str] = {}
        self._patterns = Patterns(self._spell, lambda: f"?{next(self._names)}")
        self._has_star = any(a.key in _SELECTING and b.key == "*" for a, b in pairwise(query.flat))
        self._has_labels = any(token.kind == "blank" for token in query.flat)

    def text(self) -> str:
        places = Places(self._query.body)
        for token in places.values:
            self._rename(token, "other")
        for token in places.remote:
            if token.iri in self._rules.own:
                self._tally.leave(token.iri, "other", "SERVICE asks another endpoint")
        expanded = [s for s in places.statements if self._replace_terms(s)]
        if any(not statement.place.is_template for statement in expanded):
            self._name_blanks(places.statements)
        for statement in expanded:
            self._edits[statement.start] = statement.end, self._spelt_out(statement)
        return self._with_prefixes(self._rendered(0, len(self._query.text)))

    def _replace_terms(self, statement: Statement) -> bool:
        """Edit what can be edited in place, and tell whether more is needed."""
        place, done = statement.place, set[Token]()
        has_blanks = any(isinstance(n, int) for s, _, o in statement.triples for n in (s, o))
        # A blank node cannot span two groups, and as a variable it would be a new column.
        may_split = place.is_template or not (self._has_star and (has_blanks or self._has_labels))
        for subject, path, value in statement.triples:
            is_typing = not isinstance(path, str) and [step.iri for step in path] == [TYPE]
            if is_typing and isinstance(value, Token) and value.iri:
                done.add(value)
                self._replace(value, "class", place, may_split)
            elif is_typing and not place.is_template:
                self._doubt_if_reshaped()
            if not isinstance(path, str) and path[0] not in done:
                done.add(path[0])
                if len(path) == 1 and path[0].iri:
                    self._replace(path[0], "property", place, may_split)
                elif not place.is_template:
                    self._path(path, place, place.counts)
            for node in (subject, value):
                if isinstance(node, Token) and node.iri and node not in done:
                    done.add(node)
                    self._rename(node, "other")
        return any(token in self._expanded for token in done)

    def _replace(self, token: Token, role: Role, place: Place, may_split: bool) -> None:
        choice = choose(self._rules, token.iri, role, place)
        if (e := choice.expression) is None:
            self._leave(token, role, place, choice.reason)
        elif e.is_named:
            self._edit(token, self._spell(e), choice)
        elif is_path(e) and not place.is_template and not (place.counts and may_repeat(e)):
            self._edit(token, self._patterns.path(e), choice)
        elif may_split:
            self._expanded[token] = e
            self._edit(token, "", choice)
        else:
            self._leave(token, role, place, "its pattern needs variables for blank nodes and *")

    def _path(self, tokens: list[Token], place: Place, counts: bool) -> None:
        keys = ["", *(token.key for token in tokens), ""]
        for token, before, after in zip(tokens, keys, keys[2:], strict=False):
            # These modifiers give each pair of nodes once.
            is_counted = counts and after not in ("*", "+", "?")
            if token.kind == "variable":
                self._doubt_if_reshaped()
            elif before == "!":
                self._negated_set(tokens[tokens.index(token) :], place)
            elif token.key == "(":
                self._path(token.inside, place, is_counted)
            elif token.iri and not (before == "^" and keys[tokens.index(token) - 1] == "!"):
                self._step(token, place, is_counted)

    def _step(self, token: Token, place: Place, is_counted: bool) -> None:
        choice = choose(self._rules, token.iri, "property", place)
        if (e := choice.expression) is None:
            self._leave(token, "property", place, choice.reason)
        elif not is_path(e):
            self._leave(token, "property", place, "its expression cannot stand in a path")
        elif is_counted and may_repeat(e) and place.polarity == 0:
            self._leave(token, "property", place, f"its path could repeat rows under {place.cause}")
        else:
            if is_counted and may_repeat(e):
                self.doubts["a translated path may repeat rows. Add DISTINCT."] = None
            self._edit(token, self._patterns.step(e), choice)

    def _negated_set(self, tokens: list[Token], place: Place) -> None:
        """`tokens` start after the `!`. To leave out more is right only in a positive place."""
        self._doubt_if_reshaped()
        is_bracketed = tokens[0].key == "("
        members = tokens[0].inside if is_bracketed else tokens[: 1 + (tokens[0].key == "^")]
        for at, token in enumerate(members):
            if not token.iri:
                continue
            if not self._rules.is_reshaped(token.iri):
                self._rename(token, "property")
                continue
            broader = self._rules.entailed(token.iri, "property")
            if place.polarity == 1 and broader and all(e.is_named for e in broader):
                mark = "^" * (at > 0 and members[at - 1].key == "^")
                text = f"|{mark}".join(map(self._spell, broader))
                if not is_bracketed and broader[1:]:
                    text, token.start = f"({mark}{text})", members[0].start
                self._edit(token, text, Choice(broader[0], is_exact=False))
            else:
                self._leave(token, "property", place.negated(), "it is in a negated property set")

    def _doubt_if_reshaped(self) -> None:
        if not self._rules.only_renames:
            self.doubts[
                "a negated set, or a variable for a class or property, also meets terms that are "
                "not translated one for one, so its answers may differ."
            ] = None

    def _rename(self, token: Token, role: Role) -> None:
        if new := self._rules.renamed.get(token.iri):
            self._edit(token, self._prefixes.spell(new), Choice(None))
        else:
            self._tally.leave(token.iri, role)

    def _leave(self, token: Token, role: Role, place: Place, reason: str) -> None:
        if self._tally.leave(token.iri, role, reason) and place.polarity != 1:
            self.doubts[
                f"<{token.iri}> stays where a lack of matches changes the answers. They can be "
                "wrong on data that does not use it."
            ] = None

    def _edit(self, token: Token, text: str, choice: Choice) -> None:
        # `<a><b>` needs no space, and two short names do.
        before, after = self._query.text[token.start - 1], self._query.text[token.end :][:2]
        left = " " * bool(re.match(r"[\w:?>.-]", before))
        right = " " * bool(re.match(r"[\w:%<-]|\.[\w:<]", after))
        self._edits[token.start] = token.end, f"{left}{text}{right}"
        self._tally.replaced[token.iri] += 1
        self._tally.approximated += not choice.is_exact

    def _spell(self, e: Expression) -> str:
        if e.sort == "literal":
            return str(constant(e))
        return self._prefixes.spell(e.value)

    def _name_blanks(self, statements: list[Statement]) -> None:
        for statement in statements:
            nodes = [node for s, _, o in statement.triples for node in (s, o)]
            for node in [] if statement.place.is_template else nodes:
                if isinstance(node, Token) and node.kind == "blank":
                    self._edits[node.start] = node.end, self._blank(node.key, "?")

    def _blank(self, key: int | str, mark: str) -> str:
        if key not in self._blanks:
            self._blanks[key] = mark + next(self._names)
        return self._blanks[key]

    def _spelt_out(self, statement: Statement) -> str:
        """Its comments, then a triple a line."""
        place = statement.place

        def node(n: Node) -> str:
            if isinstance(n, Token):
                return self._rendered(n.start, n.end).strip()
            if isinstance(n, str):
                return f"<{n}>"
            return self._blank(n, "_:" if place.is_template else "?")

        lines = []
        for subject, path, value in statement.triples:
            s, o = node(subject), node(value)
            if isinstance(path, str):
                lines.append(f"{s} <{path}> {o}")
            elif path[0] in self._expanded:
                lines.append(self._expansion(self._expanded[path[0]], [s, o], place))
            elif isinstance(value, Token) and value in self._expanded:
                lines.append(self._expansion(self._expanded[value], [s], place))
            else:
                lines.append(f"{s} {self._rendered(path[0].start, path[-1].end).strip()} {o}")
        before = self._query.text[: statement.start].rpartition("\n")[2]
        newline = self._newline + re.sub(r"\S", " ", before)
        comments = [
            c.key for c in self._query.comments if statement.start < c.start < statement.end
        ]
        return newline.join([*comments, f" .{newline}".join(lines)])

    def _expansion(self, e: Expression, ends: list[str], place: Place) -> str:
        s, o = ends[0], ends[-1]
        if place.is_template:
            assertion = Assertion(
                lambda term: "a" if term.value == TYPE else self._spell(term),
                lambda: f"_:{next(self._names)}",
            )
            return " . ".join(" ".join(triple) for triple in assertion.triples(e, s, o))
        pattern = self._patterns.pattern(e, s, o)
        if not (place.counts and may_repeat(e)):
            return pattern
        # The triple matched once, and so must its pattern, whose own variables stay hidden.
        if not (shown := [end for end in ends if end[0] in "?$"]):
            return f"FILTER EXISTS {{ {pattern} }}"
        # pyoxigraph loses the variable of a GRAPH unless the subquery selects it.
        variables = " ".join(dict.fromkeys(f"?{v[1:]}" for v in [*shown, place.graph] if v))
        return f"{{ SELECT DISTINCT {variables} WHERE {{ {pattern} }} }}"

    def _rendered(self, start: int, end: int) -> str:
        parts = []
        for at in sorted(at for at in self._edits if start <= at < end):
            if at >= start:  # Else it lies in a statement that was replaced whole.
                parts += [self._query.text[start:at], self._edits[at][1]]
                start = self._edits[at][0]
        return "".join([*parts, self._query.text[start:end]])

    def _with_prefixes(self, text: str) -> str:
        lines = "".join(
            f"PREFIX {name}: <{iri}>{self._newline}" for name, iri in self._prefixes.added.items()
        )
        form = self._query.body[0].start
        if self._query.prologue_end:  # After its line, which may end in a comment.
            form = text.find("\n", self._query.prologue_end, form) + 1 or form
        return text[:form] + lines + text[form:]
