"""The list of generated pages. A new kind is one function, and its name in `_KINDS`."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from docs_build.catalog.entries import Catalog, Model
from docs_build.phrases import translatable
from docs_build.site import addresses
from docs_build.site.addresses import page_of, under
from docs_build.site.downloads.file_sets import field_examples, field_files, model_files
from docs_build.site.downloads.renderer import FileSet
from docs_build.site.releases.removed import removed_pages
from docs_build.site.usage import field_uses
from docs_build.site.wording import by_name

_LONGEST_VOCABULARY_MENU = 40


@dataclass(frozen=True)
class Page:
    path: str
    template: str
    context: Mapping[str, object] = field(default_factory=dict)
    """The template's variables. A preview lists every page at each save, so keep them cheap."""
    menu: str | None = None
    """The English title of the menu that lists it. A menu's first page is its overview."""
    source: str | None = None
    """The file that defines it, relative to the source folder."""
    downloads: Sequence[FileSet] = ()
    """Written to the site, whether or not the page shows them."""
    inline: Sequence[FileSet] = ()
    """Shown in the page alone. They are made together, and are one entry in the cache."""


HOME_PAGE = Page(addresses.HOME, "home.md")
"""For a site that has none of its own."""
_PATH_BUILDER = Page(addresses.PATH_BUILDER, "path_builder.md", menu=translatable("Path builder"))


def pages(catalog: Catalog, pages_dir: str = "", has_path_builder: bool = False) -> list[Page]:
    """Every page but the home page, with its path in the docs folder."""
    listed = [page for kind in _KINDS for page in kind(catalog)]
    if has_path_builder:
        listed.append(_PATH_BUILDER)
    if not pages_dir:
        return listed
    return [replace(page, path=under(pages_dir, page.path)) for page in listed]


def _field_pages(catalog: Catalog) -> Iterator[Page]:
    """They stay out of the navigation, which every page repeats."""
    uses = field_uses(catalog)
    for entry in catalog.fields.values():
        file_set = field_files(catalog, entry, uses[entry.id])
        examples = field_examples(catalog, entry, uses[entry.id])
        context = {"field": entry, "file_set": file_set, "examples": examples}
        inline = [*filter(None, [file_set]), *examples.values()]
        yield Page(page_of(entry), "field.md", context, source=entry.location.file, inline=inline)


def _model_pages(catalog: Catalog) -> Iterator[Page]:
    for menu, overview, models in (
        (translatable("Models"), addresses.MODELS, catalog.models),
        (translatable("Collections"), addresses.COLLECTIONS, catalog.collections),
    ):
        if models:
            yield Page(overview, f"{menu.lower()}.md", menu=menu)
        for model in by_name(models):
            yield _model_page(catalog, model, menu)


def _model_page(catalog: Catalog, model: Model, menu: str) -> Page:
    files = model_files(catalog, model)
    context = {
        "model": model,
        "sections": files.sections,
        "model_files": files.model,
        "downloads": files.downloads,
        "expanded": files.expanded,
    }
    return Page(page_of(model), f"{model.kind}.md", context, menu, model.location.file, files.all)


def _index_pages(catalog: Catalog) -> Iterator[Page]:
    if catalog.fields:
        yield Page(addresses.FIELDS, "fields.md", menu=translatable("Fields"))
        yield Page(addresses.TERMS, "terms.md", menu=translatable("Fields"))


def _vocabulary_pages(catalog: Catalog) -> Iterator[Page]:
    """Very many stay out of the navigation, as fields do."""
    menu = translatable("Vocabularies")
    if catalog.vocabularies:
        yield Page("vocabularies/index.md", "vocabularies.md", menu=menu)
    is_listed = len(catalog.vocabularies) <= _LONGEST_VOCABULARY_MENU
    for vocabulary in by_name(catalog.vocabularies):
        source = vocabulary.location.file if vocabulary.location else None
        context = {"vocabulary": vocabulary}
        path = f"{vocabulary.key}.md"
        yield Page(path, "vocabulary.md", context, menu if is_listed else None, source)


def _report_page(catalog: Catalog) -> Iterator[Page]:
    if catalog.settings.data and catalog.settings.data.report:
        yield Page("data-report.md", "data_report.md", menu=translatable("Data report"))


def _release_pages(catalog: Catalog) -> Iterator[Page]:
    if catalog.releases:
        yield Page("changes.md", "changes.md", menu=translatable("Changes"))
    for path, removed in removed_pages(catalog).items():
        yield Page(path, "removed.md", {"removed": removed})


_KINDS = (_field_pages, _model_pages, _index_pages, _vocabulary_pages, _report_page, _release_pages)
