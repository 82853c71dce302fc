"""Options that several commands share."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, TypeVar

import click

_Command = TypeVar("_Command", bound=Callable[..., Any])

# Whether a file is usable is for its reader to say, in the same words as in the library.
_INPUT_FILE = click.Path(readable=False, path_type=Path)


def _comma_separated(text: str) -> list[str]:
    return [word.strip() for word in text.split(",") if word.strip()]


limits_option = click.option(
    "--raise-limits",
    type=float,
    metavar="FACTOR",
    help="Multiply the limits on unpacked size, entity expansion and nesting.",
)

# Each is named after a keyword of `ola2.align`, which holds the default and checks the value.
_MATCHING = (
    click.option(
        "--matcher",
        metavar="NAME",
        help="default, ola2, evidence, or one that 'ola2 plugins' lists.",
    ),
    click.option(
        "--rule",
        metavar="NAME",
        help="How evidence is fused: dempster, smets, yager or dubois-prade.",
    ),
    click.option(
        "--threshold", type=float, metavar="0..1", help="Drop correspondences less sure than this."
    ),
    click.option(
        "--entities",
        type=_comma_separated,
        metavar="KINDS",
        help="Any of classes,properties,individuals.  [default: classes,properties]",
    ),
    click.option(
        "--one-to-one", is_flag=True, default=None, help="Give no entity a second partner."
    ),
    click.option(
        "--repair/--no-repair",
        default=None,
        help="Drop pairs that make a class unsatisfiable.  [default: repair]",
    ),
    click.option("--subsumptions", is_flag=True, default=None, help="Report < and > too."),
    click.option("--anchors", metavar="FILE", help="An alignment of pairs known right, or wrong."),
    click.option(
        "--background",
        multiple=True,
        metavar="PATH",
        help="A third ontology or thesaurus, or a WordNet folder, as a bridge. May be repeated.",
    ),
    click.option(
        "--model", metavar="NAME", help="Sentence embeddings, such as Xenova/all-MiniLM-L6-v2."
    ),
    click.option("--settings", type=_INPUT_FILE, metavar="FILE", help="Settings in a TOML file."),
    click.option(
        "--label-property",
        "label_properties",
        multiple=True,
        metavar="NAME",
        help="Read this property, an IRI or a local name, as a label too. May be repeated.",
    ),
    click.option(
        "--fetch",
        is_flag=True,
        default=None,
        help="Download the imports and JSON-LD contexts that the ontologies mention.",
    ),
    limits_option,
    click.option(
        "-j",
        "--jobs",
        type=click.IntRange(min=1),
        metavar="N",
        help="How many cores to use.  [default: all that are available]",
    ),
)

scheduler_option = click.option(
    "--scheduler", metavar="ADDRESS", help="Work on the Dask cluster at tcp://HOST:PORT."
)

json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON instead of text.")
all_relations_option = click.option(
    "--all-relations", is_flag=True, help="Score every relation, not only equivalence."
)


def matching_options(command: _Command) -> _Command:
    """Give `command` the options of matching, as keyword arguments."""
    for option in reversed(_MATCHING):
        command = option(command)
    return command


def given(options: Mapping[str, Any]) -> dict[str, Any]:
    """The options that the user set."""
    return {name: value for name, value in options.items() if value not in (None, ())}


def input_files(options: Mapping[str, Any]) -> list[Path | str]:
    """The files that the options name, which no output may replace."""
    files = [options.get("settings"), options.get("anchors"), *options.get("background", ())]
    return [file for file in files if file is not None]
