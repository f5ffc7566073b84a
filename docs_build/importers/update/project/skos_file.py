"""A vocabulary's Turtle file, in which only the concepts that change are written anew."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path

import pyoxigraph as ox

from docs_build.findings import Location, SourceError
from docs_build.importers.record.concepts import concepts_of, key_of, read_turtle, triples_of
from docs_build.importers.record.snapshot import Values
from docs_build.importers.writing.vocabularies import as_turtle
from docs_build.reading.decoding import decode, read_bytes


class SkosFile:
    def __init__(self, text: str, name: str, newline: str = "\n") -> None:
        self.name, self._text, self._newline = name, text, newline
        try:
            self._triples = read_turtle(text)
        except SyntaxError as error:
            raise SourceError(
                Location(name, error.lineno or 1).finding("bad-file", error.msg)
            ) from None
        self.concepts = concepts_of(self._triples)

    @classmethod
    def read(cls, path: Path, name: str) -> "SkosFile":
        data = read_bytes(path, name)
        return cls(decode(data, name), name, "\r\n" if b"\r\n" in data else "\n")

    def content(self, concepts: Mapping[str, Values]) -> bytes:
        """With these concepts. In a layout that is not the import's, only the comments stay."""
        changed = [
            i for i in {**self.concepts, **concepts} if self.concepts.get(i) != concepts.get(i)
        ]
        statements = {iri: list(self._statements(iri, concepts.get(iri, {}))) for iri in changed}
        text = self._text
        for iri, triples in statements.items():
            text = _with_block(text, iri, as_turtle(triples).partition("\n")[2])
        with suppress(SyntaxError):
            if concepts_of(read_turtle(text)) == concepts:
                return text.replace("\n", self._newline).encode()
        kept = [t for t in self._triples if getattr(t.subject, "value", "") not in statements]
        comments = "".join(re.findall(r"(?m)^[ \t]*#.*\n", self._text))
        text = comments + as_turtle([*kept, *(t for each in statements.values() for t in each)])
        return text.replace("\n", self._newline).encode()

    def _statements(self, iri: str, values: Values) -> Iterator[ox.Triple]:
        """Those that have not changed are kept as they are, whatever their kind."""
        same = {
            key for key, value in self.concepts.get(iri, {}).items() if values.get(key) == value
        }
        subject = ox.NamedNode(iri)
        yield from (t for t in self._triples if same and t.subject == subject and key_of(t) in same)
        yield from triples_of(iri, {key: v for key, v in values.items() if key not in same})


def _with_block(text: str, iri: str, block: str) -> str:
    """The import writes each concept as one block, which starts a line with its IRI."""
    found = re.search(rf"(?ms)^<{re.escape(iri)}>\s.*?\s\.[ \t]*(?:\n|\Z)", text)
    if found is None:
        return text.rstrip("\n") + "\n" + block
    comments = "".join(re.findall(r"(?m)^[ \t]*#.*\n", found[0]))
    return text[: found.start()] + comments + block + text[found.end() :]
