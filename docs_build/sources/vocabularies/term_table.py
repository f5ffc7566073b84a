"""The terms in a table of IRIs and labels, which need not have a header."""

import re
import unicodedata
from collections.abc import Iterator

from docs_build.findings import Location
from docs_build.ontology import Ontology
from docs_build.sources.values import Faults
from docs_build.sources.vocabularies.concepts import Concept, looks_like_iri, preferred
from docs_build.sources.wording import quoted
from docs_build.tables.grid import Grid, Remark
from docs_build.tables.readers.detection import read_page, read_sheets
from docs_build.text import one_line

_HEADINGS = {
    "broader": r"broader( term| concept)?|parent",
    "iri": r"((concept|term) )?(iri|uri|url|id|identifier)",
    "label": r"(pref(erred)? ?)?(label|name|term)|title|concept",
    "description": r"description|definition|scope ?note|note",
}
_LANGUAGE = r"(?:[ @(\[]+(?P<language>[a-z]{2,3}(?:-[a-z0-9]+| [a-z]{2}(?=[)\]]))?)[)\]]?)?"


def table_terms(
    data: bytes, name: str, sheet: str | None, ontology: Ontology, faults: Faults
) -> list[Concept]:
    """Raises SourceError."""
    remarks: list[Remark] = []
    blocks = read_sheets(data, name, remarks, sheet) or read_page(data, name, remarks)
    faults.found.extend(r.location.finding(r.code, r.message) for r in remarks if r.code)
    grids = [block for block in blocks if isinstance(block, Grid)]
    terms = [term for grid in grids for term in _terms(grid, ontology, faults)]
    if not terms:
        message = "no column holds IRIs; give each term a row, such as aat:300015050,oil paint"
        faults.add(Location(name), message, "bad-file")
    return terms


def _terms(grid: Grid, ontology: Ontology, faults: Faults) -> Iterator[Concept]:
    rows = [[one_line(cell) for cell in line.cells] for line in grid.lines]
    width = max(map(len, rows), default=0)
    rows = [row + [""] * (width - len(row)) for row in rows]
    first = next((n for n, row in enumerate(rows) if any(map(looks_like_iri, row))), None)
    if first is None:
        return
    header = max(rows[:first], key=lambda row: sum(bool(_meaning(c)[0]) for c in row), default=[])
    start = rows.index(header) + 1 if header else 0
    meanings = [_meaning(heading) for heading in header or [""] * width]
    iri_at = max(
        range(width),
        key=lambda n: (
            meanings[n][0] != "broader" and any(looks_like_iri(row[n]) for row in rows[start:]),
            meanings[n][0] == "iri",
            sum(looks_like_iri(row[n]) for row in rows[start:]),
        ),
    )
    meanings[iri_at] = ("iri", "")
    unnamed = [n for n, (meaning, _) in enumerate(meanings) if not meaning]
    if unnamed and not any(meaning == "label" for meaning, _ in meanings):
        meanings[unnamed[0]] = ("label", "")

    for line, row in zip(grid.lines[start:], rows[start:], strict=True):
        where = grid.at(line.number)
        cells: dict[str, list[tuple[str, str]]] = {meaning: [] for meaning in ("", *_HEADINGS)}
        for (meaning, language), cell in zip(meanings, row, strict=True):
            cells[meaning] += [(language, cell)] if cell else []
        if not looks_like_iri(row[iri_at]):
            message = f"{quoted(' '.join(filter(None, row)))} has no IRI, so it is left out"
            faults.add(where, message, "unread-vocabulary")
            continue
        iri, problems = ontology.expand(row[iri_at])
        for problem in problems:
            faults.add(where, problem.message, problem.code, problem.cause)
        above = preferred(cells["broader"])
        yield Concept(
            iri,
            preferred(cells["label"]),
            tuple(sorted(pair for pair in cells["label"] if pair[0])),
            above and ontology.expand(above)[0],
            preferred(cells["description"]) or "",
        )


def _meaning(heading: str) -> tuple[str, str]:
    """What a column holds, and in which language: `Label (fr)`."""
    words = (
        unicodedata.normalize("NFKC", heading).casefold().removeprefix("skos:").replace("_", " ")
    )
    for meaning, pattern in _HEADINGS.items():
        if found := re.fullmatch(f"(?:{pattern}){_LANGUAGE}", words):
            return meaning, (found["language"] or "").replace(" ", "-")
    return "", ""
