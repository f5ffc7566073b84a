"""What pages say of a whole model, collection or field in a line or two."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from docs_build.catalog.entries import Catalog, Field, Model
from docs_build.languages import changed
from docs_build.ontology.terms import OntologyHeader, Term
from docs_build.phrases import translatable

_LONG_OPENING = 200
_ATTRIBUTES = {
    "id": translatable("Identifier"),
    "system_name": translatable("System name"),
    "version": translatable("Version"),
    "version_date": translatable("Version date"),
    "last_modified": translatable("Last modified"),
    "authors": translatable("Authors"),
    "funders": translatable("Funders"),
    "project": translatable("Project"),
    "funding_project": translatable("Funding project"),
    "uri": translatable("URI"),
}
_OTHER_KEYS = {"source": translatable("Source"), "entity": translatable("Word for the entity")}


def attributes_of(catalog: Catalog, model: Model) -> list[tuple[str, object]]:
    """The label and value of each attribute that it has, its `metadata` last."""
    phrases = catalog.settings.phrases
    values = {key: getattr(model, key) for key in _ATTRIBUTES}
    for key in ("version_date", "last_modified"):
        values[key] = phrases.date(values[key] or "")
    labelled = [(phrases.gettext(_ATTRIBUTES[key]), value) for key, value in values.items()]
    return [(label, value) for label, value in (*labelled, *model.metadata) if value]


def with_attribute_labels(catalog: Catalog, lines: Iterable[str]) -> list[str]:
    """`Version date: 2026` for a comparison's `version_date: 2026`."""
    gettext, labels = catalog.settings.phrases.gettext, _ATTRIBUTES | _OTHER_KEYS
    return [
        gettext("{label}: {list}", label=gettext(labels[key]), list=value)
        if key in labels
        else line
        for line in lines
        for key, _, value in [line.partition(": ")]
    ]


def first_paragraph(description: str) -> str:
    """The first paragraph of some Markdown, or of a long one the first sentences."""
    return changed(description, _first_paragraph)


def without_full_stop(text: str) -> str:
    return changed(text, lambda version: version.strip("."))


def _first_paragraph(description: str) -> str:
    paragraphs = re.split(r"\n\s*\n", description.strip())
    first = next((text for text in paragraphs if not text.startswith(("#", "```", "~~~"))), "")
    for stop in re.compile(r"\.(?=\s+[A-Z])").finditer(first, _LONG_OPENING):
        if _is_closed(first[: stop.end()]):
            first = first[: stop.end()]
            break
    link_definitions = re.findall(r"(?m)^ {0,3}\[[^]]+\]:.*", description)
    return "\n\n".join([first, *link_definitions]) if first else ""


def _is_closed(text: str) -> bool:
    """Whether some Markdown can end here, with no emphasis, code, link or table left open."""
    marks = Counter(re.findall(r"[\[\]()|]|`+|\*\*?|(?<!\w)__?|__?(?!\w)", text))
    is_paired = marks.pop("[", 0) == marks.pop("]", 0) and marks.pop("(", 0) == marks.pop(")", 0)
    return is_paired and "|" not in marks and not any(count % 2 for count in marks.values())


def other_names(field: Field, used: Iterable[Field]) -> list[str]:
    return list({use.name: None for use in used if use.name != field.name})


def terms_of(fields: Iterable[Field]) -> list[Term]:
    """Each class and property in their paths, once."""
    return list({term: None for field in fields for path in field.paths for term in path.terms})


def ontologies_used(catalog: Catalog, model: Model) -> Sequence[OntologyHeader]:
    return catalog.ontology.headers(dict.fromkeys([*model.classes, *terms_of(model.fields)]))
