import re

from docs_build.cache import Cache
from docs_build.data import counts_csv, measure
from docs_build.pattern.selection import select_model
from tests.projects import REPOSITORY

PAGE = (REPOSITORY / "docs" / "data.md").read_text(encoding="utf-8")
BLOCKS = re.findall(r'```\w+ title="(?:model_src/)?(.+?)"\n(.*?)```', PAGE, re.DOTALL)
FIRST = dict(reversed(BLOCKS))


def test_the_example_gives_the_report_that_is_shown(catalog_of):
    catalog = catalog_of({name: text for name, text in FIRST.items() if name != "coverage.csv"})
    coverage = measure(catalog, Cache(None), lambda message: None)
    report = counts_csv([select_model(catalog, catalog.models[0])], coverage)
    assert coverage.models["models/object"].instances == 2
    assert report.removeprefix("\ufeff").splitlines() == FIRST["coverage.csv"].splitlines()


def test_every_project_file_is_valid(catalog_of):
    model = {"models/object.yml": FIRST["models/object.yml"]}
    projects = [text for name, text in BLOCKS if name == "project.yml"]
    assert [catalog_of(model | {"project.yml": text}).findings for text in projects] == [()] * 3


def test_the_sites_invented_data_fills_some_fields_of_every_model(examples):
    coverage = measure(examples, Cache(None), lambda message: None)
    assert {finding.severity for finding in coverage.findings} <= {"note"}
    assert "invented" in coverage.label.lower()
    for model in examples.models:
        found = coverage.models[model.key]
        filled = [count.values > 0 for count in found.counts.values()]
        assert 4 <= sum(filled) < len(filled), model.name
        assert found.examples and any(found.samples)
