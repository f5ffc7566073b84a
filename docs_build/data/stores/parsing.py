"""Reading a data file in any RDF format."""

import codecs
import gzip
import io
import re
import zlib
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, cast
from urllib.parse import quote

from pyoxigraph import Quad, RdfFormat, parse

from docs_build.data.stores.files import DataFile
from docs_build.data.stores.linked_art import read_jsonld
from docs_build.reading.decoding import decode
from docs_build.reading.xml_limits import guard_xml

# Relative IRIs must not depend on where the project is kept, nor publish that.
_BASE = "file:///"
_XML_ENCODING = re.compile(r"""\A(<\?xml[^>]*?)encoding\s*=\s*["'][^"']*["']""")


def read_quads(file: DataFile) -> Iterator[Quad]:
    """All in the default graph. Raises SourceError."""
    kind = RdfFormat.from_media_type(file.media_type)
    base = _BASE + quote(file.name.rpartition("/")[2], errors="replace")
    try:
        with _opened(file) as stream:
            if kind == RdfFormat.JSON_LD:
                yield from map(_ungraphed, read_jsonld(stream.read(), file, base))
            elif kind == RdfFormat.RDF_XML:
                yield from _read_xml(stream.read(), file, base)
            elif kind in (RdfFormat.N_QUADS, RdfFormat.TRIG):
                quads = parse(stream, kind, base_iri=base, rename_blank_nodes=True)
                yield from map(_ungraphed, quads)
            else:
                yield from parse(stream, kind, base_iri=base, rename_blank_nodes=True)
    except SyntaxError as error:
        reason = re.sub(r"^Parser error (?:at|between) line .*?: ", "", error.msg)
        name = kind.name if kind else "RDF"
        raise file.fault(f"this is not valid {name}: {reason[:300]}", error.lineno or 1) from None
    except (EOFError, zlib.error, gzip.BadGzipFile):
        raise file.fault("the gzip file is damaged or cut short") from None
    except (OSError, MemoryError) as error:
        reason = getattr(error, "strerror", None) or str(error)
        raise file.fault(f"the file cannot be read: {reason}") from None


@contextmanager
def _opened(file: DataFile) -> Iterator[IO[bytes]]:
    with file.path.open("rb") as raw:
        # Browsers unpack some downloads and keep the name, so the content decides.
        stream = gzip.GzipFile(fileobj=raw) if raw.peek(2).startswith(b"\x1f\x8b") else raw
        start = stream.peek(3)
        if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            raise file.fault("the file is in UTF-16; save it as UTF-8")
        if start.startswith(codecs.BOM_UTF8):
            stream.read(3)
        yield cast(IO[bytes], stream)


def _ungraphed(quad: Quad) -> Quad:
    return Quad(quad.subject, quad.predicate, quad.object)


def _read_xml(data: bytes, file: DataFile, base: str) -> Iterator[Quad]:
    guard_xml(data, file.name)
    # Oxigraph reads only UTF-8, and gives no line for a fault.
    data = _XML_ENCODING.sub(r"\1", decode(data, file.name), count=1).encode()
    try:
        yield from parse(data, RdfFormat.RDF_XML, base_iri=base, rename_blank_nodes=True)
    except SyntaxError as error:
        lines = _LineByLine(data)
        try:
            deque(parse(lines, RdfFormat.RDF_XML, base_iri=base), maxlen=0)
        except SyntaxError:
            error.lineno = data.count(b"\n", 0, max(lines.tell() - 1, 0)) + 1
        raise


class _LineByLine(io.BytesIO):
    """Keeps a parser from reading ahead, so that `tell` says where it stopped."""

    def read(self, size: int | None = -1, /) -> bytes:
        return self.readline(size)
