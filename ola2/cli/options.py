"""Options that several commands share. Each is defined once, so it means the same everywhere."""

import os
from collections.abc import Callable, Iterator, Mapping
from functools import partial, reduce
from typing import Any, TypeVar

import click

from ola2.cli.help import Option
from ola2.cli.values import COUNT, FILE, INCLUDED, KINDS, MatcherName, Number
from ola2.files.paths import PathLike

_Command = TypeVar("_Command", bound=Callable[..., Any])

# Spelt out, so that `--help` need not import the settings and numpy.
_RULES = ("dempster", "smets", "yager", "dubois-prade")

_matching = partial(click.option, cls=Option, heading="Matching")
_scope = partial(click.option, cls=Option, heading="Scope")
_reading = partial(click.option, cls=Option, heading="Reading")
_computing = partial(click.option, cls=Option, heading="Computing")


def together(*options: Callable[[Any], Any]) -> Callable[[_Command], _Command]:
    """One decorator for several options, which `--help` lists in this order."""
    return lambda command: reduce(lambda inner, option: option(inner), reversed(options), command)


class _MatcherOption(Option):
    """Looks for the installed matchers only when its help is shown."""

    def get_help_record(self, ctx: click.Context) -> tuple[str, str] | None:
        self.help = f"One of: {', '.join(MatcherName().installed)}.  [default: default]"
        return super().get_help_record(ctx)


def threshold_option(help: str, heading: str = "Options") -> Callable[[_Command], _Command]:
    return click.option("--threshold", cls=Option, heading=heading, type=Number(0, 1), help=help)


def entities_option(help: str, heading: str = "Options") -> Callable[[_Command], _Command]:
    return click.option(
        "--entities",
        cls=Option,
        heading=heading,
        type=KINDS,
        multiple=True,
        callback=lambda _context, _option, given: ",".join(given) or None,
        help=f"Any of classes, properties and individuals, with commas between. {help}",
    )


json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON instead of text.")
all_relations_option = click.option(
    "--all-relations", is_flag=True, help="Score every relation, not only equivalence."
)
partial_option = click.option(
    "--partial", is_flag=True, help="A reference judges only the entities that it names."
)
ontologies_options = together(
    click.option("--source", type=FILE, help="The source ontology. Goes with --target."),
    click.option("--target", type=FILE, help="The target ontology. Goes with --source."),
)


def _turn_cache_off(context: click.Context, _option: click.Parameter, given: bool) -> None:
    """By the environment, which worker processes inherit; only while the command runs."""
    if given:
        before = os.environ.get("OLA2_NO_CACHE", "")
        os.environ["OLA2_NO_CACHE"] = "1"
        context.find_root().call_on_close(lambda: os.environ.update(OLA2_NO_CACHE=before))


limits_option = _reading(
    "--raise-limits",
    type=Number(1, 1_000_000),
    default=1,
    metavar="FACTOR",
    help="For files that you trust: multiply the limits on unpacked size, entity expansion and "
    "nesting by this.",
)
reading_options = together(
    _reading(
        "--fetch",
        is_flag=True,
        default=None,
        help="Download the imports and JSON-LD contexts that the ontologies mention.",
    ),
    limits_option,
    _reading(
        "--no-cache",
        is_flag=True,
        expose_value=False,
        callback=_turn_cache_off,
        help="Read large ontologies afresh, and do not keep them in the cache folder.",
    ),
)

scheduler_option = _computing(
    "--scheduler", metavar="ADDRESS", help="Work on the Dask cluster at tcp://HOST:PORT."
)

# Each is named after a keyword of `ola2.align`, which holds its default.
matching_options = together(
    _matching("--matcher", cls=_MatcherOption, type=MatcherName()),
    _matching(
        "--rule",
        type=click.Choice(_RULES),
        metavar="NAME",
        help=f"How evidence is fused: {', '.join(_RULES)}.  [default: dempster]",
    ),
    threshold_option(
        "Drop correspondences less sure than this. Higher is more precise, lower finds more.  "
        "[default: the matcher's own]",
        "Matching",
    ),
    entities_option("Only these are aligned.  [default: classes,properties]", "Matching"),
    _matching("--one-to-one", is_flag=True, default=None, help="Give no entity a second partner."),
    _matching(
        "--repair/--no-repair",
        default=None,
        help="Drop pairs that make a class unsatisfiable. The default matcher does so.",
    ),
    _matching(
        "--subsumptions",
        is_flag=True,
        default=None,
        help="Also report near misses, as <, > or a close match.",
    ),
    _matching(
        "--stated/--no-stated",
        default=None,
        help="Use the mappings and cross-references in the files. The default matcher does so.",
    ),
    _matching(
        "--anchors",
        type=FILE,
        help="An alignment of pairs known to be right or, negated in SSSOM, wrong.",
    ),
    _matching(
        "--background",
        type=FILE,
        multiple=True,
        metavar="PATH",
        help="A third ontology or thesaurus, or a WordNet folder, as a bridge. May be repeated.",
    ),
    _matching(
        "--model",
        type=FILE,
        metavar="NAME",
        help="Sentence embeddings, to compare meanings too: a folder, or a name on Hugging Face, "
        "for example Xenova/all-MiniLM-L6-v2. Needs the extra 'models'.",
    ),
    _matching(
        "--language",
        "languages",
        multiple=True,
        metavar="TAGS",
        help="Compare only the names in these languages, such as en,de. May be repeated.  "
        "[default: all]",
    ),
    _matching(
        "--show-language",
        "show_languages",
        multiple=True,
        metavar="TAGS",
        help="Show labels in the first of these languages that an entity has.  "
        "[default: as --language, then English]",
    ),
    _matching(
        "--settings",
        type=FILE,
        help="A TOML file, as 'ola2 tune' writes. It overrides the matcher's settings, and these "
        "options override it.",
    ),
    _scope(
        "--include",
        type=INCLUDED,
        multiple=True,
        callback=lambda _context, _option, given: ",".join(given) or None,
        help="Report these terms too: obsolete, imported, or both with a comma between.",
    ),
    *(
        _scope(
            f"--{side}-prefix",
            multiple=True,
            metavar="PREFIX",
            help=f"Report only {side} entities with this prefix, such as GO, or whose IRI starts "
            "so. May be repeated.",
        )
        for side in ("source", "target")
    ),
    *(
        _scope(
            f"--{side}-branch",
            multiple=True,
            metavar="ENTITY",
            help=f"Report only this {side} entity, by IRI, CURIE or label, and those below it. "
            "May be repeated.",
        )
        for side in ("source", "target")
    ),
    _reading(
        "--label-property",
        "label_properties",
        multiple=True,
        metavar="NAME",
        help="Read this property, an IRI or a local name, as a label too. May be repeated.",
    ),
    reading_options,
    _computing(
        "-j", "--jobs", type=COUNT, help="How many cores to use.  [default: all that are available]"
    ),
)


def only(options: Callable[[Any], Any], *names: str) -> Callable[[_Command], _Command]:
    """Those of a group of options whose keywords are `names`."""
    every = click.command("every")(options(lambda: None)).params

    def decorate(command: Any) -> Any:
        # Where click's own decorators collect them, last first.
        kept = [option for option in reversed(every) if option.name in names]
        command.__click_params__ = [*getattr(command, "__click_params__", ()), *kept]
        return command

    return decorate


def given(options: Mapping[str, Any]) -> dict[str, Any]:
    """The options that have a value."""
    return {name: value for name, value in options.items() if value not in (None, ())}


def as_typed(options: Mapping[str, Any]) -> Iterator[tuple[click.Parameter, list[str]]]:
    """Each use of one of `options` in the running command, with the words that spell it."""
    for option in click.get_current_context().command.params:
        value = options.get(option.name or "")
        if isinstance(value, bool):
            yield from (
                (option, [flag]) for flag in (option.opts if value else option.secondary_opts)
            )
        elif value is not None:
            for one in value if isinstance(value, tuple) else [value]:
                yield option, [option.opts[-1], str(one)]


def input_files(options: Mapping[str, Any]) -> list[PathLike]:
    """The files that the options name, which no output may replace."""
    files = [*map(options.get, ("settings", "anchors", "answers")), *options.get("background", ())]
    return [file for file in files if file is not None]
