"""Whether a text was reworded, when the two catalogs may have it in different languages."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from docs_build.languages import PLAIN, Text, closest, versions_of
from docs_build.settings import Settings


class Rewording(NamedTuple):
    language: str
    """Empty for the text itself, or else the language of a translation."""
    old: str
    new: str
    """For a translation, one of the two is empty where it was added or taken away."""


class Languages:
    """A text is only ever compared with its earlier self in the same language.

    So `Material` that becomes `{en: Material, fr: Matériau}` has gained a translation, and has not
    been reworded, whichever language is listed first and whichever a page is in.
    """

    def __init__(self, old: Settings, new: Settings) -> None:
        self._old, self._new = old.languages, new.languages
        listed = tuple(dict.fromkeys([*old.languages, *new.languages]))
        self._preferred = (new.language, *listed) if new.language else listed
        # A page tells of its own language alone.
        self._translations = () if new.language else listed

    def is_same(self, old: str, new: str) -> bool:
        """Whether the text itself is the same, whatever became of its translations."""
        return all(each.language for each in self.rewordings(old, new))

    def rewordings(self, old: str, new: str) -> Iterator[Rewording]:
        if old == new and not (isinstance(old, Text) or isinstance(new, Text)):
            return
        olds, news = _versions(old, self._old), _versions(new, self._new)
        before, after = self._in_one_language(olds, news)
        if _differ(before, after):
            yield Rewording("", before, after)
        # `pt-BR` may only repeat `pt`.
        seen = {("", "")}
        for language in self._translations if old and new else ():
            was, now = _version(olds, language) or before, _version(news, language) or after
            translations = ("" if was == before else was, "" if now == after else now)
            if _differ(was, now) and translations not in seen:
                seen.add(translations)
                yield Rewording(language, *translations)

    def is_in_both(self, language: str) -> bool:
        return language in self._old and language in self._new

    def _in_one_language(self, olds: Mapping[str, str], news: Mapping[str, str]) -> tuple[str, str]:
        before, after = (next(iter(each.values()), "") for each in (olds, news))
        shared = next((c for c in self._preferred if _version(olds, c) and _version(news, c)), "")
        if shared:
            before, after = (_marked(_version(each, shared), shared) for each in (olds, news))
            if self._old and self._new:
                return before, after
        # Nothing says for sure which versions belong together, so one that both have will do.
        if before in news.values():
            return before, before
        return (after, after) if after in olds.values() else (before, after)


def _versions(text: str, listed: Sequence[str]) -> Mapping[str, str]:
    """Without `languages`, a project's own texts may be in any language, whatever its site's is."""
    versions = versions_of(text, next(iter(listed), PLAIN))
    return {PLAIN: str(text)} if len(versions) == 1 and not listed else versions


def _version(versions: Mapping[str, str], language: str) -> str:
    code = closest(language, filter(None, versions))
    return versions[code] if code else ""


def _marked(text: str, language: str) -> str:
    """So that a page in another language can give it a `lang` attribute."""
    return Text({language: text})


def _differ(old: str, new: str) -> bool:
    """Text that is only wrapped in another way has not changed."""
    return old != new and old.split() != new.split()
