import re
import shlex

from docs_build.cli import main
from docs_build.tables.fields.columns import meaning_of
from tests.projects import REPOSITORY, write_files

PAGE = (REPOSITORY / "docs/importing.md").read_text(encoding="utf-8")


def blocks(language):
    return re.findall(rf"(?s)```{language}\n(.*?)```", PAGE)


def test_the_example_prints_and_writes_what_the_page_shows(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(write_files(tmp_path, {"person.csv": blocks("csv")[0]}))
    command, _, output = blocks("console")[0].partition("\n")
    assert main(shlex.split(command)[2:]) == 0
    assert capsys.readouterr().out == output
    written = tmp_path / "model_src/models/person.yml"
    assert written.read_text(encoding="utf-8") == blocks("yaml")[0]


def test_the_same_table_can_stay_the_source(catalog_of):
    catalog = catalog_of({"models/person.yml": blocks("yaml")[1], "person.csv": blocks("csv")[0]})
    assert [field.id for field in catalog.models[0].fields] == ["P.1", "P.2"]


def test_the_headings_that_the_page_lists_are_known():
    table = PAGE.partition("| Column |")[2].partition("\n\n")[0]
    rows = re.findall(r"(?m)^\| `(\w+)` \| ([^|]+) \|", table)
    listed = {heading: key for key, headings in rows for heading in headings.split(", ")}
    assert len(rows) == 20
    assert {heading: meaning_of(heading)[0] for heading in listed} == listed
