"""`[LAF.10][]` and `[any text][LAF.10]`: links by id."""

import html
import re
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass
from difflib import get_close_matches
from xml.etree.ElementTree import Element

from markdown import Markdown
from markdown.inlinepatterns import REFERENCE_RE, ReferenceInlineProcessor
from markdown.util import ETX, HTML_PLACEHOLDER_RE, INLINE_PLACEHOLDER_RE, STX

from docs_build.catalog.entries import Catalog, Model
from docs_build.pattern.nesting import Way, nesting
from docs_build.site.addresses import anchor_of, page_of

_ESCAPED = re.compile(f"{STX}([0-9]+){ETX}")
_TAG = re.compile("<[^>]*>")
_SHORTEST_GUESS = 3


@dataclass(frozen=True)
class Target:
    name: str
    role: str
    title: str
    page: str
    """Its path in `pages_dir`."""
    anchor: str = ""


@dataclass(frozen=True)
class Link:
    href: str
    title: str


def targets(catalog: Catalog) -> Iterator[Target]:
    """All that can be linked by id. Where two share a name, the first is meant."""
    for field in catalog.fields.values():
        yield Target(field.id, "field", field.name, page_of(field))
    for owner in catalog.owners:
        yield Target(owner.id, owner.kind, owner.name, page_of(owner))
    for owner in catalog.owners:
        for field in owner.fields:
            yield _row_target(owner, Way(field.id, (field,)))


def opened_targets(catalog: Catalog, name: str | None = None) -> Iterator[Target]:
    """The rows of opened fields. With `name`, only in a model or collection that it starts with."""
    for owner in catalog.owners:
        if name is None or name.startswith(f"{owner.id}/"):
            yield from (_row_target(owner, way) for way in nesting(catalog, owner).ways)


def _row_target(owner: Model, way: Way) -> Target:
    title = f"{owner.name}: {' › '.join(field.name for field in way.fields)}"
    return Target(f"{owner.id}/{way.id}", "row", title, page_of(owner), anchor_of(way))


def looks_like_id(name: str, ids: Collection[str]) -> bool:
    """Whether a reference that leads nowhere was meant as one of these ids, unlike `[1][2]`."""
    if not re.search(r"[^\W\d]", name) or len(name) < _SHORTEST_GUESS:
        return False
    folded = {known.casefold() for known in ids}
    typed = name.casefold()
    return (
        typed.partition("/")[0] in folded
        or (bool(re.search(r"\d", name)) and _shape(name) in {"A.9", *map(_shape, ids)})
        or bool(get_close_matches(typed, folded, n=1, cutoff=0.85))
    )


def _shape(name: str) -> str:
    """`A.9` for both LAF.10 and OGEEM.3, and `Aa.9` for Fig.2."""
    return re.sub(r"\d+", "9", re.sub("[a-z]+", "a", re.sub("[A-Z]+", "A", name)))


def unknown_id(name: str, known: Iterable[Target]) -> str:
    """What to say of an id that does not resolve: often a name, or in the wrong letter case."""
    listed = list(known)
    ids = {target.name.casefold(): target.name for target in reversed(listed)}
    typed = name.casefold()
    meant = (
        ids.get(typed)
        or next((target.name for target in listed if target.title.casefold() == typed), None)
        or next((ids[near] for near in get_close_matches(typed, ids, n=1, cutoff=0.8)), None)
    )
    hint = f"; did you mean {meant}?" if meant else ""
    return f"no field, collection or model has the id {name}{hint}"


def link_ids(markdown: Markdown, resolve: Callable[[str], Link | None]) -> None:
    """Have `markdown` ask `resolve` about each reference that the text itself does not define."""
    # After Markdown's own references (170), and before those of mkdocs-autorefs (168).
    markdown.inlinePatterns.register(_IdReference(markdown, resolve), "refmodels", 169)


class _IdReference(ReferenceInlineProcessor):
    def __init__(self, markdown: Markdown, resolve: Callable[[str], Link | None]) -> None:
        super().__init__(REFERENCE_RE, markdown)
        self._resolve = resolve

    def handleMatch(  # type: ignore[override]
        self, m: re.Match[str], data: str
    ) -> tuple[Element | None, int | None, int | None]:
        text, index, handled = self.getText(data, m.end(0))
        second = self.RE_LINK.match(data, pos=index) if handled else None
        # `[1] [2]` and footnotes side by side are no references.
        if not second or data[index] != "[" or "^" in (text[:1], second[1][:1]):
            return None, None, None
        name = self._typed(second[1] or text)
        link = self._resolve(name) if name else None
        if not link:
            return None, None, None
        return self.makeTag(link.href, link.title, text), m.start(0), second.end(0)

    def _typed(self, text: str) -> str:
        """The id as it was typed, without the code marks around it."""
        if INLINE_PLACEHOLDER_RE.search(text):
            text = self.unescape(text)
            stashed = self.md.htmlStash.rawHtmlBlocks
            text = HTML_PLACEHOLDER_RE.sub(lambda m: _TAG.sub("", str(stashed[int(m[1])])), text)
        return " ".join(html.unescape(_ESCAPED.sub(lambda m: chr(int(m[1])), text)).split())
