"""The account in words. A reason is translated for the site; advice is for the command alone."""

from typing import NamedTuple

from docs_build.data.account import Account
from docs_build.data.stores.files import BASE, MEDIA_TYPES
from docs_build.data.unchecked import Cause, Unchecked
from docs_build.ontology import Ontology
from docs_build.phrases import ENGLISH, Phrases, translatable
from docs_build.text import counted, one_line


class _Words(NamedTuple):
    noun: str
    """What is counted."""
    reason: str
    advice: str = ""


_WORDS = {
    Cause.BROKEN_FILE: _Words("file", "{name}"),
    Cause.SKIPPED_FILE: _Words(
        "file",
        translatable('files with the ending "{name}" are not read'),
        f"data files end in {', '.join(MEDIA_TYPES)}, with or without .gz",
    ),
    Cause.NOT_A_RECORD: _Words(
        "JSON value",
        translatable("it stands among records, but is no JSON-LD"),
        'a record has a "@context", or a "type" of Linked Art',
    ),
    Cause.UNKNOWN_KEY: _Words(
        "record",
        translatable('the context does not define the key "{name}" there, so its content is lost'),
        "correct the key, or add it to the context",
    ),
    Cause.REPEATED_KEY: _Words(
        "value",
        translatable('the key "{name}" stands twice in one object, and only the last is read'),
        "join the values in a list",
    ),
    Cause.BAD_ID: _Words(
        "id", translatable("an id that is no valid IRI is lost, with all that is said of it")
    ),
    Cause.TEXT_FOR_REFERENCE: _Words(
        "value",
        translatable("a text stands where {name} takes a reference"),
        'give an IRI, or an object with a "type"',
    ),
    Cause.BAD_VALUE: _Words(
        "value", translatable("a value of {name} is lost, since its language or type is malformed")
    ),
    Cause.UNKNOWN_CLASS: _Words(
        "thing",
        translatable("no model takes the class {name}, which no loaded ontology has"),
        "correct the class, or list its ontology in project.yml",
    ),
    Cause.NO_DIFFERENTIATOR: _Words(
        "thing", translatable("the models of the class {name} need a type that is missing")
    ),
    Cause.NO_MODEL: _Words("thing", translatable("no model takes the class {name}")),
    Cause.NO_CLASS: _Words("thing", translatable("no model takes a thing with no class")),
    Cause.BACKWARDS: _Words(
        "thing",
        translatable("the link {name} runs towards a record, and the models' paths run from it"),
        "to follow it, give --infer, or set infer: true under data",
    ),
    Cause.NO_COLLECTION: _Words(
        "thing",
        translatable("the project has no collection for what is inside the field {name}"),
        "name one of its collections in that field's expects",
    ),
    Cause.STRAY_PART: _Words(
        "thing", translatable("parts of the class {name} lie on no record's paths")
    ),
    Cause.DEFINITION: _Words(
        "thing",
        translatable("the data's own definitions of classes and properties are not read"),
        "list them under ontologies in project.yml",
    ),
    Cause.INFERRED: _Words(
        "statement",
        translatable("the store seems to hold inferred statements, and these are left out"),
        "others may not be told from stated ones, so add ?infer=false to the address of GraphDB "
        "or RDF4J, or export without inference",
    ),
    Cause.NOT_REACHED: _Words(
        "statement", translatable("no record leads to them"), "check an export to learn why"
    ),
    Cause.NOT_COUNTED: _Words(
        "endpoint",
        translatable("the endpoint did not say what it holds beside the records"),
        "check an export",
    ),
}
_ABOUT_AN_IRI = frozenset(
    [
        Cause.TEXT_FOR_REFERENCE,
        Cause.BAD_VALUE,
        Cause.UNKNOWN_CLASS,
        Cause.NO_DIFFERENTIATOR,
        Cause.NO_MODEL,
        Cause.BACKWARDS,
        Cause.STRAY_PART,
    ]
)


def reason(found: Unchecked, ontology: Ontology, phrases: Phrases = ENGLISH) -> str:
    is_iri = found.cause in _ABOUT_AN_IRI and ":" in found.about
    name = ontology.compact(found.about) if is_iri else found.about
    if is_iri and found.about.startswith(BASE):
        name = f'"{found.about.removeprefix(BASE)}"'  # a word that the file does not define
    return phrases.gettext(_WORDS[found.cause].reason, name=name)


def example(found: Unchecked, phrases: Phrases = ENGLISH) -> str:
    """`"oak" <its record> in its-file.json`, or as much of that as there is."""
    if found.cause is Cause.BROKEN_FILE:
        return ""
    is_plain = found.example[:1] not in '{["' or found.cause is Cause.TEXT_FOR_REFERENCE
    parts = [f'"{found.example}"' if is_plain else found.example]
    if found.subject:
        iri = f"<{found.subject}>"
        parts.append(phrases.gettext("under {owner}", owner=iri) if found.is_below else iri)
    place = " ".join(filter(None, parts))
    return f"{place} ({found.file})" if place and found.file else place or found.file


def heading(found: Unchecked, ontology: Ontology) -> str:
    words = _WORDS[found.cause]
    size = counted(found.count, words.noun)
    if words.noun == "thing":
        size += f" with {counted(found.statements, 'statement')}"
    advice = found.advice or words.advice
    return one_line(f"{size}: {reason(found, ontology)}" + f"; {advice}" * bool(advice))


def message(found: Unchecked, ontology: Ontology) -> str:
    first = one_line(example(found))
    return f"not checked: {heading(found, ontology)}" + f"; for example {first}" * bool(first)


def sums(account: Account) -> list[str]:
    """A line each for files, things and statements, without the parts that are zero."""
    files, things, statements = account.files, account.things, account.statements
    other, unchecked = "of other models", "unchecked"
    kinds_of_thing = [
        counted(n, noun) for n, noun in zip(things[:3], ("record", "part", "mention"), strict=True)
    ]
    kinds_of_thing += _counted(things[3:], other, unchecked)
    kinds_of_statement = "checked", "undocumented", "of mentions", other, unchecked
    rows = [
        ("file", files, _counted(files, "read", unchecked)),
        ("thing", things, kinds_of_thing),
        ("statement", statements, _counted(statements, *kinds_of_statement)),
    ]
    return [
        f"{counted(sum(row), noun)}: " + ", ".join(p for n, p in zip(row, parts, strict=True) if n)
        for noun, row, parts in rows
        if any(row)
    ]


def _counted(numbers: tuple[int, ...], *words: str) -> list[str]:
    return [f"{number:,} {word}" for number, word in zip(numbers, words, strict=True)]
