"""The list of generated pages."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from docs_build.catalog.entries import Catalog
from docs_build.catalog.slugs import slug
from docs_build.site import addresses
from docs_build.site.addresses import page_of
from docs_build.site.downloads.file_sets import field_order, model_orders
from docs_build.site.downloads.renderer import Order
from docs_build.site.usage import field_uses


@dataclass(frozen=True)
class Page:
    path: str
    template: str
    context: Mapping[str, object] = field(default_factory=dict)
    menu: str | None = None
    """The part of the navigation that lists it."""
    source: str | None = None
    """The file that defines it, relative to the source folder."""
    orders: Sequence[Order] = ()
    anchors: Sequence[str] = ()
    """The ids of its rows."""


def pages(catalog: Catalog) -> Iterator[Page]:
    """Field pages stay out of the navigation, which every page repeats."""
    uses = field_uses(catalog)
    for entry in catalog.fields.values():
        order = field_order(catalog, entry, uses[entry.id])
        context = {"field": entry, "order": order}
        orders = [order] if order else []
        yield Page(page_of(entry), "field.md", context, None, entry.location.file, orders)
    for menu, index, owners in (
        ("Models", addresses.MODELS, catalog.models),
        ("Collections", addresses.COLLECTIONS, catalog.collections),
    ):
        if owners:
            yield Page(index, f"{menu.lower()}.md", menu=menu)
        for owner in sorted(owners, key=lambda owner: owner.name.casefold()):
            ordered = model_orders(catalog, owner)
            yield Page(
                page_of(owner),
                f"{owner.kind}.md",
                {"model": owner, "sections": ordered.sections, "whole": ordered.whole},
                menu,
                owner.location.file,
                ordered.all,
                [slug(entry.id) for entry in owner.fields],
            )
    if catalog.fields:
        yield Page(addresses.FIELDS, "fields.md", menu="Fields")
        yield Page(addresses.TERMS, "terms.md", menu="Fields")


HOME_PAGE = Page(addresses.HOME, "home.md")
"""For a site that has none of its own."""
