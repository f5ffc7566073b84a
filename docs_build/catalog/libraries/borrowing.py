"""All that a project takes from its libraries, ready to be resolved beside its own sources."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from docs_build.catalog.entries import Expectation, Library, Origin, Vocabulary
from docs_build.catalog.libraries.clashes import field_clashes, own_definitions
from docs_build.catalog.libraries.editions import edition_findings, terms_used
from docs_build.catalog.libraries.needs import Needs
from docs_build.catalog.libraries.records import Records
from docs_build.catalog.names import Names
from docs_build.ontology import Ontology
from docs_build.sources.files import Reading
from docs_build.sources.keys import Record
from docs_build.sources.outlines import Outline
from docs_build.sources.project import Project


@dataclass(frozen=True)
class Borrowed:
    fields: Sequence[Record] = ()
    collections: Sequence[Outline] = ()
    vocabularies: Sequence[Vocabulary] = ()
    models: Mapping[str, Expectation] = field(default_factory=dict)
    """By id. They have no page here."""
    categories: Mapping[str, str] = field(default_factory=dict)
    origins: Mapping[str, Origin] = field(default_factory=dict)
    offered: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """The ids and names of all that the libraries have, used or not, to suggest for a typo."""


def borrow(
    libraries: Sequence[Library],
    project: Project,
    shared: Sequence[Record],
    outlines: Sequence[Outline],
    vocabularies: Sequence[Vocabulary],
    ontology: Ontology,
    reading: Reading,
) -> Borrowed:
    """`shared` are the project's fields in `fields/`. Clashes go to `reading.findings`."""
    if not libraries:
        return Borrowed()
    needs = Needs(libraries, outlines, vocabularies)
    in_place = [record for outline in outlines for record in outline.field_records]
    own = own_definitions(shared, in_place, needs.fields, ontology)
    needs.find(outlines, [*shared, *in_place], own.keys(), project.settings.external)

    places = {name: location for name, _, location in project.libraries}
    reading.findings += field_clashes(own, needs, places, ontology)
    for kind in (needs.models, needs.collections, needs.vocabularies):
        reading.findings += kind.clashes(places, needs.used)
    for library in libraries:
        terms = terms_used(offer.entry for offer in needs.used if offer.library is library)
        found = edition_findings(library, terms, ontology, places[library.name])
        reading.findings += (replace(finding, library=library.name) for finding in found)

    fields = [offers[0] for offers in needs.fields.values() if offers[0] in needs.used]
    models = [offer for offer in needs.models.offers if offer in needs.used]
    collections = [offer for offer in needs.collections.offers if offer in needs.used]
    term_lists = [offer for offer in needs.vocabularies.offers if offer in needs.used]
    records = Records(needs, ontology, reading.memory)
    return Borrowed(
        [records.field(offer) for offer in fields],
        [records.collection(offer) for offer in collections],
        [records.vocabulary(offer) for offer in term_lists],
        {offer.id: records.expectation(offer) for offer in models},
        _categories(libraries, project, outlines),
        {f"fields/{offer.id}": offer.origin for offer in fields}
        | {f"models/{offer.stem}": offer.origin for offer in models}
        | {f"collections/{offer.stem}": offer.origin for offer in collections}
        | {f"vocabularies/{offer.stem}": offer.origin for offer in term_lists},
        _offered(libraries, needs),
    )


def _offered(libraries: Sequence[Library], needs: Needs) -> dict[str, list[str]]:
    models, collections, vocabularies = (
        [text for offer in kind.offers for text in (offer.id, offer.entry.name)]
        for kind in (needs.models, needs.collections, needs.vocabularies)
    )
    return {
        "field": list(needs.fields),
        "collection": collections,
        "expects": models + collections,
        "vocabulary": vocabularies,
        "category": [id_ for each in libraries for id_ in each.catalog.settings.categories],
    }


def _categories(
    libraries: Sequence[Library], project: Project, outlines: Sequence[Outline]
) -> dict[str, str]:
    """Those that a section names, and that the project does not list itself."""
    own = Names((id_, name, id_) for id_, name in project.settings.categories.items())
    offered = [pair for each in libraries for pair in each.catalog.settings.categories.items()]
    names = Names((id_, name, (id_, name)) for id_, name in offered)
    used = set()
    for section in (section for outline in outlines for section in outline.sections):
        text = section.category or (section.name if section.from_table else "")
        if text and not own.find(text):
            used.update(names.find(text)[:1])
    return {
        id_: name
        for id_, name in offered
        if (id_, name) in used and id_ not in project.settings.categories
    }
