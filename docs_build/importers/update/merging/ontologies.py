"""The merge of the ontology files that an import has copied. Each is taken or kept as a whole."""

from collections.abc import Mapping
from pathlib import Path

from docs_build.importers.ontologies.copies import digest
from docs_build.importers.update.report import Notes


def newer_ontologies(
    exported: Mapping[str, bytes], recorded: Mapping[str, str], folder: Path, notes: Notes
) -> dict[str, bytes]:
    """The files to replace. `recorded` has the digest of each in the export's last version."""
    newer = {}
    for name, content in exported.items():
        ours = digest((folder / name).read_bytes())
        if digest(content) in (ours, recorded.get(name)):
            continue
        if ours == recorded.get(name):
            newer[name] = content
            notes.add(f"{name} is replaced by the package's version")
        else:
            message = "the package's version differs, and the project's is kept"
            notes.conflict(name, f"{message}; to take the package's, copy it over this file")
    return newer
