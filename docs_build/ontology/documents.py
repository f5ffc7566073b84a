"""An RDF file read into statements, within the limits and with no network."""

import html
import io
import json
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from xml.parsers import expat

import pyoxigraph as ox

from docs_build.findings import Location, SourceError
from docs_build.reading.decoding import MAX_DEPTH, decode, read_bytes
from docs_build.reading.xml_limits import guard_xml

Statements = Mapping[str, Mapping[str, list[str]]]
"""Objects by subject and predicate. A blank node starts with `_:`, and a literal with its
language in quotes."""

_BASE = "https://example.org/ontology"
"""For relative IRIs. The file's own place would make output depend on the folder."""
_XML_START = re.compile(r"\s*+<(?:[?!]|[\w.-]++(?::[\w.-]++)?\s)")
_JSON_START = re.compile(r"\s*+(?:\{|\[\s*+\{)")
_LIKE_TURTLE = {".nq": ox.RdfFormat.N_QUADS, ".trig": ox.RdfFormat.TRIG}
_SKIPPED = (
    r"#.*+|\\.|<[^\s<>]*+>",
    r'"""(?:[^"\\]++|\\(?s:.)|"(?!""))*+"{0,3}|"(?:[^"\\\n]++|\\.)*+"?',
    r"'''(?:[^'\\]++|\\(?s:.)|'(?!''))*+'{0,3}|'(?:[^'\\\n]++|\\.)*+'?",
)
"""Comments, IRIs and strings, whose brackets do not count."""
_NESTING = re.compile("|".join((r"(?P<open><<|[\[({])|(?P<close>>>|[\])}])", *_SKIPPED)))


@dataclass(frozen=True)
class Document:
    statements: Statements
    prefixes: Mapping[str, str]


def read_document(path: Path, name: str) -> Document:
    return parse_document(read_bytes(path, name), name)


def parse_document(data: bytes, name: str) -> Document:
    """Read RDF/XML, Turtle or JSON-LD, whichever the content is. Raises SourceError."""
    text = decode(data, name)
    if _XML_START.match(text):
        guard_xml(data, name)
        try:
            return _parse(_plain_xml(text, name), ox.RdfFormat.RDF_XML, name)
        except SourceError as error:
            # Most Arches packages have a file with a stray character between two elements.
            if "Unexpected text" not in str(error):
                raise
            return _parse(_rewritten(text), ox.RdfFormat.RDF_XML, name)
    _check_nesting(text, name)
    if _JSON_START.match(text):
        _check_json(text, name)
        return _parse(text, ox.RdfFormat.JSON_LD, name)
    return _parse(text, _LIKE_TURTLE.get(Path(name).suffix.lower(), ox.RdfFormat.TURTLE), name)


def _plain_xml(text: str, name: str) -> str:
    if re.search(r"<Ontology\s[^<>]*ontologyIRI", text):
        message = "this is OWL/XML; save the ontology as RDF/XML or Turtle"
        raise SourceError(Location(name).finding("bad-file", message))
    if "<!DOCTYPE" in text:
        return _rewritten(text)
    # The text is decoded already, whatever its declaration says.
    return re.sub(r"""\A(<\?xml[^>]*?encoding\s*=\s*["'])[^"']*""", r"\1UTF-8", text)


def _rewritten(text: str) -> str:
    """The same elements on the same lines, without what only the RDF parser refuses.

    Entities are filled in, and text beside an element is left out.
    """
    parser = expat.ParserCreate("utf-8")
    parts: list[str] = []
    line = 1
    texts: list[str] = []
    has_children = False

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal line, has_children
        has_children = False
        texts.clear()
        breaks = "\n" * (parser.CurrentLineNumber - line)
        line = parser.CurrentLineNumber
        written = "".join(f' {key}="{_escaped(value)}"' for key, value in attributes.items())
        parts.append(f"<{tag}{breaks}{written}>")

    def end(tag: str) -> None:
        nonlocal has_children
        parts.append(f"{'' if has_children else _escaped(''.join(texts))}</{tag}>")
        has_children = True

    parser.StartElementHandler = start
    parser.EndElementHandler = end
    parser.CharacterDataHandler = texts.append
    parser.Parse(text.encode(), True)
    return "".join(parts)


def _escaped(text: str) -> str:
    return html.escape(text).replace("\n", " ")


def _check_nesting(text: str, name: str) -> None:
    depth = 0
    for match in _NESTING.finditer(text):
        depth = max(0, depth + bool(match["open"]) - bool(match["close"]))
        if depth > MAX_DEPTH:
            message = f"brackets are nested more than {MAX_DEPTH} deep"
            raise SourceError(_at(text, match.start(), name).finding("too-large", message))


def _check_json(text: str, name: str) -> None:
    def refuse_remote(members: dict[str, object]) -> None:
        for value in (members.get("@context"), members.get("@import")):
            for item in value if isinstance(value, list) else [value]:
                if isinstance(item, str):
                    message = f"the @context {item} is never fetched; paste its content in here"
                    where = _at(text, max(text.find(f'"{item}"'), 0), name)
                    raise SourceError(where.finding("bad-file", message))

    try:
        json.loads(text, object_hook=refuse_remote, parse_int=str)
    except json.JSONDecodeError as error:
        message = f"this is not valid JSON: {error.msg}"
        raise SourceError(Location(name, error.lineno).finding("bad-file", message)) from None


def _at(text: str, offset: int, name: str) -> Location:
    return Location(name, text.count("\n", 0, offset) + 1)


class _Lines(io.BytesIO):
    """Hands out a line at a time: the RDF/XML parser does not say where it stopped."""

    def read(self, size: int | None = -1) -> bytes:
        return self.readline(size)


def _parse(text: str, syntax: ox.RdfFormat, name: str) -> Document:
    data = text.encode()
    stream = _Lines(data) if syntax == ox.RdfFormat.RDF_XML else io.BytesIO(data)
    statements: dict[str, dict[str, list[str]]] = {}
    try:
        # Published ontologies often hold an IRI with a space, which need not stop the rest.
        parser = ox.parse(stream, syntax, base_iri=_BASE, lenient=True)
        for quad in parser:
            value = _text(quad.object)
            if value is not None:
                about = statements.setdefault(_text(quad.subject) or "_:", {})
                about.setdefault(quad.predicate.value, []).append(value)
    except (SyntaxError, ValueError, OSError) as error:
        reached = data.count(b"\n", 0, max(stream.tell() - 1, 0)) + 1
        line = getattr(error, "lineno", None) or (reached if isinstance(stream, _Lines) else 1)
        reason = re.sub(r"^Parser error [^:]*: ", "", str(getattr(error, "msg", error)))
        message = f"this is not valid {syntax.name}: {reason[:200]}"
        raise SourceError(Location(name, line).finding("bad-file", message)) from None
    return Document(statements, parser.prefixes)


def _text(node: object) -> str | None:
    if isinstance(node, ox.NamedNode):
        return node.value
    if isinstance(node, ox.BlankNode):
        return f"_:{node.value}"
    if isinstance(node, ox.Literal):
        return f'"{node.language or ""}"{node.value}'
    return None
