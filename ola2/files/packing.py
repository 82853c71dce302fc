"""Values as plain arrays and packed strings in one file. Reading it runs no code that it names.

The file holds blocks of bytes, then JSON that describes the value and points into them, then the
length and checksum of that JSON. Each block has a checksum too, so no damage goes unseen.
Whatever the fields of a dataclass are, they are stored, and a list is stored as columns.
"""

import json
import os
import struct
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import fields, is_dataclass
from enum import Enum
from importlib import import_module
from itertools import accumulate, chain, pairwise, repeat
from typing import Any, BinaryIO
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

_END = struct.Struct("<QI")
_CHUNK = 1 << 15
"""Strings joined at a time, so that no column is held twice."""
_SAMPLE = 500
"""Strings looked at to tell whether a column repeats a few, as that of languages does."""
_CONTAINERS: dict[str, Any] = {kind.__name__: kind for kind in (list, tuple, set, frozenset)}

Node = list[Any]
"""JSON: the name of a layout, then its parts."""


class Packer:
    def __init__(self, file: BinaryIO, watched: bytes = b"") -> None:
        self._file, self._watched = file, watched
        self.saw_watched = False
        """Whether a string so far holds the `watched` bytes."""

    def finish(self, description: object) -> None:
        """`description` is any JSON; it holds the nodes that `pack` gave."""
        text = json.dumps(description).encode()
        self._file.write(text + _END.pack(len(text), crc32(text)))

    def pack(self, value: object) -> Node:
        """Raises TypeError for what has no plain form."""
        return self._column([value])

    def _column(self, items: Sequence[Any]) -> Node:
        sample = items[:: len(items) // _SAMPLE] if len(items) > _SAMPLE else ()
        if set(map(type, sample)) == {str}:
            # The rest need no look, since joining refuses all but strings.
            return self._coded(items) if len(set(sample)) < _SAMPLE // 20 else self._chunks(items)
        kinds = set(map(type, items))
        if len(kinds) != 1:
            return ["mixed", [self.pack(item) for item in items]]
        (kind,) = kinds
        if kind is str:
            return self._chunks(items)
        if kind in (int, bool, float, type(None)):
            return ["plain", list(items)]
        if kind is np.ndarray:
            return ["arrays", list(map(self._array, items))]
        if kind is dict:
            keys, values = list(map(list, items)), [list(item.values()) for item in items]
            return ["dicts", self._column(keys), self._column(values)]
        if kind in _CONTAINERS.values():
            flat = items[0] if kind is list and len(items) == 1 else [*chain.from_iterable(items)]
            sizes = np.fromiter(map(len, items), np.int64, len(items))
            return ["containers", kind.__name__, self._array(sizes), self._column(flat)]
        name = f"{kind.__module__}:{kind.__qualname__}"
        if _own_class(name) is not kind:
            raise TypeError(f"{name} cannot be found by its name")
        if issubclass(kind, Enum):
            return ["members", name, self._column([item._value_ for item in items])]
        columns = [self._column([getattr(item, f) for item in items]) for f in _fields(kind)]
        return ["records", name, len(items), columns]

    def _coded(self, items: Sequence[str]) -> Node:
        number: dict[str, int] = defaultdict(lambda: len(number))
        codes = np.fromiter(map(number.__getitem__, items), np.int32, len(items))
        return ["coded", self._chunks(list(number)), self._array(codes)]

    def _chunks(self, items: Sequence[str]) -> Node:
        chunks = []
        for start in range(0, len(items), _CHUNK):
            some = items[start : start + _CHUNK]
            data = "\0".join(some).encode("utf-8", "surrogatepass")
            self.saw_watched = self.saw_watched or self._watched in data
            zeros = len(data) - np.count_nonzero(np.frombuffer(data, np.uint8))
            sizes = list(map(len, some)) if zeros >= len(some) else None  # A string holds a NUL.
            chunks.append([self._block(data), sizes])
        return ["strings", chunks]

    def _array(self, array: NDArray[Any]) -> Node:
        if array.dtype.kind not in "biuf":
            raise TypeError(f"an array of {array.dtype} has no plain form")
        stored = array
        if array.dtype == np.int64 and array.size and max(-int(array.min()), array.max()) < 2**31:
            stored = array.astype(np.int32)
        block = self._block(stored.ravel().view(np.uint8).data)
        return [array.dtype.str, stored.dtype.str, array.shape, block]

    def _block(self, data: bytes | memoryview) -> Node:
        return [self._file.tell(), self._file.write(data), crc32(data)]


class Unpacker:
    """Raises ValueError or OSError for a damaged or unfinished file."""

    def __init__(self, file: BinaryIO) -> None:
        self._file = file
        self._size = file.seek(-_END.size, os.SEEK_END)
        length, checksum = _END.unpack(file.read(_END.size))
        self.description = json.loads(self._block(self._size - length, length, checksum).tobytes())

    def unpack(self, node: Node) -> Any:
        return self._column(node)[0]

    def _column(self, node: Node) -> list[Any]:
        match node:
            case "mixed", nodes:
                return list(map(self.unpack, nodes))
            case "plain", items:
                return list(items)
            case "arrays", arrays:
                return [self._array(*array) for array in arrays]
            case "strings", chunks:
                return list(chain.from_iterable(self._strings(*chunk) for chunk in chunks))
            case "coded", distinct, codes:
                return list(map(self._column(distinct).__getitem__, self._array(*codes).tolist()))
            case "dicts", keys, values:
                return list(map(dict, map(zip, self._column(keys), self._column(values))))
            case "containers", name, sizes, inner:
                kind, flat, ends = _CONTAINERS[name], self._column(inner), self._array(*sizes)
                if kind is list and len(ends) == 1:
                    return [flat]
                return [kind(flat[a:b]) for a, b in pairwise([0, *ends.cumsum().tolist()])]
            case "members", name, values:
                kind, given = _own_class(name), self._column(values)
                return list(map({value: kind(value) for value in set(given)}.__getitem__, given))
            case "records", name, count, columns:
                return _records(_own_class(name), count, map(self._column, columns))
        raise ValueError("unknown layout")

    def _strings(self, block: Node, sizes: list[int] | None) -> list[str]:
        text = str(self._block(*block).data, "utf-8", "surrogatepass")
        if sizes is None:
            return text.split("\0")
        starts = accumulate((size + 1 for size in sizes), initial=0)
        return [text[start : end - 1] for start, end in pairwise(starts)]

    def _array(self, dtype: str, stored: str, shape: list[int], block: Node) -> NDArray[Any]:
        # numpy refuses to view bytes as objects.
        return self._block(*block).view(stored).astype(dtype, copy=False).reshape(shape)

    def _block(self, start: int, length: int, checksum: int) -> NDArray[np.uint8]:
        if not 0 <= start <= start + length <= self._size:
            raise ValueError("a block lies outside the file")
        self._file.seek(start)
        data = np.fromfile(self._file, np.uint8, length)
        if len(data) != length or crc32(data.data) != checksum:
            raise ValueError("a block is damaged")
        return data


def _own_class(name: str) -> Any:
    """One of ola2's enumerations, dataclasses or named tuples."""
    module, _, attribute = name.partition(":")
    kind = getattr(import_module(module), attribute, None) if module.startswith("ola2.") else None
    if isinstance(kind, type) and (issubclass(kind, Enum) or _fields(kind)):
        return kind
    raise TypeError(f"{name} has no plain form")


def _fields(kind: type) -> Sequence[str]:
    return [f.name for f in fields(kind)] if is_dataclass(kind) else getattr(kind, "_fields", ())


def _records(kind: Any, count: int, columns: Iterable[list[Any]]) -> list[Any]:
    """Made without their constructors."""
    if issubclass(kind, tuple):
        return list(map(tuple.__new__, repeat(kind), zip(*columns, strict=True)))
    records = [object.__new__(kind) for _ in range(count)]
    for name, column in zip(_fields(kind), columns, strict=True):
        for record, value in zip(records, column, strict=True):
            object.__setattr__(record, name, value)
    return records
