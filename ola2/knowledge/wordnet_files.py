"""The index, data and exception files of one part of speech, in the format of wndb(5WN)."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from ola2.errors import InputError
from ola2.files.paths import read_file
from ola2.ontology.words import normalise

_ADVICE = "Get a fresh copy of WordNet."
_POSITION = re.compile(r"\((a|p|ip)\)$")


@dataclass(frozen=True, slots=True)
class Dictionary:
    """Synsets go by their offsets. Keys are normalised, and members are as WordNet spells them."""

    synsets: dict[str, tuple[str, ...]]
    """Per lemma, the most frequent sense first."""
    members: dict[str, tuple[str, ...]]
    irregular: dict[str, tuple[str, ...]]
    """The bases of each inflected form that no rule covers."""


def files_of(folder: Path, part: str) -> tuple[Path, Path, Path]:
    return folder / f"index.{part}", folder / f"data.{part}", folder / f"{part}.exc"


def read_dictionary(folder: Path, part: str) -> Dictionary:
    index_file, data_file, exception_file = files_of(folder, part)
    index, members = _index(index_file), _members(data_file)
    # Each file lists all that the other does, which shows a cut at the end of a line too.
    if missing := {offset for some in index.values() for offset in some} - members.keys():
        raise InputError(
            f"{data_file} is cut short or of another version than {index_file.name}: "
            f"it lacks the synset {min(missing)}. {_ADVICE}"
        )
    unlisted = {word for words in members.values() for word in words if word not in index}
    if missing := {word for word in unlisted if _bare(word) not in index}:
        raise InputError(
            f"{index_file} is cut short or of another version than {data_file.name}: "
            f"it lacks {min(missing)!r}. {_ADVICE}"
        )
    synsets = {lemma: offsets for lemma, offsets in index.items() if _is_normal(lemma)}
    for lemma in sorted(index.keys() - synsets.keys()):
        key = normalise(lemma)
        synsets[key] = synsets.get(key, ()) + index[lemma]
    return Dictionary(synsets, members, _irregular(exception_file))


def spelling(member: str) -> str:
    """A member of a synset as a normalised name.

    >>> spelling("ready_to_hand(p)"), spelling("McCoy")
    ('ready to hand', 'mccoy')
    """
    return normalise(_bare(member))


def _bare(member: str) -> str:
    return _POSITION.sub("", member).lower()


def _is_normal(lemma: str) -> bool:
    return lemma.isascii() and lemma.isalpha()


def _index(path: Path) -> dict[str, tuple[str, ...]]:
    index = {}
    for number, line in _lines(path):
        fields = line.split()
        try:
            offsets = tuple(fields[6 + int(fields[3]) :])
            whole = len(offsets) == int(fields[2]) > 0 and len(offsets[-1]) == 8
        except (IndexError, ValueError):
            whole = False
        if not whole:
            raise _damaged(path, number)
        index[fields[0]] = offsets
    return index


def _members(path: Path) -> dict[str, tuple[str, ...]]:
    members = {}
    for number, line in _lines(path):
        try:
            offset, _, _, count, rest = line.split(None, 4)
            *words, pointers, rest = rest.split(None, 2 * int(count, 16) + 1)
        except ValueError:
            raise _damaged(path, number) from None
        if not (offset.isdecimal() and pointers.isdecimal() and "|" in rest):
            raise _damaged(path, number)
        members[offset] = tuple(words[::2])
    return members


def _irregular(path: Path) -> dict[str, tuple[str, ...]]:
    bases: dict[str, tuple[str, ...]] = {}
    for number, line in _lines(path, marks_its_end=True):
        form, *some = map(normalise, line.split())
        if not some:
            raise _damaged(path, number)
        bases[form] = (*bases.get(form, ()), *some)
    return bases


def _lines(path: Path, *, marks_its_end: bool = False) -> Iterator[tuple[int, str]]:
    """Numbered lines, without the licence. Offsets serve as names, so any line ending will do."""
    try:
        text = read_file(path, str(path)).decode("utf-8-sig")
    except UnicodeDecodeError:
        text = "\0"
    if "\0" in text:
        raise InputError(f"{path} is not text in ASCII or UTF-8. {_ADVICE}")
    lines = (text if "\n" in text else text.replace("\r", "\n")).split("\n")
    if marks_its_end and lines[-1].strip():
        raise _damaged(path, len(lines))
    empty = True
    for number, line in enumerate(lines, 1):
        if line and not line.isspace() and not (empty and line.startswith("  ")):
            empty = False
            yield number, line
    if empty:
        raise InputError(f"{path} has no entries. {_ADVICE}")


def _damaged(path: Path, number: int) -> InputError:
    return InputError(f"{path}, line {number}, is cut short or not in WordNet's format. {_ADVICE}")
