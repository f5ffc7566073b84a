"""A comparison as text, JSON or Markdown."""

import json
import re
from collections.abc import Iterator, Sequence

from docs_build.catalog.entries import Model
from docs_build.changes import wording
from docs_build.changes.change import Aspect, Change, Impact
from docs_build.text import one_line

_MAX_MARKDOWN_BYTES = 900_000
"""GitHub drops a job's summary of over 1 MiB."""


def as_text(changes: Sequence[Change]) -> str:
    lines = []
    for impact, listed in _by_impact(changes):
        lines.append(f"{impact.capitalize()} ({len(listed):,})")
        for change in listed:
            lines.append(f"  {wording.message(change)}")
            lines += (f"      {label}: {path}" for label, path in changed_paths(change))
        lines.append("")
    return "\n".join([*lines, wording.summary(changes), ""])


def as_json(changes: Sequence[Change]) -> str:
    return json.dumps(list(map(_entry, changes)), indent=2, ensure_ascii=False) + "\n"


def as_markdown(changes: Sequence[Change]) -> str:
    lines = ["## Changes to the models", "", wording.summary(changes)]
    room, left = _MAX_MARKDOWN_BYTES, len(changes)
    for impact, listed in _by_impact(changes):
        lines += ["", f"### {impact.capitalize()} ({len(listed):,})", ""]
        for change in listed:
            item = [f"- {_escaped(wording.message(change))}"]
            item += (f"    - {label}: {_code(path)}" for label, path in changed_paths(change))
            room -= len("\n".join(item).encode()) + 1
            if room < 0:
                return "\n".join([*lines, "", f"{left:,} more are left out for lack of room.", ""])
            lines += item
            left -= 1
    return "\n".join([*lines, ""])


def changed_paths(change: Change) -> Iterator[tuple[str, str]]:
    """Each old and each new path after its label, where the change is to paths."""
    if change.aspect in (Aspect.PATH, Aspect.LABEL):
        for label, paths in (("old", change.old), ("new", change.new)):
            texts = paths if isinstance(paths, tuple) and paths else ("(none)",)
            yield from ((label, one_line(text)) for text in texts)


def _by_impact(changes: Sequence[Change]) -> Iterator[tuple[Impact, list[Change]]]:
    for impact in Impact:
        if listed := [change for change in changes if change.impact is impact]:
            yield impact, listed


def _entry(change: Change) -> dict[str, object]:
    owners = (change.entry,) if isinstance(change.entry, Model) else change.owners
    return {
        "kind": change.kind,
        "impact": change.impact,
        "model": owners[0].id if len(owners) == 1 else None,
        "field": change.entry.id if change.subject == "field" else None,
        "old": change.old,
        "new": change.new,
        "message": wording.message(change),
        "vocabulary": change.entry.id if change.subject == "vocabulary" else None,
        "models": [model.id for model in change.models],
        "records": change.records,
    }


def _escaped(text: str) -> str:
    """Entities mean the same in every Markdown, and a backslash before `<` does not."""
    text = re.sub(r"[&<>@~$]|:(?=//)|(?<=www)\.", lambda found: f"&#{ord(found[0])};", text)
    text = re.sub(r"[\\`*\[\]]|(?<![^\W_])_|_(?![^\W_])|^[-+#]", r"\\\g<0>", text)
    return re.sub(r"^(\d+)([.)] )", r"\1\\\2", text)


def _code(text: str) -> str:
    fence = "`" * (max(map(len, re.findall("`+", text)), default=0) + 1)
    return f"{fence} {text} {fence}" if "`" in text else f"`{text}`"
