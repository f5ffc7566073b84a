"""JSON that nobody has vouched for, taken key by key as what each key should hold."""

import json
from typing import Any, NoReturn, TypeVar

from docs_build.catalog.exported.files import CatalogError
from docs_build.sources.nodes import without_controls
from docs_build.sources.values import normal_id
from docs_build.tables.fields.values import MAX_ID
from docs_build.text import one_line

FORMAT = 1

_Value = TypeVar("_Value")
_LARGEST_NUMBER = 10**18
_NOUNS = {str: "a text", int: "a number", bool: "true or false", list: "a list", dict: "an object"}
_HOW_TO_WRITE = 'write one with "refmodels export --format json -o FILE"'


class JsonObject:
    """A key that is missing or null gives an empty value, since older catalogs lack some keys."""

    def __init__(self, values: dict[str, Any], name: str, place: str = "") -> None:
        self.values = values
        self._name = name
        self._place = place

    def refuse(self, key: str, problem: str) -> NoReturn:
        raise CatalogError(self._name, f"it is damaged: {self._at(key)} {problem}")

    def get(self, key: str, kind: type[_Value]) -> _Value | None:
        value = self.values.get(key)
        if value is not None and type(value) is not kind:
            self.refuse(key, f"should be {_NOUNS[kind]}")
        return value

    def text(self, key: str) -> str:
        return without_controls(self.get(key, str) or "")

    def line(self, key: str) -> str:
        text = self.text(key)
        return text if text.isprintable() else one_line(text)

    def id(self, key: str = "id") -> str:
        id_ = normal_id(self.text(key))
        if not 0 < len(id_) <= MAX_ID:
            self.refuse(key, f"should have from 1 to {MAX_ID} characters")
        return id_

    def number(self, key: str) -> int | None:
        number = self.get(key, int)
        if number is not None and not 0 <= number < _LARGEST_NUMBER:
            self.refuse(key, "is out of range")
        return number

    def texts(self, key: str) -> tuple[str, ...]:
        return tuple(map(without_controls, self._items(key, str)))

    def lines_by_key(self, key: str) -> dict[str, str]:
        inner = self.object(key)
        return {one_line(name): inner.line(name) for name in inner.values}

    def object(self, key: str) -> "JsonObject":
        return JsonObject(self.get(key, dict) or {}, self._name, self._at(key))

    def objects(self, key: str) -> list["JsonObject"]:
        items, place = self._items(key, dict), self._at(key)
        return [JsonObject(item, self._name, f"{place}[{n}]") for n, item in enumerate(items)]

    def _items(self, key: str, kind: type[_Value]) -> list[_Value]:
        items: list[_Value] = self.get(key, list) or []
        for number, item in enumerate(items):
            if type(item) is not kind:
                self.refuse(f"{key}[{number}]", f"should be {_NOUNS[kind]}")
        return items

    def _at(self, key: str) -> str:
        shown = one_line(key)[:60]
        return f"{self._place}.{shown}" if self._place else shown


def parse_catalog(data: bytes, name: str) -> JsonObject:
    """Takes UTF-16 too, which is what `>` writes in Windows PowerShell."""
    try:
        values = json.loads(data)
    except json.JSONDecodeError as error:
        if not error.doc.lstrip().startswith("{"):
            what = "a web page or XML" if error.doc.lstrip().startswith("<") else "not JSON"
            raise CatalogError(
                name, f"it is {what if data else 'empty'}; {_HOW_TO_WRITE}"
            ) from None
        place = f"line {error.lineno}, column {error.colno}"
        raise CatalogError(name, f"it is damaged or incomplete at {place}") from None
    except (ValueError, RecursionError):
        raise CatalogError(name, f"it is damaged, or not JSON; {_HOW_TO_WRITE}") from None
    number = values.get("format") if isinstance(values, dict) else None
    if type(number) in (int, float) and values["format"] > FORMAT:
        raise CatalogError(
            name,
            f"it is in format {str(number)[:20]}, and this release reads format {FORMAT}; "
            'upgrade with "pip install --upgrade mkdocs-refmodels"',
        )
    if number != FORMAT or any(values.get(key) is None for key in ("models", "fields")):
        raise CatalogError(name, f"it is not a catalog of models; {_HOW_TO_WRITE}")
    return JsonObject(values, name)
