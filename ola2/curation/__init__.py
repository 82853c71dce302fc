"""A mapping set over time.

`releases` tells what became of a term, and `fitting` which release a row is about. `carrying`
keeps, follows or sets aside each row, `flags` points out those to check, and `proposing` adds more.
"""

from ola2.curation.changes import Change, Updated
from ola2.curation.updating import update

__all__ = ["Change", "Updated", "update"]
