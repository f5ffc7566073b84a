"""A JSON file in pieces that fit in memory.

A value of ordinary size is one piece. A larger list comes a few items at a time, and a larger
object one key at a time, each with the keys that say what the object is:
`{"@context": …, "objects": [1, 2, 3]}` may come as `{"@context": …, "objects": [1, 2]}` and
`{"@context": …, "objects": [3]}`.
"""

import codecs
import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import count
from typing import IO, Any

LARGE_CHARACTERS = 4_000_000
MAX_DEPTH = 200

_HEAD_KEYS = ("@context", "@id", "id", "@type", "type")
_SPACE = re.compile(r"\s*")

Heads = dict[int, dict[str, Any]]
"""For each large object, by its number, the keys that say what it is. They may stand last in it,
so a first reading of the file collects them for the second."""


class Part(dict[str, Any]):
    """Some of the keys of a large object."""


class NotJson(ValueError):
    def __init__(self, message: str, line: int) -> None:
        super().__init__(message)
        self.line = line


@dataclass(frozen=True)
class Piece:
    value: Any
    line: int
    text: str
    """As the file has it. Empty for a part of a larger value."""
    overwritten: list[tuple[str, Any]]
    """JSON keeps only the last value of a key that stands twice. These are the others."""


def pieces(stream: IO[bytes], heads: Heads) -> Iterator[Piece]:
    """Of one document, or of one on each line. Raises NotJson and RecursionError."""
    reader = _Reader(stream, heads)
    yield from reader.value(0)
    while reader.peek():
        yield from reader.value(0)


class _Reader:
    def __init__(self, stream: IO[bytes], heads: Heads) -> None:
        self._stream = stream
        self._heads = heads
        self._numbers = count()
        self._utf8 = codecs.getincrementaldecoder("utf-8")()
        self._json = json.JSONDecoder(object_pairs_hook=self._as_object)
        self._overwritten: list[tuple[str, Any]] = []
        self._text, self._place, self._line, self._has_more = "", 0, 1, True

    def peek(self) -> str:
        """The next character that is no space, or nothing at the end."""
        while True:
            while self._has_more and len(self._text) - self._place < LARGE_CHARACTERS:
                self._read(LARGE_CHARACTERS)
            spaces = _SPACE.match(self._text, self._place)
            if not spaces or not spaces[0]:
                return self._text[self._place : self._place + 1]
            self._move_to(spaces.end())

    def value(self, depth: int) -> Iterator[Piece]:
        if whole := self._whole():
            yield whole
        else:
            yield from self._parts(depth)

    def _whole(self) -> Piece | None:
        """None for a list or an object that does not end within the text read so far."""
        first = self.peek()
        while True:
            self._overwritten = []
            try:
                value, end = self._json.raw_decode(self._text, self._place)
                break
            except json.JSONDecodeError as error:
                if self._has_more and first in "[{":
                    return None
                if not (self._has_more and error.msg.startswith("Unterminated string")):
                    self._move_to(error.pos)
                    raise self._fault(error.msg) from None
                self._read(len(self._text))
        piece = Piece(value, self._line, self._text[self._place : end], self._overwritten)
        self._move_to(end)
        return piece

    def _parts(self, depth: int) -> Iterator[Piece]:
        if depth > MAX_DEPTH:
            raise RecursionError
        return self._items(depth + 1) if self.peek() == "[" else self._keys(depth + 1)

    def _items(self, depth: int) -> Iterator[Piece]:
        some: list[Piece] = []
        size = 0
        for _ in self._entries("]"):
            if whole := self._whole():
                some.append(whole)
                size += len(whole.text)
            else:
                yield from (replace(p, value=[p.value], text="") for p in self._parts(depth))
            if size > LARGE_CHARACTERS // 10:
                yield _joined(some)
                some, size = [], 0
        if some:
            yield _joined(some)

    def _keys(self, depth: int) -> Iterator[Piece]:
        number = next(self._numbers)
        head = self._heads.setdefault(number, {})
        # Its parts must be known as one thing.
        needs_id = {"@type", "type"} & head.keys() and not {"@id", "id"} & head.keys()
        start = head | {"@id": f"_:large-object-{number}"} if needs_id else head
        for _ in self._entries("}"):
            if self.peek() != '"' or not (key := self._whole()):
                raise self._fault("Expecting property name enclosed in double quotes")
            self._expect(":")
            for piece in self.value(depth):
                if key.value in _HEAD_KEYS:
                    head[key.value] = piece.value
                part = Part(json.loads(json.dumps(start)) | {key.value: piece.value})
                yield replace(piece, value=part, text="")

    def _entries(self, closer: str) -> Iterator[None]:
        """Stops before each item or key of the list or object that starts here."""
        self._move_to(self._place + 1)
        if self.peek() != closer:
            yield
            while self.peek() != closer:
                self._expect(",")
                yield
        self._expect(closer)

    def _expect(self, character: str) -> None:
        if self.peek() != character:
            raise self._fault(f"Expecting '{character}' delimiter")
        self._move_to(self._place + 1)

    def _as_object(self, pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        made = dict(pairs)
        if len(made) < len(pairs):
            self._overwritten += [(key, value) for key, value in pairs if value != made[key]]
        return made

    def _read(self, size: int) -> None:
        data = self._stream.read(size)
        self._has_more = bool(data)
        try:
            more = self._utf8.decode(data, final=not data)
        except UnicodeDecodeError as error:
            self._move_to(len(self._text))
            line = self._line + error.object.count(b"\n", 0, error.start)
            raise NotJson("this line is not UTF-8; save the file as UTF-8", line) from None
        self._text, self._place = self._text[self._place :] + more, 0

    def _move_to(self, place: int) -> None:
        self._line += self._text.count("\n", self._place, place)
        self._place = place

    def _fault(self, reason: str) -> NotJson:
        return NotJson(f"this is not valid JSON: {reason}", self._line)


def _joined(items: list[Piece]) -> Piece:
    overwritten = [pair for item in items for pair in item.overwritten]
    return Piece([item.value for item in items], items[0].line, "", overwritten)
