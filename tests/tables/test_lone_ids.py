"""A row with only words in its ID cell: a field's id, or the title of a section."""

import pytest

from docs_build.loader import Loader
from tests.projects import write_files

MAKER = "{id: maker, name: Maker, path: P108i->E12->P14->E21}"
JUG = {
    "models/jug.yml": "{name: Jug, class: E22, table: t.csv}",
    "models/t.csv": "ID,Name,Path\nKind,,\nKind,Kind,P2->E55\nmaker,,\nB,Clay,P45->E57\nmaker,,",
}


def sections(catalog):
    return [(each.name, [f.id for f in each.fields]) for each in catalog.models[0].sections]


@pytest.mark.parametrize(
    "definition",
    [
        {"fields/f.yml": f"[{MAKER}]"},
        {"models/pot.yml": f"{{name: Pot, class: E22, fields: [{MAKER}]}}"},
    ],
)
def test_it_lists_a_field_as_soon_as_another_file_defines_that(definition, tmp_path):
    loader = Loader(write_files(tmp_path, JUG))
    assert sections(loader.load()) == [("Kind", ["Kind"]), ("maker", ["B"])]
    write_files(tmp_path, definition)
    catalog = loader.load()
    assert sections(catalog) == [("Kind", ["Kind", "maker", "B", "maker"])]
    assert [finding.line for finding in catalog.findings] == [2]
