"""Which of the libraries' entries this project uses, directly or through one another."""

from collections.abc import Container, Iterable, Sequence
from typing import Any

from docs_build.catalog.entries import Field, Library, Model, Vocabulary
from docs_build.catalog.libraries.offers import NamedOffers, Offer, Own, field_offers
from docs_build.catalog.names import Names
from docs_build.catalog.slugs import slug
from docs_build.sources.keys import Record
from docs_build.sources.outlines import Inclusion, Outline
from docs_build.value_types import ValueType


class Needs:
    """The libraries' entries by kind. After `find`, `used` has those that are borrowed."""

    def __init__(
        self,
        libraries: Sequence[Library],
        outlines: Sequence[Outline],
        vocabularies: Sequence[Vocabulary],
    ) -> None:
        """`outlines` and `vocabularies` are the project's own."""

        def own(kind: str) -> list[Own]:
            chosen = (each for each in outlines if each.kind == kind)
            return [Own(o.id, slug(o.stem), o.name, o.record.location) for o in chosen]

        own_vocabularies = [
            Own(v.id, v.stem, v.name, v.location) for v in vocabularies if v.location
        ]
        self.fields = field_offers(libraries)
        self.models = NamedOffers[Model](
            "model", own("model"), ((lib, m) for lib in libraries for m in lib.catalog.models)
        )
        self.collections = NamedOffers[Model](
            "collection",
            own("collection"),
            ((lib, each) for lib in libraries for each in lib.catalog.collections),
        )
        self.vocabularies = NamedOffers[Vocabulary](
            "vocabulary",
            own_vocabularies,
            ((lib, each) for lib in libraries for each in lib.catalog.vocabularies),
        )
        self.used: set[Offer[Any]] = set()
        self._own_ids: Container[str] = ()
        self._waiting: list[tuple[Library, Field]] = []
        self._collection_names = _names(self.collections)
        self._owner_names = _names(self.models, self.collections)
        self._vocabulary_names = _names(self.vocabularies)

    def find(
        self,
        outlines: Sequence[Outline],
        records: Sequence[Record],
        own_ids: Container[str],
        external: Iterable[str],
    ) -> None:
        """Follow what the project's sources name. No field with one of `own_ids` is borrowed."""
        self._own_ids = own_ids
        sections = (section for outline in outlines for section in outline.sections)
        for entry in (entry for section in sections for entry in section.entries):
            if isinstance(entry, Inclusion):
                self._use_found(self._collection_names.find(entry.collection))
        elsewhere = Names((name, name, name) for name in external)
        types = {r.values["id"]: r.values["type"] for r in reversed(records) if "type" in r.values}
        by_id = {offer.id: offer for offer in self.collections.offers}
        for values in (record.values for record in records):
            offer = self._use_field(values["id"])
            kind = values.get("type") or (offer.entry.type if offer else types.get(values["id"]))
            for name in values.get("expects", ()):
                if not elsewhere.find(name.text, loosely=False):
                    self._use_expected(name.text, kind)
            if len(values.get("vocabulary", ())) == 1:
                self._use_found(self._vocabulary_names.find(values["vocabulary"][0].text))
            # A group's name is often a mere heading, so only an id borrows a whole collection.
            if group := by_id.get(values.get("group", "")):
                self._use(group)
        while self._waiting:
            self._follow(*self._waiting.pop())

    def target(self, library: Library, key: str) -> Offer[Model]:
        """The model or collection that a library's own field expects."""
        return (self.models if key.startswith("models/") else self.collections).of(library, key)

    def _use_expected(self, text: str, kind: ValueType | None) -> None:
        found = self._collection_names.find(text) if kind is ValueType.COLLECTION else []
        self._use_found((found or self._owner_names.find(text))[:1])

    def _use_found(self, found: Sequence[Own | Offer[Any]]) -> None:
        """All that match in the first library, so that an ambiguous name is reported as such."""
        offers = [each for each in found if isinstance(each, Offer)]
        for offer in offers if len(offers) == len(found) else ():
            if offer.library is offers[0].library:
                self._use(offer)

    def _use_field(self, id_: str) -> Offer[Field] | None:
        if id_ in self._own_ids or id_ not in self.fields:
            return None
        self._use(self.fields[id_][0])
        return self.fields[id_][0]

    def _use(self, offer: Offer[Any]) -> None:
        if offer in self.used:
            return
        self.used.add(offer)
        if isinstance(offer.entry, Field):
            self._waiting.append((offer.library, offer.entry))
        elif isinstance(offer.entry, Model) and offer.entry.kind == "collection":
            self._waiting += [(offer.library, row) for row in offer.entry.fields]

    def _follow(self, library: Library, field: Field) -> None:
        self._use_field(field.id)
        for key in filter(None, (expected.key for expected in field.expects)):
            self._use(self.target(library, key))
        if field.vocabulary and field.vocabulary.key:
            self._use(self.vocabularies.of(library, field.vocabulary.key))


def _names(*kinds: NamedOffers[Any]) -> Names[Own | Offer[Any]]:
    """The project's own come first."""
    own = [(each.id, each.name, each) for kind in kinds for each in kind.own]
    offered = [(each.id, each.entry.name, each) for kind in kinds for each in kind.offers]
    return Names([*own, *offered])
