"""Small answers that templates ask for."""

import re
from base64 import b64encode
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial

from markupsafe import Markup, escape

from docs_build.catalog.entries import Catalog, Expectation, Field, Model
from docs_build.catalog.slugs import slug
from docs_build.data.counts.coverage import SampleTable
from docs_build.findings import Finding, Severity
from docs_build.formats.diagrams.graphs import datatype_name
from docs_build.formats.diagrams.shapes import PALETTE
from docs_build.formats.registry import FORMATS
from docs_build.ontology.terms import Term, Vocabulary
from docs_build.paths import format_path
from docs_build.site.addresses import page_of
from docs_build.site.html.ranking import search_boosts
from docs_build.site.usage import Use, in_id_order
from docs_build.text import counted, is_web_address
from docs_build.value_types import ValueType

_LONG_ID = 16
_LONG_OPENING = 200


@dataclass(frozen=True)
class Group:
    name: str
    collection: str | None
    fields: Sequence[Field]


def template_globals(catalog: Catalog) -> dict[str, object]:
    functions: list[Callable[..., object]] = [
        slug,
        groups,
        cardinality,
        counted,
        is_web_address,
        expected_by,
        other_names,
        attributes,
        search_words,
        filled_columns,
        opening,
        breakable,
        attachment,
    ]
    boosts = search_boosts(catalog)
    return {
        **{function.__name__: function for function in functions},
        "catalog": catalog,
        "ontology": catalog.ontology,
        "owners": {owner.key: owner for owner in (*catalog.models, *catalog.collections)},
        "all_fields": partial(in_id_order, catalog),
        "search_boost": lambda entry: boosts[page_of(entry)],
        "warnings": partial(warnings, catalog),
        "outline": partial(outline, catalog),
        "vocabularies": partial(vocabularies, catalog),
        "format_path": partial(format_path, ontology=catalog.ontology),
        "datatype_name": partial(datatype_name, ontology=catalog.ontology),
        "FORMATS": FORMATS,
        "PALETTE": PALETTE,
    }


def groups(fields: Iterable[Field]) -> list[Group]:
    """The fields by collection or group, each where its first field stands."""
    members: dict[tuple[str, str | None], list[Field]] = {}
    for field in fields:
        members.setdefault((field.group, field.collection), []).append(field)
    return [Group(*key, some) for key, some in members.items()]


def cardinality(field: Field) -> str:
    low, high = field.min or 0, field.max
    if field.min is None and high is None:
        return ""
    if high is None:
        return f"Required, at least {low}" if low else "Optional, any number"
    if low == high:
        return f"Required, exactly {low}" if low else "Not allowed"
    return f"Required, {low} to {high}" if low else f"Optional, at most {high}"


def opening(description: str) -> str:
    """The first paragraph of some Markdown, or of a long one the first sentences."""
    paragraphs = re.split(r"\n\s*\n", description.strip())
    first = next((text for text in paragraphs if not text.startswith(("#", "```", "~~~"))), "")
    for stop in re.compile(r"\.(?=\s+[A-Z])").finditer(first, _LONG_OPENING):
        if _is_closed(first[: stop.end()]):
            first = first[: stop.end()]
            break
    link_definitions = re.findall(r"(?m)^ {0,3}\[[^]]+\]:.*", description)
    return "\n\n".join([first, *link_definitions])


def _is_closed(text: str) -> bool:
    """Whether some Markdown can end here, with no emphasis, code, link or table left open."""
    marks = Counter(re.findall(r"[\[\]()|]|`+|\*\*?|(?<!\w)__?|__?(?!\w)", text))
    is_paired = marks.pop("[", 0) == marks.pop("]", 0) and marks.pop("(", 0) == marks.pop(")", 0)
    return is_paired and "|" not in marks and not any(count % 2 for count in marks.values())


def breakable(id_: str) -> str:
    """An id that, if it is too long for its column, wraps between its words."""
    return Markup("<wbr>").join(re.split("(?<=[_./])", id_)) if len(id_) > _LONG_ID else id_


def attachment(path: str, text: str) -> Markup:
    """The attributes of a link that holds its file. Three for each field would double a site."""
    address = f"data:application/octet-stream;base64,{b64encode(text.encode()).decode()}"
    name = escape(path.rpartition("/")[2])
    return Markup(f'href="{address}" download="{name}"')


def expected_by(*models: Model) -> list[Expectation]:
    """The models that the fields of these refer to."""
    expected = {
        expectation: None
        for model in models
        for field in model.fields
        for expectation in field.expects
        if (expectation.key or "").startswith("models/")
        or (expectation.key is None and field.type is ValueType.MODEL)
    }
    return list(expected)


def other_names(field: Field, used: Iterable[Field]) -> list[str]:
    return list({use.name: None for use in used if use.name != field.name})


def attributes(model: Model) -> list[tuple[str, str]]:
    given = [
        ("Identifier", model.id),
        ("System name", model.system_name),
        ("Version", model.version),
        ("Version date", model.version_date),
        ("Last modified", model.last_modified),
        ("Authors", "; ".join(model.authors)),
        ("Funders", "; ".join(model.funders)),
        ("Project", model.project),
        ("Funding project", model.funding_project),
        ("URI", model.uri),
        *model.metadata,
    ]
    return [(name, value) for name, value in given if value]


def search_words(field: Field, uses: Iterable[Use]) -> str:
    """What the field index finds a field by, as it is defined and as any model has it."""
    forms = [field, *(use.fields[0] for use in uses)]
    words = [word for form in forms for word in (form.name, form.type or "")]
    for paths in {form.typed_paths: form.paths for form in forms}.values():
        words += [f"{term.short} {term.long}" for path in paths for term in path.terms]
    return " ".join(dict.fromkeys([field.id, *words]))


def filled_columns(table: SampleTable) -> set[str]:
    """The ids of the fields that have a value somewhere in the sample."""
    lines = [line for row in table.rows for line in row.lines]
    return {field.id for at, field in enumerate(table.fields) if any(line[at] for line in lines)}


def outline(catalog: Catalog, field: Field) -> str:
    """The path to the value, by its short terms alone."""
    parts = []
    for step in field.paths[0].steps if field.paths else ():
        classes = "/".join(term.short for term in step.node.classes)
        parts += [step.property.short, classes or datatype_name(step.node, catalog.ontology)]
    return " → ".join(parts)


def warnings(catalog: Catalog, owner: Model | None, field: Field) -> list[Finding]:
    marks = catalog.marks.get((owner.key if owner else None, field.id), ())
    return [finding for finding in marks if finding.severity is not Severity.NOTE]


def vocabularies(catalog: Catalog, model: Model) -> Sequence[Vocabulary]:
    terms: list[Term] = [*model.classes]
    terms += [term for field in model.fields for path in field.paths for term in path.terms]
    return catalog.ontology.vocabularies(dict.fromkeys(terms))
