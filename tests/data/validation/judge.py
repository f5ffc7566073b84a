"""A second opinion on a project's data."""

import pyshacl
from rdflib import SH, Graph, URIRef

from docs_build.exports import export_files
from docs_build.loader import load_catalog

_SEVERITIES = {SH.Violation: "error", SH.Warning: "warning", SH.Info: "note"}


def faulted_by_pyshacl(project):
    """By severity, the records of `a.ttl` that the exported shapes fault. A blank one is None."""
    data, shapes = Graph().parse(project.source / "a.ttl"), Graph()
    for text in export_files(load_catalog(project.source), "shacl", None, print).values():
        shapes.parse(data=text)
    _, report, _ = pyshacl.validate(data, shacl_graph=shapes)
    found = {severity: set() for severity in _SEVERITIES.values()}
    for result in report.objects(None, SH.result):
        node = report.value(result, SH.focusNode)
        severity = _SEVERITIES[report.value(result, SH.resultSeverity)]
        found[severity].add(str(node) if isinstance(node, URIRef) else None)
    return found
