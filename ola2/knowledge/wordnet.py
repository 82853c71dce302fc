"""WordNet as background knowledge: a concept is a synset."""

from collections.abc import Iterator
from pathlib import Path

from ola2.errors import InputError
from ola2.knowledge.inflection import possible_bases
from ola2.knowledge.wordnet_files import Dictionary, files_of, read_dictionary, spelling

_PARTS = ("noun", "verb", "adj", "adv")
"""In the order of their senses' ranks: names are mostly nouns."""

_OFFSETS = 10**8
_LONGEST = 12
"""More words than any lemma has; trying each word's bases in a longer text would be quadratic."""


class WordNet:
    """The files of a part of speech are read when it is first asked for."""

    def __init__(self, folder: Path, name: str) -> None:
        # Princeton's download keeps the files one level down.
        self._folder = folder / "dict" if (folder / "dict" / "index.noun").is_file() else folder
        self._dictionaries: dict[str, Dictionary] = {}
        present = {part: [f.is_file() for f in files_of(self._folder, part)] for part in _PARTS}
        self._parts = [part for part in _PARTS if any(present[part])]
        if not self._parts:
            raise InputError(
                f"{name} is a folder without WordNet's index.noun. "
                "Give a WordNet folder, or the file of an ontology."
            )
        for part in ("noun", *self._parts):
            if not all(present[part]):
                absent = files_of(self._folder, part)[present[part].index(False)]
                raise InputError(f"{name} lacks {absent.name}. Get a fresh copy of WordNet.")

    def concepts(self, text: str) -> dict[int, float]:
        """The synsets of a name, each weighted by 1 / its rank, as sense frequencies fall."""
        ranked = [
            _PARTS.index(part) * _OFFSETS + int(offset)
            for part in self._parts
            for offset in self._synsets(text, part)
        ]
        return {concept: 1 / rank for rank, concept in enumerate(ranked, 1)}

    def synonyms(self, text: str) -> list[str]:
        members = self._dictionary("noun").members
        words = [
            spelling(word) for offset in self._synsets(text, "noun") for word in members[offset]
        ]
        return [word for word in dict.fromkeys(words) if word != text]

    def _synsets(self, text: str, part: str) -> dict[str, None]:
        synsets = self._dictionary(part).synsets
        forms = self._forms(text, part) if text else ()
        return dict.fromkeys(offset for form in forms for offset in synsets.get(form, ()))

    def _forms(self, text: str, part: str) -> Iterator[str]:
        """The text, then the text with any one word uninflected, as in "bodies of water"."""
        irregular = self._dictionary(part).irregular
        yield text
        yield from irregular.get(text, ())
        words = text.split(" ")
        if len(words) <= _LONGEST:
            for place, word in enumerate(words):
                for base in irregular.get(word) or possible_bases(word, part):
                    yield " ".join([*words[:place], base, *words[place + 1 :]])

    def _dictionary(self, part: str) -> Dictionary:
        if part not in self._dictionaries:
            self._dictionaries[part] = read_dictionary(self._folder, part)
        return self._dictionaries[part]
