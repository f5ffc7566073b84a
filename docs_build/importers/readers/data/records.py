"""The data files that an import is given, and the model that their records suggest."""

import glob
import os
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from docs_build.data.stores.embedded import EmbeddedStore
from docs_build.data.stores.files import DataFile, media_type
from docs_build.data.stores.results import read_numbers
from docs_build.findings import Location, RefmodelsError
from docs_build.importers.drafts import Draft, Input
from docs_build.importers.naming import class_name
from docs_build.importers.readers.data.discovery import discover
from docs_build.importers.readers.data.rows import field_rows
from docs_build.importers.readers.unread import name_unread_format
from docs_build.ontology import Ontology
from docs_build.ontology.terms import Kind
from docs_build.paths import read_classes
from docs_build.tables.grid import Remark
from docs_build.text import counted

_START_BYTES = 1_000_000
_MAX_NAMED = 6
_CLASSES = "SELECT ?class (COUNT(*) AS ?n) { ?s a ?class FILTER isIRI(?class) } GROUP BY ?class"
_STEPS = """SELECT DISTINCT ?from ?property ?to WHERE {
  ?subject ?property ?object . ?subject a ?from . OPTIONAL { ?object a ?to }
  BIND (isLiteral(?object) AS ?is_literal)
  FILTER (?property != <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> && isIRI(?from))
  FILTER (?is_literal || isIRI(?to))
}"""


def is_data(path: Path, ontology: Ontology) -> bool:
    """Whether the file holds RDF, other than shapes or field definitions."""
    if not media_type(path.name):
        return False
    try:
        with path.open("rb") as file:
            start = file.read(_START_BYTES)
    except OSError:
        return False
    suffix = path.suffix.casefold()
    # Other tools keep their models in JSON and XML too. An Arches model may quote a context.
    if suffix == ".json" and (b'"nodegroups"' in start or not re.search(b'"@(context|id)"', start)):
        return False
    if suffix == ".xml" and not re.search(rb"<(\w+:)?RDF\b", start[:4096]):
        return False
    return name_unread_format(Input(path, path.name, start, ontology, [])) is None


class Records:
    """All the files count as one data set."""

    def __init__(self, paths: Sequence[Path]) -> None:
        """Raises SourceError."""
        files = [DataFile(path, path.as_posix(), media_type(path.name) or "") for path in paths]
        self._store = EmbeddedStore(files, lambda message: None)
        self._paths = paths
        self.location = Location(files[0].name)

    def patterns(self, folder: Path) -> list[str]:
        """For `data` in the `project.yml` of this source folder."""
        whole = [Path(os.path.abspath(path)) for path in self._paths]  # noqa: PTH100
        # On Windows, no relative path leads to another drive.
        anchor = Path(os.path.abspath(folder)).anchor  # noqa: PTH100
        paths = [Path(os.path.relpath(p, folder)) if p.anchor == anchor else p for p in whole]
        home, suffix = paths[0].parent.as_posix(), paths[0].suffix
        if len(paths) > _MAX_NAMED and {*whole[0].parent.glob(f"*{suffix}")} == {*whole}:
            return [f"{glob.escape(home)}/*{suffix}"]
        return [path.as_posix() for path in paths]

    def terms(self) -> Draft:
        """A draft with no fields, whose `iri_paths` show which ontologies the data uses."""
        steps = [
            f"<{row['from'].text}>-><{row['property'].text}>->"
            + (f"<{row['to'].text}>" if "to" in row else "rdf:literal")
            for row in self._store.ask(_STEPS)
        ]
        return Draft(self.location, "", (), iri_paths=tuple(sorted(steps)))

    def draft(self, root: str | None, ontology: Ontology, remarks: list[Remark]) -> list[Draft]:
        """Nothing without `root`. Raises RefmodelsError where no record has that class."""
        if root is None:
            message = (
                "this is data; to draft a model from it, give the class of its records with "
                f"--class. It has {self._classes(ontology)}"
            )
            remarks.append(Remark(self.location, "skipped", message))
            return []
        classes = read_classes(root, ontology)[0]
        found = discover(self._store, classes, ontology)
        if not found.records:
            names = "/".join(term.label for term in classes)
            raise RefmodelsError(
                f"the data has no record of the class {names}, or only mentions of such things; "
                f"it has {self._classes(ontology)}"
            )
        name = class_name(classes)
        rows = field_rows(found, name, self.location, ontology)
        message = (
            f"the fields are the paths found in {counted(found.records, 'record')}, and their "
            "examples are values from the data; no field has a min or a max"
        )
        remarks.append(Remark(self.location, "assumed", message))
        if not found.is_complete:
            message = "some paths run deeper than a draft follows; refmodels validate lists them"
            remarks.append(Remark(self.location, "skipped", message))
        draft = Draft(self.location, name, rows)
        return [replace(draft, attributes={"class": "/".join(term.short for term in classes)})]

    def _classes(self, ontology: Ontology) -> str:
        rows = self._store.ask(_CLASSES)
        sizes = Counter({row["class"].text: read_numbers([row], "n")[0] for row in rows})
        commonest = sorted(sizes, key=lambda iri: (-sizes[iri], iri))[:_MAX_NAMED]
        named = (f"{ontology.term_at(iri, Kind.CLASS).label} ({sizes[iri]:,})" for iri in commonest)
        return ", ".join(named) or "nothing with a class"
