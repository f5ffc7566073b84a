"""The key `translations`, which the entries of a catalog in several languages have.

For each language, it repeats those keys of its entry that have a text in that language.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from docs_build.catalog.exported.objects import JsonObject
from docs_build.languages import PLAIN, Text, closest, language_code, shown_in, text_of, versions_of
from docs_build.text import one_line


def translations_of(entry: Mapping[str, object], languages: Sequence[str]) -> Mapping[str, object]:
    """A text that was never translated is left out, as its own key has it in the first language.

    A borrowed text or a thesaurus's may have languages that the project does not list. They are
    kept too, or the text could not be compared with an export that shows another of them.
    """
    first = next(iter(languages), PLAIN)
    versions = {
        key: [code for text in texts for code in versions_of(text, first)]
        for key, value in entry.items()
        if (texts := [t for t in _texts_in(value) if languages or len(t.versions) > 1])
    }
    found: dict[str, dict[str, object]] = {language: {} for language in languages}
    for key, codes in versions.items():
        listed = [language for language in languages if closest(language, filter(None, codes))]
        # A thesaurus's term has all of its labels under `labels` already.
        further = () if key == "label" and "labels" in entry else filter(None, codes)
        for language in dict.fromkeys([*listed, *further]):
            found.setdefault(language, {})[key] = _shown(entry[key], language, first)
    return found


def _texts_in(value: object) -> list[Text]:
    parts = [*value, *value.values()] if isinstance(value, dict) else value
    return [
        t for t in (parts if isinstance(parts, list | tuple) else [parts]) if isinstance(t, Text)
    ]


def _shown(value: Any, language: str, first: str) -> Any:
    if isinstance(value, dict):
        return {_shown(k, language, first): _shown(v, language, first) for k, v in value.items()}
    if isinstance(value, list | tuple):
        return [_shown(each, language, first) for each in value]
    return shown_in(value, language, first) if isinstance(value, str) else value


def read_line(entry: JsonObject, key: str) -> str:
    return _read(entry, key, lambda each: [each.line(key)])[0]


def read_text(entry: JsonObject, key: str) -> str:
    return _read(entry, key, lambda each: [each.text(key)])[0]


def read_lines(entry: JsonObject, key: str) -> tuple[str, ...]:
    return tuple(_read(entry, key, lambda each: list(map(one_line, each.texts(key)))))


def read_pairs(entry: JsonObject, key: str) -> dict[str, str]:
    """Both the keys and the values may be translated."""
    names = _read(entry, key, lambda each: list(each.lines_by_key(key)))
    values = _read(entry, key, lambda each: list(each.lines_by_key(key).values()))
    return dict(zip(names, values, strict=True))


def _read(entry: JsonObject, key: str, parts: Callable[[JsonObject], Sequence[str]]) -> list[str]:
    """Each text in the catalog's first language, whichever the file was exported in."""
    own = list(parts(entry))
    if "translations" not in entry.values:
        return own
    given = entry.object("translations")
    by_language = {
        code: found
        for typed in given.values
        if (code := language_code(typed))
        and key in given.object(typed).values
        and len(found := parts(given.object(typed))) == len(own)
    }
    columns = enumerate(own)
    return [
        text_of({c: found[n] for c, found in by_language.items()}) or text for n, text in columns
    ]
