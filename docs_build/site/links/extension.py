"""The Markdown extension that gives hand-written pages links by id and embedded pieces."""

from collections.abc import Callable
from typing import Protocol

from markdown import Extension, Markdown

from docs_build.site.links.embeds import expand_embeds
from docs_build.site.links.ids import Link, link_ids


class Resolver(Protocol):
    """Answers for one page. A `PageRenderer` is one."""

    def resolve(self, name: str) -> Link | None: ...

    def embed(self, directive: str) -> str | None: ...


class RefmodelsExtension(Extension):
    def __init__(self, resolver_for: Callable[[Markdown], Resolver | None]) -> None:
        """`resolver_for` is asked at each id and directive, as a parser can serve many pages."""
        super().__init__()
        self._resolver_for = resolver_for

    def extendMarkdown(self, md: Markdown) -> None:
        def resolve(name: str) -> Link | None:
            resolver = self._resolver_for(md)
            return resolver.resolve(name) if resolver else None

        def embed(directive: str) -> str | None:
            resolver = self._resolver_for(md)
            return resolver.embed(directive) if resolver else None

        link_ids(md, resolve)
        expand_embeds(md, embed)
