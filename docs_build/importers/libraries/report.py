"""What the command says after it has added or updated a library."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from docs_build.catalog.entries import Field, Library
from docs_build.changes.change import Aspect, Change, Entry, Impact, Subject
from docs_build.changes.comparison import compare
from docs_build.changes.output import as_text
from docs_build.findings import Finding, Severity
from docs_build.importers.libraries.update import Update
from docs_build.text import counted, enumerated

_MOST_FINDINGS = 20
_ID_IS_GONE = (Aspect.REMOVED, Aspect.ID)
_OF_AN_EXPECTED_MODEL = (
    Aspect.REMOVED,
    Aspect.ID,
    Aspect.NAME,
    Aspect.CLASS,
    Aspect.DIFFERENTIATOR,
)


def update_lines(update: Update) -> Iterator[str]:
    library, folder = update.new, update.after.folder
    if not update.written:
        yield f'The library "{library.name}" is up to date; nothing was written.'
    elif update.old:
        yield f'Updated the library "{library.name}" in {(folder / library.file).as_posix()}.'
        yield from _changes(update, update.old)
    else:
        yield f'Added the library "{library.name}" as {(folder / library.file).as_posix()}.'
        yield from _contents(library)
    for prefix, version in update.editions.items():
        yield f'It uses {prefix} {version}, which is now under "ontologies" in project.yml.'
    if not library.home:
        yield "Its site is not known. For pages to link to it, import it again with --home URL."
    elif not update.old or update.old.home != library.home:
        yield f"Pages will link to {library.home}"
    yield from _findings(update)


def _contents(library: Library) -> Iterator[str]:
    catalog = library.catalog
    counts = [
        counted(len(catalog.fields), "field"),
        counted(len(catalog.collections), "collection"),
        counted(len(catalog.vocabularies), "vocabulary"),
        counted(len(catalog.settings.categories), "category"),
        counted(len(catalog.models), "model"),
    ]
    yield f"It has {enumerated(counts)}. Use them by id, as you do your own."


def _changes(update: Update, old: Library) -> Iterator[str]:
    in_library = compare(old.catalog, update.new.catalog)
    changes = _project_changes(update, in_library)
    titles = list(_category_changes(update))
    if changes or titles:
        yield from ["", "These changes touch what this project uses:", ""]
        yield from [*titles, ""] if titles else []
        yield from as_text(changes).splitlines() if changes else []
    elif in_library:
        yield f"It has {counted(len(in_library), 'change')}; none touches what this project uses."
    else:
        yield "Nothing that this project uses has changed."


def _project_changes(update: Update, in_library: Sequence[Change]) -> list[Change]:
    """Compare the project before and after, so that each change names the project's own models.

    Only the library's own comparison knows a new id from a removal, and sees its models.
    """
    origins = update.before.origins.values()
    used = {origin.key for origin in origins if origin.library == update.new.name}
    of_used = [each for each in in_library if each.before and _key(each.before) in used]
    changes = [
        replace(change, owners=(), models=())
        for change in of_used
        if change.subject == "model" and change.aspect in _OF_AN_EXPECTED_MODEL
    ]
    gone = {(c.subject, c.before.id): c for c in of_used if c.before and c.aspect in _ID_IS_GONE}
    # A row with overrides outlives its field, and would only seem to have lost its path.
    by_id: dict[tuple[Subject, str], list[Change]] = {}
    for change in compare(update.before, update.after):
        key = change.subject, (change.before or change.entry).id
        if key in gone and (change.subject == "field" or change.aspect is Aspect.REMOVED):
            by_id.setdefault(key, []).append(change)
        else:
            changes.append(change)
    for key, effects in by_id.items():
        owners = {owner.key: owner for each in effects for owner in each.owners}
        models = {model.key: model for each in effects for model in each.models}
        changes.append(replace(gone[key], owners=(*owners.values(),), models=(*models.values(),)))
        # Where a borrowed collection has followed the new id, the other changes still apply.
        changes += [
            each for each in effects if each.entry.id != key[1] and each.aspect is not Aspect.ID
        ]
    return sorted(changes, key=lambda change: list(Impact).index(change.impact))


def _key(entry: Entry) -> str | None:
    return f"fields/{entry.id}" if isinstance(entry, Field) else entry.key


def _category_changes(update: Update) -> Iterator[str]:
    titles = update.after.settings.categories
    for id_, title in update.before.settings.categories.items():
        if id_ not in titles:
            yield f"The category {id_} {title} was removed."
        elif titles[id_] != title:
            yield f'The category {id_} {titles[id_]} was called "{title}".'


def _findings(update: Update) -> Iterator[str]:
    """What `check` has to say because of this import."""

    def about(finding: Finding) -> tuple[object, ...]:
        """Without the line, which a new entry in `project.yml` can move."""
        return finding.code, finding.file, finding.field, finding.message

    earlier = set(map(about, update.before.grouped_findings))
    found = [
        finding
        for finding in update.after.grouped_findings
        if about(finding) not in earlier or finding.library == update.new.name
    ]
    found.sort(key=lambda finding: -list(Severity).index(finding.severity))
    if found:
        yield from ["", *map(str, found[:_MOST_FINDINGS])]
    if len(found) > _MOST_FINDINGS:
        yield f'To see {len(found) - _MOST_FINDINGS:,} more, run "refmodels check".'
    if any(finding.severity is Severity.ERROR for finding in found):
        yield from ["", "The project will not build until these errors are put right."]
