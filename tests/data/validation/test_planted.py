import pyshacl
import pytest
from rdflib import SH, Graph

from docs_build.exports import export_files
from tests.data.planted import FILES, KINDS, Planted


def found(entries):
    faults = sorted((e["subject"], e["code"], e["field"]) for e in entries if e["field"])
    return faults, {e["path"]: e["count"] for e in entries if "path" in e}


@pytest.mark.parametrize("seed", range(4))
def test_each_planted_fault_is_found_once_and_nothing_else(project, seed):
    planted = Planted(seed, 4 * KINDS)
    project.write(FILES | {"a.ttl": planted.turtle})
    assert len(planted.faults) == 2 * KINDS
    assert found(project.validate(files=["a.ttl"])) == (
        sorted(planted.faults),
        planted.undocumented,
    )


@pytest.mark.slow
def test_pyshacl_faults_the_same_records(project):
    planted = Planted(0, 2 * KINDS)
    project.write(FILES | {"a.ttl": planted.turtle})
    [shapes] = export_files(project.catalog(files=["a.ttl"]), "shacl", None, print).values()
    data = Graph().parse(data=planted.turtle)
    _, report, _ = pyshacl.validate(data, shacl_graph=Graph().parse(data=shapes))
    results = report.objects(None, SH.result)
    faulted = {str(report.value(result, SH.focusNode)) for result in results}
    assert faulted == {record for record, _, _ in planted.faults}
