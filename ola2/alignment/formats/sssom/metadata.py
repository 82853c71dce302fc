"""The YAML that describes an SSSOM table: in its opening comments, or in a file beside it."""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from ola2.errors import InputError, Ola2Error
from ola2.files.cells import cells_of
from ola2.files.document import Document, read_document
from ola2.files.table import Table

# SSSOM's own slots nest three deep.
_DEEPEST = 20


def read_metadata(document: Document, table: Table) -> dict[str, Any]:
    """Every value is text, a list or a mapping: the version 1.10 is not the number 1.1."""
    sibling = _sibling(document)
    beside = {}
    if sibling is not None:
        text = read_document(sibling, may_be_empty=True).content.decode()
        beside = parse_metadata(text, str(sibling))
    embedded = parse_metadata("\n".join(_comments(table)), document.name)
    prefixes = prefixes_in(beside, str(sibling)) | prefixes_in(embedded, document.name)
    return beside | embedded | {"curie_map": prefixes}


def as_comments(metadata: Mapping[str, object]) -> str:
    import yaml

    class Dumper(yaml.SafeDumper):
        def ignore_aliases(self, data: object) -> bool:
            return True

    def on_one_line(dumper: Dumper, text: str) -> yaml.ScalarNode:
        # In quotes, since a separator at the end of a line would be taken for padding.
        quoted = not text.isprintable() or text.endswith((",", ";", "|"))
        return dumper.represent_scalar("tag:yaml.org,2002:str", text, '"' if quoted else None)

    Dumper.add_representer(str, on_one_line)
    # sssom-py finds a number in quotes invalid.
    if re.fullmatch(r"[01](\.[0-9]+)?", sure := str(metadata.get("mapping_set_confidence"))):
        metadata = {**metadata, "mapping_set_confidence": float(sure) if "." in sure else int(sure)}
    try:
        text = yaml.dump(dict(metadata), Dumper=Dumper, allow_unicode=True, width=2**30)
    except yaml.YAMLError:
        raise Ola2Error("SSSOM metadata may hold only text, numbers, lists and dicts.") from None
    return "".join(f"#{line}\n" for line in text.rstrip("\n").split("\n"))


def as_text(slots: Mapping[str, object], place: str) -> dict[str, Any]:
    """The values as YAML's are read: text, lists and mappings. None is no value."""

    def plain(value: object, depth: int) -> Any:
        if depth > _DEEPEST:
            raise InputError(f"{place}: a value nests more than {_DEEPEST} deep.")
        if isinstance(value, Mapping):
            return {str(k): plain(v, depth + 1) for k, v in value.items() if v is not None}
        if isinstance(value, list | tuple):
            return [plain(one, depth + 1) for one in value if one is not None]
        return str(value).lower() if isinstance(value, bool) else str(value)

    return dict(plain(slots, 0))


def _comments(table: Table) -> Iterator[str]:
    """A line of YAML for each line above the header, as it was before a spreadsheet saved it."""
    separator = table.separator
    for line in table.preamble:
        if line.startswith('"#') or (line.startswith("#") and f'{separator}"' in line):
            line = separator.join(cells_of(line, separator))
        yield line[1:].rstrip(separator) if line.startswith("#") else ""


def _sibling(document: Document) -> Path | None:
    path = document.path
    if path is None:
        return None
    stem = re.sub(r"(\.sssom)?(\.(tsv|csv|txt))?(\.gz|\.zip)?$", "", path.name, count=1)
    endings = (".sssom.yml", ".sssom.yaml", ".yml", ".yaml")
    # A bare .yml belongs to the table only if nothing else describes it.
    described = b"curie_map" in document.content
    files = (path.with_name(stem + ending) for ending in endings[: 2 if described else 4])
    return next((file for file in files if file.is_file()), None)


def parse_metadata(text: str, name: str, may_be_prose: bool = True) -> dict[str, Any]:
    """Prose, as some tables have in their comments, becomes the `comment`."""
    import yaml

    try:
        depth = 0
        for event in yaml.parse(text, yaml.BaseLoader):
            depth += isinstance(event, yaml.CollectionStartEvent)
            depth -= isinstance(event, yaml.CollectionEndEvent)
            # Aliases let a few lines stand for gigabytes.
            if isinstance(event, yaml.AliasEvent) or depth > _DEEPEST:
                raise InputError(
                    f"{name}: its metadata uses YAML aliases or nests more than {_DEEPEST} deep. "
                    "Write the values out plainly."
                )
        metadata = yaml.load(text, yaml.BaseLoader)
    except (yaml.YAMLError, ValueError, OverflowError) as error:
        mark = getattr(error, "problem_mark", None)
        cause = getattr(error, "problem", None) or str(error).split("\n")[0]
        place = f"{name}, line {mark.line + 1}" if mark else name
        raise InputError(f"{place}: the metadata is not valid YAML: {cause}.") from None
    if isinstance(metadata, dict):
        return metadata
    if not may_be_prose:
        raise InputError(f"{name} is not SSSOM metadata: it needs lines such as `license: URL`.")
    return {"comment": " ".join(text.split())} if metadata else {}


def prefixes_in(metadata: Mapping[str, Any], name: str) -> dict[str, str]:
    prefixes = metadata.get("curie_map") or {}
    if not isinstance(prefixes, dict) or not all(isinstance(v, str) for v in prefixes.values()):
        raise InputError(f"{name}: its curie_map must have one `prefix: IRI` to a line.")
    return prefixes
