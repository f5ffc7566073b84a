"""Changes in English, for the command line. The pages have sentences of their own."""

from collections.abc import Mapping, Sequence

from docs_build.catalog.entries import Field, Model
from docs_build.changes.change import Aspect, Change, Impact, Value
from docs_build.text import counted, enumerated, one_line

_MOST_LISTED = 8
_LONGEST_TEXT = 80

_CHANGED = "changed its {what} from {old} to {new}"
_SENTENCES: Mapping[str, str] = {
    Aspect.ADDED: "is new",
    Aspect.REMOVED: "was removed",
    Aspect.ID: "had the id {old}",
    Aspect.PAGE: "has its page at {new}/, and no longer at {old}/",
    Aspect.NAME: 'was called "{old}"',
    Aspect.DESCRIPTION: "has another description",
    Aspect.LISTED: "is now listed",
    Aspect.UNLISTED: "is no longer listed",
    Aspect.PATH: "has another path",
    Aspect.LABEL: "has another label for a fixed value",
    Aspect.EXPECTS: "expects {new}, and expected {old}",
    Aspect.SECTION: 'moved from the section "{old}" to "{new}"',
    Aspect.DEPRECATED: "is deprecated for another reason: {new}",
    Aspect.UNSHARED: "no longer shares a node with {old}",
    Aspect.SHARED: "now shares a node with {new}",
    Aspect.OVERLAP: "now limits data that the old model already described",
    Aspect.NARROWED: "takes less than before, because of a change to another field",
    Aspect.OPENS: "changed the collections that apply inside it from {old} to {new}",
    Aspect.SECTION_TEXT: "has another description or category for {new}",
    Aspect.ORDER: "lists its fields in another order",
    Aspect.TERMS_ADDED: "gained {new}",
    Aspect.TERMS_REMOVED: "lost {old}",
    Aspect.TERMS_REWORDED: "has another label, description or broader term for {new}",
    Aspect.OPEN: "is now closed, and takes only its own terms",
}
"""For the aspects that `_CHANGED` does not suit."""
_WHEN_ABSENT: Mapping[str, str] = {Aspect.MAX: "no limit", Aspect.EXPECTS: "anything"}
_NOUNS: Mapping[str, str] = {
    Aspect.DEPRECATED: "deprecation note",
    Aspect.SECTION_TEXT: "sections' descriptions",
    Aspect.TERMS_REWORDED: "terms",
}


def message(change: Change) -> str:
    """`LAF.10 Identifier has another path (in Person and Place). This touches 12 records.`"""
    where = f" ({place})" if (place := reach(change)) else ""
    if change.language and change.old and change.new:
        where = f" in the translation {change.language}{where}"
    return f"{title(change)} {predicate(change)}{where}.{records(change)}"


def title(change: Change) -> str:
    entry = change.entry
    is_renamed = change.aspect is Aspect.NAME and change.old and change.new
    name = change.new if is_renamed else entry.name
    if isinstance(entry, Field):
        return one_line(entry.id if name == entry.id else f"{entry.id} {name}")
    return one_line(f"The {change.subject} {name}")


def predicate(change: Change) -> str:
    aspect, entry = change.aspect, change.entry
    what = _NOUNS.get(aspect, aspect.replace("-", " "))
    if change.language and not (change.old and change.new):
        verb = "has a new" if change.new else "has lost the"
        return f"{verb} translation ({change.language}) of its {what}"
    if aspect is Aspect.DEPRECATED and change.impact is not Impact.WORDING:
        reason = f": {_shown(change.new, '')}" if change.new else ""
        return "is no longer deprecated" if change.new is None else f"is now deprecated{reason}"
    if aspect is Aspect.OPEN and change.new:
        return "is now open, and takes other terms too"
    if isinstance(change.new, bool) and aspect not in _SENTENCES:
        return f"is now {what}" if change.new else f"is no longer {what}"
    if aspect is Aspect.OPENS and change.old == change.new:
        return f"has {_shown(change.new, '')} apply to other values, or from another node"
    if aspect in (Aspect.ADDED, Aspect.LISTED) and change.impact is Impact.BREAKING:
        is_required = isinstance(entry, Field) and (entry.min or change.records is None)
        return _SENTENCES[aspect] + (", and required" if is_required else ", and data breaks it")
    absent = _WHEN_ABSENT.get(aspect, "none")
    old, new = _shown(change.old, absent), _shown(change.new, absent)
    return _SENTENCES.get(aspect, _CHANGED).format(what=what, old=old, new=new)


def reach(change: Change) -> str:
    """`in the collection Name; reaches Person and Place`. Every model is named."""
    own = (change.entry,) if isinstance(change.entry, Model) else change.owners
    keys = {owner.key for owner in own}
    names = [m.name if m.kind == "model" else f"the collection {m.name}" for m in change.owners]
    further = [model.name for model in change.models if model.key not in keys]
    parts = [f"in {enumerated(names)}"] * bool(names) + [f"reaches {enumerated(further)}"] * bool(
        further
    )
    return one_line("; ".join(parts))


def records(change: Change) -> str:
    if change.records is None:
        return ""
    return f" This touches {counted(change.records, 'record')}."


def summary(changes: Sequence[Change]) -> str:
    if not changes:
        return "No changes."
    counts = [(sum(change.impact is each for change in changes), each) for each in Impact]
    parts = ", ".join(f"{count:,} {impact}" for count, impact in counts)
    return f"{counted(len(changes), 'change')}: {parts}."


def _shown(value: Value, absent: str) -> str:
    if value is None or value == ():
        return absent
    if isinstance(value, tuple):
        more = len(value) - _MOST_LISTED
        items = [*value[:_MOST_LISTED], f"{more:,} more"] if more > 1 else value
        return enumerated([_shown(item, "") for item in items])
    text = one_line(str(value))
    return text if len(text) <= 2 * _LONGEST_TEXT else f"{text[:_LONGEST_TEXT]}…"
