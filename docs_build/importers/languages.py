"""The languages that an import brings, and its texts as the project's sources will have them."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from docs_build.importers.drafts import Draft, DraftNode, DraftVocabulary
from docs_build.languages import PLAIN, Text, closest, text_of, versions_of
from docs_build.tables.fields.rows import FieldRow
from docs_build.tables.grid import Remark

_Value = TypeVar("_Value")
_UNDETERMINED = "und"


def project_languages(
    drafts: Sequence[Draft], listed: Sequence[str], remarks: list[Remark]
) -> tuple[str, ...]:
    """Those that are `listed`, then the drafts' others. None while everything is in one."""
    texts = texts_in(drafts)
    counts = Counter(code for text in texts for code in text.versions)
    languages = list(listed)
    if not languages and len(counts) < 2:
        return ()
    if not languages and PLAIN in counts:
        languages.append(_UNDETERMINED if closest("en", counts) else "en")
    elif not languages:
        languages.append(closest("en", counts) or counts.most_common(1)[0][0])
    for code in filter(None, counts):
        if code not in languages and _needs_listing(code, languages, texts):
            languages.append(code)
    if len(languages) > len(listed):
        remarks.append(languages_remark(drafts[0], languages, listed))
    return tuple(languages)


def _needs_listing(code: str, languages: Sequence[str], texts: Iterable[Text]) -> bool:
    """`pt-BR` is taken as the project's `pt`, unless a text would then lose one of its wordings."""
    taken_as = closest(code, languages)
    return taken_as is None or any(
        version != text.versions[code] and closest(other, languages) == taken_as
        for text in texts
        if code in text.versions
        for other, version in text.versions.items()
    )


def languages_remark(draft: Draft, languages: Sequence[str], listed: Sequence[str]) -> Remark:
    message = f'project.yml now has "languages: [{", ".join(languages)}]"'
    if not listed:
        message += f"; texts that name no language are taken to be in {languages[0]}"
    return Remark(draft.location, "assumed", message)


def in_languages(value: _Value, languages: Sequence[str]) -> _Value:
    """Drafts or a part of one, with plain text where there is only the first language."""

    def settled(text: Text) -> str:
        if not languages:
            return str(text)
        versions: dict[str, str] = {}
        for code, version in versions_of(text, languages[0]).items():
            versions.setdefault(closest(code, languages) or code, version)
        ordered = {code: versions[code] for code in languages if code in versions}
        if not ordered:
            return str(text)
        return ordered[languages[0]] if list(ordered) == [languages[0]] else text_of(ordered)

    result: _Value = _with_texts(value, settled)
    return result


def texts_in(drafts: Iterable[Draft]) -> list[Text]:
    """Those that name their languages."""
    found: list[Text] = []

    def note(text: Text) -> str:
        found.append(text)
        return text

    _with_texts(list(drafts), note)
    return found


def _with_texts(value: Any, change: Callable[[Text], str]) -> Any:
    if isinstance(value, Text):
        return change(value)
    if isinstance(value, list | tuple):
        return type(value)(_with_texts(each, change) for each in value)
    if isinstance(value, dict):
        return {_with_texts(k, change): _with_texts(v, change) for k, v in value.items()}
    if isinstance(value, DraftVocabulary):
        # Its terms go into a SKOS file, which takes any language.
        return replace(value, name=_with_texts(value.name, change))
    if isinstance(value, Draft | DraftNode | FieldRow):
        return replace(value, **_with_texts(vars(value), change))
    return value
