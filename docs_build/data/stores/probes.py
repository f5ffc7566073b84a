"""Quick queries for whether the data uses a property at all."""

from collections.abc import Sequence

from docs_build.data.stores.results import Row, read_numbers
from docs_build.formats.sparql.syntax import union

_AT_ONCE = 20


def batches(iris: Sequence[str]) -> list[Sequence[str]]:
    """As many properties as one query takes."""
    return [iris[start : start + _AT_ONCE] for start in range(0, len(iris), _AT_ONCE)]


def property_counts(iris: Sequence[str]) -> str:
    """For each property, 1 when anything in the data has it, and otherwise 0."""
    columns = " ".join(f"(COUNT(?s{place}) AS ?n{place})" for place in range(len(iris)))
    branches = [
        [f"SELECT ?s{place} WHERE {{ ?s{place} <{iri}> ?value }} LIMIT 1"]
        for place, iri in enumerate(iris)
    ]
    return "\n".join([f"SELECT {columns} WHERE {{", *union(branches), "}"])


def read_property_counts(rows: list[Row]) -> dict[int, int]:
    """By the property's place in the list asked for."""
    places = range(len(rows[0]) if rows else 0)
    return dict(enumerate(read_numbers(rows, *(f"n{place}" for place in places))))
