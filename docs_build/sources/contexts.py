"""`jsonld_context`: a bundled context's name, or the user's own file."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

from docs_build.findings import Location, SourceError
from docs_build.reading.decoding import MAX_DEPTH
from docs_build.sources.composer import TOO_DEEP
from docs_build.sources.files import Reading
from docs_build.sources.keys import Record
from docs_build.sources.values import Faults
from docs_build.sources.wording import did_you_mean, nearest, quoted

_BUNDLED = ("linked-art", "prefixes")


def read_context(project: Record, reading: Reading) -> str | Mapping[str, object]:
    choice: str = project.values.get("jsonld_context", _BUNDLED[0])
    if choice.casefold() in _BUNDLED:
        return choice.casefold()
    if not reading.has(choice):
        advice = did_you_mean(nearest(choice, _BUNDLED), "use linked-art, prefixes or a file")
        if "://" in choice:
            advice = "nothing is fetched, so save the context in the source folder and name it"
        message = f"there is no file {quoted(choice)}; {advice}"
        Faults(reading.findings).add(project.places["jsonld_context"], message)
    elif (text := reading.text(choice)) is not None:
        try:
            return _terms(_parsed(text, choice), choice)
        except SourceError as error:
            reading.findings += error.findings
    return _BUNDLED[0]


def _parsed(text: str, name: str) -> Any:
    try:
        document = json.loads(text)
        json.dumps(document, ensure_ascii=False, allow_nan=False).encode()
    except json.JSONDecodeError as error:
        raise _fault(name, f"this is not JSON: {error.msg.lower()}", line=error.lineno) from None
    except ValueError:
        raise _fault(name, "this holds a number or a character that JSON does not allow") from None
    except RecursionError:
        raise _fault(name, TOO_DEEP, "too-large") from None
    return document


def _terms(document: Any, name: str) -> Mapping[str, object]:
    context = document.get("@context", document) if isinstance(document, dict) else None
    for mapping in _mappings({"@context": context}, name, 0):
        if "@import" in mapping or any(
            isinstance(part, str) for part in _parts(mapping.get("@context"))
        ):
            message = "this context refers to another, which is not fetched; copy its terms in"
            raise _fault(name, message)
    if not all(isinstance(part, dict) for part in _parts(context)):
        raise _fault(name, 'expected a JSON-LD context: {"@context": {…}}')
    return {term: meaning for part in _parts(context) for term, meaning in part.items()}


def _parts(context: Any) -> list[Any]:
    return context if isinstance(context, list) else [context]


def _mappings(value: Any, name: str, depth: int) -> Iterator[dict[str, Any]]:
    if not isinstance(value, dict | list):
        return
    if depth >= MAX_DEPTH:
        raise _fault(name, TOO_DEEP, "too-large")
    if isinstance(value, dict):
        yield value
    for inner in value.values() if isinstance(value, dict) else value:
        yield from _mappings(inner, name, depth + 1)


def _fault(name: str, message: str, code: str = "bad-file", line: int = 1) -> SourceError:
    return SourceError(Location(name, line).finding(code, message))
