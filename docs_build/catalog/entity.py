"""`{entity}`, which a description has where each model has its own word."""

from docs_build.findings import Location
from docs_build.reading.decoding import MAX_BYTES
from docs_build.sources.values import Faults
from docs_build.sources.wording import quoted


class Entity:
    """Fills in `{entity}` for one model, until that has added more text than a file may hold."""

    def __init__(self, word: str, location: Location, faults: Faults) -> None:
        self.word = word
        self._location = location
        self._faults = faults
        self._room = MAX_BYTES

    def filled(self, text: str) -> str:
        if self._room < 0 or "{entity}" not in text:
            return text
        self._room -= len(text) + text.count("{entity}") * len(self.word)
        if self._room < 0:
            message = (
                f"descriptions grow to over 20 MB when {quoted(self.word)} fills in {{entity}}"
            )
            self._faults.add(self._location, message, "too-large")
            return text
        return text.replace("{entity}", self.word)
