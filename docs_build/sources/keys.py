"""Every key of the source format, and the reading of a mapping by them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from docs_build.findings import Location, Severity
from docs_build.sources import texts
from docs_build.sources import values as v
from docs_build.sources.hints import QUOTE_IT
from docs_build.sources.nodes import Node, Pairs, Scalar, is_empty
from docs_build.sources.wording import either, nearest, quoted


@dataclass(frozen=True)
class Form:
    """The keys that one kind of YAML mapping takes, such as a field or a section."""

    noun: str
    keys: Mapping[str, v.Reader[Any]]
    required: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Record:
    """A YAML mapping's valid values, each as the reader of its key returns it."""

    location: Location
    values: Mapping[str, Any]
    places: Mapping[str, Location]
    """The line of each key. A key with a faulty value is here too, so it is not called missing."""


_NAME, _LINE, _TEXT = map(texts.translated, (v.name, v.line, v.text))

FIELD = Form(
    "a field",
    {
        "id": v.identifier,
        "name": _NAME,
        "system_name": v.line,
        "description": _TEXT,
        "path": v.list_of(v.text),
        "type": v.field_type,
        "expects": v.list_of(v.line),
        "vocabulary": v.list_of(texts.term),
        "example": _TEXT,
        "min": v.whole_number,
        "max": v.upper_bound,
        "group": _LINE,
        "deprecated": texts.deprecation,
        "ignore": v.finding_codes,
    },
    required=("id",),
)
INCLUSION = Form("a collection entry", {"collection": v.name, "only": v.anything}, ("collection",))
_LISTING: Mapping[str, v.Reader[Any]] = {
    "fields": v.anything,
    "table": v.file_name,
    "sheet": v.name,
}
SECTION = Form(
    "a section", {"category": v.identifier, "name": _NAME, "description": _TEXT, **_LISTING}
)
COLLECTION = Form(
    "a collection",
    {
        "id": v.identifier,
        "name": _NAME,
        "class": v.list_of(v.line),
        "description": _TEXT,
        "differentiator": v.name,
        "entity": _NAME,
        "system_name": v.line,
        "uri": v.line,
        "version": _LINE,
        "version_date": v.line,
        "last_modified": v.line,
        "authors": v.list_of(_LINE),
        "funders": v.list_of(_LINE),
        "project": _LINE,
        "funding_project": _LINE,
        "source": _LINE,
        "metadata": texts.with_translated_names(
            v.mapping_of(texts.translated(v.joined), "Licence: CC0")
        ),
        **_LISTING,
    },
    required=("name",),
)
MODEL = Form("a model", {**COLLECTION.keys, "sections": v.anything}, ("name", "class"))
VOCABULARY = Form(
    "a vocabulary",
    {
        "id": v.identifier,
        "name": _NAME,
        "description": _TEXT,
        "terms": v.list_of(texts.term),
        "file": v.list_of(v.file_name),
        "scheme": v.name,
        "collection": v.name,
        "sheet": v.name,
        "open": v.yes_or_no,
    },
)
DATA = Form(
    '"data"',
    {
        "files": v.list_of(v.file_name),
        "endpoint": v.web_address,
        "label": _LINE,
        "samples": v.whole_number,
        "timeout": v.positive_number,
        "credentials_env": v.name,
        "infer": v.yes_or_no,
        "report": v.yes_or_no,
    },
)
PROJECT = Form(
    "project.yml",
    {
        "format": v.positive_number,
        "languages": texts.language_codes,
        "base_uri": v.iri,
        "categories": v.mapping_of(_NAME, "CAT.1: Names and Identifiers", optional=True),
        "prefixes": v.mapping_of(v.iri, "mus: https://museum.example/terms/"),
        "ontologies": v.mapping_of(v.file_name, "local: ontologies/local.ttl"),
        "spellings": v.list_of(v.line),
        "jsonld_context": v.file_name,
        "external": texts.with_translated_names(
            v.mapping_of(v.web_address, "Person: https://…", optional=True)
        ),
        "checks": v.mapping_of(v.one_of(["off", *Severity], false="off"), "domain: error"),
        "data": v.anything,
        "releases": v.mapping_of(v.file_name, '"1.0": releases/1.0.json'),
        "libraries": v.mapping_of(v.file_name, "linked-art: libraries/linked-art.json"),
    },
)

_PROSE = ("name", "description", "example", "deprecated", "group", "project", "funding_project")
_OTHER_WORDS = {
    "title": "name",
    "label": "name",
    "identifier": "id",
    "root": "class",
    "root_class": "class",
    "crm_path": "path",
    "value_type": "type",
    "data_type": "type",
    "url": "uri",
}


def read_record(node: Node, form: Form, faults: v.Faults) -> Record | None:
    if not isinstance(node, Pairs):
        faults.add(node.location, _not_a_mapping(node, form))
        return None
    values, places = {}, {}
    for key, value in node.pairs:
        name = key.text if key.text in form.keys else _meant(key, node, form, faults)
        if isinstance(value, Scalar) and value.comment and name in _PROSE:
            message = (
                f'the {name} is cut at " #", since YAML reads {quoted(value.comment)} as a '
                f"comment; if it is text, {QUOTE_IT}"
            )
            faults.add(key.location, message, "cut-text")
        # `name: null` is a name, as `name: No` is.
        is_word = name in ("id", "name") and isinstance(value, Scalar) and value.text == "null"
        if name is None or (is_empty(value) and not is_word):
            continue
        before = len(faults.found)
        result = form.keys[name](value, name, faults)
        if result is not None:
            values[name] = result
        if result not in (None, ()) or len(faults.found) > before:
            places[name] = key.location
    for name in form.required:
        if name not in places:
            faults.add(node.location, missing(form, name))
    return Record(node.location, values, places)


def missing(form: Form, key: str) -> str:
    return f"{form.noun} needs the key {quoted(key)}, with a value"


def _meant(key: Scalar, node: Pairs, form: Form, faults: v.Faults) -> str | None:
    """Report an unknown key. It is read as the likeliest key, so a typo gives one finding."""
    other = _OTHER_WORDS.get(re.sub("[ -]", "_", key.text.casefold()))
    meant = other if other in form.keys else nearest(key.text, form.keys)
    if meant and node.get(meant) is None:
        advice = f"did you mean {quoted(meant)}?"
    else:
        meant, advice = None, _advice(key, node, form)
    faults.add(key.location, f"{quoted(key.text)} is not a key of {form.noun}; {advice}")
    return meant


def _advice(key: Scalar, node: Pairs, form: Form) -> str:
    if node.braced and " " in key.text:
        return "inside {…}, a text that holds a comma needs quotes around it"
    if form is COLLECTION and key.text == "sections":
        return 'list its fields under "fields", or move the file to models/'
    if form in (MODEL, COLLECTION):
        return 'further attributes go under "metadata"'
    return f"use {either(form.keys)}"


def _not_a_mapping(node: Node, form: Form) -> str:
    if isinstance(node, Scalar) and (found := re.match(r"(\w+:)\S", node.text)):
        return f"put a space after {quoted(found[1])}"
    what = quoted(node.text) if isinstance(node, Scalar) else "a list"
    first = (*form.required, *form.keys)[0]
    return f'{form.noun} takes keys with values, such as "{first}: …", but this is {what}'
