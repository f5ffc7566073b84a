"""The ontology files that come with the models, and what each of them is."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from docs_build.findings import SourceError
from docs_build.importers.drafts import skipped
from docs_build.ontology.axioms import kind_of
from docs_build.ontology.documents import read_document
from docs_build.ontology.editions import ALIASES, EDITIONS, GENERAL, editions_of
from docs_build.ontology.facts import read_index
from docs_build.ontology.iris import split_iri
from docs_build.ontology.namespaces import home_of
from docs_build.tables.fields.naming import Numbering
from docs_build.tables.grid import Remark


@dataclass(frozen=True)
class OntologyFile:
    path: Path
    prefix: str
    """A bundled prefix if the file is an edition of that ontology, and otherwise a new one."""
    nearest_version: str | None
    """Of the bundled edition whose terms are most like the file's."""
    namespace: str
    """That of most of its terms."""


def ontology_files(
    paths: Iterable[Path], taken: Iterable[str], remarks: list[Remark]
) -> list[OntologyFile]:
    """In the order given. A file that cannot be read is reported and left out."""
    found: dict[str, OntologyFile] = {}
    prefixes = Numbering([*taken, *ALIASES, *(edition.header.prefix for edition in EDITIONS)])
    for path in paths:
        try:
            statements = read_document(path, path.as_posix()).statements
        except SourceError as error:
            remarks += skipped(error)
            continue
        terms = [split_iri(iri) for iri, about in statements.items() if kind_of(iri, about)]
        if not terms:
            continue
        namespace = Counter(namespace for namespace, _ in terms).most_common(1)[0][0]
        bundled, version = home_of(namespace), None
        if bundled and bundled not in (*GENERAL, *found):
            version = _nearest(bundled, {name for each, name in terms if each == namespace})
        prefix = bundled if bundled and version else prefixes.unused(_prefix_from(path.stem))
        found[prefix] = OntologyFile(path, prefix, version, namespace)
    return list(found.values())


def _nearest(prefix: str, names: set[str]) -> str | None:
    """None for a file that only adds a few terms to the ontology's namespace."""
    keys = {f"{prefix}:{name}" for name in names}
    editions = {
        version: {f.key for f in read_index(edition) if not f.deprecated}
        for version, edition in editions_of(prefix).items()
    }
    version = min(editions, key=lambda each: len(keys ^ editions[each]))
    return version if 3 * len(keys & editions[version]) > len(editions[version]) else None


def _prefix_from(stem: str) -> str:
    """`CRMsurv_v1.0.0` gives `crmsurv`."""
    words = re.findall(r"[a-z]{2,}", stem.lower())
    return "_".join(word for word in words if word not in ("rdfs", "rdf", "owl")) or "own"
