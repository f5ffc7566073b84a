"""`{entity}`, which a description has where each model has its own word."""

from docs_build.findings import Location
from docs_build.languages import Text, shown_in, text_of, versions_of
from docs_build.reading.decoding import MAX_BYTES
from docs_build.sources.values import Faults
from docs_build.sources.wording import quoted

ANY_ENTITY = Text(
    {
        "en": "entity",
        "ar": "كيان",
        "de": "Entität",
        "es": "entidad",
        "fr": "entité",
        "it": "entità",
        "nl": "entiteit",
        "pt": "entidade",
    }
)


def default_word(model_name: str | None, languages: tuple[str, ...]) -> str:
    """For a model, its name in lower case, but in German. For anything else, "entity"."""
    first = next(iter(languages), "")
    if model_name is None:
        words = {code: shown_in(ANY_ENTITY, code, "en") for code in languages}
        return text_of(words, first) or "entity"
    names = versions_of(model_name, first).items()
    return text_of({c: name if c.split("-")[0] == "de" else name.lower() for c, name in names})


class Entity:
    """Fills in `{entity}` for one model, until that has added more text than a file may hold."""

    def __init__(self, word: str, location: Location, faults: Faults) -> None:
        self.word = word
        self._location = location
        self._faults = faults
        self._room = MAX_BYTES

    def filled(self, text: str) -> str:
        if not isinstance(text, Text):
            return self._with_word(text, self.word)
        first = next(iter(self._faults.languages), "")
        return Text(
            {
                code: self._with_word(version, shown_in(self.word, code, first))
                for code, version in text.versions.items()
            }
        )

    def _with_word(self, text: str, word: str) -> str:
        if self._room < 0 or "{entity}" not in text:
            return text
        self._room -= len(text) + text.count("{entity}") * len(word)
        if self._room < 0:
            message = f"descriptions grow to over 20 MB when {quoted(word)} fills in {{entity}}"
            self._faults.add(self._location, message, "too-large")
            return text
        return text.replace("{entity}", word)
