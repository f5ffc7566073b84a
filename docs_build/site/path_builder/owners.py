"""Every field that the builder can point to, in the pattern of the model that lists it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from docs_build.catalog.entries import Catalog, Field, Library, Model
from docs_build.ontology.terms import Term
from docs_build.paths import format_path, read_classes, read_path
from docs_build.pattern.graph import ROOT, Pattern, make_pattern


@dataclass(frozen=True)
class Owner:
    """A model or collection of the project or of a library, or a field that none lists."""

    pattern: Pattern
    model: Model | None = None
    library: Library | None = None

    @property
    def classes(self) -> tuple[Term, ...]:
        return self.pattern.nodes[ROOT].classes

    @property
    def fields(self) -> list[Field]:
        return [route.field for route in self.pattern.routes.values()]


def find_owners(catalog: Catalog) -> list[Owner]:
    """The project's come first. All are in the terms of the project's own ontologies."""
    return [owner for library in (None, *catalog.libraries) for owner in _owners(catalog, library)]


def _owners(catalog: Catalog, library: Library | None) -> Iterator[Owner]:
    source, ontology = library.catalog if library else catalog, catalog.ontology

    def reread(field: Field) -> Field:
        """A library may have been written with another edition."""
        if not library:
            return field
        texts = (format_path(path, source.ontology, long=False) for path in field.paths)
        paths = [read_path(text, ontology)[0] for text in texts]
        return replace(field, paths=tuple(filter(None, paths)) if all(paths) else ())

    listed: set[str] = set()
    for model in source.owners:
        classes = model.classes
        if library and classes:
            classes = read_classes("/".join(term.short for term in classes), ontology)[0]
        fields = tuple(map(reread, model.fields))
        listed.update(field.id for field in fields)
        yield Owner(make_pattern(fields, ontology, classes), model, library)
    for field in source.fields.values():
        if field.id not in listed and field.paths:
            yield Owner(make_pattern([reread(field)], ontology), None, library)
