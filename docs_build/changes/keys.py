"""How the value of one key differs, by what the table of keys says of it."""

from collections.abc import Iterable, Iterator

from docs_build.changes.change import Aspect, Difference, Entry, Impact, aspect_of, breaking_if
from docs_build.changes.languages import Rewording
from docs_build.changes.pairs import Pairs
from docs_build.keys.key import Diff, Key


def key_differences(key: Key, old: Entry, new: Entry, pairs: Pairs) -> Iterator[Difference]:
    """For a key whose impact needs no function of its own."""
    aspect, before, after = aspect_of(key), getattr(old, key.name), getattr(new, key.name)
    if key.diff is Diff.WORDING:
        yield from reworded(aspect, pairs.languages.rewordings(before or "", after or ""))
    elif key.diff is Diff.COMPATIBLE and before != after:
        yield Difference(aspect, Impact.COMPATIBLE, before, after)
    elif key.diff is Diff.BREAKS_UNLESS_REMOVED and before != after:
        yield Difference(aspect, breaking_if(after), before, after)
    elif key.diff is Diff.BREAKS_IF_HIGHER and (before or 0) != (after or 0):
        before, after = before or 0, after or 0
        yield Difference(aspect, breaking_if(after > before), before, after)
    elif key.diff is Diff.BREAKS_IF_LOWER and before != after:
        is_lower = after is not None and (before is None or after < before)
        yield Difference(aspect, breaking_if(is_lower), before, after)


def reworded(aspect: str, found: Iterable[Rewording]) -> Iterator[Difference]:
    for language, old, new in found:
        yield Difference(aspect, Impact.WORDING, old or None, new or None, language=language)


def reworded_together(aspect: Aspect, found: Iterable[Rewording]) -> Iterator[Difference]:
    """Several texts, such as a vocabulary's labels, as one difference for each language."""
    by_language: dict[str, list[Rewording]] = {}
    for each in found:
        by_language.setdefault(each.language, []).append(each)
    for language, texts in by_language.items():
        old = tuple(dict.fromkeys(each.old for each in texts if each.old))
        new = tuple(dict.fromkeys(each.new for each in texts if each.new))
        yield Difference(aspect, Impact.WORDING, old or None, new or None, language=language)
