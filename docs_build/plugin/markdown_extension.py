"""What the plugin adds to the site's Markdown."""

import copy
import re
from xml.etree.ElementTree import Element

from markdown import Markdown
from markdown.extensions.attr_list import AttrListTreeprocessor
from mkdocs.structure.files import File

from docs_build.plugin.files import GeneratedFile, log
from docs_build.site.links.extension import RefmodelsExtension

# What `#id`, `.class` and `name=value` set. A bare word, as in `{entity}`, stands as `word=word`.
_ATTRIBUTE = re.compile(
    r"id=[\w.:-]+|class=[\w :-]+|download=.*|data-[\w-]+=.*|(?!id=|class=)([a-z-]{2,})=(?!\1$).*"
)


def file_being_converted(markdown: Markdown) -> File | None:
    """MkDocs tells only the step that rewrites links. A blog's excerpt has its post's file."""
    steps = markdown.treeprocessors
    return getattr(steps["relpath"], "file", None) if "relpath" in steps else None


class PluginExtension(RefmodelsExtension):
    """Also gives generated pages, and no others, the `{ #id }` that their headings need."""

    def extendMarkdown(self, md: Markdown) -> None:
        super().extendMarkdown(md)
        if "attr_list" not in md.treeprocessors:
            # Under its usual name, other extensions would start to read attributes too.
            md.treeprocessors.register(_AttributesOfGeneratedPages(md), "refmodels_attributes", 8)


class _AttributesOfGeneratedPages(AttrListTreeprocessor):
    def run(self, doc: Element) -> None:
        file = file_being_converted(self.md)
        if isinstance(file, GeneratedFile):
            super().run(doc)
        elif file and (lost := self._first_lost(doc)):
            # Not a warning, which would stop a strict build that the first release passed.
            log.info(
                f"refmodels: {file.src_uri} shows braces as text, where they were to set {lost}; "
                "add attr_list to markdown_extensions in mkdocs.yml"
            )

    def _first_lost(self, doc: Element) -> str | None:
        """An attribute that `attr_list` would set, other than those in `{entity}` or `{{ a }}`."""
        if not any("{" in text for text in doc.itertext()):
            return None
        trial = copy.deepcopy(doc)
        super().run(trial)
        for plain, changed in zip(doc.iter(), trial.iter(), strict=True):
            added = (item for item in changed.items() if item not in plain.items())
            new = [f"{name}={name if value is None else value}" for name, value in added]
            if new and all(map(_ATTRIBUTE.fullmatch, new)):
                return new[0]
        return None
