"""The field table as CSV that Excel opens as it is, and that `refmodels import` reads back."""

import csv
import io
import re
from collections.abc import Iterator, Sequence

from docs_build.catalog.entries import Field, Model, Section
from docs_build.catalog.plain_keys import as_typed
from docs_build.catalog.translation import as_written, is_untitled
from docs_build.keys.table import FIELD
from docs_build.languages import Text, changed, original, versions_of
from docs_build.ontology import Ontology
from docs_build.paths import format_fixed_value
from docs_build.pattern.selection import Selection
from docs_build.phrases import load_phrases
from docs_build.tables.fields.cells import is_error, needs_quotes, pattern_cell

_FIRST_COLUMNS = (
    *("Category", "Section", "Collection", "ID", "Name", "System name", "Description", "Path"),
    *("Type", "Expects", "Example", "Min", "Max", "Deprecated", "Ignore"),
)
"""Every export has these, in this order. The other keys get a column where a field has them."""
PAGE_TITLE, PAGE_DESCRIPTION = "Page title", "Page description"
SECTION_DESCRIPTION = "Section description"
PAGE_COLUMNS = (SECTION_DESCRIPTION, PAGE_TITLE, PAGE_DESCRIPTION)
"""For a translator: the texts of the model or collection itself, each in its first row."""
_ALWAYS_TRANSLATED = ("Section", "Name", "Description", *PAGE_COLUMNS)
_TRANSLATED_IF_USED = tuple(FIELD.keys[name].column for name in FIELD.texts)
# Without the mark, Excel reads the file in the system's old encoding.
_BYTE_ORDER_MARK = "\ufeff"
# The apostrophe is among them so that a reader can always drop exactly one.
_FORMULA_STARTS = ("=", "+", "-", "@", "'", "\t", "\r")


def csv_table(selection: Selection) -> str:
    text = io.StringIO(newline="")
    writer = csv.writer(text)
    ontology, settings = selection.catalog.ontology, selection.catalog.settings
    rows: list[dict[str, str]] = []
    model, section_above = selection.model, None

    def described(entry: Field | Section | Model) -> str:
        """Translators need `{entity}`, which is how the import finds a description again."""
        is_for_translators = settings.languages[1:] and not settings.language
        return as_written(entry, "description") if is_for_translators else entry.description

    for section, field in _rows(selection):
        row = {"Category": section.category or "", "Section": _title(section, settings.languages)}
        row |= {FIELD.keys[name].column: cell for name, cell in _cells(field, ontology).items()}
        if field.deprecated == "" and settings.languages:
            row["Deprecated"] = Text(dict.fromkeys(settings.languages, row["Deprecated"]))
        row["Description"] = described(field)
        row[SECTION_DESCRIPTION] = "" if section is section_above else described(section)
        row[PAGE_TITLE] = model.name if model and not rows else ""
        row[PAGE_DESCRIPTION] = described(model) if model and not rows else ""
        rows.append(row)
        section_above = section
    used = (key.column for key in FIELD.rows if any(row[key.column] for row in rows))
    names = list(dict.fromkeys([*_FIRST_COLUMNS, *used]))
    if settings.languages[1:]:
        names += [name for name in PAGE_COLUMNS if any(row[name] for row in rows)]
    columns = list(_columns(names, rows, settings.languages))
    writer.writerow(f"{name} ({language})" if language else name for name, language in columns)
    for row in rows:
        cells = (_version(row[name], code, settings.languages) for name, code in columns)
        writer.writerow(map(text_cell, cells))
    return _BYTE_ORDER_MARK + text.getvalue()


def _title(section: Section, languages: Sequence[str]) -> str:
    """A section with no name has a title that no source holds, so no cell is left to fill."""
    if not (languages[1:] and is_untitled(section, languages[0])):
        return section.name
    title = original(section.name)
    others = {code: load_phrases(code).gettext(title) for code in languages[1:]}
    return Text({languages[0]: title, **others})


def _columns(
    names: list[str], rows: list[dict[str, str]], languages: Sequence[str]
) -> Iterator[tuple[str, str]]:
    """Each column with its language. That of the first language has none, and comes first."""
    for name in names:
        yield name, ""
        is_used = name in _TRANSLATED_IF_USED and any(row[name] not in ("", "true") for row in rows)
        if is_used or name in _ALWAYS_TRANSLATED:
            yield from ((name, language) for language in languages[1:])


def _version(text: str, language: str, languages: Sequence[str]) -> str:
    """A missing translation is an empty cell, for a translator to fill."""
    if not languages:
        return text
    versions = versions_of(text, languages[0])
    return versions.get(language or languages[0], "")


def text_cell(text: str) -> str:
    """A cell that no spreadsheet takes for a formula, or for one that failed."""
    return f"'{text}" if text.startswith(_FORMULA_STARTS) or is_error(text) else text


def _listed(name: str) -> str:
    """A name that a reader would otherwise take for several."""
    return f'"{name}"' if re.search(r"[,;/|\[\]]", name) or needs_quotes(name) else name


def _vocabulary(field: Field, ontology: Ontology) -> str:
    """Its name, or the terms of a list that was typed in the field."""
    if field.vocabulary is None:
        return ""
    terms = (format_fixed_value(term, ontology) for term in field.vocabulary.terms)
    return original(field.vocabulary.name) or "\n".join(terms)


def _rows(selection: Selection) -> Iterator[tuple[Section, Field]]:
    ids = {field.id for field in selection.fields}
    sections = selection.model.sections if selection.model else (Section("", selection.fields),)
    return ((section, field) for section in sections for field in section.fields if field.id in ids)


def _cells(field: Field, ontology: Ontology) -> dict[str, str]:
    """By key."""
    return {key.name: as_typed(getattr(field, key.name)) for key in FIELD.plain} | {
        "path": "\n".join(field.long_paths(ontology)),
        "type": field.type or "",
        "expects": "; ".join(_listed(original(expected.name)) for expected in field.expects),
        "vocabulary": _vocabulary(field, ontology),
        "pattern": pattern_cell(field.pattern) if field.pattern else "",
        "group": changed(field.group, lambda name: f'"{name}"' if needs_quotes(name) else name),
        "deprecated": "" if field.deprecated is None else field.deprecated or "true",
        "ignore": "; ".join(field.ignore),
    }
