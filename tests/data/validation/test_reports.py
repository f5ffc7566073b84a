"""What `report: true` gives the pages, and what it keeps."""

import pytest

from docs_build.cache import Cache
from docs_build.data import LastStore, measure
from docs_build.data.counts.coverage import Cell, FaultExample, FieldFaults
from tests.data.museum import KEY
from tests.data.planted import FILES, KINDS, Planted

PLANTED = Planted(0, 2 * KINDS)


@pytest.fixture(autouse=True)
def planted(project):
    project.write(FILES | {"a.ttl": PLANTED.turtle})


def test_faults_are_summed_by_field_and_are_no_findings(project):
    coverage = project.measure(files=["a.ttl"], report=True)
    report = coverage.reports[KEY]
    assert (report.records, report.faulty, coverage.findings) == (2 * KINDS, KINDS, ())
    assert dict(report.undocumented) == PLANTED.undocumented
    assert sum(each.count for each in report.of_field("made")) == 6
    [record] = [iri for iri, _, field in PLANTED.faults if field == "made/remark/text"]
    example = FaultExample(Cell(f"Thing {record.rpartition('/r')[2]}", record), "no value")
    assert report.of_field("made/remark/text") == (
        FieldFaults(
            "too-few",
            ("made", "remark", "text"),
            "Made › Remark › Text",
            "at least 1 value in each Remark",
            1,
            1,
            (example,),
        ),
    )


def test_with_no_samples_no_record_or_value_is_shown_or_kept(project):
    project.measure(files=["a.ttl"], report=True)
    assert b"spring 1642" in project.cached()
    coverage = project.measure(files=["a.ttl"], report=True, samples=0)
    assert coverage.reports[KEY].faulty == KINDS
    everything = f"{coverage.models} {coverage.reports} {project.cached()}"
    assert [word for word in ("x.test", "Thing 1", "1642", "stray") if word in everything] == []


def test_a_new_name_reads_no_data_and_a_new_rule_reads_no_file(project):
    kept, said = LastStore(), []

    def report(file, old, new):
        text = (project.source / file).read_text(encoding="utf-8")
        project.write({file: text.replace(old, new)})
        said.clear()
        catalog = project.catalog(files=["a.ttl"], report=True)
        found = measure(catalog, project.cache, said.append, kept).reports
        assert found == measure(catalog, Cache(None), lambda message: None).reports
        return found[KEY]

    first = report("models/thing.yml", "", "")
    assert report("collections/time-span.yml", "name: Remark", "name: Aside") != first
    assert said == []
    assert report("collections/statement.yml", "min: 1", "min: 0").faulty == first.faulty - 1
    assert said == ["Finding the records of Thing"]
