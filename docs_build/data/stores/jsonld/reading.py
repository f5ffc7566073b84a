"""The statements of a JSON-LD file, one record at a time."""

import json
import re
from bisect import bisect_left
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from dataclasses import replace
from typing import IO, Any
from uuid import uuid4

from pyoxigraph import BlankNode, Quad, RdfFormat, parse

from docs_build.data.stores.files import DataFile
from docs_build.data.stores.jsonld.contexts import Document
from docs_build.data.stores.jsonld.drops import drops, is_sound, without_leftovers
from docs_build.data.stores.jsonld.pieces import MAX_DEPTH, Heads, NotJson, Piece, pieces
from docs_build.data.stores.jsonld.unwrapping import has_context, id_of, records_in
from docs_build.data.unchecked import Cause, Tally, Unchecked

_TOKEN = re.compile(r'"[^"\\]*(?:\\.[^"\\]*)*"|[][{},]')
_MAX_EXAMPLE = 200

Opener = Callable[[], AbstractContextManager[IO[bytes]]]


def read_jsonld(opened: Opener, file: DataFile, dropped: Tally) -> Iterator[Quad]:
    """Raises SourceError. What the file has and the statements lack is added to `dropped`."""
    try:
        heads: Heads = {}
        with opened() as stream:
            reader = _RecordReader(file, _first_context(stream, heads), dropped)
        with opened() as stream:
            for piece in pieces(stream, heads):
                yield from reader.read(piece)
    except NotJson as error:
        raise file.fault(str(error), error.line) from None
    except RecursionError:
        raise file.fault(f"lists and keys are nested over {MAX_DEPTH} deep") from None
    if reader.has_content and not reader.is_jsonld:
        raise file.fault('this cannot be read as JSON-LD: it has no "@context"')


def _first_context(stream: IO[bytes], heads: Heads) -> Any:
    """Some exports state the context in their first record only. Fills `heads` on the way."""
    context = None
    for piece in pieces(stream, heads):
        if context is None:
            records = records_in(piece.value, lambda item: None)
            context = next((each["@context"] for each in records if "@context" in each), None)
    return context


class _RecordReader:
    def __init__(self, file: DataFile, context: Any, dropped: Tally) -> None:
        self.has_content = False
        self.is_jsonld = False
        self._file = file
        self._context = context
        self._dropped = dropped
        # A blank node's label holds throughout its file, and in no other.
        self._label_start = uuid4().hex[:12]

    def read(self, piece: Piece) -> Iterator[Quad]:
        self.has_content |= bool(piece.value)
        if isinstance(piece.value, str):
            self._note(Unchecked(Cause.NOT_A_RECORD, example=_excerpt(piece.value)))
        self.is_jsonld = self.is_jsonld or has_context(piece.value)
        for key, value in piece.overwritten:
            self._note(Unchecked(Cause.REPEATED_KEY, key, example=_excerpt(value)))
        try:
            yield from self._records(piece.value)
        except (SyntaxError, ValueError) as error:
            reason = _reason(error)
            line = piece.line + self._lines_before_fault(piece.text, reason)
            message = f"this cannot be read as JSON-LD: {reason[:300]}"
            raise self._file.fault(message, line) from None

    def _records(self, value: Any) -> Iterator[Quad]:
        def leave(item: Any) -> None:
            self._note(Unchecked(Cause.NOT_A_RECORD, example=_excerpt(item)))

        for record in records_in(value, leave):
            if self._context:
                record.setdefault("@context", self._context)
            for quad in self._statements(record):
                yield Quad(self._own(quad.subject), quad.predicate, self._own(quad.object))

    def _statements(self, record: dict[str, Any]) -> list[Quad]:
        document, base = Document(record), self._file.base
        self.is_jsonld |= document.is_jsonld
        try:
            text = document.keeping_everything()
            everything = [*parse(text, RdfFormat.JSON_LD, base_iri=base, lenient=True)]
        except SyntaxError:
            # The error is to be worded by the record as it was written.
            everything = []
        kept = everything
        if not everything or not all(map(is_sound, everything)):
            kept = [*parse(document.as_written(), RdfFormat.JSON_LD, base_iri=base)]
            kept = without_leftovers(everything, kept)
        for found in drops(document, everything, kept, base):
            self._note(replace(found, subject=id_of(record) or found.subject))
        return kept

    def _own(self, term: Any) -> Any:
        return BlankNode(self._label_start + term.value) if type(term) is BlankNode else term

    def _note(self, found: Unchecked) -> None:
        self._dropped.add(replace(found, file=self._file.name))

    def _lines_before_fault(self, text: str, reason: str) -> int:
        """The parser gives no line, so find the shortest start of the text that has this fault."""
        if '"@context"' in text:
            self._context = None  # or a start that lacks a faulty context would be given it
        cuts, closers = [], ""
        for token in _TOKEN.finditer(text):
            if token[0] in ("{", "["):
                closers = ("}" if token[0] == "{" else "]") + closers
            elif not token[0].startswith('"'):
                cuts.append((token.start(), closers))
                closers = closers if token[0] == "," else closers[1:]

        def has_fault(cut: tuple[int, str]) -> bool:
            try:
                for _ in self._records(json.loads(text[: cut[0]] + cut[1])):
                    pass
            except (SyntaxError, ValueError) as error:
                return _reason(error) == reason
            return False

        index = bisect_left(cuts, True, key=has_fault)
        return text[: cuts[index][0]].rstrip().count("\n") if index < len(cuts) else 0


def _reason(error: Exception) -> str:
    """Without the parser's place, which is one in the text that it was given, not in the file."""
    return re.sub(r"^Parser error (?:at|between) line .*?: ", "", str(getattr(error, "msg", error)))


def _excerpt(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False)[:_MAX_EXAMPLE]
