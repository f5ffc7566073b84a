"""What the libraries offer, under the ids and page names that it has in this project.

The project's own entries keep their ids. Then come the libraries in the order of `project.yml`,
first with what each has made, and last with what each has borrowed.
"""

from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Generic, TypeVar

from docs_build.catalog.entries import Field, Library, Model, Origin, Vocabulary
from docs_build.catalog.slugs import slug
from docs_build.findings import Finding, Location, Severity
from docs_build.sources.wording import quoted

_Entry = TypeVar("_Entry", Field, Model, Vocabulary)
_Named = TypeVar("_Named", Model, Vocabulary)


@dataclass(frozen=True, eq=False)
class Offer(Generic[_Entry]):
    """An entry of a library that this project may borrow."""

    library: Library
    entry: _Entry
    """As the library has it."""
    origin: Origin
    id: str
    """`linked-art:name` where the id is taken already. A field's is always its own."""
    stem: str = ""


@dataclass(frozen=True)
class Own:
    """One of the project's own models, collections or vocabularies."""

    id: str
    stem: str
    name: str
    location: Location


def field_offers(libraries: Sequence[Library]) -> dict[str, list[Offer[Field]]]:
    """By id, with the one that counts first."""
    offers = [
        Offer(library, field, library.origins[f"fields/{id_}"], id_)
        for library in libraries
        for id_, field in library.catalog.fields.items()
    ]
    by_id: dict[str, list[Offer[Field]]] = {}
    for offer in sorted(offers, key=lambda offer: bool(offer.origin.through)):
        by_id.setdefault(offer.id, []).append(offer)
    return by_id


class NamedOffers(Generic[_Named]):
    """The libraries' models, or their collections, or their vocabularies."""

    def __init__(
        self, noun: str, own: Sequence[Own], entries: Iterable[tuple[Library, _Named]]
    ) -> None:
        self.noun, self.own = noun, own
        self.offers: list[Offer[_Named]] = []
        self._by_key: dict[tuple[Library, str], Offer[_Named]] = {}
        self._ids: dict[str, Own | Offer[_Named]] = {each.id: each for each in own}
        self._stems = {each.stem.casefold() for each in own}
        with_origins = [(lib, entry, lib.origins[entry.key or ""]) for lib, entry in entries]
        for library, entry, origin in sorted(with_origins, key=lambda each: bool(each[2].through)):
            self._by_key[library, origin.key] = self._placed(library, entry, origin)

    def of(self, library: Library, key: str) -> Offer[_Named]:
        return self._by_key[library, key]

    def _placed(self, library: Library, entry: _Named, origin: Origin) -> Offer[_Named]:
        holder = self._ids.get(entry.id)
        # One entry that comes by two ways: a library, and another that has borrowed from it.
        if isinstance(holder, Offer) and origin.through and _have_one_maker(holder.origin, origin):
            return holder
        id_, stem = entry.id, entry.stem
        while id_ in self._ids:
            id_ = f"{library.name}:{id_}"
        while stem.casefold() in self._stems:
            stem = slug(f"{library.name}-{stem}")
        offer = self._ids[id_] = Offer(library, entry, origin, id_, stem)
        self._stems.add(stem.casefold())
        self.offers.append(offer)
        return offer

    def clashes(self, places: Mapping[str, Location], used: Container[object]) -> Iterator[Finding]:
        """`places` has the line of `project.yml` for each library."""
        for offer in self.offers:
            if offer.id == offer.entry.id or offer.origin.through:
                continue
            holder, name = self._ids[offer.entry.id], quoted(offer.library.name)
            if isinstance(holder, Own):
                where, first = holder.location, "this project's"
            elif holder in used:
                where, first = places[offer.library.name], f"that of {quoted(holder.library.name)}"
            else:
                continue
            message = (
                f"the library {name} also has a {self.noun} with the id {quoted(holder.id)}; "
                f"the id means {first}, so write {quoted(offer.id)} for the other"
            )
            finding = replace(where.finding("library-clash", message), library=offer.library.name)
            # An id that is only a file's name, such as "person", is no claim to be the only one.
            is_file_name = offer.entry.id == offer.entry.stem
            yield replace(finding, severity=Severity.NOTE) if is_file_name else finding


def _have_one_maker(one: Origin, other: Origin) -> bool:
    return one.title == other.title or bool(one.home and one.home == other.home)
