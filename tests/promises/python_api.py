"""The public Python API as lines of text: a name, with its parameters if it takes any."""

import ast
import inspect
import pkgutil
from dataclasses import fields, is_dataclass
from enum import Enum
from functools import cached_property
from importlib import import_module
from importlib.util import find_spec
from types import FunctionType
from typing import Literal, get_args, get_origin, get_type_hints

import ola2.plugins

MODULES = [
    "ola2",
    "ola2.graphs",
    "ola2.plugin",
    *(f"ola2.plugins.{m.name}" for m in pkgutil.iter_modules(ola2.plugins.__path__) if m.ispkg),
    "evidence",
    "evidence.batch",
    "evidence.strings",
]

PARTLY_PUBLIC = {
    "Command": (),
    "Document": ("content", "line_at", "location", "name", "path"),
    "Names": ("entity", "language", "normalised", "text"),
    "Number": (),
    "OntologyGraph": (
        *("__len__", "adjacency", "category", "entity_count", "find", "iri", "keys", "kind"),
        *("labels", "links", "location", "name", "nodes", "deprecated", "names"),
    ),
}
"""Of these classes, which the core shares with plugins, only these members are promised."""

ONLY_RECEIVED = {
    *("Answer", "Classification", "Distances", "Diverse", "Document", "Fused", "Match"),
    *("Occurrence", "OntologyGraph", "Problem", "Query", "RankedModel", "SearchResult"),
    *("MappedTerm", "MappedTerms", "Run", "Skyline", "Solutions", "Vector", "Verdict"),
}
"""Their constructors are not promised, so that they may gain fields."""

_CODE = FunctionType | property | classmethod | staticmethod

PROTOCOLS = {
    *("__add__", "__and__", "__call__", "__contains__", "__enter__", "__getitem__"),
    *("__iter__", "__len__", "__or__", "__sub__"),
}


def public_names():
    modules = [import_module(name) for name in MODULES]
    return {
        f"{module.__name__}.{name}": getattr(module, name)
        for module in modules
        for name in getattr(module, "__all__", ())
    }


def lines():
    """A type that is only returned has no import path, and stands as `module:Type`."""
    names = public_names()
    known = {value.__name__: value for value in names.values() if isinstance(value, type)}
    pending, seen, found = list(names.items()), set(filter(_is_ours, names.values())), []
    for name, value in pending:
        parts = [value]
        if _is_ours(value):
            built = name in names and value.__name__ not in ONLY_RECEIVED
            found += _heading(name, value) if built else [name]
            members = _members(value)
            found += [f"{name}.{key}{_parameters(members[key], value)}" for key in members]
            parts = [getattr(member, "fget", member) for member in members.values()]
            typed = {key: hint for key, hint in _hints(value, known).items() if key in members}
            found += [f"{name}.{key} may be {word}" for key in typed for word in _words(typed[key])]
            hints = list(typed.values())
        else:
            found.append(name + _parameters(value))
            found += [f"{name} has {word}" for word in _words(value)]
            hints = []
        hints += [_hints(part, known).get("return") for part in parts if inspect.isroutine(part)]
        for returned in _classes_in(hints):
            if returned not in seen:
                seen.add(returned)
                module = name.partition(":")[0] if ":" in name else name.rpartition(".")[0]
                pending.append((f"{module}:{returned.__name__}", returned))
    return found


def accepts(new, old):
    """Whether every call that fits the line `old` means the same under the line `new`."""
    (name, _, ours), (other, _, theirs) = new.partition("("), old.partition("(")
    if name != other or not (ours and theirs):
        return new == old
    (now, now_open), (before, before_open) = _parsed(ours), _parsed(theirs)
    for key, (place, named, default) in before.items():
        if key not in now:
            return False
        new_place, still_named, new_default = now[key]
        if (
            place not in (None, new_place)
            or default not in (None, new_default)
            or named > still_named
        ):
            return False
    return before_open <= now_open and all(now[key][2] for key in now.keys() - before.keys())


def _parsed(parameters):
    """Name -> (place, whether it may be named, default); and which of * and ** are taken."""
    given = ast.parse(f"def f({parameters}: pass").body[0].args
    positional = [*given.posonlyargs, *given.args]
    defaults = [None] * (len(positional) - len(given.defaults)) + given.defaults
    places = [*range(len(positional)), *[None] * len(given.kwonlyargs)]
    rows = zip([*positional, *given.kwonlyargs], places, defaults + given.kw_defaults, strict=True)
    table = {
        one.arg: (place, one not in given.posonlyargs, default and ast.unparse(default))
        for one, place, default in rows
    }
    return table, {star for star, taken in (("*", given.vararg), ("**", given.kwarg)) if taken}


def _is_ours(value):
    return isinstance(value, type) and value.__module__.partition(".")[0] in ("ola2", "evidence")


def _heading(name, cls):
    bases = [base.__name__ for base in cls.__mro__[1:] if issubclass(base, Exception)]
    if bases or issubclass(cls, Enum):
        return [f"{name} < {base}" for base in bases] or [name]
    own = any(_is_ours(base) and {"__init__", "__new__"} & set(vars(base)) for base in cls.__mro__)
    return [name + (_signature(inspect.signature(cls)) if own else "")]


def _members(cls):
    """Name -> its function or property; None for plain data."""
    found = dict.fromkeys(field.name for field in fields(cls)) if is_dataclass(cls) else {}
    for base in filter(_is_ours, reversed(cls.__mro__)):
        found |= dict.fromkeys(inspect.get_annotations(base))
        for key, member in vars(base).items():
            if isinstance(member, cached_property):
                member = property(member.func)
            found[key] = member if isinstance(member, _CODE) else None
    if cls.__name__ in PARTLY_PUBLIC:
        return {key: found[key] for key in sorted(PARTLY_PUBLIC[cls.__name__])}
    return {key: found[key] for key in sorted(found) if key[0] != "_" or key in PROTOCOLS}


def _parameters(value, owner=None):
    if not inspect.isroutine(value):
        return ""
    signature = inspect.signature(getattr(value, "__func__", value))
    bound = owner is not None and not isinstance(value, staticmethod)
    return _signature(signature.replace(parameters=list(signature.parameters.values())[bound:]))


def _signature(signature):
    def bare(parameter):
        default = parameter.default
        plain = default is parameter.empty or type(default) in (str, int, float, bool, type(None))
        return parameter.replace(annotation=parameter.empty, default=default if plain else ...)

    parameters = map(bare, signature.parameters.values())
    return str(inspect.Signature(list(parameters))).replace("=Ellipsis", "=...")


def _hints(value, known):
    """A name imported only for type checkers is a public one, a library, or of no interest."""
    value = getattr(value, "__func__", value)
    try:
        return get_type_hints(value, localns={**known, **vars(import_module(value.__module__))})
    except NameError as error:
        stand_in = import_module(error.name) if find_spec(error.name) else object
        return _hints(value, {**known, error.name: stand_in})


def _words(value):
    """The strings of a tuple or a `Literal`, which a program may pass or compare with."""
    if isinstance(value, tuple):
        return list(value)
    if get_origin(value) is Literal:
        return list(get_args(value))
    return [word for part in get_args(value) for word in _words(part)]


def _classes_in(hints):
    for hint in hints:
        if _is_ours(hint):
            yield hint
        yield from _classes_in(get_args(hint))
