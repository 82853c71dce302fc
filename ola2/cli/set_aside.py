"""The file in which `ola2 update` gathers the rows that it sets aside."""

import re
from pathlib import Path

from ola2.alignment import Alignment
from ola2.cli.output import STANDARD_OUTPUT
from ola2.cli.terminal import tell
from ola2.errors import Ola2Error
from ola2.files.writing import is_stream, write_file

_EXTENSION = re.compile(r"(\.sssom)?\.\w+(\.(gz|bz2|xz|zip))?$", re.IGNORECASE)
_ENDINGS = (".set-aside.sssom.tsv", ".set-aside.json")


def files_beside(file: str) -> list[str]:
    """The names that the rows set aside from a file of mappings have by default."""
    stem = _EXTENSION.sub("", file)
    return [stem + ending for ending in _ENDINGS]


def default_file(mappings: str, output: str, is_sssom: bool) -> str:
    """Beside the output, or in the working folder if that is no file. Only JSON holds any row."""
    if output == STANDARD_OUTPUT or is_stream(Path(output)):
        output = re.sub(r"[^\w.-]", "_", Path(mappings).name)
    table, document = files_beside(output)
    return table if is_sssom else document


def check_format(file: str, rows: Alignment) -> None:
    """Refuse a format that would lose a row, or the comment that says why it was set aside."""
    from ola2.alignment import formats
    from ola2.alignment.formats.format import Part

    format = formats.choose(file) if formats.named_by(file) else None
    needed = Part.COLUMNS | Part.JUSTIFICATIONS | Part.METADATA | Part.REJECTED
    pairs = (*rows, *rows.rejected)
    if format is None or needed not in format.holds or not all(map(format.can_state, pairs)):
        ending = ".json" if pairs else ".sssom.tsv or .json"
        raise Ola2Error(
            f"{file} cannot hold the rows that are set aside. "
            f"Give --set-aside a name that ends in {ending}."
        )


def add_to(file: str, earlier: Alignment, rows: Alignment) -> None:
    """`earlier` is what the file holds, and `rows` what it should hold."""
    from ola2.alignment import formats
    from ola2.curation.rows import rows_of

    if (count := len(rows_of(rows))) > len(rows_of(earlier)):
        check_format(file, rows)
        write_file(file, formats.write(rows, file, converted=False))
        tell(f"wrote {count} set-aside row{'s' * (count != 1)} to {file}")
