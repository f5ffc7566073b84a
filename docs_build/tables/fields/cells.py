"""What people type in a cell, as the values of a field."""

import html
import re
import unicodedata

from docs_build.text import one_line
from docs_build.value_types import ValueType, value_type

_TYPE_WORDS = {
    ValueType.STRING: "text, literal, rdf:literal, rdfs:literal, xsd:string, free text, long text, "
    "single line text, rich text, langstring, plain text",
    ValueType.INTEGER: "int, xsd:integer, xsd:int, whole number",
    ValueType.DECIMAL: "number, numeric, float, double, xsd:decimal, xsd:float, xsd:double",
    ValueType.BOOLEAN: "bool, xsd:boolean, yes/no, checkbox",
    ValueType.DATE: "datetime, date time, date/time, xsd:date, xsd:datetime, edtf",
    ValueType.URI: "iri, link, anyuri, xsd:anyuri",
    ValueType.GEOJSON: "geo json, geo:geojson, geometry",
    ValueType.CONCEPT: "concepts, concept list, term, controlled vocabulary, vocabulary, "
    "controlled term, thesaurus",
    ValueType.MODEL: "reference, resource, resource model, resource instance, reference models",
    ValueType.COLLECTION: "collections, field collection",
}
_YES = {"true", "yes", "y", "x", "1", "checked", "✓", "✔", "ja", "oui", "wahr", "vrai", "mandatory"}
_NO = {"false", "no", "n", "0", "unchecked", "nein", "non", "falsch", "faux", "optional"}
_NO_LIMIT = {"n", "m", "*", "∞", "unbounded", "many", "unlimited", "-1"}
_ERROR = re.compile(
    r"#(NAME\?|NOM\?|NOME\?|NAAM\?|NAMN\?|¿NOMBRE\?|REF!|VALUE!|WERT!|ERROR!|DIV/0!|NUM!|NULL!|N/A)"
    r"|Err:5\d\d"
)
# What words do not have: `\d`, `[a-z]`, `[AB]+`, `{4}`, `.*`, or `^` at the start.
_SIGN_OF_A_PATTERN = re.compile(
    r"\\[dDsSwW.]|\[[^\]]*(\d-\d|a-[fz]|A-[FZ])[^\]]*\]|\]\+|\{\d+(,\d*)?\}|\.[*+]|^\^"
)
# Where the names were links, no brackets are left around them.
_LINKED_NAMES = re.compile(r"((?i:reference model|collection(?: model)?+)) (?:[-–—] )?([^\Wa-z].*)")


def unguarded(cell: str) -> str:
    """The text, without what keeps a spreadsheet from taking it for a formula."""
    text = re.sub(r"[\x00-\x08\x0b-\x1f\x7f\u200b\ufeff]", _visible, cell).strip()
    if formula := re.fullmatch(r'="((?:[^"]|"")*)"|=(-+>.*)', text, re.DOTALL):
        return (formula[2] or formula[1].replace('""', '"')).strip()
    return re.sub(r"^'(?=[-=+@#'\t\n])|^[’‘](?=-+>)", "", text).strip()


def _visible(control: re.Match[str]) -> str:
    return "\n" if control[0] in "\x0b\x0c\r" else ""


def is_error(cell: str) -> bool:
    return bool(_ERROR.fullmatch(cell))


def is_blank(cell: str) -> bool:
    """For columns in which these marks can only mean that there is nothing to say."""
    return cell.casefold() in ("", "-", "–", "—", "n/a", "na", "none", "null", "nan")


def plain(markdown: str) -> str:
    """The words of a heading, a name or a path, without their Markdown."""
    text = re.sub(r"(?i)<br\s*/?>", "\n", markdown)
    text = re.sub(r"(?i)</?(a|b|i|em|strong|code|span|sub|sup|wbr)(\s[^<>]*)?/?>", "", text)
    text = re.sub(r"!?(?<![A-Za-z0-9])\[([^\[\]]*)\](\([^()\s]*\)|\[\])", r"\1", text)
    text = re.sub(r"(?<![\w\\*])(\*{1,3}|_{1,2})(?=[^\s*])([^*\n]{1,200}?)\1(?!\w)", r"\2", text)
    text = re.sub(r"(?<!\\)(\*\*|`)", "", text)
    text = re.sub(r"\\([!-/:-@\[-`{-~])", r"\1", text)
    return re.sub(r"&#?\w+;", lambda entity: html.unescape(entity[0]), text).strip()


def as_code(markdown: str) -> str:
    """A code span's text, or else the cell as it is typed, with all its backslashes and stars."""
    span = re.fullmatch(r"(`+) ?(.*?) ?\1", markdown)
    return span[2] if span else markdown


def read_type(cell: str) -> tuple[ValueType | None, tuple[str, ...]]:
    """`Reference Model [Person/Group]` is a type and two expected models."""
    text = one_line(cell)
    parts = re.fullmatch(r"([^\[(]*?)(?:[\[(]|: )(.*?)[\])]?", text) or _LINKED_NAMES.fullmatch(
        text
    )
    word, rest = (parts[1], parts[2]) if parts else (cell, "")
    word = one_line(word).casefold()
    spaced = word.replace("_", " ").replace("-", " ")
    others = (kind for kind, words in _TYPE_WORDS.items() if spaced in words.split(", "))
    kind = value_type(spaced) or next(others, None)
    return kind, read_names(re.sub(r"\]\s*\[| or ", ";", rest), "/|,;")


def read_names(cell: str, separators: str = "") -> tuple[str, ...]:
    """Names of models. Where there are semicolons, a comma or slash is part of a name."""
    separators = separators or (";" if ";" in cell else ",/|")
    parts = re.findall(
        rf'\s*"([^"]+)"|([^{separators}\n]+)', re.sub(r"(?s)^\[(.*)\]$", r"\1", cell)
    )
    names = (
        without_key(one_line(quoted or bare))
        for quoted, bare in parts
        if quoted or not is_blank(one_line(bare))
    )
    return tuple(dict.fromkeys(filter(None, names)))


def needs_quotes(name: str) -> bool:
    """Whether a name such as `None` is read as written only between quotation marks."""
    return bool(name) and (is_blank(name) or without_key(name) != name)


def read_links(cell: str) -> list[str]:
    """Airtable lists linked records with bare commas, and quotes a name that has one."""
    parts = re.findall(r'\s*"([^"]+)"|((?:[^,;]|, (?![A-Z]+\.\d+_))+)', cell)
    return list(dict.fromkeys(filter(None, (one_line(quoted or bare) for quoted, bare in parts))))


def without_key(name: str) -> str:
    """Airtable names a linked record as `LAM.9_Person`."""
    return re.sub(r"^[A-Z]+\.\d+_(?=\S)", "", name)


def read_category(text: str) -> tuple[str, str]:
    """The id and the name in `[CAT.1] Names`, `CAT.1 Names`, `CAT.1` or `Names`."""
    found = re.fullmatch(
        r"\[([^\[\]\s]{1,50})\] ?(.*)|([A-Z]{1,20}\.\d{1,9})(?:[ _:–-]+(.*))?", text
    )
    return (found[1] or found[3], found[2] or found[4] or "") if found else ("", text)


def read_answer(cell: str) -> bool | None:
    word = cell.casefold()
    return True if word in _YES or word == "required" else False if word in _NO else None


def read_pattern(cell: str) -> str | None:
    """None for what may be mere words, such as the names of modelling patterns: `Name|Type [new]`.

    Slashes round a pattern say that it is one all the same, and keep the spaces at its ends.
    """
    if len(cell) > 2 and cell[0] == cell[-1] == "/":
        return cell[1:-1]
    return cell if _SIGN_OF_A_PATTERN.search(cell) else None


def pattern_cell(pattern: str) -> str:
    """What `read_pattern` reads as this pattern."""
    return pattern if read_pattern(unguarded(pattern)) == pattern else f"/{pattern}/"


def read_count(cell: str, *, unlimited: bool) -> str | None:
    if unlimited and cell.casefold() in _NO_LIMIT:
        return "n"
    digits = unicodedata.normalize("NFKC", cell)
    if not re.fullmatch(r"\+?[0-9]{1,9}([.,]0{1,2})?|[0-9]\.?[0-9]*[eE]\+?0?[0-8]", digits):
        return None
    number = float(digits.replace(",", "."))
    return str(int(number)) if number.is_integer() else None


def read_cardinality(cell: str) -> tuple[str, str] | None:
    """`0..n`, `1-1`, `[0,1]` or `1`."""
    parts = re.split(r"\s*(?:\.{2,3}|[-–…,:]| to )\s*", cell.strip("[]() "))
    least = read_count(parts[0], unlimited=False)
    most = read_count(parts[-1], unlimited=True)
    if len(parts) == 1 and most == "n":
        least = "0"
    return (least, most) if least and most and len(parts) <= 2 else None
