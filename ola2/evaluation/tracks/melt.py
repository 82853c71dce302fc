"""The cases of a folder, in the layouts of MELT."""

import filecmp
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from ola2.errors import InputError, warn
from ola2.evaluation.tracks.cases import Case

EXTRA_PARTS = ("input", "parameters", "evaluationexclusion")
"""The files that a case may have besides its source, target and reference."""


def melt_cases(track: Path) -> list[Case]:
    """The cases of the first layout that has any; none if the folder is not a track."""
    return (
        _in_folders({folder.name: folder for folder in _entries(track)}, ".rdf")
        or _in_folders({f.name: f / "component" for f in _entries(track / "suite")}, ".xml")
        or list(_by_references(track))
        or _one_case(track)
    )


def _one_case(folder: Path) -> list[Case]:
    """A reference alone does not make one: it may lie among ontologies of any name."""
    has_a_side = any((folder / f"{side}.rdf").exists() for side in ("source", "target"))
    return _in_folders({folder.resolve().name: folder}, ".rdf") if has_a_side else []


def _entries(folder: Path) -> list[Path]:
    """Without hidden ones, such as an unfinished download or the `._` twins of macOS."""
    return sorted(p for p in folder.iterdir() if p.name[0] != ".") if folder.is_dir() else []


def _in_folders(folders: dict[str, Path], suffix: str) -> list[Case]:
    cases, empty = [], []
    for name, folder in folders.items():
        source, target = folder / f"source{suffix}", folder / f"target{suffix}"
        reference = _if_present(folder / f"reference{suffix}")
        # One file makes a case, so that the lack of another is reported and not passed over.
        if source.exists() or target.exists() or reference:
            cases.append(_with_extras(Case(name, source, target, reference), folder, suffix))
        elif folder.is_dir() and not _entries(folder):
            empty.append(name)
    if cases and empty:
        warn(f"skipped {len(empty)} case(s) with no files: {', '.join(empty)}.")
    return cases


def _with_extras(case: Case, folder: Path, suffix: str) -> Case:
    anchors, parameters, excluded = (_if_present(folder / (part + suffix)) for part in EXTRA_PARTS)
    if parameters and excluded and filecmp.cmp(parameters, excluded, shallow=False):
        warn(
            f"ignored {excluded}: it is a copy of {parameters.name}, as MELT's download leaves it. "
            "Get the track with --download to have its exclusions."
        )
        excluded = None
    return replace(case, anchors=anchors, parameters=parameters, excluded=excluded)


def _if_present(path: Path) -> Path | None:
    return path if path.exists() else None


def _by_references(track: Path) -> Iterator[Case]:
    """`references/<source>-<target>.rdf`, where the names may hold hyphens of their own."""
    ontologies = {p.stem: p for p in _entries(track / "ontologies") if p.suffix == ".rdf"}
    for reference in _entries(track / "references") if ontologies else ():
        name = reference.stem
        if reference.suffix != ".rdf":
            continue
        splits = [(name[:at], name[at + 1 :]) for at, sign in enumerate(name) if sign == "-"]
        whole = [split for split in splits if set(split) <= ontologies.keys()]
        if not splits or len(whole) > 1:
            raise InputError(
                f"{reference} does not name one pair of ontologies, as <source>-<target>.rdf. "
                "Rename it, or list the cases in a cases.tsv."
            )
        # A case that lacks an ontology is kept, to fail by the name of the absent file.
        pair = max(splits, key=lambda split: sum(side in ontologies for side in split))
        source, target = (track / "ontologies" / f"{side}.rdf" for side in pair)
        parameters = _if_present(track / "parameters" / reference.name)
        yield Case(name, source, target, reference, parameters=parameters)
