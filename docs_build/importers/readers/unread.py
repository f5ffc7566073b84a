"""Formats that hold models but cannot be imported, so that the report can name them."""

import re

from docs_build.importers.drafts import Draft, Input
from docs_build.importers.readers.xml_tree import parse_xml
from docs_build.tables.readers.html import is_html

_AS_TABLE = "put its fields in a table with the columns Name and Path, and import that"
# Each format's name, the patterns that must all occur in its files, and what to do instead.
_FORMATS = (
    (
        "a catalog.json beside other files",
        (r'\A\s*\{\s*"format"\s*:\s*\d', r'"models"\s*:'),
        "import it by itself to use it as a library",
    ),
    ("a draw.io diagram", (r"<mxfile\b|<mxGraphModel\b|&lt;mxfile\b|%3Cmxfile",), _AS_TABLE),
    (
        "SHACL",
        (r"w3\.org/ns/shacl[#\"]", r"NodeShape|PropertyShape|targetClass|sh:property"),
        _AS_TABLE,
    ),
    (
        "ResearchSpace's definition of fields",
        (r"(researchspace\.org|metaphacts\.com)/(resource/system|ontology)/fields",),
        _AS_TABLE,
    ),
    (
        "ResearchSpace's definition of fields",
        (r"""(?m)^[\s"'-]*(select(Pattern)?|queries)["']?\s*:""", r"[$?]subject\b", r"[$?]value\b"),
        _AS_TABLE,
    ),
)
_PAGES_AND_TABLES = (".md", ".markdown", ".html", ".htm", ".csv", ".tsv", ".xlsx", ".ods", ".xls")


def name_unread_format(source: Input) -> list[Draft] | None:
    """A page or a table may quote any of these formats, so it is never taken for one."""
    if source.path.suffix.casefold() in _PAGES_AND_TABLES:
        return None
    text = source.data[:1_000_000].replace(b"\0", b"").decode("ascii", "ignore")
    if source.path.suffix.casefold() == ".txt" and re.search(r"(?m)^\|.*\|", text):
        return None
    for name, patterns, advice in _FORMATS:
        if all(re.search(pattern, text) for pattern in patterns):
            source.remark(1, "skipped", f"this is {name}, a format that is not read; {advice}")
            return []
    return None


def name_other_xml(source: Input) -> list[Draft] | None:
    is_xml = source.start.startswith("<?xml") and not is_html(source.start, "")
    if not (is_xml or source.path.suffix.casefold() == ".x3ml"):
        return None
    root = parse_xml(source.data, source.name)
    message = f"this XML is no X3ML mapping or WissKI pathbuilder: it starts with <{root.tag}>"
    source.remark(root.line, "skipped", message)
    return []
