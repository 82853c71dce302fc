"""The commands, their options, the installed plugins and the served route, as lines of text."""

import click

from ola2.cli import commands
from ola2.evaluation.tracks.parameters import KEYS
from ola2.plugin import Matcher
from ola2.registry import by_name
from ola2.web.melt.description import operation


def lines():
    kinds = ("matcher", "source", "reader")
    plugins = [f"plugin {kind} {name}" for kind in kinds for name in by_name(kind)]
    options = [
        f"plugin matcher {name} option {option}"
        for name, entry in by_name("matcher").items()
        for option in entry.load(Matcher).options
    ]
    return [*_lines("ola2", commands), *plugins, *options, *_route()]


def _route():
    described = operation()
    for encoding, form in described["requestBody"]["content"].items():
        yield f"POST /match as {encoding} needs {' '.join(form['schema']['required'])}"
        yield from (f"POST /match as {encoding} [{f}]" for f in form["schema"]["properties"])
    yield from (f"POST /match parameter {key}" for key in KEYS)
    for status, reply in described["responses"].items():
        yield f"POST /match replies {status}"
        yield from (f"POST /match replies {status} with {h}" for h in reply.get("headers", ()))


def _lines(path, command):
    """What a call must have stands in one line, so that a new demand changes that line."""
    context = click.Context(command)
    demands = [_argument(p) for p in command.params if isinstance(p, click.Argument)]
    options = [p for p in command.params if isinstance(p, click.Option)]
    yield " ".join([path, *demands, *(f"{p.opts[-1]} VALUE" for p in options if p.required)])
    for option in options:
        yield from (f"{path} [{spelling}]" for spelling in _spellings(option))
    if isinstance(command, click.Group):
        for name in command.list_commands(context):
            yield from _lines(f"{path} {name}", command.get_command(context, name))


def _argument(argument):
    text = "ARGUMENT..." if argument.nargs < 0 else " ".join(["ARGUMENT"] * argument.nargs)
    return text if argument.required else f"[{text}]"


def _spellings(option):
    value = "" if option.is_flag else " VALUE" * option.nargs + "..." * option.multiple
    yield from (flag + value for flag in [*option.opts, *option.secondary_opts])
    yield from (f"{option.opts[-1]} {choice}" for choice in getattr(option.type, "choices", ()))
    if not option.is_flag and type(option.default) in (str, int, float):
        yield f"{option.opts[-1]} is by default {option.default}"
