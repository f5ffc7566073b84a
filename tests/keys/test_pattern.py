"""What is particular to the key `pattern`."""

import json

import pytest

from docs_build.catalog.exported.files import CatalogError
from docs_build.catalog.exported.reader import read_exported
from docs_build.formats.csv import csv_table
from docs_build.formats.json import catalog_json
from docs_build.pattern.expansion import Expander
from docs_build.pattern.selection import select_model

NUMBER = r"\d*_[a-z]*_\.\d*"


def model(pattern):
    field = {"id": "A", "name": "A", "path": "->P3->rdf:literal", "pattern": pattern}
    return {"models/m.yml": json.dumps({"name": "M", "class": "E22", "fields": [field]}, indent=1)}


def from_table(name, table):
    return {"models/m.yml": f"{{name: M, class: E22, table: {name}}}", f"models/{name}": table}


def test_a_faulty_one_is_an_error_at_its_line(catalog_of):
    [finding] = catalog_of(model("(?i)a")).findings
    assert str(finding).startswith('models/m.yml:9: error: A: the pattern has "(?i", but SHACL')


@pytest.mark.parametrize(
    "pattern", ["draft", "a|b", "/a/", "/a+/", " a+ ", "-?a", "=a+", "'-?", "None"]
)
def test_any_comes_back_from_the_csv(pattern, catalog_of):
    catalog = catalog_of(model(pattern))
    table = csv_table(select_model(catalog, catalog.models[0]))
    catalog = catalog_of(from_table("t.csv", table.encode()))
    assert (catalog.fields["A"].pattern, catalog.findings) == (pattern, ())


@pytest.mark.parametrize(
    ("name", "table"),
    [
        ("t.md", f"|ID|Name|Path|Pattern|\n|-|-|-|-|\n|A|A|->P3->rdf:literal|`{NUMBER}`|"),
        ("t.md", f"|ID|Name|Path|Pattern|\n|-|-|-|-|\n|A|A|->P3->rdf:literal|{NUMBER}|"),
        *(
            (
                "t.html",
                "<table><tr><th>ID<th>Name<th>Path<th>Pattern"
                f"<tr><td>A<td>A<td>->P3->rdf:literal<td>{cell}</table>",
            )
            for cell in (NUMBER, f"<code>{NUMBER}</code>")
        ),
    ],
)
def test_a_page_keeps_its_backslashes_and_stars(name, table, catalog_of):
    assert catalog_of(from_table(name, table)).fields["A"].pattern == NUMBER


def test_a_column_that_meant_something_else_sets_no_rule(catalog_of):
    table = "ID,Name,Path,Pattern\nA,A,->P2->E55,Type (simple)\nB,B,->P45->E57,*see above"
    catalog = catalog_of(from_table("t.csv", table))
    assert [field.pattern for field in catalog.fields.values()] == [None, None]
    assert [(f.line, f.severity) for f in catalog.findings] == [(2, "note"), (3, "note")]


def test_a_catalog_with_one_that_never_ends_is_refused(catalog_of):
    text = catalog_json(catalog_of(model("a+"))).replace('"a+"', '"(a+)+"')
    with pytest.raises(CatalogError, match=r"fields\[0\].pattern can match one text in so many"):
        read_exported(text.encode(), "c.json")


def test_a_librarys_row_may_clear_it_and_an_opened_field_has_it(catalog_of):
    start = {"id": "S", "name": "S", "path": "->P4->E52[t]->P82a", "pattern": NUMBER}
    rows = ["S", {"id": "E", "pattern": ""}]
    files = {
        "fields/f.yml": json.dumps([start, start | {"id": "E", "path": "->P4->E52[t]->P82b"}]),
        "collections/span.yml": json.dumps({"name": "Span", "fields": rows}),
    }
    made = {"id": "M", "name": "M", "path": "->P108i->E12->P4->E52", "expects": "Span"}
    borrower = {
        "base.json": catalog_json(catalog_of(files)),
        "project.yml": "libraries: {base: base.json}",
        "models/m.yml": json.dumps({"name": "M", "class": "E22", "fields": [made]}),
    }
    catalog = catalog_of(borrower | {"fields/f.yml": "", "collections/span.yml": "name: Other"})
    opened = Expander(catalog).model(catalog.models[0]).fields
    assert {f.id: f.pattern for f in opened} == {"M": None, "M/S": NUMBER, "M/E": None}
