"""Which diagrams, examples and downloads each page has."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from docs_build.catalog.entries import Catalog, Field, Model, Section
from docs_build.catalog.slugs import slug
from docs_build.pattern.selection import Selection, select_field, select_model
from docs_build.site.addresses import DOWNLOADS, section_anchors
from docs_build.site.downloads import fingerprints
from docs_build.site.downloads.renderer import DERIVATIVES, Order
from docs_build.site.usage import Use

TABS = ("ontology", "instances", "turtle", "jsonld")
_FIELD_TABS = ("turtle", "jsonld", "sparql")


@dataclass(frozen=True)
class SectionOrder:
    section: Section
    anchor: str
    order: Order | None
    """None when no field of it has a readable path."""


@dataclass(frozen=True)
class ModelOrders:
    whole: Order
    sections: Sequence[SectionOrder]

    @property
    def all(self) -> list[Order]:
        parts = (part.order for part in self.sections if part.order)
        return list(dict.fromkeys([*parts, self.whole]))


def model_orders(catalog: Catalog, model: Model) -> ModelOrders:
    fingerprint = fingerprints.of_model(model)
    stem = f"{DOWNLOADS}/{model.key}/{model.stem}"
    select = cache(lambda: select_model(catalog, model))
    whole = Order(stem, TABS, DERIVATIVES, fingerprint, select)

    def order(anchor: str, section: Section) -> Order | None:
        def select_section() -> Selection:
            return select().only(f"{model.name}: {section.name}", section.fields)

        if not any(field.paths for field in section.fields):
            return None
        if model.kind == "collection":
            return whole
        return Order(f"{stem}-{anchor}", TABS, (), fingerprint, select_section)

    anchored = section_anchors(model)
    return ModelOrders(whole, [SectionOrder(s, anchor, order(anchor, s)) for anchor, s in anchored])


def field_order(catalog: Catalog, field: Field, uses: Sequence[Use]) -> Order | None:
    if not field.paths:
        return None
    users = tuple(
        use.owner
        for use in uses
        if use.owner.kind == "model" and use.owner.classes and use.fields[0].paths == field.paths
    )
    stem = f"{DOWNLOADS}/fields/{slug(field.id)}"
    fingerprint = fingerprints.of_field(field, users)
    return Order(stem, _FIELD_TABS, (), fingerprint, lambda: select_field(catalog, field, users))
