"""Which files the source folder holds, and which of them look misplaced."""

import os
import re
from collections.abc import Iterator
from pathlib import PurePosixPath

from docs_build.findings import Location, SourceError, UsageError
from docs_build.reading.decoding import read_text
from docs_build.sources.files import TABLE_SUFFIXES, YAML_SUFFIXES, Reading, shown
from docs_build.sources.wording import nearest

FOLDERS = ("fields", "collections", "models")


def source_files(reading: Reading) -> dict[str, list[str]]:
    """The names of the files to read, under `project` and each of FOLDERS, and the `other` ones."""
    if not os.path.isdir(reading.folder):  # noqa: PTH112
        problem = "is a file, not a folder" if reading.has("") else "does not exist"
        advice = "name the folder that holds models/, or start one with: refmodels new DIR"
        raise UsageError(f"the source folder {reading.folder} {problem}; {advice}")
    names: dict[str, list[str]] = {
        role: [] for role in ("project", *FOLDERS, "vocabularies", "other")
    }
    for name in _walk(reading, PurePosixPath(), set()):
        top = name.parts[0].casefold()
        if top in ("project.yml", "project.yaml") and len(name.parts) == 1:
            role = "project"
        else:
            role = top if top in FOLDERS and name.suffix.casefold() in YAML_SUFFIXES else "other"
        names[role].append(str(name))
        if top == "vocabularies" and name.suffix.casefold() in YAML_SUFFIXES:
            names[top].append(str(name))
    return names


def _walk(reading: Reading, under: PurePosixPath, seen: set[str]) -> Iterator[PurePosixPath]:
    # Other folders are searched only as deep as a misplaced source is likely to lie.
    if len(under.parts) > 2 and under.parts[0].casefold() not in FOLDERS:
        return
    real = os.path.realpath(reading.folder / under)
    if real in seen:
        return
    try:
        with os.scandir(real) as scan:
            entries = sorted((entry.name, os.path.isdir(entry.path)) for entry in scan)  # noqa: PTH112
    except OSError as error:
        if not under.parts or under.parts[0].casefold() in FOLDERS:
            message = f"the folder cannot be read: {error.strerror}"
            reading.findings.append(Location(shown(str(under))).finding("bad-file", message))
            reading.has_unread_file = True
        return
    for name, is_folder in entries:
        # Hidden files, and the locks and backups of editors.
        if name.startswith((".", "~$", "#", "__MACOSX")):
            continue
        yield from _walk(reading, under / name, seen | {real}) if is_folder else [under / name]


def report_misplaced(reading: Reading, others: list[str]) -> None:
    """Warn of each file that looks like a source and that nothing reads."""
    read = {os.path.realpath(path) for path in reading.inputs}
    for name in others:
        if os.path.realpath(reading.folder / name) in read:
            continue
        if advice := _misplacement_advice(reading, PurePosixPath(name)):
            message = f"this file is not read; {advice}"
            reading.findings.append(Location(shown(name)).finding("unread-file", message))


def _misplacement_advice(reading: Reading, name: PurePosixPath) -> str | None:
    top, suffix = name.parts[0].casefold(), name.suffix.casefold()
    if suffix in TABLE_SUFFIXES:
        if top not in FOLDERS or reading.may_define(name.name):
            return None
        return 'name it under "table" in a model, or bring it in with "refmodels import"'
    if suffix not in (*YAML_SUFFIXES, ".txt", ".ym", ".yam", ".ymal", ""):
        return None
    try:
        text = read_text(reading.folder / name, name.name)
    except SourceError:
        return None
    if re.search(r"(?m)^(categories|prefixes|ontologies|base_uri|external|checks):", text):
        advice = "the settings belong in project.yml, at the top of the source folder"
    elif not re.search(r"(?m)^(sections|fields|table|class):|^- +\{?id:", text):
        return None
    elif suffix not in YAML_SUFFIXES:
        advice = "its name must end in .yml"
    elif len(name.parts) > 1 and (meant := nearest(top, FOLDERS)):
        advice = f"did you mean to call its folder {meant}/?"
    else:
        advice = "move it into models/, collections/ or fields/"
    reading.note_unread(str(name), text)
    return advice
