"""A flag means the same in every command that has it."""

from collections import defaultdict

import click
import pytest

from ola2.cli.values import Number
from ola2.matching.settings import DEFAULT
from ola2.matching.settings.configuration import configure
from tests.cli.listing import COMMANDS, OPTIONS

# Candidates, terms, data and ontologies have other formats than alignments, `update` has another
# default, `graph rank` has a `--ranking NAME`, and the graph commands take several alignments.
OWN_MEANING = {
    ("ola2 candidates", "--format"),
    ("ola2 map", "--format"),
    ("ola2 translate", "--format"),
    ("ola2 integrate", "--format"),
    ("ola2 update", "--format"),
    ("ola2 evaluate", "--ranking"),
    ("ola2 review", "--alignment"),
    ("ola2 translate", "--alignment"),
}
USES = defaultdict(list)
for words, option in OPTIONS:
    if (words, option.opts[-1]) not in OWN_MEANING:
        USES[option.opts[-1]].append((words, option))
NUMBERS = [(words, option) for words, option in OPTIONS if isinstance(option.type, Number)]


def shape(words, option):
    spelt, _ = option.get_help_record(click.Context(COMMANDS[words]))
    checks = [getattr(option.type, name, None) for name in ("least", "most", "whole", "choices")]
    return spelt, option.type.name, option.multiple, *checks


@pytest.mark.parametrize("flag", USES)
def test_a_flag_has_one_short_form_metavar_and_type(flag):
    assert len({shape(*use) for use in USES[flag]}) == 1


@pytest.mark.parametrize("flag", ["--json", "--fetch", "--raise-limits", "--partial", "--format"])
def test_a_flag_that_needs_no_context_has_one_help(flag):
    assert len({option.help for _, option in USES[flag]}) == 1


def test_a_short_form_and_a_unit_belong_to_one_flag():
    assert {tuple(o.opts) for _, o in OPTIONS if len(o.opts[0]) == 2} == {
        ("-o", "--output"),
        ("-j", "--jobs"),
        ("-k",),
    }
    assert {o.opts[0] for _, o in OPTIONS if o.metavar == "SECONDS"} == {"--time-limit"}


def test_no_number_escapes_the_one_check():
    others = click.types.IntParamType, click.types.FloatParamType
    assert not [(words, o.name) for words, o in OPTIONS if isinstance(o.type, others)]


@pytest.mark.parametrize(
    ("words", "option"), NUMBERS, ids=[f"{words} {o.opts[-1]}" for words, o in NUMBERS]
)
def test_what_is_not_a_number_in_range_gets_the_same_error(run, words, option):
    for value in ("nan", "inf", "-inf", "1e200", "1e999", "-1", "many", ""):
        ran = run(*words.split()[1:], option.opts[-1], value)
        assert ran.refused(option.opts[-1], f"{value!r} is not a", f"from {option.type.least} ")


def test_a_number_may_lie_on_either_bound(run):
    assert [run(f"filter found.rdf --threshold {t}").out.count("<Cell") for t in (0, 1)] == [4, 1]
    assert run("filter found.rdf --threshold 1.001").refused("not a number from 0 to 1.")


def test_the_rules_and_the_default_in_the_help_are_those_of_the_settings():
    _, option = USES["--rule"][0]
    assert [configure("default", rule=r).rule for r in option.type.choices] == [
        *option.type.choices
    ]
    assert f"[default: {DEFAULT.rule}]" in option.help


@pytest.mark.parametrize(
    "command", ["align a.ttl b.ttl", "filter reference.rdf --source a.ttl --target b.ttl"]
)
def test_kinds_may_be_listed_or_repeated(run, command):
    both = run(command, "--entities classes,properties")
    assert run(command, "--entities classes --entities properties") == both
    assert "writes" in both.out
    assert "writes" not in run(command, "--entities classes").out
    assert run(command, "--entities classes,cats").refused("cats", "individuals")


@pytest.mark.parametrize("flag", ["--no-repair", "--label-property x", "-j 1 --rule yager"])
def test_an_idle_option_is_named_as_it_is_typed(run, flag):
    (named,) = [word for word in flag.split() if word.startswith("--")]
    assert run("track . --alignments .", flag).refused(f"{named} has no use")
