"""`@refmodels table OGEEM.3/CAT.1`: a live piece of a model in a hand-written page."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from xml.etree.ElementTree import Element, SubElement

from markdown import Markdown
from markdown.blockprocessors import BlockProcessor

from docs_build.cache import digest
from docs_build.catalog.entries import Catalog, Field, Model
from docs_build.catalog.slugs import slug
from docs_build.findings import RefmodelsError
from docs_build.languages import versions_of
from docs_build.pattern.nesting import nesting, opened_model
from docs_build.pattern.readable import select_definition, select_rows
from docs_build.pattern.selection import Selection, select_field, select_model
from docs_build.site.addresses import DOWNLOADS
from docs_build.site.downloads.file_sets import TABS
from docs_build.site.downloads.renderer import FileSet
from docs_build.site.links.ids import opened_targets, targets, unknown_id

_VIEWS = {
    "table": (),
    "diagram": ("ontology",),
    "instances": ("instances",),
    "turtle": ("turtle",),
    "jsonld": ("jsonld",),
    "sparql": ("sparql",),
    "tabs": TABS,
}
_DIRECTIVE = re.compile(r"(?m)^ {0,3}@refmodels(?:[ \t]+(.*))?$")


@dataclass(frozen=True)
class Embed:
    part: str
    context: dict[str, object]


def read_embed(catalog: Catalog, directive: str) -> Embed:
    """`directive` is what follows `@refmodels`."""
    piece, _, target = " ".join(directive.split()).partition(" ")
    if piece not in _VIEWS or not target:
        raise RefmodelsError(
            f"write @refmodels, then one of {', '.join(_VIEWS)}, then an id, "
            "as in: @refmodels table MODEL/SECTION"
        )
    selection = _select(catalog, target)
    model = selection.model and _listed(catalog, selection.model)
    if piece == "table":
        return Embed("table", {"model": model, "fields": selection.fields, "embedded": True})
    if not selection.pattern.routes:
        raise RefmodelsError(f"{target} has no readable path, so there is nothing to show")
    entry = model or selection.fields[0]
    stem = f"{DOWNLOADS}/embedded/{digest(target)[:8]}/{slug(target)}"

    def select() -> Selection:
        if piece == "sparql":
            return selection
        if isinstance(entry, Field):
            return select_definition(catalog, entry)
        return select_rows(catalog, entry, selection.fields, selection.name)

    return Embed(
        "views", {"file_set": FileSet(stem, _VIEWS[piece], entry, select), "embedded": True}
    )


def _listed(catalog: Catalog, model: Model) -> Model:
    """As the catalog has it, without opened fields."""
    return next(each for each in catalog.owners if each.key == model.key)


def _select(catalog: Catalog, target: str) -> Selection:
    if target in catalog.fields:
        return select_field(catalog, catalog.fields[target])
    if named := next((owner for owner in catalog.owners if owner.id == target), None):
        return select_model(catalog, named)
    for owner in sorted(catalog.owners, key=lambda owner: -len(owner.id)):
        if target.startswith(f"{owner.id}/"):
            return _select_within(catalog, owner, target.removeprefix(f"{owner.id}/"))
    raise RefmodelsError(unknown_id(target.partition("/")[0], targets(catalog)))


def _select_within(catalog: Catalog, owner: Model, name: str) -> Selection:
    selection = select_model(catalog, owner)
    if field := next((field for field in owner.fields if field.id == name), None):
        return selection.field(field)
    opened = opened_model(catalog, owner)
    if field := next((field for field in opened.fields if field.id == name), None):
        return select_model(catalog, opened).field(field)
    sections = [
        section
        for section in owner.sections
        if name == section.category
        or name.casefold() in map(str.casefold, versions_of(section.name).values())
    ]
    if not sections:
        if name.partition("/")[0] in nesting(catalog, owner).inside:
            target = f"{owner.id}/{name}"
            raise RefmodelsError(unknown_id(target, opened_targets(catalog, target)))
        names = ", ".join(section.name for section in owner.sections)
        raise RefmodelsError(f"{owner.id} has no field or section {name}; its sections: {names}")
    fields: list[Field] = [field for section in sections for field in section.fields]
    return selection.only(f"{owner.name}: {sections[0].name}", fields)


def expand_embeds(markdown: Markdown, expand: Callable[[str], str | None]) -> None:
    """Have `markdown` put the HTML that `expand` gives in place of each directive."""
    markdown.parser.blockprocessors.register(_Directive(markdown, expand), "refmodels", 12)


class _Directive(BlockProcessor):
    def __init__(self, markdown: Markdown, expand: Callable[[str], str | None]) -> None:
        super().__init__(markdown.parser)
        self._expand = expand

    def test(self, parent: Element, block: str) -> bool:
        return bool(_DIRECTIVE.search(block))

    def run(self, parent: Element, blocks: list[str]) -> bool:
        for found in _DIRECTIVE.finditer(blocks[0]):
            if (html := self._expand(found[1] or "")) is not None:
                break
        else:
            return False
        block = blocks.pop(0)
        before, after = block[: found.start()].rstrip("\n"), block[found.end() :].lstrip("\n")
        if before:
            self.parser.parseBlocks(parent, [before])
        SubElement(parent, "p").text = self.parser.md.htmlStash.store(html)
        if after:
            blocks.insert(0, after)
        return True
