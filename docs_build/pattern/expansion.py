"""Opening every field of type Collection, to any depth, as `export --expand` does."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

from docs_build.catalog.entries import Catalog, Field, Model
from docs_build.catalog.resolver import MAX_ROWS
from docs_build.findings import RefmodelsError
from docs_build.paths import MAX_STEPS
from docs_build.pattern.heads import expected_collections, heads
from docs_build.pattern.opening import open_field

_ADVICE = "choose less with --model or --field, or leave out --expand"


class Expander:
    """Lists each field, and then the fields inside it. No collection opens inside itself."""

    def __init__(self, catalog: Catalog, is_wanted: Callable[[str], bool] = lambda _: True) -> None:
        """`is_wanted` says from an id, such as `LAF.90/LAF.25`, whether to open that field."""
        self._catalog = catalog
        self._is_wanted = is_wanted
        self.unopened: dict[str, None] = {}
        """For each collection that was met and has no head, a message that says so."""

    def model(self, model: Model) -> Model:
        """Raises `RefmodelsError` past the limit on rows, before any is made."""
        around = (model.key,)
        self._check_size([f for s in model.sections for f in s.fields], around, model.name)
        listed = {field.id for field in model.fields}
        sections = (
            replace(section, fields=tuple(self._rows(section.fields, around, listed)))
            for section in model.sections
        )
        return replace(model, sections=tuple(sections))

    def fields(self, fields: Iterable[Field], subject: str) -> tuple[Field, ...]:
        """`subject` names the fields in the message that refuses too many."""
        given = list(fields)
        self._check_size(given, (), subject)
        return tuple(self._rows(given, (), {field.id for field in given}))

    def _rows(
        self, fields: Sequence[Field], around: tuple[str, ...], listed: set[str]
    ) -> Iterator[Field]:
        """`around` has the keys of the collections that `fields` are inside."""
        for field in fields:
            inside = self.inside(field, field.id, around)
            opened = open_field(self._catalog, field) if inside else ()
            yield opened[0].outer if opened else field
            for each in opened:
                if each.inner.id in inside and each.id not in listed:
                    yield from self._rows([each], inside[each.inner.id][1], listed)

    def inside(
        self, field: Field, id_: str, around: tuple[str, ...]
    ) -> dict[str, tuple[Field, tuple[str, ...]]]:
        """By id, the collections' fields that open here, each with the collections around it."""
        expected = expected_collections(self._catalog, field)
        if not expected or not self._is_wanted(id_):
            return {}
        found = heads(self._catalog, field)
        for collection in expected:
            if collection.fields and all(head.collection is not collection for head in found):
                self.unopened[
                    f"{collection.location}: the collection {collection.name} is not opened, "
                    "because its paths share no node; give it a `class` if they start at the value"
                ] = None
        inside: dict[str, tuple[Field, tuple[str, ...]]] = {}
        for head in found:
            if head.collection.key not in around:
                deeper = (*around, head.collection.key)
                for inner in head.fields:
                    inside.setdefault(inner.id, (inner, deeper))
        return inside

    def _check_size(self, fields: Sequence[Field], around: tuple[str, ...], subject: str) -> None:
        rows, waiting = len(fields), [(field, field.id, around) for field in fields]
        while waiting:
            field, id_, keys = waiting.pop()
            inside = self.inside(field, id_, keys)
            rows += len(inside)
            if inside and rows > MAX_ROWS:
                raise RefmodelsError(
                    f"opening the collections of {subject} makes over {MAX_ROWS:,} rows; {_ADVICE}"
                )
            if inside and len(keys) > MAX_STEPS:
                raise RefmodelsError(
                    f"the collections of {subject} are nested over {MAX_STEPS} deep; {_ADVICE}"
                )
            waiting += [(inner, f"{id_}/{inner.id}", deeper) for inner, deeper in inside.values()]
