"""The data files that an import is given, and the model that their records suggest."""

import glob
import gzip
import os
import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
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
from docs_build.importers.writing.prefixes import with_iris
from docs_build.ontology import Ontology
from docs_build.ontology.editions import ALIASES
from docs_build.ontology.iris import is_prefix
from docs_build.ontology.terms import Kind
from docs_build.paths import format_written, read_classes
from docs_build.paths.steps import WrittenStep
from docs_build.tables.grid import Remark, worded
from docs_build.text import counted

_START_BYTES = 1_000_000
_MAX_NAMED = 6
_CLASSES = "SELECT ?class (COUNT(*) AS ?n) { ?s a ?class FILTER isIRI(?class) } GROUP BY ?class"
_STEPS = """SELECT ?from ?property ?to ?is_literal (COUNT(*) AS ?n) WHERE {
  ?subject ?property ?object . ?subject a ?from . OPTIONAL { ?object a ?to }
  FILTER (?property != <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> && isIRI(?from))
  FILTER (!BOUND(?to) || isIRI(?to))
  BIND (isLiteral(?object) AS ?is_literal)
} GROUP BY ?from ?property ?to ?is_literal"""
# As Turtle, RDF/XML and a JSON-LD context declare one.
_PREFIX = re.compile(
    r"""(?i)(?:\bprefix\s+|xmlns:|")([a-z][\w.-]*+)(?::\s*<|\s*=\s*["']|"\s*:\s*")"""
    r"""(https?://[^\s<>"']+[/#])[>"']"""
)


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


def _start(path: Path) -> str:
    with path.open("rb") as file:
        stream = gzip.GzipFile(fileobj=file) if file.peek(2).startswith(b"\x1f\x8b") else file
        return stream.read(_START_BYTES).decode(errors="replace")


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
        uses = {}
        for row in self._store.ask(_STEPS):
            iris = {key: f"<{value.text}>" for key, value in row.items()}
            end = "rdf:literal" if row["is_literal"].text == "true" else iris.get("to", "")
            step = WrittenStep(iris["property"], end)
            uses[format_written([step], iris["from"])] = read_numbers([row], "n")[0]
        return Draft(self.location, "", (), iri_paths=dict(sorted(uses.items())))

    def _prefixes(self, ontology: Ontology) -> dict[str, str]:
        """Those that the files declare and the project does not have."""
        declared = (each for path in self._paths for each in _PREFIX.findall(_start(path)))
        taken = {*ontology.prefixes, *ALIASES}
        return {p: iri for p, iri in sorted(declared) if p not in taken and is_prefix(p)}

    def draft(
        self,
        root: str | None,
        name: str | None,
        with_prefixes: Callable[[Mapping[str, str]], Ontology],
        remarks: list[Remark],
    ) -> list[Draft]:
        """Nothing without `root`. Raises RefmodelsError where no record has that class."""
        plain = with_prefixes({})
        prefixes = self._prefixes(plain)
        new = {iri: p for p, iri in prefixes.items() if iri not in plain.prefixes.values()}
        ontology = with_prefixes({prefix: iri for iri, prefix in new.items()})
        if root is None:
            message = (
                "this is data; to draft a model from it, give the class of its records with "
                f"--class. It has {self._classes(ontology)}"
            )
            remarks.append(Remark(self.location, "skipped", message))
            return []
        classes = read_classes(with_iris(root, prefixes), ontology)[0]
        found = discover(self._store, classes, ontology)
        if not found.records:
            names = "/".join(term.label for term in classes)
            raise RefmodelsError(
                f"the data has no record of the class {names}, or only mentions of such things; "
                f"it has {self._classes(ontology)}"
            )
        name = name or class_name(classes)
        # Only the prefixes that paths use go into project.yml, so examples do without them.
        rows, plain_names = field_rows(found, name, self.location, plain)
        message = (
            f"the fields are the paths found in {counted(found.records, 'record')}, and their "
            "examples are values from the data; no field has a min or a max"
        )
        remarks.append(Remark(self.location, "assumed", message))
        if not found.is_complete:
            message = "some paths run deeper than a draft follows; refmodels validate lists them"
            remarks.append(Remark(self.location, "skipped", message))
        for iri, meant in sorted(found.misspelt.items()):
            cause = (
                "the paths with <{}>, which is not how the project spells {}; validate lists them"
            )
            remarks.append(Remark(self.location, "skipped", worded(cause, iri, meant.long)))
        draft = Draft(self.location, name, rows, prefixes=prefixes, plain_names=plain_names)
        return [replace(draft, attributes={"class": "/".join(term.short for term in classes)})]

    def _classes(self, ontology: Ontology) -> str:
        rows = self._store.ask(_CLASSES)
        sizes = Counter({row["class"].text: read_numbers([row], "n")[0] for row in rows})
        commonest = sorted(sizes, key=lambda iri: (-sizes[iri], iri))[:_MAX_NAMED]
        named = (f"{ontology.term_at(iri, Kind.CLASS).label} ({sizes[iri]:,})" for iri in commonest)
        return ", ".join(named) or "nothing with a class"
