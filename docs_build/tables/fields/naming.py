"""Ids and names for what a file leaves without one."""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace

from docs_build.tables.fields.path_order import parts
from docs_build.tables.fields.rows import FieldRow
from docs_build.tables.fields.values import MAX_ID
from docs_build.tables.grid import Remark, excerpt, worded


class Numbering:
    """Hands out names that differ, by their `key`, from those taken and from each other."""

    def __init__(self, taken: Iterable[str], key: Callable[[str], str] = str.casefold) -> None:
        self._key = key
        self._taken = set(map(key, taken))
        self._last: dict[str, int] = {}

    def reserve(self, names: Iterable[str]) -> None:
        self._taken.update(map(self._key, names))

    def unused(self, wanted: str) -> str:
        found, number = wanted, self._last.get(wanted, 1)
        while self._key(found) in self._taken:
            number += 1
            found = f"{wanted[: MAX_ID - 8]}-{number}"
        self._last[wanted] = number
        self._taken.add(self._key(found))
        return found


def with_ids_and_names(
    rows: Iterable[FieldRow], owner: str, remarks: list[Remark], *, may_override: bool = False
) -> list[FieldRow]:
    """Give each row an id and a name. A made-up id does not change when rows are moved.

    With `may_override`, a row that has an id stays nameless, since a field may have that id.
    """
    rows = list(rows)
    ids = Numbering(str(row.values["id"]) for row in rows if "id" in row.values)
    result = []
    for row in rows:
        values = dict(row.values)
        if "name" not in values and not (may_override and "id" in values):
            end = re.sub(r"\[.*", "", " ".join(parts(values.get("path", ("",))[0])[-2:]))
            values["name"] = values.get("system_name") or values.get("id") or end or "Field"
            message = worded("the row has no name; it is called {}", excerpt(str(values["name"])))
            remarks.append(Remark(row.location, "assumed", message, "table-repaired"))
        if "id" not in values:
            words = str(values.get("system_name") or values["name"])
            values["id"] = ids.unused(f"{hyphenated(owner)}.{hyphenated(words)}")
            remarks.append(
                Remark(row.location, "assumed", worded("no id; it is now {}", values["id"]))
            )
        result.append(replace(row, values=values))
    return result


def hyphenated(name: str) -> str:
    """`Birth Date (earliest)` becomes `birth-date-earliest`."""
    return "-".join(re.findall(r"[^\W_]+", name.lower()))[:80].strip("-") or "x"
