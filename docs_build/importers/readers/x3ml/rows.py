"""The field that a link makes: its id, its name and its description."""

import re
from dataclasses import dataclass

from docs_build.findings import Location
from docs_build.importers.drafts import Input
from docs_build.importers.naming import as_title, at_humps
from docs_build.importers.readers.x3ml.names import Name
from docs_build.importers.readers.x3ml.paths import TargetPath
from docs_build.importers.readers.x3ml.source_side import (
    code,
    in_words,
    link_conditions,
    link_xpath,
)
from docs_build.importers.readers.x3ml.target_side import Link, Mapping
from docs_build.importers.readers.xml_tree import Element
from docs_build.tables.fields.rows import FieldRow
from docs_build.tables.fields.values import row_values
from docs_build.text import one_line

_COMMENT_KEYS = ("id", "name", "type", "expects", "group", "category", "section")


@dataclass
class Entry:
    """A field whose paths are not yet text, as later links may still share their nodes."""

    row: FieldRow
    paths: list[TargetPath]
    within: Name | None = None
    """The name of the field that its mapping goes on from."""


def link_row(link: Link, name: Name, group: str, within: str, source: Input) -> FieldRow:
    """`within` is a sentence about the conditions on the link's mapping, if it needs one."""
    element, template = link.element, link.template
    cells = {"id": template, "name": str(name), "group": group}
    # Where conditions tell links apart, a template is a pattern that many of them follow.
    if link_conditions(element):
        cells["id"] = ""
    is_named = re.fullmatch(r"[^\n]{1,200}", element.comment) and "</" not in element.comment
    # Our own export has a blank source side, and each field's name in a comment.
    if template and is_named and not link_xpath(element):
        cells["name"] = element.comment
    elif keyed := re.fullmatch(r"([A-Z][A-Z0-9]*\.\d+)_(.+)", template):
        words = as_title(at_humps(keyed[2]))
        cells |= {"id": keyed[1], "name": words, "system_name": keyed[2]}
    notes = []
    for comment in element.below("comment"):
        text = comment.text("rationale")
        if text and comment.get("type") in _COMMENT_KEYS:
            cells[comment.get("type")] = text
        elif text:
            notes.append(text)
    # Conditions are about the source, so paths cannot hold them. The description does.
    conditions = _in_words(link_conditions(element))
    origin = f"Mapped from {code(link_xpath(element) or '.')} where {conditions}." * bool(
        conditions
    )
    cells["description"] = "\n\n".join(filter(None, [*notes, f"{origin} {within}".strip()]))
    values = row_values(
        {key: [text] for key, text in cells.items() if text},
        lambda verb, message, _: source.remark(element.line, verb, message),
    )
    place = (one_line(cells.get(key, ""))[:200] for key in ("category", "section"))
    return FieldRow(Location(source.name, element.line), values, *place)


def mapping_conditions(mapping: Mapping, leading: FieldRow | None) -> str:
    """A sentence about them, unless the field that leads to the mapping has the same ones."""
    conditions = _in_words(mapping.element.find("domain/target_node/if"))
    if conditions in str(leading.values.get("description", "") if leading else ""):
        return ""
    element = "".join(mapping.domain.selection.steps[-1:])
    return f"Read within {code(element or '.')} where {conditions}."


def _in_words(conditions: list[Element]) -> str:
    return " and ".join(in_words(each) for each in conditions if each.children)


def main_entry(link: Link, earlier: dict[str, tuple[Entry, Link]]) -> Entry | None:
    """The field that this link only adds a path to.

    Zellij gives such a link the template with `_p1`; our export once repeated the template
    without the comment that holds the name.
    """
    if link.element.comment or not link.template:
        return None
    if link.template in earlier and earlier[link.template][1].element.comment:
        return earlier[link.template][0]
    further = re.fullmatch(r"(.+)_p\d+", link.template)
    return earlier[further[1]][0] if further and further[1] in earlier else None
