"""The fields and their paths, with each step that several paths begin with written once."""

from docs_build.catalog.entries import Catalog, Field
from docs_build.paths.escapes import escaped_id
from docs_build.paths.steps import Step
from docs_build.pattern.graph import Route
from docs_build.site.addresses import page_of
from docs_build.site.path_builder.owners import Owner
from docs_build.site.path_builder.terms import Json, TermTable

_Entry = tuple[object, ...]


class FieldTable:
    def __init__(self, catalog: Catalog, terms: TermTable) -> None:
        self._catalog, self._terms = catalog, terms
        self._steps: dict[_Entry, int] = {}
        self._fields: dict[_Entry, int] = {}
        self._escaped_ids: dict[str, str] = {}

    def add(self, owner: Owner) -> list[int]:
        """Returns the numbers of the owner's fields."""
        return [self._field(owner, route) for route in owner.pattern.routes.values()]

    def data(self) -> Json:
        return {
            "steps": list(self._steps),
            "fields": list(self._fields),
            "escapedIds": list(self._escaped_ids.items()),
        }

    def _field(self, owner: Owner, route: Route) -> int:
        """Its id, its name, the last step of each path, its page, and a root class of its own."""
        field, ends = route.field, []
        unnamed: dict[str, int] = {}
        for path, edges in zip(field.paths, route.paths, strict=True):
            last = -1
            for step, edge in zip(path.steps, edges, strict=True):
                # The pattern gives another key to a node that no other field can share.
                is_shared = edge.target == step.node.id
                node = edge.target if is_shared else unnamed.setdefault(edge.target, len(unnamed))
                last = self._step(last, step, node)
            ends.append(last)
        root = field.paths[0].root
        own_root = tuple(self._terms.numbers(root if root != owner.classes else ()))
        entry = (field.id, str(field.name), tuple(ends), self._url(owner, field), own_root)
        return self._fields.setdefault(entry, len(self._fields))

    def _step(self, before: int, step: Step, node: str | int) -> int:
        """The step before, the property, the classes, the node, and a fixed IRI and label."""
        terms, fixed = self._terms, step.node.fixed
        classes = (step.node.datatype,) if step.node.datatype else step.node.classes
        entry: _Entry = (before, terms.number[step.property], tuple(terms.numbers(classes)), node)
        if fixed:
            iri = self._catalog.ontology.compact(fixed.iri) if fixed.iri else ""
            entry += (iri, fixed.label or "")
        if isinstance(node, str) and escaped_id(node) != node:
            self._escaped_ids[node] = escaped_id(node)
        return self._steps.setdefault(entry, len(self._steps))

    def _url(self, owner: Owner, field: Field) -> str | int:
        """A library's URL or our page's path. It is 0 for `fields/ID.md`, as most are."""
        if owner.library and field.id not in self._catalog.fields:
            origin = owner.library.origins.get(f"fields/{field.id}")
            return (origin and origin.url) or ""
        return 0 if page_of(field) == f"fields/{field.id}.md" else page_of(field)
