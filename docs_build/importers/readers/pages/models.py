"""Pages that document a model or several collections: Markdown, HTML, or a page saved as text."""

import re
from dataclasses import dataclass, replace
from itertools import pairwise

from docs_build.findings import Location
from docs_build.importers.drafts import Draft, Input
from docs_build.importers.naming import as_title
from docs_build.importers.readers.attributes import Attributes, key_of
from docs_build.importers.readers.pages.outline import Part, page_parts, without_local_links
from docs_build.tables.fields.cells import plain, read_category
from docs_build.tables.fields.columns import meaning_of
from docs_build.tables.fields.parser import in_section
from docs_build.tables.fields.rows import FieldRow, Place
from docs_build.tables.grid import Grid, refusal
from docs_build.tables.readers.detection import read_page
from docs_build.text import one_line

_ANY_TABLE = re.compile(r"(?i)((list|table) of )?fields?( tables?| list)?|table")
_COLLECTION = re.compile(r"(?i)collection\b:? \S")
_COLLECTIONS = re.compile(r"(?i)(.* )?collections")
_TITLE_ENDING = re.compile(r"(?i) ((reference )?data|reference) model$")


@dataclass(frozen=True)
class _Section:
    title: str
    location: Location
    prose: list[str]
    rows: list[FieldRow]


def read_pages(source: Input) -> list[Draft]:
    blocks = read_page(source.data, source.name, source.remarks)
    if any("\0" in getattr(block, "text", "") for block in blocks):
        message = (
            "this is not a page, a table, an X3ML mapping, a WissKI pathbuilder or an Arches model"
        )
        raise refusal(Location(source.name), message)
    parts = page_parts(blocks, source)
    # A page may hold several models, each under a top heading with its own root class.
    starts = [n for n, part in enumerate(parts) if _has_class(part)]
    levels = {parts[n].level for n in starts if not _COLLECTION.match(parts[n].title)}
    if len(starts) < 2 or len(levels) != 1 or _COLLECTIONS.fullmatch(parts[0].title):
        starts = []
    spans = pairwise([0, *starts, len(parts)])
    return [draft for start, end in spans for draft in _drafts(parts[start:end], source)]


def _has_class(part: Part) -> bool:
    about = Attributes()
    _read_attributes(replace(part, prose=list(part.prose), tables=list(part.tables)), about)
    return "class" in about.values and bool(part.title)


def _drafts(parts: list[Part], source: Input) -> list[Draft]:
    if not any(part.rows for part in parts):
        return []
    title, parts = _title(parts)
    outline = _outline(parts)
    first = next(n for n, above in enumerate(outline) if above or parts[n].rows)
    about = Attributes()
    opening = parts[: first if outline[first] else first + 1]
    for part in opening:
        _read_attributes(part, about)
    name = _TITLE_ENDING.sub("", str(about.values.pop("name", "")) or title)
    id_, name = read_category(name)
    name = name or id_ or as_title(source.path.stem)
    summaries = _summaries(parts, source)
    given = about.values.pop("description", "")
    # Text under a heading that is in no section, such as "Licence", is about the whole model.
    loose = [
        p for p, above in zip(parts, outline, strict=True) if p.title and not (above or p.rows)
    ]
    general = {id(part): part for part in (*opening, *loose)}.values()
    prose = [str(given), *(text for part in general for text in _prose(part, source, titled=True))]
    attributes = {"id": id_, **about.values, "description": "\n\n".join(filter(None, prose))}
    sections = _sections(parts[first:], outline[first:], source)
    location = Location(source.name, parts[0].line)
    if _are_collections(name, sections, about):
        shared = {k: v for k, v in about.values.items() if k not in ("id", "uri", "system_name")}
        if attributes["description"]:
            source.remark(location.line, "skipped", "the text above the first collection")
        return [_collection(section, Attributes(shared, about.metadata)) for section in sections]

    rows: list[FieldRow] = []
    descriptions: dict[Place, str] = {}
    prefix = f"{name} ".casefold()
    has_prefix = all(section.title.casefold().startswith(prefix) for section in sections)
    for section in sections:
        heading = section.title[len(prefix) :] if has_prefix else section.title
        rows += in_section(section.rows, heading)
        text = "\n\n".join(section.prose) or summaries.get(heading.casefold(), "")
        place = (rows[-len(section.rows)].category, rows[-len(section.rows)].section)
        descriptions[place] = "\n\n".join(filter(None, [descriptions.get(place), text]))
    is_bare = len(sections) == 1 and not about.values.keys() & {"class", "id"}
    return [
        Draft(
            location,
            name,
            tuple(rows),
            "model",
            attributes,
            about.metadata,
            descriptions,
            is_table=is_bare,
        )
    ]


def _title(parts: list[Part]) -> tuple[str, list[Part]]:
    """The page's title, and its parts with that no longer a heading."""
    start = parts[0]
    line = start.prose[0].split("\n")[0] if start.prose and not start.title else ""
    headings = [part for part in parts if part.title]
    is_short = 0 < len(line) < 80 and not re.search(r"[.:]", line)
    if is_short and not (headings and headings[0].level == 1):
        start.prose[0] = start.prose[0][len(line) :].strip()
        return one_line(plain(line)), parts
    if not headings:
        return "", parts
    top = headings[0]
    below = parts[parts.index(top) + 1 :]
    end = next((n for n, part in enumerate(below) if part.level <= top.level), len(below))
    is_section = all(any(part.rows for part in side) for side in ([top, *below[:end]], below[end:]))
    if (
        is_section
        or read_category(top.title)[0].startswith("CAT.")
        or (start.rows and start is not top)
    ):
        return "", parts
    return top.title, [replace(part, title="", level=0) if part is top else part for part in parts]


def _outline(parts: list[Part]) -> list[list[Part]]:
    """For each part, the headings with fields that it stands under, outermost first."""
    stacks: list[list[Part]] = []
    for part in parts:
        above = [each for each in (stacks[-1] if stacks else []) if each.level < part.level]
        stacks.append([*above, part] if part.title else [])
    with_fields = [stack for part, stack in zip(parts, stacks, strict=True) if part.rows]
    kept = {id(p) for stack in with_fields for p in stack if not _ANY_TABLE.fullmatch(p.title)}
    # One heading over all the others, such as "Sections", is not a section.
    named = [[part for part in stack if id(part) in kept] for stack in with_fields]
    if all(stack[1:] and stack[0] is named[0][0] for stack in named):
        kept.remove(id(named[0][0]))
    return [[part for part in stack if id(part) in kept] for stack in stacks]


def _sections(parts: list[Part], outline: list[list[Part]], source: Input) -> list[_Section]:
    sections: list[_Section] = []
    for part, above in zip(parts, outline, strict=True):
        starts = bool(above and above[0] is part)
        if starts or (part.rows and not above and (not sections or sections[-1].title)):
            title = part.title if starts else ""
            sections.append(_Section(title, Location(source.name, part.line), [], []))
        group = {"group": above[-1].title} if above[1:] else {}
        sections[-1].rows.extend(replace(row, values={**group, **row.values}) for row in part.rows)
        if above or (part.rows and part is not parts[0]):
            sections[-1].prose.extend(_prose(part, source, titled=not starts))
    return sections


def _prose(part: Part, source: Input, *, titled: bool) -> list[str]:
    texts = [
        without_local_links(text, Location(source.name, part.line), source)
        for text in part.prose
        if text
    ]
    has_title = titled and texts and part.title and not _ANY_TABLE.fullmatch(part.title)
    return [f"**{part.title}**", *texts] if has_title else texts


def _read_attributes(part: Part, about: Attributes) -> None:
    for grid in list(part.tables):
        lines = [line.cells for line in grid.lines if line.cells[0].strip()]
        keys = [key_of(cells[0]) for cells in lines]
        is_pairs = all(len(cells) <= 2 for cells in lines)
        if "class" in keys or (is_pairs and any(keys)):
            part.tables.remove(grid)
            for label, *cells in lines:
                if label.strip().casefold() not in ("attribute", "property", "key", "keyfield"):
                    about.add(label, *cells)
    part.prose[:] = map(about.add_lines, part.prose)


def _summaries(parts: list[Part], source: Input) -> dict[str, str]:
    """What a table of the sections says about each. Other tables are left out."""
    summaries: dict[str, str] = {}
    for grid in (grid for part in parts for grid in part.tables):
        found = _summary(grid)
        summaries |= found
        message = (
            "the overview of sections; it is used for those that have no text of their own"
            if found
            else "a table that has no column of paths"
        )
        if grid.lines[1:]:
            source.remark(grid.location.line, "skipped", message)
    return summaries


def _summary(grid: Grid) -> dict[str, str]:
    meanings = [(meaning_of(cell) or ("", 0))[0] for line in grid.lines[:1] for cell in line.cells]
    if meanings[:1] not in (["category"], ["section"]) or "description" not in meanings:
        return {}
    column = meanings.index("description")
    rows = [line.cells for line in grid.lines[1:] if len(line.cells) > column]
    return {one_line(plain(cells[0])).casefold(): cells[column].strip() for cells in rows}


def _are_collections(name: str, sections: list[_Section], about: Attributes) -> bool:
    titled = all(_COLLECTION.match(section.title) for section in sections)
    by_name = _COLLECTIONS.fullmatch(name) and all(s.title for s in sections)
    return "class" not in about.values and bool(titled or by_name)


def _collection(section: _Section, about: Attributes) -> Draft:
    own = Attributes()
    description = "\n\n".join(filter(None, map(own.add_lines, section.prose)))
    id_, name = read_category(re.sub(r"(?i)^collection\b:? | collection$", "", section.title))
    own.values.pop("name", None)
    attributes = {"id": id_, **about.values, "description": description, **own.values}
    metadata = about.metadata | own.metadata
    return Draft(
        section.location, name or id_, tuple(section.rows), "collection", attributes, metadata
    )
