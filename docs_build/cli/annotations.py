"""Findings as the annotations that GitHub Actions shows on a file's lines."""

import os
from pathlib import Path

from docs_build.findings import Finding, Severity

_GITHUB_LEVELS = {Severity.NOTE: "notice", Severity.WARNING: "warning", Severity.ERROR: "error"}


def from_here(path: Path) -> Path:
    try:
        return Path(os.path.relpath(path))
    except ValueError:  # on another Windows drive
        return path


def annotation(finding: Finding, folder: Path) -> str:
    file = from_here(folder / finding.file)
    properties = {"file": file.as_posix(), "line": str(finding.line), "title": finding.code}
    listed = ",".join(
        f"{name}={_escaped(value).replace(':', '%3A').replace(',', '%2C')}"
        for name, value in properties.items()
    )
    subject = f"{finding.field}: " if finding.field else ""
    return f"::{_GITHUB_LEVELS[finding.severity]} {listed}::{_escaped(subject + finding.message)}"


def _escaped(text: str) -> str:
    return text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A")
