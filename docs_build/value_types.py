"""The kinds of value that a field can hold."""

from enum import StrEnum

from docs_build.phrases import translatable


class ValueType(StrEnum):
    STRING = translatable("String")
    INTEGER = translatable("Integer")
    DECIMAL = translatable("Decimal")
    BOOLEAN = translatable("Boolean")
    DATE = translatable("Date")
    URI = translatable("URI")
    GEOJSON = translatable("GeoJSON")
    CONCEPT = translatable("Concept")
    MODEL = translatable("Reference Model")
    COLLECTION = translatable("Collection")


SPELLINGS = {kind.casefold(): kind for kind in ValueType} | {
    "url": ValueType.URI,
    "model": ValueType.MODEL,
    "collection model": ValueType.COLLECTION,
}


def value_type(text: str) -> ValueType | None:
    """The type that a source spells this way, in any letter case."""
    return SPELLINGS.get(" ".join(text.casefold().split()))
