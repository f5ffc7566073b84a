import re

from docs_build.findings import Location
from docs_build.importers.path_forms import in_our_notation
from docs_build.paths import read_path
from docs_build.tables.fields.columns import meaning_of
from docs_build.tables.fields.rows import FieldRow
from tests.ontology.defaults import default
from tests.projects import REPOSITORY

TABLES = (REPOSITORY / "docs/import-tables.md").read_text(encoding="utf-8")
PAGES = (REPOSITORY / "docs/import-pages.md").read_text(encoding="utf-8")


def table_under(heading):
    return TABLES.partition(f"| {heading} |")[2].partition("\n\n")[0]


def test_the_headings_that_the_page_lists_are_known():
    rows = re.findall(r"(?m)^\| `(\w+)` \| ([^|]+) \|", table_under("Column"))
    listed = {heading: key for key, headings in rows for heading in headings.split(", ")}
    assert len(rows) == 23
    assert {heading: meaning_of(heading)[0] for heading in listed} == listed


def test_a_table_can_stay_the_source(catalog_of):
    model = re.findall(r"(?s)```yaml\n(.*?)```", TABLES)[0]
    catalog = catalog_of({"models/person.yml": model, "person.csv": "ID,Path\nP.1,->P2->E55\n"})
    assert [field.id for field in catalog.models[0].fields] == ["P.1"]


def test_other_forms_become_what_the_page_shows():
    rows = re.findall(r"(?m)^\| [^|]+ \| `([^|]+)` \| ([^|]+) \|", table_under("Form"))
    assert len(rows) == 5
    for typed, shown in rows:
        read = in_our_notation([FieldRow(Location("a"), {"path": (typed,)})], default(), [])
        assert [read_path(path, default()) for row in read for path in row.values["path"]] == [
            (read_path(path, default())[0], ()) for path in re.findall("`(.*?)`", shown)
        ]


def test_the_table_for_one_field(imported):
    page = re.findall(r"(?s)```markdown\n(.*?)```", PAGES)[0]
    (field,) = imported({"person.md": page}).model.fields
    assert (field.id, field.name) == ("person.birth-place", "Birth Place")
    assert field.description.endswith("born.\n\n**Edge Cases:** For a birth at sea, give the sea.")
