"""Work on many texts at once gives what work on each text gives."""

import random
import re

from hypothesis import given
from hypothesis import strategies as st

from ola2.ontology.columns import BATCH, Lines
from ola2.ontology.numbering import numbered_texts, numbered_words
from ola2.ontology.words import normalise, normalise_all

PIECES = [*'aAbBsIVX019 _-+#<>=()/.,%*"\n\0éßİσΣμα水ж²\u0301\ud800', "sharp", "type ", "000", "CD4"]
NAMES = st.lists(
    st.lists(st.sampled_from(PIECES), max_size=9).map("".join) | st.text(), max_size=30
)


@given(NAMES)
def test_names_are_normalised_together_as_they_are_alone(names):
    assert normalise_all(names) == [normalise(name) for name in names]


@given(NAMES, st.sampled_from(["", "a start that all of them share"]))
def test_texts_are_numbered_in_sorted_order(names, start):
    names = [start + name for name in names]
    distinct, place = numbered_texts(names)
    assert distinct == sorted(set(names))
    assert [distinct[k] for k in place] == names


def test_many_texts_with_long_common_starts_are_numbered_in_sorted_order():
    draw = random.Random(0)
    pieces = ["a", "b", "\0", "é", "水", "\U00020000", "a long start"]
    texts = ["".join(draw.choices(pieces, k=draw.randrange(7))) for _ in range(BATCH + 500)]
    distinct, place = numbered_texts(texts)
    assert distinct == sorted(set(texts))
    assert [distinct[k] for k in place] == texts
    words, place, sizes = numbered_words(texts)
    running = " ".join(texts).split(" ")
    assert words == sorted(set(running))
    assert [words[k] for k in place] == running
    assert sizes.tolist() == [text.count(" ") + 1 for text in texts]


def test_rows_are_counted_across_batches_and_line_ends():
    texts = [f"Row\n{k}" for k in range(2 * BATCH + 5)]
    assert Lines(texts).having(re.compile("7")) == [k for k, t in enumerate(texts) if "7" in t]
    assert normalise_all(texts) == [f"row {k}" for k in range(len(texts))]
