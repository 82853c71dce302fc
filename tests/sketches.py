"""Ontologies written in a line, and alignments read at a glance."""

import random

import ola2
from tests.strategies import turtle

A, B = "http://example.org/a#", "http://example.org/b#"


def classes(names):
    return "".join(f":{name} a owl:Class . " for name in names.split())


def aligned(one, other, **options):
    """{"Paper = Article": confidence} for two ontologies in Turtle."""
    found = ola2.align(turtle(A, one), turtle(B, other), **options)
    return {
        f"{c.source.removeprefix(A)} {c.relation} {c.target.removeprefix(B)}": c.confidence
        for c in found
    }


def anchors(*accepted, rejected=()):
    def read(rows):
        return [ola2.Correspondence(A + a, B + b, r, 0.5) for a, r, b in map(str.split, rows)]

    return ola2.Alignment(read(accepted), rejected=read(rejected))


def gibberish(count, seed):
    draw = random.Random(seed)
    return ["".join(draw.choices("bcdfghjklmnpqrtvwxz", k=9)) for _ in range(count)]


def tangle(names, seed):
    """A random tree of classes, each with a restriction on another; the seed fixes its shape."""
    draw = random.Random(seed)
    return "".join(
        f":{name} rdfs:subClassOf :{names[draw.randrange(k)]}, [ a owl:Restriction ; "
        f"owl:onProperty :touches ; owl:someValuesFrom :{draw.choice(names)} ] . "
        for k, name in enumerate(names[1:], 1)
    )
