"""Texts that are given for each language: `name: {en: Identifier, fr: Identifiant}`."""

import re
from typing import TypeVar

from docs_build.languages import language_code, text_of
from docs_build.paths.escapes import escaped_label
from docs_build.sources import values as v
from docs_build.sources.nodes import Pairs, Parsed, Scalar, is_empty, listed
from docs_build.sources.wording import either, quoted

_Value = TypeVar("_Value")


def language_codes(node: Parsed, key: str, faults: v.Faults) -> tuple[str, ...]:
    codes = []
    for item in v.list_of(v.line)(node, key, faults):
        for typed in item.text.replace(",", " ").split():
            if code := language_code(typed):
                codes.append(code)
            else:
                advice = "write one such as en, fr or pt-BR"
                faults.add(item.location, f"{quoted(typed)} is not a language code; {advice}")
    return tuple(dict.fromkeys(codes))


def translated(read: v.Reader[str]) -> v.Reader[str]:
    """Reads what `read` does, or one such text for each language."""

    def read_versions(node: Parsed, key: str, faults: v.Faults) -> str | None:
        if not (isinstance(node, Pairs) and _has_languages(node, faults)):
            return read(node, key, faults)
        versions = {}
        for typed, value in node.pairs:
            code = language_code(typed.text)
            if code is None or code not in faults.languages:
                faults.add(typed.location, _not_a_language(typed.text, node, faults))
                if not faults.languages:
                    return None
            elif not is_empty(value):
                versions[code] = read(value, key, faults) or ""
        ordered = {code: versions.get(code, "") for code in faults.languages}
        return text_of(ordered, faults.languages[0])

    return read_versions


def _has_languages(node: Pairs, faults: v.Faults) -> bool:
    """False for a text that only has a colon in it, as in `description: Use: for titles`."""
    return any(
        language_code(key.text) in faults.languages
        or (language_code(key.text) and re.match(r"[a-z]{2}(?![a-zA-Z])", key.text))
        for key, _ in node.pairs[:1]
    )


def _not_a_language(typed: str, node: Pairs, faults: v.Faults) -> str:
    if not faults.languages:
        codes = ", ".join(filter(None, (language_code(key.text) for key, _ in node.pairs)))
        return (
            f'to give a text for each language, add "languages: [{codes}]" to project.yml; '
            "if this is all one text, put it in quotes"
        )
    if node.braced and is_empty(node.get(typed) or node):
        return "inside {…}, a text that holds a comma needs quotes around it"
    advice = f'use {either(faults.languages)}, or add it to "languages" in project.yml'
    return f"{quoted(typed)} is not a language of this project; {advice}"


def deprecation(node: Parsed, key: str, faults: v.Faults) -> str | bool | None:
    if not isinstance(node, Pairs):
        return v.deprecation(node, key, faults)
    reason = translated(v.text)(node, key, faults) or ""
    answer = v.deprecation(Scalar(node.location, reason), key, faults)
    return reason if answer else answer


def term(node: Parsed, key: str, faults: v.Faults) -> str | None:
    """`aat:300015050: {en: oil, fr: huile}` becomes a fixed value for each language."""
    if not (isinstance(node, Pairs) and len(node.pairs) == 1 and ":" in node.pairs[0][0].text):
        return translated(v.line)(node, key, faults)
    iri, labels = node.pairs[0]

    def labelled(label: Parsed, key: str, faults: v.Faults) -> str:
        return f'{iri.text} "{escaped_label(v.line(label, key, faults) or "")}"'

    return translated(labelled)(labels, key, faults)


def with_translated_names(
    read: v.Reader[dict[Scalar, _Value | None]],
) -> v.Reader[dict[Scalar, _Value | None]]:
    """For a mapping whose keys readers see. An item may be `{name: {en: …, fr: …}, value: …}`."""

    def read_mapping(node: Parsed, key: str, faults: v.Faults) -> dict[Scalar, _Value | None]:
        values: dict[Scalar, _Value | None] = {}
        for item in listed(node):
            name = item.get("name") if isinstance(item, Pairs) else None
            keys = {each.text for each, _ in item.pairs} if isinstance(item, Pairs) else set()
            if not (isinstance(item, Pairs) and isinstance(name, Pairs)) or keys - {
                "name",
                "value",
            }:
                values |= read(item, key, faults) or {}
            elif text := translated(v.name)(name, key, faults):
                here = Scalar(name.location, text)
                value = item.get("value") or Scalar(name.location, "", plain=True)
                entry = read(Pairs(item.location, ((here, value),)), key, faults) or {}
                values[here] = next(iter(entry.values()), None)
        return values

    return read_mapping
