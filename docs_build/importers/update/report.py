"""What an update says: conflicts, then what else needs a look, then the comparison."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field

from docs_build.importers.drafts import Value
from docs_build.importers.record.snapshot import many
from docs_build.importers.update.values import Clash
from docs_build.text import one_line


@dataclass
class Notes:
    plainer_names: Collection[tuple[str, str]] = ()
    """Names that an earlier release made up, each with the one that an import now makes up."""
    conflicts: dict[tuple[str, ...], list[str]] = field(default_factory=dict)
    """The files that have each conflict, by its lines. Models may share a field."""
    others: dict[str, None] = field(default_factory=dict)

    def add(self, line: str) -> None:
        self.others[one_line(line)] = None

    def conflict(self, file: str, *lines: str) -> None:
        files = self.conflicts.setdefault(tuple(map(one_line, lines)), [])
        files += [file] if file not in files else []

    def clashes(self, file: str, subject: str, clashes: Iterable[Clash]) -> None:
        for clash in clashes:
            if (clash.ours, clash.theirs) in self.plainer_names:
                self.add(
                    "Names that an earlier release made up stay; a new import has plainer ones"
                )
                continue
            key = f"{clash.key} ({clash.language})" if clash.language else clash.key
            sides = f"project: {_shown(clash.ours)}", f"export: {_shown(clash.theirs)}"
            self.conflict(file, f"{subject}: {key} differs, and the project's is kept", *sides)

    def lines(self) -> Iterator[str]:
        if self.conflicts:
            yield f"Conflicts ({len(self.conflicts):,})"
            for (first, *rest), files in self.conflicts.items():
                more = f" and {len(files) - 1:,} more" if files[1:] else ""
                yield f"  {files[0]}{more}: {first}"
                yield from (f"      {line}" for line in rest)
            yield ""
        if self.others:
            yield from [f"Notes ({len(self.others):,})", *(f"  {x}" for x in self.others), ""]


def _shown(value: Value | None) -> str:
    return "; ".join(many(value)) or "(none)"
