"""Where a collection can take over the rest of a path: at a node of its head's class."""

from collections.abc import Iterator
from dataclasses import replace

from docs_build.catalog.entries import Catalog, Section
from docs_build.ontology.terms import Kind
from docs_build.pattern.graph import ROOT
from docs_build.pattern.heads import Head, head_of
from docs_build.site.addresses import page_of
from docs_build.site.path_builder.owners import Owner
from docs_build.site.path_builder.terms import Json, TermTable


def cover(catalog: Catalog, owner: Owner, terms: TermTable) -> Json:
    """Nothing for what is no collection, or is a library's that the project has under that id."""
    model, library = owner.model, owner.library
    if model is None or model.kind != "collection":
        return {}
    if library and any(model.id == own.id for own in catalog.collections):
        return {}
    origin = library.origins.get(model.key) if library else None
    is_a = catalog.ontology.is_a
    heads = [
        {
            "depth": _depth(head),
            "classes": terms.set_of(
                term
                for term in terms.classes
                if any(is_a(term, needed) for needed in head.node.classes)
            ),
        }
        for head in _heads(catalog, owner)
    ]
    url = (origin and origin.url) if library else page_of(model)
    return {"id": model.id, "name": str(model.name), "url": url or "", "heads": heads}


def _heads(catalog: Catalog, owner: Owner) -> Iterator[Head]:
    """The head depends on the class of the field's value, which is the root's or a first node's.

    A head of class E1 would be offered at the end of every path.
    """
    if not (owner.model and owner.fields):
        return
    classes = owner.classes if owner.model.classes else ()
    model = replace(owner.model, classes=classes, sections=(Section("", tuple(owner.fields)),))
    anything = (catalog.ontology.term("E1", Kind.CLASS),)
    ends = (classes, owner.fields[0].paths[0].steps[0].node.classes)
    found = (head_of(model, end, catalog.ontology) for end in ends if end)
    for head in {head.key: head for head in found if head}.values():
        if head.node.classes != anything:
            yield head


def _depth(head: Head) -> int:
    """How many steps lead from the collection's root to its head."""
    edges = next(iter(head.pattern.routes.values())).paths[0]
    return [ROOT, *(edge.target for edge in edges)].index(head.key)
