"""Texts in several languages, and the codes that name those languages."""

import re
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import fields, is_dataclass

PLAIN = ""
"""The language of a text that names none, which is the project's first."""

# A tag of BCP 47. A single letter opens an extension or, if it is x, subtags for private use.
_TAG = re.compile(
    r"(?P<usual>[a-z]{2,3}(-[a-z0-9]{2,8})*|i-[a-z]{2,8}|x(?=-))"
    r"(-[a-wyz0-9](-[a-z0-9]{2,8})+)*((-x|(?<=^x))(-[a-z0-9]{1,8})+)?"
)
_SCRIPT_AND_REGION = re.compile(
    r"[a-z]+(?:-[a-z]{3}\b)*(?:-([A-Z][a-z]{3}))?(?:-([A-Z]{2}|\d{3})\b)?"
)


class Text(str):
    """A text that knows its language and its translations. Every other `str` is in PLAIN.

    It compares as its own characters do, and `str`'s methods give a plain `str`: use `changed` to
    keep the translations, and `same_in_every_language` to compare them. `repr` has them all, so
    that a digest of it is a sound key for the cache on disk.
    """

    versions: Mapping[str, str]
    """The text in each language that has it. The first is the one that ids and anchors follow."""
    language: str

    def __new__(cls, versions: Mapping[str, str], language: str | None = None) -> "Text":
        language = next(iter(versions)) if language is None else language
        text = super().__new__(cls, versions[language])
        text.versions = {code: str(version) for code, version in versions.items()}
        text.language = language
        return text

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return Text, (self.versions, self.language)

    def __repr__(self) -> str:
        return f"Text({self.versions!r}, {self.language!r})"


def same_in_every_language(one: object, other: object) -> bool:
    """Like `==`, which takes two texts for equal though their translations differ."""
    return in_every_language(one) == in_every_language(other)


def in_every_language(value: object) -> Hashable:
    """A key for a text, or for a value with texts in it, that any other translation changes."""
    if isinstance(value, Text):
        return original(value), value.language, frozenset(value.versions.items())
    if isinstance(value, tuple | list):
        return tuple(map(in_every_language, value))
    if isinstance(value, Mapping):
        return frozenset((key, in_every_language(each)) for key, each in value.items())
    if is_dataclass(value):
        shown = (getattr(value, each.name) for each in fields(value) if each.repr)
        return type(value).__name__, *map(in_every_language, shown)
    return value


def text_of(versions: Mapping[str, str], first: str = PLAIN) -> str:
    """One text from those versions that are not empty, shown in `first` if it has that."""
    filled = {code: version for code, version in versions.items() if version}
    if filled.keys() <= {PLAIN}:
        return str(filled.get(PLAIN, ""))
    if first and PLAIN in filled:
        plain = filled.pop(PLAIN)
        filled.setdefault(first, plain)
    leading = closest(first, filled)
    return Text(filled if leading is None else {leading: filled[leading], **filled})


def versions_of(text: str, first: str = PLAIN) -> Mapping[str, str]:
    """By language. `first` is the language that plain text is in."""
    if not isinstance(text, Text):
        return {first: text} if text else {}
    return {code or first: version for code, version in text.versions.items()}


def language_of(text: object) -> str:
    return text.language if isinstance(text, Text) else PLAIN


def original(text: str) -> str:
    """The text in the project's first language, whichever language it is shown in."""
    return next(iter(text.versions.values())) if isinstance(text, Text) else text


def changed(text: str, change: Callable[[str], str]) -> str:
    """The text with each of its versions changed."""
    if not isinstance(text, Text):
        return change(text)
    versions = {code: new for code, old in text.versions.items() if (new := change(old))}
    return Text(versions, text.language if text.language in versions else None) if versions else ""


def joined(texts: Sequence[str], joint: str) -> str:
    """Texts joined in each language. A part that lacks a language is left out of that version."""
    versions = [versions_of(text) for text in texts]
    codes = dict.fromkeys(code for each in versions for code in each)
    return text_of({c: joint.join(each[c] for each in versions if c in each) for c in codes})


def shown_in(text: str, language: str, first: str) -> str:
    """The text in `language`, or else in `first`, or else in a language that it has."""
    if not text or (language == first and not isinstance(text, Text)):
        return text
    versions = versions_of(text, first)
    return Text(versions, closest(language, versions) or closest(first, versions))


def with_first(text: str, language: str, first: str) -> str:
    """A text of a project whose first language is `first`, for one where that is `language`."""
    return text_of(versions_of(text, first), language)


def overlaid(below: str, above: str, first: str) -> str:
    """An override of a text. One that rewords it in `first` outdates the translations below."""
    old, new = versions_of(below, first), versions_of(above, first)
    if not new or new.get(first, old.get(first)) != old.get(first) or old.keys() <= new.keys():
        return above
    return text_of({**old, **new}, first)


def language_code(typed: str) -> str | None:
    """The tag as BCP 47 writes it: `pt-BR` for `pt_br`. None for what is no language tag."""
    tag = _TAG.fullmatch(typed.lower().replace("_", "-"))
    if tag is None:
        return None
    language, *parts = tag["usual"].split("-")
    cased = (
        {2: part.upper(), 4: part.title()}.get(len(part), part) if part.isalpha() else part
        for part in parts
    )
    return "-".join([language, *cased]) + tag[0][tag.end("usual") :]


def closest(language: str, known: Iterable[str]) -> str | None:
    """Of the known tags, the one that best serves a reader of `language`, if any does.

    That is the nearest of its `fallbacks`, or else another region's: `fr-FR` for `fr-CA`. A tag in
    the reader's script comes first, and one that names another script serves only a reader who
    named none: `zh-Hant` may serve `zh`, but never `zh-Hans` or `zh-CN`.
    """
    codes = [code for code in known if _base(code) == _base(language)]
    if language in codes or not codes:
        return language if codes else None
    script, nearest = script_of(language), fallbacks(language)
    serving = (
        code
        for code in codes
        if script_of(code) == script or code in nearest or "-" not in language
    )

    def distance(code: str) -> tuple[bool, int, int]:
        place = nearest.index(code) if code in nearest else len(nearest)
        return script_of(code) != script, place, len(code)

    return min(serving, key=distance, default=None)


def fallbacks(language: str) -> list[str]:
    """The tag and ever wider ones, as RFC 4647 looks them up, each with and without its script.

    For `zh-TW` they are `zh-TW`, `zh-Hant-TW`, `zh-Hant` and `zh`.
    """
    base, *parts = language.split("-")
    script = script_of(language)
    rest = [part for part in parts if part != script]
    tags = [language]
    for length in range(len(rest), -1, -1):
        tags += ["-".join(filter(None, [base, each, *rest[:length]])) for each in (script, "")]
    # Without its script, `sr-Latn-RS` would be Cyrillic.
    return [tag for tag in dict.fromkeys(tags) if tag == base or script_of(tag) == script]


def script_of(language: str) -> str:
    """The script that the tag names, or else the usual one: `Hant` for `zh-TW`. It may be empty."""
    from babel.core import get_global  # late, as an English site never needs it

    script, region = _script_and_region(language)
    likely, base = get_global("likely_subtags"), language.partition("-")[0]
    usual = likely.get(f"{base}_{region}") or likely.get(base, "")
    return script or _script_and_region(usual.replace("_", "-"))[0]


def _script_and_region(language: str) -> tuple[str, str]:
    found = _SCRIPT_AND_REGION.match(language)
    return (found[1] or "", found[2] or "") if found else ("", "")


def _base(code: str) -> str:
    """Material knows Norwegian only as `nb`, where sources and vocabularies often say `no`."""
    base = code.partition("-")[0]
    # `x-elvish` and `x-dwarvish` have nothing in common.
    return code if len(base) == 1 else "no" if base == "nb" else base
