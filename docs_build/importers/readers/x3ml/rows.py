"""What a link says about its field, apart from the paths."""

import re

from docs_build.findings import Location
from docs_build.importers.drafts import Input, as_title
from docs_build.importers.readers.x3ml.names import Name
from docs_build.importers.readers.x3ml.source_side import (
    code,
    in_words,
    link_conditions,
    link_xpath,
)
from docs_build.importers.readers.x3ml.target_side import Link, Mapping
from docs_build.tables.fields.rows import FieldRow
from docs_build.tables.fields.values import row_values
from docs_build.text import one_line

_COMMENT_KEYS = ("id", "name", "type", "expects", "group", "category", "section")


def link_row(link: Link, mapping: Mapping, name: Name, group: str, source: Input) -> FieldRow:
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
        words = as_title(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", keyed[2]))
        cells |= {"id": keyed[1], "name": words, "system_name": keyed[2]}
    notes = []
    for comment in element.below("comment"):
        text = comment.text("rationale")
        if text and comment.get("type") in _COMMENT_KEYS:
            cells[comment.get("type")] = text
        elif text:
            notes.append(text)
    cells["description"] = "\n\n".join(filter(None, [*notes, _origin(link, mapping)]))
    values = row_values(
        {key: [text] for key, text in cells.items() if text},
        lambda verb, message, _: source.tell(element.line, verb, message),
    )
    place = (one_line(cells.get(key, ""))[:200] for key in ("category", "section"))
    return FieldRow(Location(source.name, element.line), values, *place)


def _origin(link: Link, mapping: Mapping) -> str:
    """Conditions are about the source, so paths cannot hold them. The description does."""
    places = (
        ("Mapped from", link_xpath(link.element), link_conditions(link.element)),
        (
            "Read within",
            "".join(mapping.domain.selection.steps[-1:]),
            mapping.element.find("domain/target_node/if"),
        ),
    )
    return " ".join(
        f"{verb} {code(xpath or '.')} where {words}."
        for verb, xpath, conditions in places
        if (words := " and ".join(in_words(each) for each in conditions if each.children))
    )
