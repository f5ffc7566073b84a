"""One row's cells, as the keys of a field."""

import re
from collections.abc import Callable, Mapping
from typing import TypeAlias

from docs_build.findings import ADJUSTABLE_CODES
from docs_build.keys.key import Key, Takes
from docs_build.keys.regex import fault_in
from docs_build.keys.table import FIELD
from docs_build.languages import changed
from docs_build.paths import split_paths
from docs_build.tables.fields import cells as c
from docs_build.tables.fields.path_order import value_first
from docs_build.tables.grid import Verb, excerpt, worded
from docs_build.text import one_line
from docs_build.value_types import ValueType, value_type

MAX_ID = 200
# A comma or semicolon before an arrow, unless it is inside a label or a node id.
_BETWEEN_PATHS = re.compile(r'("[^"\n]*"|\{[^{}\n]*\}|\[[^\[\]\n]*\])|[,;] *(?=-+>|→)')
_READ_APART = {"min", "max", "group"}
"""Plain keys that other columns bear on, or whose cells may list several things."""

Values: TypeAlias = dict[str, str | tuple[str, ...]]
Cells: TypeAlias = Mapping[str, list[str]]
"""The cells that are filled, by their column's meaning, the likeliest first."""
Report: TypeAlias = Callable[[Verb, str, str | None], None]


def row_values(cells: Cells, report: Report) -> Values:
    first = {meaning: texts[0] for meaning, texts in cells.items()}
    values: Values = {}
    for key in (key for key in FIELD.plain if key.name in first.keys() - _READ_APART):
        if value := _plain(key, first[key.name], report):
            values[key.name] = value
    if len(values.get("id", "")) > MAX_ID:
        values["id"] = str(values["id"])[:MAX_ID].strip()
        report("repaired", f"the id was cut to {MAX_ID} characters", "table-repaired")
    values |= _type(cells, report)
    values |= _paths(cells, value_type(str(values.get("type", ""))), report)
    values |= _vocabulary(first.get("vocabulary", ""))
    values |= _counts(first, report)
    if group := changed(first.get("group", ""), lambda cell: _group(one_line(cell), report)):
        values["group"] = group
    answer = c.read_answer(first.get("deprecated", "no"))
    if answer is not False and not c.is_blank(first["deprecated"]):
        values["deprecated"] = "true" if answer else first["deprecated"]
    return values | _ignored(first.get("ignore", ""), report)


def _plain(key: Key, cell: str, report: Report) -> str:
    """The cell as the key would be typed in YAML. Empty where it says nothing."""
    if key.takes in (Takes.ID, Takes.NAME, Takes.LINE):
        return changed(cell, one_line)
    if key.takes is Takes.TEXT:
        return cell
    if c.is_blank(cell):
        return ""
    if key.takes is Takes.REGEX:
        return _pattern(cell, report)
    if key.takes is Takes.YES_OR_NO:
        wanted, value = "yes or no", {True: "true", False: "false", None: ""}[c.read_answer(cell)]
    else:
        wanted = "a whole number"
        value = c.read_count(cell, unlimited=key.takes is Takes.LIMIT) or ""
    if not value:
        message = worded("{} takes {}, not {}", key.name, wanted, excerpt(cell))
        report("skipped", message, "unread-column")
    return value


def _pattern(cell: str, report: Report) -> str:
    pattern = c.read_pattern(cell)
    if pattern is None:
        cause = "{} is not read as a pattern; if it is one, put it between slashes"
        report("skipped", worded(cause, excerpt(cell)), "unread-column")
    elif fault := fault_in(pattern):
        report("skipped", worded("the pattern {} {}", excerpt(pattern), fault), "unread-column")
    else:
        return pattern
    return ""


def _vocabulary(cell: str) -> Values:
    """A vocabulary's name, or terms with line breaks or semicolons between them."""
    items = re.findall(r'(?:"(?:[^"\\\n]|\\.)*+"|<[^<>\s]*+>|[^;\n])+', cell)
    terms = tuple(dict.fromkeys(filter(None, map(str.strip, items))))
    if c.is_blank(cell) or not terms:
        return {}
    are_terms = terms[1:] and all(re.search(r"\w:\S", term) for term in terms)
    return {"vocabulary": terms if are_terms else one_line(cell)}


def _group(cell: str, report: Report) -> str:
    if cell[:1] == cell[-1:] == '"' and c.needs_quotes(cell[1:-1]):
        return cell[1:-1]
    if c.is_blank(cell):
        return ""
    first, *others = c.read_links(cell) if c.without_key(cell) != cell else [cell]
    if others:
        message = worded(
            "{}, as a field is shown under one collection only", excerpt(", ".join(others))
        )
        report("skipped", message, "unread-cell")
    return c.without_key(first)


def _type(cells: Cells, report: Report) -> Values:
    typed = next((cell for cell in cells.get("type", ()) if not c.is_blank(cell)), "")
    kind, named = c.read_type(typed)
    if typed and kind is None:
        message = worded(
            "{} is not a type, so the type follows from the path's end", excerpt(typed)
        )
        report("skipped", message, "unread-cell")
        named = ()
    elif named and kind not in (ValueType.MODEL, ValueType.COLLECTION):
        message = worded(
            "{} is read as {}, which expects no model or collection", excerpt(typed), kind
        )
        report("repaired", message, "table-repaired")
        named = ()
    named += tuple(name for cell in cells.get("expects", ()) for name in c.read_names(cell))
    values: Values = {"type": str(kind or ""), "expects": tuple(dict.fromkeys(named))}
    return {key: value for key, value in values.items() if value}


def _paths(cells: Cells, kind: ValueType | None, report: Report) -> Values:
    text = "\n".join([*cells.get("path", ())[:1], *cells.get("more_paths", ())])
    joined = re.sub(r"(->|→)[ \t]*\n\s*(?=\w)", r"\1", text)
    joined = _BETWEEN_PATHS.sub(lambda found: found[1] or "\n", joined)
    paths = tuple(dict.fromkeys(path for path in split_paths(joined) if not c.is_blank(path)))
    if not paths:
        return {}
    ordered = value_first(paths, kind)
    if ordered != paths:
        place = paths.index(ordered[0]) + 1
        message = worded("path {} ends at the value, so it goes first", place)
        report("repaired", message, "table-repaired")
    return {"path": ordered}


def _counts(first: Mapping[str, str], report: Report) -> Values:
    values: Values = {}
    for key in ("required", "repeatable", "cardinality", "min", "max"):
        cell = first.get(key, "")
        if c.is_blank(cell):
            continue
        answer = c.read_answer(cell)
        if key == "required" and answer is not None:
            values |= {"min": "1"} if answer else {}
        elif key == "repeatable" and answer is not None:
            values["max"] = "n" if answer else "1"
        elif key == "cardinality" and (both := c.read_cardinality(cell)):
            values["min"], values["max"] = both
        elif key in ("min", "max") and (count := c.read_count(cell, unlimited=key == "max")):
            values[key] = count
        else:
            wanted = {"cardinality": "a range such as 0..n", "min": "a whole number"}
            wanted["max"] = "a whole number or n"
            message = worded(
                "{} takes {}, not {}", key, wanted.get(key, "yes or no"), excerpt(cell)
            )
            report("skipped", message, "unread-cell")
    least, most = str(values.get("min", "0")), str(values.get("max", "n"))
    if most != "n" and int(least) > int(most):
        message = worded("min {} is more than max {}; both are left out", least, most)
        report("skipped", message, "unread-cell")
        return {}
    return values


def _ignored(cell: str, report: Report) -> Values:
    codes = []
    for code in re.findall(r"[^\s,;]+", "" if c.is_blank(cell) else cell.casefold()):
        if code in ADJUSTABLE_CODES:
            codes.append(code)
        else:
            report("skipped", worded("{} is not a finding to ignore", excerpt(code)), "unread-cell")
    return {"ignore": tuple(codes)} if codes else {}
