import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from ola2.arrays.groups import is_among
from ola2.arrays.sorted_texts import joined


@given(st.lists(st.dictionaries(st.text("abé", max_size=2), st.booleans()), max_size=3))
def test_joined_lists_are_the_sorted_union_of_what_is_marked(lists):
    parts = [(sorted(d), np.array([d[text] for text in sorted(d)], np.bool_)) for d in lists]
    texts, places = joined(parts)
    assert texts == sorted({text for d in lists for text in d if d[text]})
    assert [place.tolist() for place in places] == [
        [texts.index(text) if d[text] else -1 for text in sorted(d)] for d in lists
    ]


@given(st.lists(st.integers(-300, 300)), st.lists(st.integers(-300, 300)))
def test_is_among_agrees_with_a_list(some, others):
    found = is_among(np.array(some, np.intp), np.array(others, np.intp))
    assert found.tolist() == [number in others for number in some]
