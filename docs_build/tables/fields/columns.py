"""Which column holds what, going by its heading."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import cache, lru_cache

from docs_build.keys.table import FIELD
from docs_build.tables.grid import Grid, Line
from docs_build.text import without_accents

HEADER_WITHIN = 30

# A key that is not listed here has only the heading that the table of keys gives it.
# Where a table has several columns of one meaning, the heading listed first wins.
# A table may be a project's source, and a column of it that is not read must stay so. A further
# heading therefore changes stored projects, unless only an import takes it.
_HEADINGS = {
    "id": "identifier, id, semantic id, code, key, number, no, nr, #, kennung, identifiant, "
    "identificador, identificativo",
    "name": "specific name, ui name, name, display name, label, ui label, title, field, element, "
    "element name, feld, feldname, bezeichnung, nom, champ, nom du champ, "
    "nome, nombre, campo, naam",
    "system_name": "system name, machine name, technical name, internal name, alias",
    "description": "specific description, description, definition, scope note, desc, explanation, "
    "beschreibung, descrizione, descripcion, descricao, beschrijving",
    "path": "ontology long path, ontological long path, long path, total path, full path, "
    "whole path, whole ontological path, "
    "crm path, cidoc crm path, cidoc path, ontology path, ontological path, semantic path, path, "
    "short path, property path, rdf path, crm mapping, cidoc crm mapping, semantic mapping, "
    "pfad, crm pfad, chemin, chemin crm, percorso, ruta, pad",
    "type": "expected value type, value type, data type, expected type, expected data type, "
    "expected value, type, type of value, datentyp, typ, tipo",
    "expects": "expects, expected, expected model, expected resource model, "
    "expected reference model, expected collection, expected collection model, target model, "
    "reference model, referenced model, linked model, target",
    "vocabulary": "vocabulary, controlled vocabulary, "
    "vokabular, vocabulaire, vocabolario, vocabulario",
    "example": "example, example value, sample, sample value, data sample, "
    "beispiel, exemple, esempio, ejemplo",
    "min": "min, minimum, min occurs, min count, min cardinality",
    "max": "max, maximum, max occurs, max count, max cardinality",
    "cardinality": "cardinality, occurrence, occurs, multiplicity, kardinalitat, cardinalite",
    "required": "required, mandatory, is required, obligatory, obligation",
    "repeatable": "repeatable, multiple, is repeatable",
    "group": "collection, group, collection name, collection deployed, part of collection, "
    "information collection, gruppe, groupe",
    "category": "category, category id, information category, kategorie, categorie, categoria",
    "section": "section, section name, category name, abschnitt",
    "deprecated": "deprecated, obsolete",
    "model": "model, model name, resource model",
    "class": "ontology scope, ontological scope, model ontological scope, root class, root, domain",
}
NEWER_COLUMNS = frozenset({"vocabulary", *FIELD.keys.keys() - _HEADINGS.keys() - {"ignore"}})
"""The meanings that the first release did not read. A stored table may use their headings for
something else, so they never decide where a table starts or what a row is, and a cell of theirs
that cannot be read is only a note."""
_TRANSLATED_TEXT = re.compile(r"^\W*(?i:name|description) *\([a-z]{2}(-\w+)*\)")
_FILLERS = {"field", "fields", "filed", "the", "primary"}


@dataclass(frozen=True)
class Header:
    index: int
    """Its place among the grid's lines."""
    line: Line
    columns: Mapping[str, tuple[int, ...]]
    """By meaning, the likeliest first. `more_paths` are those such as "Path 2"."""
    languages: Mapping[int, str] = field(default_factory=dict)
    """The language of each column that names one."""
    is_translation: bool = False
    """A translator's table, which may have no more than `ID` and `Name (fr)`."""

    def meaning_at(self, column: int) -> str:
        return next((key for key, places in self.columns.items() if column in places), "")

    def rival(self, column: int) -> int:
        """The likeliest column with the same meaning and language, which may be this one."""
        alike = self.columns[self.meaning_at(column)]
        return next(n for n in alike if self.languages.get(n) == self.languages.get(column))


def is_path(text: str) -> bool:
    return bool(re.search(r"(?:[-—–] ?(?:>|&gt;)|→|&rarr;)\s*[`<]?(?:[A-Za-z]+\d|[\w-]+:\S)", text))


def find_header(grid: Grid) -> Header | None:
    """The row that names the columns. One with paths beats one without, and that a translator's."""
    pathless = translators = None
    for index, line in enumerate(grid.lines[:HEADER_WITHIN]):
        if any(map(is_path, line.cells)):
            break
        columns = _columns(line, grid.lines[index + 1 : index + HEADER_WITHIN])
        if _lists_fields(columns):
            return Header(index, line, columns)
        if "name" in columns and len(columns.keys() & {"id", "type", "description"}) > 1:
            pathless = pathless or Header(index, line, columns)
        elif "id" in columns and any(map(_TRANSLATED_TEXT.search, line.cells)):
            translators = translators or Header(index, line, columns, is_translation=True)
    return pathless or translators


def headers(grid: Grid, first: Header) -> list[Header]:
    """`first`, and those of the tables that stand below its own in the same grid."""
    found = [first]
    for index, line in enumerate(grid.lines[first.index + 1 :], first.index + 1):
        if any(map(is_path, line.cells)) or line.cells == found[-1].line.cells:
            continue
        columns, filled = _columns(line, ()), sum(bool(cell.strip()) for cell in line.cells)
        if _lists_fields(columns) and sum(map(len, columns.values())) * 2 > filled:
            found.append(Header(index, line, columns))
    return found


def _lists_fields(columns: Mapping[str, tuple[int, ...]]) -> bool:
    return "path" in columns and bool(columns.keys() & {"id", "name", "system_name"})


def _columns(line: Line, below: tuple[Line, ...]) -> dict[str, tuple[int, ...]]:
    found = sorted((found, n) for n, cell in enumerate(line.cells) if (found := meaning_of(cell)))
    columns: dict[str, tuple[int, ...]] = {}
    for (meaning, _), column in found:
        columns[meaning] = (*columns.get(meaning, ()), column)
    if "id" not in columns and len(columns.get("name", ())) > 1:
        # Beside a "Name", a bare "Field" is the id.
        bare = tuple(n for n in columns["name"][1:] if _words(line.cells[n]) == ["field"])
        columns |= {"id": bare, "name": tuple(n for n in columns["name"] if n not in bare)}
    if "path" not in columns and len(columns) > 0 and sum(map(bool, line.cells)) > 1:
        taken = {column for (meaning, _), column in found if meaning not in NEWER_COLUMNS}
        paths = _by_content(line, below, taken)
        columns = {key: places for key, places in columns.items() if places != paths}
        columns["path"] = paths
    return {meaning: places for meaning, places in columns.items() if places}


def _by_content(line: Line, below: tuple[Line, ...], taken: set[int]) -> tuple[int, ...]:
    # The row is no header if a better one follows it.
    if below and count_headings(below[0].cells) > len(taken):
        return ()
    for column, heading in enumerate(line.cells):
        cells = [row.cells[column] for row in below if column < len(row.cells)]
        paths = sum(map(is_path, cells))
        if column not in taken and heading.strip() and paths * 2 > sum(map(bool, cells)):
            return (column,)
    return ()


def count_headings(cells: Iterable[str]) -> int:
    """How many of them are signs of a table of fields."""
    return sum(meaning not in NEWER_COLUMNS for meaning, _ in filter(None, map(meaning_of, cells)))


@lru_cache(maxsize=4096)
def meaning_of(heading: str) -> tuple[str, int] | None:
    """What a column holds, and how its heading ranks among those that mean the same."""
    if len(heading) > 80:
        return None
    words = _words(heading)
    known = _known()
    core = "".join(word for word in words if word not in _FILLERS)
    core = re.sub(r"^(model)?specific(?=expected)|^model(?=specific)", "", core)
    for text in ("".join(words), core, core.removesuffix("s")):
        if text in known:
            return known[text]
    if re.fullmatch(r"(additional|second(ary)?|context|further)\w*paths?|\w*path[2-9]", core):
        return "more_paths", 0
    if re.fullmatch(r"\w*path1", core):
        return "path", 99
    close = get_close_matches(core, known, 1, 0.88) if 6 < len(core) < 30 else []
    return known[close[0]] if close and close[0][0] == core[0] else None


def _words(heading: str) -> list[str]:
    return re.findall(r"[^\W_]+|^#$", without_accents(re.sub(r"\(.*\)|<[^<>]*>", "", heading)))


@cache
def _known() -> dict[str, tuple[str, int]]:
    own = {key.name: key.column.casefold() for key in FIELD.rows}
    return {
        heading.replace(" ", ""): (meaning, rank)
        for meaning, headings in (own | _HEADINGS).items()
        for rank, heading in enumerate(headings.split(", "))
    }
