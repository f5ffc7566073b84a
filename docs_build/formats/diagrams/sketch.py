"""A diagram of bare paths, which belong to no project."""

from dataclasses import replace

from docs_build.catalog.empty import empty_catalog
from docs_build.catalog.entries import Field
from docs_build.findings import Location, RefmodelsError
from docs_build.formats.diagrams.graphs import ontology_graph
from docs_build.formats.diagrams.svg import lay_out_and_draw
from docs_build.paths import read_path, split_paths
from docs_build.pattern.graph import make_pattern
from docs_build.pattern.selection import Selection


def sketch(text: str) -> str:
    catalog = empty_catalog()
    ontology = catalog.ontology
    nowhere = Location("")
    fields = []
    for number, typed in enumerate(split_paths(text), 1):
        path, problems = read_path(typed, ontology)
        if path is None:
            raise RefmodelsError(f"{typed}: {problems[-1].message}")
        fields.append(Field(str(number), "", nowhere, nowhere, paths=(path,)))
    if not fields:
        raise RefmodelsError("there is no path to draw")
    name = "; ".join(split_paths(text))
    selection = Selection(catalog, None, name, tuple(fields), make_pattern(fields, ontology))
    diagram = replace(ontology_graph(selection), description="")
    return lay_out_and_draw(diagram).standalone
