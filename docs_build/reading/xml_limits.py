"""The limits that an XML file must keep before any parser is given it."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from xml.parsers import expat

from docs_build.findings import Location, SourceError
from docs_build.reading.decoding import MAX_BYTES, MAX_DEPTH, decode

_DECLARATION = re.compile(
    r"""<!ENTITY\s*+(%?)\s*+([^\s<]++)\s++(?:"([^"]*+)"|'([^']*+)'|(?:SYSTEM|PUBLIC))"""
)
_REFERENCE = re.compile(r"&([^\s&;]++);")
_CHARACTER = re.compile(r"&#(?:0*+(\d{1,7})|x0*+([0-9a-fA-F]{1,6}));")
_TOO_LARGE = "the file's entities expand to over 20 MB; write their text out instead"


def guard_xml(data: bytes, name: str) -> None:
    """Raise SourceError unless `data` is well-formed, self-contained and within the limits."""
    for _ in guarded_xml([decode(data, name)], name):
        pass


def guarded_xml(parts: Iterable[str], name: str) -> Iterator[str]:
    """As `guard_xml`, for a file too large to hold: passes on each part once it is checked."""
    check_elements, declarations = _element_checker(name), ""
    for part in parts:
        _check_entities(declarations + part, name)
        if "<!ENTITY" in part:
            declarations += part
        check_elements(part, False)
        yield part
    check_elements("", True)


def _room(text: str) -> int:
    """How much a file may grow. Large data files abbreviate namespaces on every line."""
    return MAX_BYTES + 2 * len(text)


def _check_entities(text: str, name: str) -> None:
    """Read declarations as text: some parsers also obey repeated and commented-out ones."""
    if "<!ENTITY" not in text:
        return
    uses = Counter(match[1] for match in _REFERENCE.finditer(text))
    sizes: dict[str, int] = {}
    depths: dict[str, int] = {}
    awaited: set[str] = set()
    total = 0
    for match in _DECLARATION.finditer(text):
        entity, value = match[2], match[3] if match[3] is not None else match[4]
        fault = None
        if value is None or match[1]:
            kind = "refers to another file" if value is None else "is a parameter entity"
            fault = "bad-file", f"the entity {entity} {kind}, which is never read; remove it"
        elif entity in awaited:
            fault = "bad-file", f"the entity {entity} is used before this line declares it"
        else:
            inner = _REFERENCE.findall(_CHARACTER.sub(_character, value))
            awaited.update(other for other in inner if other not in sizes)
            sizes[entity] = len(value) + sum(sizes.get(other, 0) for other in inner)
            depths[entity] = 1 + max((depths.get(other, 0) for other in inner), default=0)
            total += sizes[entity] * max(uses[entity], 1)
            if total > _room(text):
                fault = "too-large", _TOO_LARGE
            elif depths[entity] > MAX_DEPTH:
                fault = "too-large", f"entities are nested more than {MAX_DEPTH} deep"
        if fault:
            line = text.count("\n", 0, match.start()) + 1
            raise SourceError(Location(name, line).finding(*fault))


def _character(match: re.Match[str]) -> str:
    return chr(min(int(match[1]) if match[1] else int(match[2], 16), 0x10FFFF))


def _element_checker(name: str) -> Callable[[str, bool], None]:
    """A function that takes the next part of the text, and whether that is the last."""
    parser = expat.ParserCreate("utf-8")
    depth, room = 0, MAX_BYTES

    def refuse(message: str) -> SourceError:
        return SourceError(Location(name, parser.CurrentLineNumber).finding("too-large", message))

    def start(_tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth, room
        depth += 1
        if depth > MAX_DEPTH:
            raise refuse(f"elements are nested more than {MAX_DEPTH} deep")
        # A DOCTYPE can give every element long attributes without any entity.
        room -= sum(map(len, attributes.values())) + len(attributes)
        if room < 0:
            raise refuse("the file's default attributes expand to over 20 MB")

    def end(_tag: str) -> None:
        nonlocal depth
        depth -= 1

    def check(text: str, is_last: bool) -> None:
        nonlocal room
        room += 3 * len(text)
        try:
            parser.Parse(text.encode(), is_last)
        except expat.ExpatError as error:
            message = f"this is not well-formed XML: {expat.ErrorString(error.code)}"
            raise SourceError(Location(name, error.lineno).finding("bad-file", message)) from None

    parser.StartElementHandler = start
    parser.EndElementHandler = end
    return check
