"""Reading a data file in any RDF format, a little at a time."""

import codecs
import gzip
import io
import re
import zlib
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any, cast

from pyoxigraph import Quad, RdfFormat, parse

from docs_build.data.stores.files import DataFile
from docs_build.data.stores.jsonld.reading import read_jsonld
from docs_build.data.unchecked import Tally
from docs_build.reading.decoding import decode
from docs_build.reading.encodings import find_encoding
from docs_build.reading.xml_limits import guarded_xml

XML_PART_BYTES = 8 * 1024 * 1024

_XML_ENCODING = re.compile(r"""\A(<\?xml[^>]*?)encoding\s*=\s*["'][^"']*["']""")


class FileReader:
    def __init__(self, file: DataFile) -> None:
        self.dropped = Tally()
        """What the file has, and its statements lack."""
        self._file = file
        self._raw: IO[bytes] | None = None
        self._lines = 0

    @property
    def bytes_read(self) -> int:
        """Of the file as it is stored. Only while its statements are being read."""
        return self._raw.tell() if self._raw and not self._raw.closed else 0

    def quads(self) -> Iterator[Quad]:
        """All in the default graph. Raises SourceError."""
        file = self._file
        kind = RdfFormat.from_media_type(file.media_type)
        try:
            if kind == RdfFormat.JSON_LD:
                yield from read_jsonld(self._opened, file, self.dropped)
            elif kind == RdfFormat.RDF_XML:
                yield from self._read_xml()
            else:
                with self._opened() as stream:
                    quads = parse(stream, kind, base_iri=file.base, rename_blank_nodes=True)
                    has_graphs = kind in (RdfFormat.N_QUADS, RdfFormat.TRIG)
                    yield from map(_ungraphed, quads) if has_graphs else quads
        except SyntaxError as error:
            reason = re.sub(r"^Parser error (?:at|between) line .*?: ", "", error.msg)
            message = f"this is not valid {kind.name if kind else 'RDF'}: {reason[:300]}"
            raise file.fault(message, error.lineno or 1) from None
        except (EOFError, zlib.error, gzip.BadGzipFile):
            raise file.fault("the gzip file is damaged or cut short") from None
        except (OSError, MemoryError, UnicodeDecodeError) as error:
            reason = getattr(error, "strerror", None) or str(error)
            raise file.fault(f"the file cannot be read: {reason}") from None

    @contextmanager
    def _opened(self) -> Iterator[IO[bytes]]:
        with self._file.path.open("rb") as raw:
            self._raw = raw
            # Browsers unpack some downloads and keep the name, so the content decides.
            stream = gzip.GzipFile(fileobj=raw) if raw.peek(2).startswith(b"\x1f\x8b") else raw
            start = stream.peek(3)
            if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
                raise self._file.fault("the file is in UTF-16; save it as UTF-8")
            if start.startswith(codecs.BOM_UTF8):
                stream.read(3)
            yield cast(IO[bytes], stream)

    def _read_xml(self) -> Iterator[Quad]:
        kind, base = RdfFormat.RDF_XML, self._file.base
        try:
            yield from parse(_stream(self._xml()), kind, base_iri=base, rename_blank_nodes=True)
        except SyntaxError as error:
            # Oxigraph gives no line for a fault, so it is given the file again line by line.
            try:
                deque(parse(_stream(self._xml_lines()), kind, base_iri=base), maxlen=0)
            except SyntaxError:
                error.lineno = self._lines
            raise

    def _xml(self) -> Iterator[bytes]:
        return (part.encode() for part in guarded_xml(self._xml_texts(), self._file.name))

    def _xml_lines(self) -> Iterator[bytes]:
        self._lines = 1
        for part in self._xml():
            for line in io.BytesIO(part):
                yield line
                self._lines += line.endswith(b"\n")

    def _xml_texts(self) -> Iterator[str]:
        """Without the declaration of an encoding, since Oxigraph reads only UTF-8."""
        name = self._file.name
        with self._opened() as stream:
            data = _xml_part(stream)
            encoding = find_encoding(data, name)
            yield _XML_ENCODING.sub(r"\1", decode(data, name, encoding), count=1)
            while data := _xml_part(stream):
                yield decode(data, name, encoding)


def _xml_part(stream: IO[bytes]) -> bytes:
    """It ends with a tag, and so never within a character."""
    data = bytearray(stream.read(XML_PART_BYTES))
    while not data.endswith(b">") and (more := stream.read(1)):
        data += more
    return bytes(data)


def _ungraphed(quad: Quad) -> Quad:
    return Quad(quad.subject, quad.predicate, quad.object)


def _stream(parts: Iterator[bytes]) -> Any:
    return _Parts(parts)


class _Parts(io.RawIOBase):
    """A stream that asks for its next part only when the last one has been read."""

    def __init__(self, parts: Iterator[bytes]) -> None:
        self._parts = parts
        self._part = io.BytesIO()

    def read(self, size: int = -1, /) -> bytes:
        while not (data := self._part.read(size)) and (part := next(self._parts, None)) is not None:
            self._part = io.BytesIO(part)
        return data
