"""What the plugin adds to the site's Markdown."""

from xml.etree.ElementTree import Element

from markdown import Markdown
from markdown.extensions.attr_list import AttrListTreeprocessor
from mkdocs.structure.files import File

from docs_build.plugin.files import GeneratedFile
from docs_build.site.links.extension import RefmodelsExtension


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
        if isinstance(file_being_converted(self.md), GeneratedFile):
            super().run(doc)
