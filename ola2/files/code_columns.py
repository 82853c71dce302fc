"""Which column of a code table holds what, known by its title."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field

# The first role that fits is taken: "parent code" is no code, and "alt label" no label.
_ROLES = {
    "parent": r".*(parent|broader|superclass|subclassof|oberbegriff|padre).*|isa",
    "synonym": r".*(synonyme?s?|alias(es)?|alt(ernate|ernative)?(label|name|term|title)s?)",
    "definition": r".*(definition|scopenote|explanatorynotes?)|comments?|notes?",
    "description": r".*(description|descr?|descriptor|beschreibung|descripcion)",
    "label": r".*(label|title|name|libelle|intitule|bezeichnung|titel)|(preferred)?term|nom(bre)?",
    "depth": r"(hierarchy|hier)?(level|depth|niveau|ebene|nivel)",
    "code": r".*(code|notation|identifier|codigo|codice)|id|key|iri|uri|curie|(concept|class)id",
}
_PLAIN_CODES = ("code", "notation", "codigo", "codice", "id", "identifier", "key", "iri", "uri")
_PLAIN_LABELS = ("preflabel", "label", "title", "name", "term")
_LEVEL = re.compile(
    r"((?:level|lvl|l|tier|category)\d+|(?:sub)*(?:section|sector|division|group|class|category"
    r"|segment|family|commodity|brick|chapter|heading))(code|id|title|name|label|description)?"
)
_LANGUAGES = {
    **{"english": "en", "french": "fr", "german": "de", "spanish": "es", "italian": "it"},
    **{"dutch": "nl", "portuguese": "pt", "japanese": "ja", "chinese": "zh", "korean": "ko"},
    **{"russian": "ru", "arabic": "ar", "polish": "pl", "swedish": "sv"},
}
_TAGGED = re.compile(r"(.+?)[\W_]+([a-z]{2})(?:-[a-z]{2})?\W*|(.+?)[\W_]+([a-z]+)\W*")


@dataclass(frozen=True, slots=True)
class Text:
    column: int
    language: str


@dataclass(slots=True)
class Level:
    """The columns of one level, in a table that has some for each."""

    code: int | None = None
    label: int | None = None


@dataclass(slots=True)
class Columns:
    codes: list[int] = field(default_factory=list)
    """The first holds the codes. Parents may be given by another, such as a database's id."""
    parents: list[int] = field(default_factory=list)
    depth: int | None = None
    labels: list[Text] = field(default_factory=list)
    synonyms: list[Text] = field(default_factory=list)
    definitions: list[Text] = field(default_factory=list)
    levels: list[Level] = field(default_factory=list)
    unread: list[int] = field(default_factory=list)


def is_code_header(cells: list[str]) -> bool:
    if len(cells) < 2:
        return False
    columns = columns_of(cells)
    return bool(columns.levels or (columns.labels and (columns.codes or columns.parents)))


def columns_of(header: Sequence[str]) -> Columns:
    titles = [_parsed(title) for title in header]
    keys = [key for key, _, _ in titles]

    def having(role: str) -> list[int]:
        return [n for n, title in enumerate(titles) if title[1] == role]

    def texts(numbers: list[int]) -> list[Text]:
        return [Text(n, titles[n][2]) for n in numbers]

    levels = _levels(keys)
    in_levels = {n for level in levels for n in (level.code, level.label)}
    codes = [keys.index(key) for key in _PLAIN_CODES if key in keys]
    qualified = [n for n in having("code") if n not in codes and n not in in_levels]
    # Two columns such as "old code" and "new code" are a crosswalk, or at least unclear.
    if len(qualified) == 1:
        is_better = keys[qualified[0]].endswith("code") and not codes
        codes = qualified if is_better else codes + qualified
    levels, in_levels = ([], set()) if codes else (levels, in_levels)
    named = [n for n in having("label") if n not in in_levels]
    labels = [n for n in named if keys[n] in _PLAIN_LABELS] or named
    described = [n for n in having("description") if n not in in_levels]
    languages = {titles[n][2] for n in labels}
    labels += [n for n in described if not labels or languages.isdisjoint(("", titles[n][2]))]
    parents = having("parent")
    by_code = [n for n in parents if not re.fullmatch(_ROLES["label"], keys[n])]
    by_code = [n for n in by_code if not re.search("level|desc|grand", keys[n])]
    return Columns(
        codes,
        by_code or parents[:1],
        next(iter(having("depth")), None),
        texts(labels),
        texts(having("synonym")),
        texts(having("definition") + [n for n in described if n not in labels]),
        levels,
        [n for n in having("") if n not in in_levels],
    )


def _parsed(title: str) -> tuple[str, str, str]:
    """A title's letters and digits, its role and its language.

    >>> _parsed("Libellé (FR)"), _parsed("Parent ID"), _parsed("Product ID")
    (('libelle', 'label', 'fr'), ('parentid', 'parent', ''), ('productid', 'code', ''))
    """
    title = unicodedata.normalize("NFKD", title[:100]).encode("ascii", "ignore").decode().lower()
    if re.search(r"[\W_]id\W*$", title) and "@" not in title:
        return _key(title), "parent" if _role(_key(title)) == "parent" else "code", ""
    if tagged := _TAGGED.fullmatch(title):
        stem, language = _key(tagged[1] or tagged[3]), tagged[2] or _LANGUAGES.get(tagged[4])
        if language and _role(stem) in ("label", "description", "synonym", "definition"):
            return stem, _role(stem), language
    first, _, rest = title.partition(" ")
    if first in _LANGUAGES and _role(_key(rest)):
        return _key(rest), _role(_key(rest)), _LANGUAGES[first]
    return _key(title), _role(_key(title)), ""


def _key(title: str) -> str:
    return re.sub(r"[\W_]+", "", title)


def _role(key: str) -> str:
    return next((role for role, titles in _ROLES.items() if re.fullmatch(titles, key)), "")


def _levels(keys: list[str]) -> list[Level]:
    """From the broadest, which spreadsheets put on the left."""
    found: dict[str, dict[str, int]] = {}
    for n, key in enumerate(keys):
        if level := _LEVEL.fullmatch(key):
            role = "code" if level[2] in ("code", "id") else "label" if level[2] else ""
            found.setdefault(level[1], {})[role] = n
    has_labels = any(
        _role(key) in ("label", "description") and not _LEVEL.fullmatch(key) for key in keys
    )
    levels = []
    for own in found.values():
        if "code" not in own and ("label" in own or has_labels):
            levels.append(Level(own.get(""), own.get("label")))
        else:
            levels.append(Level(own.get("code"), own.get("label", own.get(""))))
    return levels if len(levels) > 1 else []
