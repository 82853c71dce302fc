"""The keys that `--json` prints, as lines of text, from real runs on the examples."""

import json
import os
import shlex
from contextlib import chdir, redirect_stdout, suppress
from io import BytesIO, TextIOWrapper
from pathlib import Path

from ola2.cli import main

EXAMPLES = Path(__file__).parents[2] / "ontologies"

_PAIR = "library.owl bookshop.ttl"
_FOUND = "../tests/promises/stored/1/alignment"
_MORE = "../tests/promises/inputs"
"""What draws out the keys that the examples do not."""
CALLS = {
    "evaluate": [
        "library-bookshop.rdf library-bookshop.rdf --source library.owl --target bookshop.ttl "
        "--sweep --against figure1.rdf",
        f"{_FOUND}.json complex/reference.edoal --wrong --missed",
        f"{_FOUND}.json library-bookshop.rdf --ranking",
    ],
    "candidates": [f"{_PAIR} -k 2"],
    "map": ["stock.csv bookshop.ttl -k 2"],
    "track": [".", ". --oracle 0"],
    "explain": [
        f"{_PAIR} Publisher",
        f"{_PAIR} Publisher Publishing_house --answers {_MORE}/answers.jsonl",
    ],
    "diff": [
        f"{_FOUND}.json figure1.rdf",
        f"figure1.rdf {_FOUND}.json",
        f"{_FOUND}.json {_FOUND}.rdf",
        f"{_FOUND}.json {_MORE}/other_confidence.tsv",
    ],
    "translate": [f"lending/loans.ttl --alignment lending/lending.edoal -o {os.devnull}"],
    "update": [f"library-bookshop.rdf {_PAIR} -o {os.devnull}"],
    "plugins": [""],
    "analogy dissimilarity": ["a b c d"],
    "analogy solve": ["look looked walk"],
    "analogy classify": ["analogy/verbs.csv married"],
    "graph find": ["figure1-human.ttl figure1-human.ttl"],
    "graph distance": ["figure1-human.ttl figure1-person.ttl"],
    "graph skyline": ["figure1-human.ttl figure1-person.ttl library.owl --diverse 2"],
    "graph search": [
        "search/sea.rq search/library.ttl --relax sea --synonyms search/synonyms.csv",
        f"{_MORE}/literals.rq ../tests/promises/stored/1/shed.ttl",
    ],
    "graph fuzzy": ["fuzzy/contributors.fuzzy fuzzy/nodes.csv fuzzy/edges.csv"],
    "graph rank": [
        "process/query.bpmn process/workshop.bpmn --preferences process/preferences.toml"
    ],
}


def lines():
    found = {}
    for command, calls in CALLS.items():
        for call in calls:
            printed = _printed([*command.split(), *shlex.split(call), "--json"])
            found |= dict.fromkeys(f"ola2 {command} {path}" for path in _paths(printed, ""))
    return list(found)


def _printed(arguments):
    out = TextIOWrapper(BytesIO(), "utf-8")
    with chdir(EXAMPLES), redirect_stdout(out), suppress(SystemExit):
        main(arguments)
    out.seek(0)
    return json.load(out)


def _paths(value, path):
    """`.cases[].f1` is the key `f1` in the members of the list `cases`."""
    if isinstance(value, dict):
        for key, inner in value.items():
            yield f"{path}.{key}"
            yield from _paths(inner, f"{path}.{key}")
    elif isinstance(value, list):
        for inner in value:
            yield from _paths(inner, f"{path}[]")
