"""The settings for a run: a matcher's, changed by a TOML file, then by the options."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import fields, replace
from typing import Any

import numpy as np

from ola2.alignment.correspondence import KIND_OF_PLURAL, Kind
from ola2.errors import InputError, Ola2Error, did_you_mean, warn
from ola2.files.paths import PathLike
from ola2.files.toml import read_toml
from ola2.matching.problem import EvidenceSource, Matcher, Option
from ola2.matching.settings import DEFAULT, MATCHERS, SOURCES, UNBOUNDED, Settings, SourceSettings
from ola2.ontology.graph import FIRST_LEAF, ROLES, Category
from ola2.ontology.languages.choosing import parse_languages
from ola2.registry import by_name

FORMAT = 1
"""The version of the settings file that this release writes, and the newest that it reads."""

_HIDDEN = ("kinds", "plugin", "extender")
"""The file calls the first `entities`, and the others follow from its `matcher`."""

KEYS = ("format", "entities", *(f.name for f in fields(Settings) if f.name not in _HIDDEN))

_FIRST_SOURCES = frozenset(
    {
        *("iri", "code", "name", "wording", "trigram", "levenshtein", "abbreviation", "comment"),
        *("value", "background", "model", "extension", "structure", "signature", "shape"),
    }
)
"""The default matcher's in the first release."""

_RULES = ("dempster", "smets", "yager", "dubois-prade")
_INCLUDED = ("obsolete", "imported")
CATEGORIES = [category.name.lower() for category in Category if category < FIRST_LEAF]
_GREATEST = 1e12
"""The bound on numbers that need none, which keeps out infinity and overflow."""


def configure(
    matcher: str,
    file: PathLike | Mapping[str, object] | None = None,
    added: Mapping[str, EvidenceSource] | None = None,
    **options: object,
) -> Settings:
    """`file` may be given as the table that it holds, and may tune the `added` sources too.

    `options` have the names of the file's keys; None leaves a setting as it is.
    """
    settings = MATCHERS.get(matcher) or _of_plugin(matcher)
    if added:
        more = {name: _defaults(f"the source {name}", source) for name, source in added.items()}
        settings = replace(settings, sources={**settings.sources, **more})
    if isinstance(file, Mapping):
        settings = _changed_for(matcher, settings, dict(file))
    elif file is not None:
        if not isinstance(file, str | os.PathLike):
            raise TypeError(f"settings is a dict or a path, not {type(file).__name__}.")
        table = read_toml(file)
        settings = _as_tuned(settings, table, file)
        try:
            settings = _changed_for(matcher, settings, table)
        except Ola2Error as error:
            raise InputError(f"{file}: {error}") from None
    if options.get("rule") and not settings.sources:
        warn(f"the {matcher} matcher fuses no sources, so the rule has no effect.")
    return changed(settings, {key: value for key, value in options.items() if value is not None})


def _as_tuned(settings: Settings, table: Mapping[str, object], file: PathLike) -> Settings:
    """A file that `tune` wrote lists every source that its threshold was fitted to. Built-in ones
    that came later stay off, unless it names one of them."""
    listed, off = table.get("sources"), DEFAULT.sources.keys() - _FIRST_SOURCES
    if not isinstance(listed, Mapping) or listed.keys() & DEFAULT.sources.keys() != _FIRST_SOURCES:
        return settings
    warn(
        f"{file} was tuned without the sources {', '.join(sorted(off))}, so they stay off. "
        "Run `ola2 tune` again to use them."
    )
    return replace(settings, sources={n: s for n, s in settings.sources.items() if n not in off})


def _changed_for(matcher: str, settings: Settings, table: dict[str, object]) -> Settings:
    if (meant := table.pop("matcher", matcher)) != matcher:
        raise Ola2Error(f"it is for the matcher {meant}. Give --matcher {meant} with it.")
    return changed(settings, table)


def changed(settings: Settings, table: Mapping[str, object]) -> Settings:
    """A copy with the values of `table`, each of them checked."""
    changes: dict[str, Any] = {}
    if _like("format", table.get("format", FORMAT), FORMAT) != FORMAT:
        raise Ola2Error(f"format {table['format']!r} is not one that this ola2 reads. Upgrade it.")
    for key, value in table.items():
        match _one_of("setting", key, KEYS):
            case "format":
                pass
            case "entities":
                changes["kinds"] = _kinds(value)
            case "rule":
                changes[key] = _one_of(key, value, _RULES)
            case "include":
                changes[key] = _included(value)
            case "source_prefix" | "target_prefix" | "source_branch" | "target_branch":
                changes[key] = _names(key, value)
            case "languages" | "show_languages":
                changes[key] = parse_languages(key, value)
            case "sources":
                changes[key] = _sources(settings.sources, _table(key, value))
            case "options":
                changes[key] = _options(settings.options, _table(key, value))
            case "weights":
                changes[key] = _weights(settings, _table(key, value))
            case "origin_weights":
                old = settings.origin_weights
                changes[key] = {**old, **_numbers(key, _table(key, value), old, 1)}
            case "ranking_weights" | "term_weights":
                old = getattr(settings, key)
                changes[key] = {**old, **_numbers(key, _table(key, value), old, 100)}
            case _:
                changes[key] = _like(key, value, getattr(settings, key))
    return replace(settings, **changes)


def _of_plugin(name: str) -> Settings:
    installed = by_name("matcher")
    entry = installed[_one_of("matcher", name, [*MATCHERS, *installed])]
    plugin = entry.load(Matcher)
    plain = replace(DEFAULT, options=plugin.options, extender=name if plugin.extend else "")
    if plugin.score:
        plain = replace(plain, plugin=name, one_to_one=True, repair=False, coincidence=0.0)
    elif not plugin.extend:
        raise entry.error("has neither a score nor an extend function")
    try:
        return changed(plain, plugin.settings)
    except Ola2Error as error:
        raise entry.error(f"has a wrong setting: {error}".rstrip(".")) from None


def _options(old: Mapping[str, Option], table: Mapping[str, object]) -> dict[str, object]:
    if table and not old:
        raise Ola2Error("this matcher has no options. Remove the [options] table.")
    options: dict[str, object] = dict(old)
    for key, value in table.items():
        kind = type(old[_one_of("key of options", key, old)])
        if type(value) is not kind and not (kind is float and type(value) is int):
            raise Ola2Error(f"options.{key} must be a value like {old[key]!r}, not {value!r}.")
        options[key] = value
    return options


def _of_source_plugin(name: str) -> SourceSettings:
    installed = by_name("source")
    plugin = installed[_one_of("source", name, [*SOURCES, *installed])].load(EvidenceSource)
    return _defaults(f"the plugin {name}", plugin)


def _defaults(where: str, source: EvidenceSource) -> SourceSettings:
    given = {key: getattr(source, key) for key in ("reliability", "floor", "ceiling", "doubt")}
    settings = SourceSettings(**_numbers(where, given, given, 1))
    if settings.floor >= settings.ceiling:
        raise Ola2Error(f"the floor of {where} must be below its ceiling.")
    return settings


def _kinds(value: object) -> tuple[Kind, ...]:
    names = value.split(",") if isinstance(value, str) else value
    kinds = {
        KIND_OF_PLURAL[_one_of("kind of entities", str(name).strip(), KIND_OF_PLURAL)]
        for name in (names if isinstance(names, Iterable) else [names])
    }
    if not kinds:
        raise Ola2Error(f"entities is empty. Choose from {', '.join(KIND_OF_PLURAL)}.")
    return tuple(sorted(kinds))


def _included(value: object) -> tuple[str, ...]:
    words = [word.strip() for some in _names("include", value) for word in some.split(",")]
    return tuple(sorted({_one_of("kind of term to include", w, _INCLUDED) for w in words if w}))


def _names(key: str, value: object) -> tuple[str, ...]:
    is_several = isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping)
    names = list(value) if is_several and isinstance(value, Iterable) else [value]
    if not all(isinstance(name, str) and name.strip() for name in names):
        raise Ola2Error(f"{key} must be a name or a list of names, none empty, not {value!r}.")
    return tuple(map(str, names))


def _sources(
    old: Mapping[str, SourceSettings], table: Mapping[str, object]
) -> dict[str, SourceSettings]:
    sources = dict(old)
    for name, value in table.items():
        where = f"sources.{name}"
        if name not in SOURCES and name not in sources:
            sources[name] = _of_source_plugin(name)
        numbers = _numbers(where, _table(where, value), [f.name for f in fields(SourceSettings)], 1)
        if name not in sources and "reliability" not in numbers:
            raise Ola2Error(f"{where} needs a reliability, as the matcher does not use it.")
        sources[name] = source = replace(sources.get(name, SourceSettings(0.0)), **numbers)
        if source.floor >= source.ceiling:
            raise Ola2Error(f"{where}.floor must be below its ceiling.")
    return sources


def _weights(settings: Settings, table: Mapping[str, object]) -> dict[str, Mapping[str, float]]:
    weights = dict(settings.weights)
    for category, value in table.items():
        where = f"weights.{_one_of('category', category, CATEGORIES)}"
        numbers = _numbers(where, _table(where, value), ROLES, _GREATEST)
        weights[category] = {**weights.get(category, {}), **numbers}
    return weights


def _numbers(
    where: str, table: Mapping[str, object], keys: Iterable[str], most: float
) -> dict[str, float]:
    return {
        _one_of(f"key of {where}", key, keys): _number(f"{where}.{key}", value, most)
        for key, value in table.items()
    }


def _like(key: str, value: object, old: object) -> object:
    if isinstance(old, bool):
        if not isinstance(value, bool):
            raise Ola2Error(f"{key} must be true or false, not {value!r}.")
        return value
    number = _number(key, value, _GREATEST if key in {*UNBOUNDED, "format"} else 1)
    if isinstance(old, int) and not number.is_integer():
        raise Ola2Error(f"{key} must be a whole number, not {value!r}.")
    return int(number) if isinstance(old, int) else number


def _number(key: str, value: object, most: float) -> float:
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, bool) or not isinstance(value, int | float) or not 0 <= value <= most:
        raise Ola2Error(f"{key} must be a number from 0 to {most:g}, not {value!r}.")
    return float(value)


def _table(key: str, value: object) -> Mapping[str, object]:
    if not isinstance(value, Mapping):
        raise Ola2Error(f"{key} must be a table, such as [{key}], not {value!r}.")
    return value


def _one_of(what: str, value: object, choices: Iterable[str]) -> str:
    known = [str(choice) for choice in choices]
    if isinstance(value, str) and value in known:
        return value
    hint = did_you_mean(str(value), known) or f"Choose from {', '.join(known)}."
    raise Ola2Error(f"{value!r} is not a {what}. {hint}")
