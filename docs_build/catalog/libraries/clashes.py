"""Field ids that both this project and a library have, or two libraries."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from docs_build.catalog.entries import Field, Model
from docs_build.catalog.libraries.needs import Needs
from docs_build.catalog.libraries.offers import Offer
from docs_build.catalog.libraries.rewriting import paths_for
from docs_build.catalog.rows import same_paths
from docs_build.findings import Finding, Location
from docs_build.ontology import Ontology
from docs_build.sources.keys import Record
from docs_build.sources.nodes import Scalar
from docs_build.sources.wording import quoted


def own_definitions(
    shared: Sequence[Record],
    in_place: Sequence[Record],
    offers: Mapping[str, Sequence[Offer[Field]]],
    ontology: Ontology,
) -> dict[str, Record]:
    """The project's own fields that have a library's id: those in `fields/`, and those to which
    a model gives a name and a path that is not the library's. Other entries only override.
    """
    own = {r.values["id"]: r for r in reversed(shared) if r.values["id"] in offers}
    for record in in_place:
        id_ = record.values["id"]
        is_named = "name" in record.values or record.is_table_row
        is_complete = id_ in offers and is_named and record.values.get("path")
        if is_complete and not _has_path(record.values, offers[id_][0].entry, ontology):
            own.setdefault(id_, record)
    return own


def field_clashes(
    own: Mapping[str, Record], needs: Needs, places: Mapping[str, Location], ontology: Ontology
) -> Iterator[Finding]:
    """`places` has the line of `project.yml` for each library."""
    listing: dict[tuple[str, str], Model] = {
        (offer.library.name, row.id): offer.entry
        for offer in needs.collections.offers
        if offer in needs.used
        for row in offer.entry.fields
    }
    for id_, offers in needs.fields.items():
        record, first = own.get(id_), offers[0]
        for offer in offers if record else offers[1:] if first in needs.used else ():
            values = record.values if record else _path_values(first.entry, ontology)
            is_same = _has_path(values, offer.entry, ontology)
            if is_same and offer.origin.through:
                continue
            where = record.location if record else places[offer.library.name]
            holder = "this project" if record else f"the library {quoted(first.library.name)}"
            both = f"both {holder} and the library {quoted(offer.library.name)} define this id"
            collection = listing.get((offer.library.name, id_))
            code = "library-clash"
            if offer.origin.through:
                problem = f"with different paths; the second has it from {offer.origin.title}"
                advice = f"{holder}'s is used" if record else "import both again"
            elif is_same:
                problem = "with the same path"
                advice = "delete it here to use the library's" if record else "the first is used"
            elif collection:
                code = "duplicate-id"
                problem = f"with different paths, and {quoted(collection.name)} needs the second"
                advice = (
                    "give yours another id" if record else "list that library first, or drop one"
                )
            else:
                problem = "with different paths"
                advice = (
                    "yours is used, so give it another id, or delete it to use the library's"
                    if record
                    else 'the first is used, since it comes first under "libraries"'
                )
            finding = where.finding(code, f"{both}, {problem}; {advice}", field=id_)
            yield replace(finding, library=offer.library.name)


def _path_values(field: Field, ontology: Ontology) -> Mapping[str, object]:
    return {"path": tuple(Scalar(field.location, text) for text in paths_for(field, ontology))}


def _has_path(values: Mapping[str, object], field: Field, ontology: Ontology) -> bool:
    return same_paths(values, _path_values(field, ontology), ontology)
