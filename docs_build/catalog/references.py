"""What a source's references lead to, and what to say when they lead nowhere."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence

from docs_build.catalog.entries import Expectation
from docs_build.catalog.names import Names
from docs_build.catalog.slugs import slug
from docs_build.catalog.vocabularies import Vocabularies
from docs_build.findings import Location
from docs_build.languages import PLAIN, in_every_language, overlaid
from docs_build.settings import Settings
from docs_build.sources.files import Reading
from docs_build.sources.keys import Record
from docs_build.sources.nodes import Scalar
from docs_build.sources.outlines import Inclusion, Outline, SectionOutline
from docs_build.sources.values import Faults
from docs_build.sources.wording import did_you_mean, nearest, quoted

# Each suggestion compares one name with all the others, so thousands would take minutes.
_MAX_SUGGESTIONS = 50


def key_of(outline: Outline) -> str:
    return f"{outline.kind}s/{slug(outline.stem)}"


class References:
    def __init__(
        self,
        outlines: Sequence[Outline],
        vocabularies: Vocabularies,
        settings: Settings,
        reading: Reading,
        borrowed: Sequence[Outline],
        library_models: Mapping[str, Expectation],
        offered: Mapping[str, Sequence[str]],
    ) -> None:
        """`borrowed` are the libraries' collections. A name means the project's own first.

        `offered` has the names of all the libraries' entries by kind, to suggest for a typo.
        """
        outlines, self._borrowed = [*outlines, *borrowed], set(borrowed)
        self._offered = offered
        self._library_models = Names((id_, m.name, m) for id_, m in library_models.items())
        self.vocabularies = vocabularies
        self.languages = settings.languages
        names = [(each.kind, each.stem, each.id, each.name) for each in outlines]
        # The order of `external` and `library_models` decides between names that are alike.
        elsewhere = [*settings.external.items(), *library_models.items()]
        term_lists = [(each, each.location) for each in vocabularies.named]
        self.signature = in_every_language((names, elsewhere, term_lists))
        """Where this is equal, a field's `expects`, `group` and `vocabulary` mean the same."""
        self._settings = settings
        self._reading = reading
        self._outlines = Names((o.id, o.name, o) for o in outlines)
        self._collections = Names((o.id, o.name, o) for o in outlines if o.kind == "collection")
        self._external = Names((name, name, name) for name in settings.external)
        self._categories = Names((id_, name, id_) for id_, name in settings.categories.items())
        self._suggestions: dict[tuple[str, str], str | None] = {}

    def expectation(self, text: str, prefer_collection: bool) -> Expectation | None:
        for loosely in (False, True):
            found = self._collections.find(text, loosely=loosely) if prefer_collection else []
            found = found or self._outlines.find(text, loosely=loosely)
            models = self._library_models.find(text, loosely=loosely)
            if found and (prefer_collection or not models or found[0] not in self._borrowed):
                best = next((o for o in found if o.kind == "model"), found[0])
                return Expectation(best.name, key_of(best))
            for name in self._external.find(text, loosely=loosely):
                return Expectation(name, url=self._settings.external[name])
            if models:
                return models[0]
        return None

    def check_expected(self, expected: Scalar, prefer_collection: bool, faults: Faults) -> None:
        text = expected.text
        if len(rivals := self._rivals(text, prefer_collection)) > 1:
            files = " and ".join(outline.record.location.file for outline in rivals[:2])
            message = (
                f"expects {quoted(text)}, which names both {files}; "
                f"use the id, such as {quoted(rivals[0].id)}, or rename one of them"
            )
            faults.add(expected.location, message, "expects-ambiguous")
        if self.expectation(text, False) or self._reading.may_define(text):
            return
        advice = _as_list(text, lambda part: bool(self.expectation(part, False)))
        if advice is None:
            meant = self._suggest(
                "expects", text, self._outlines.spellings, self._settings.external
            )
            advice = did_you_mean(meant, 'add it, or list it under "external" in project.yml')
        message = f"expects {quoted(text)}, which is no model or collection here; {advice}"
        faults.add(expected.location, message, "expects-unknown")

    def _rivals(self, text: str, prefer_collection: bool) -> list[Outline]:
        """The project's own models, or collections, that the name fits as well as the one taken."""
        taken = self.expectation(text, prefer_collection)
        kind = taken.key.partition("s/")[0] if taken and taken.key else None
        names = self._collections if kind == "collection" else self._outlines
        return [o for o in names.find(text) if o.kind == kind and o not in self._borrowed]

    def group(self, text: str) -> Outline | None:
        return next(iter(self._collections.find(text)), None)

    def collection(self, inclusion: Inclusion, faults: Faults) -> Outline | None:
        text = inclusion.collection
        found = self._collections.find(text)
        own = [each for each in found if each not in self._borrowed]
        found = own or [each for each in found if each.record.location == found[0].record.location]
        if len(found) > 1:
            files = " and ".join(outline.record.location.file for outline in found[:2])
            message = (
                f"{quoted(text)} names both {files}; use the id, such as {quoted(found[0].id)}"
            )
            faults.add(inclusion.location, message)
        elif not found:
            if self._external.find(text):
                advice = 'an "external" one has no fields here, so list them, each with "group"'
            elif self._outlines.find(text):
                advice = 'that is a model, which a field names under "expects"'
            else:
                advice = "add it in collections/"
            known = self._collections.spellings
            self._unknown("collection", text, inclusion.location, known, advice, faults)
        return found[0] if found else None

    def category(self, section: SectionOutline, faults: Faults) -> tuple[str | None, str]:
        """The section's category and its title."""
        categories, first = self._settings.categories, next(iter(self.languages), PLAIN)
        text = section.category or (section.name if section.from_table else "")
        found = self._categories.find(text) if text else []
        if found:
            return found[0], overlaid(categories[found[0]], section.name, first) or categories[
                found[0]
            ]
        if section.category and not section.from_table:
            advice = 'list it under "categories" in project.yml, or use "name" instead'
            self._unknown("category", text, section.location, categories, advice, faults)
        return section.category or None, section.name or section.category or "Fields"

    def not_in(
        self, collection: Outline, entry: Record, members: Iterable[str], faults: Faults
    ) -> None:
        id_ = entry.values["id"]
        if not self._reading.is_explained_by_error(id_):
            meant = self._suggest(key_of(collection), id_, sorted(members))
            advice = did_you_mean(meant, 'list it beside the collection, not under "only"')
            message = f"the collection {quoted(collection.name)} has no such field; {advice}"
            faults.add(entry.location, message, "unknown-reference")

    def unknown_field(self, entry: Record, known: Collection[str], faults: Faults) -> None:
        id_ = entry.values["id"]
        if advice := _as_list(id_, known.__contains__):
            self._suggestions["field", id_] = None
        advice = advice or 'define it in fields/, or give it a "name" and a "path" here'
        self._unknown("field", id_, entry.location, known, advice, faults)

    def _unknown(
        self, what: str, text: str, at: Location, known: Iterable[str], advice: str, faults: Faults
    ) -> None:
        if self._reading.is_explained_by_error(text):
            return
        if self._reading.may_define(text):
            advice = "it is in a file that is not read"
        else:
            advice = did_you_mean(self._suggest(what, text, known), advice)
        faults.add(at, f"there is no {what} {quoted(text)}; {advice}", "unknown-reference")

    def _suggest(self, what: str, text: str, *known: Iterable[str]) -> str | None:
        if (what, text) not in self._suggestions and len(self._suggestions) < _MAX_SUGGESTIONS:
            known += (self._offered.get(what, ()),)
            self._suggestions[what, text] = nearest(text, (n for names in known for n in names))
        return self._suggestions.get((what, text))


def _as_list(text: str, is_known: Callable[[str], bool]) -> str | None:
    """The advice for several names typed as one."""
    parts = [part.strip() for part in text.replace("/", ",").split(",")]
    is_list = len(parts) > 1 and all(map(is_known, parts))
    return f"for several, write [{', '.join(parts)}]" if is_list else None
