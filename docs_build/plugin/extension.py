"""Links by id and embedded pieces, in the site's hand-written pages."""

from typing import Protocol

from markdown import Extension, Markdown

from docs_build.site.links.embeds import expand_embeds
from docs_build.site.links.ids import Link, link_ids


class Resolver(Protocol):
    def resolve(self, name: str) -> Link | None: ...

    def embed(self, directive: str) -> str | None: ...


class RefmodelsExtension(Extension):
    def __init__(self, resolver: Resolver) -> None:
        super().__init__()
        self._resolver = resolver

    def extendMarkdown(self, md: Markdown) -> None:
        link_ids(md, self._resolver.resolve)
        expand_embeds(md, self._resolver.embed)
