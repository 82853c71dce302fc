import numpy as np
import pytest

from ola2.matching.candidates import all_pairs
from ola2.matching.settings import DEFAULT
from ola2.matching.sources.nearest_names import name_pairs
from ola2.matching.texts import Knowledge, prepare_texts
from ola2.matching.texts.meanings import stands_for
from ola2.ontology import load
from tests.sketches import A, B, gibberish
from tests.strategies import turtle


def texts_of(*sides):
    def named(names):
        listed = ", ".join(f'"{name}"' for name in names[1:])
        synonym = "<http://www.w3.org/2004/02/skos/core#altLabel>"
        return f':C_0000001 a owl:Class ; rdfs:label "{names[0]}" ; {synonym} {listed} .'

    graphs = [load(turtle(base, named(names))) for base, names in zip((A, B), sides, strict=True)]
    return prepare_texts(*graphs, Knowledge(), DEFAULT)


def compared(ours, theirs):
    texts = texts_of(ours, theirs)
    names, text = (
        name_pairs(texts, all_pairs(texts.left, texts.right), DEFAULT),
        texts.lexicon.texts,
    )
    return {(text[a], text[b]) for a, b in zip(names.left_text, names.right_text, strict=True)}


@pytest.mark.parametrize("sizes", [(7, 7), (2, 20)])
def test_few_names_are_all_compared(sizes):
    ours, theirs = gibberish(sizes[0], 1), gibberish(sizes[1], 2)
    assert compared(ours, theirs) >= {(a, b) for a in ours for b in theirs}


def test_of_many_names_the_labels_the_near_and_the_equal_are_compared():
    ours, theirs, equal = gibberish(100, 1), gibberish(100, 2), gibberish(20, 3)
    found = compared([*ours, "mitral valve"], [*theirs, "mitral valvule"])
    assert found >= {(ours[0], theirs[0]), ("mitral valve", "mitral valvule")}
    assert len(found) < 100
    found = compared(ours + [f"{w} vein" for w in equal], theirs + [f"vein of {w}" for w in equal])
    assert found >= {(f"{word} vein", f"vein of {word}") for word in equal}
    assert len(found) < 100


def test_a_text_stands_for_a_token_as_well_as_its_nearest_token_does():
    lexicon = texts_of(
        ["renal vein", "kidney vein", "nephric vein", "thymus"],
        ["renal artery wall", "thymic", "kidney"],
    ).lexicon
    held, related = lexicon.weights.toarray() > 0, lexicon.relations.related.toarray()
    expected = (held[:, :, None] * related).max(axis=1)
    assert ((expected > 0) & (expected < 1)).any()
    text, token = np.indices(expected.shape).reshape(2, -1)
    assert stands_for(lexicon, text, token).tolist() == expected.ravel().tolist()
