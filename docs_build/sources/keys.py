"""Reading a YAML mapping by the table of keys."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from docs_build.findings import Location, Severity
from docs_build.keys.key import Form, Takes
from docs_build.keys.table import COLLECTION, MODEL
from docs_build.sources import texts
from docs_build.sources import values as v
from docs_build.sources.hints import QUOTE_IT
from docs_build.sources.nodes import Pairs, Parsed, Scalar, is_empty
from docs_build.sources.wording import either, nearest, quoted


@dataclass(frozen=True, eq=False)
class Record:
    """A YAML mapping's valid values, each as the reader of its key returns it."""

    location: Location
    values: Mapping[str, Any]
    places: Mapping[str, Location]
    """The line of each key. A key with a faulty value is here too, so it is not called missing."""
    is_table_row: bool = False
    """A table's row defines a new id even without a name, where an entry in YAML does not."""


_READERS: Mapping[Takes, v.Reader[Any]] = {
    Takes.ID: v.identifier,
    Takes.NAME: v.name,
    Takes.LINE: v.line,
    Takes.LINES: v.list_of(v.line),
    Takes.TEXT: v.text,
    Takes.COUNT: v.whole_number,
    Takes.LIMIT: v.upper_bound,
    Takes.YES_OR_NO: v.yes_or_no,
    Takes.REGEX: v.regex,
    Takes.PATHS: v.list_of(v.text),
    Takes.TYPE: v.field_type,
    Takes.REFERENCES: v.list_of(v.line),
    Takes.FIXED_VALUE: v.name,
    Takes.FINDING_CODES: v.finding_codes,
    Takes.FILE: v.file_name,
    Takes.FILES: v.list_of(v.file_name),
    Takes.NESTED: v.anything,
    Takes.POSITIVE: v.positive_number,
    Takes.IRI: v.iri,
    Takes.WEB_ADDRESS: v.web_address,
    Takes.LANGUAGES: texts.language_codes,
    Takes.PREFIXES: v.mapping_of(v.iri, "mus: https://museum.example/terms/"),
    Takes.ONTOLOGIES: v.mapping_of(v.file_name, "local: ontologies/local.ttl"),
    Takes.EXTERNAL: texts.with_translated_names(
        v.mapping_of(v.web_address, "Person: https://…", optional=True)
    ),
    Takes.CHECKS: v.mapping_of(v.one_of(["off", *Severity], false="off"), "domain: error"),
    Takes.RELEASES: v.mapping_of(v.file_name, '"1.0": releases/1.0.json'),
    Takes.LIBRARIES: v.mapping_of(v.file_name, "linked-art: libraries/linked-art.json"),
}
_TRANSLATED_READERS: Mapping[Takes, v.Reader[Any]] = {
    Takes.NAME: texts.translated(v.name),
    Takes.LINE: texts.translated(v.line),
    Takes.LINES: v.list_of(texts.translated(v.line)),
    Takes.TEXT: texts.translated(v.text),
    Takes.TERMS: v.list_of(texts.term),
    Takes.DEPRECATION: texts.deprecation,
    Takes.METADATA: texts.with_translated_names(
        v.mapping_of(texts.translated(v.joined), "Licence: CC0")
    ),
    Takes.CATEGORIES: v.mapping_of(
        texts.translated(v.name), "CAT.1: Names and Identifiers", optional=True
    ),
}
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


def read_record(node: Parsed, form: Form, faults: v.Faults) -> Record | None:
    if not isinstance(node, Pairs):
        faults.add(node.location, _not_a_mapping(node, form))
        return None
    values, places = {}, {}
    for key, value in node.pairs:
        name = key.text if key.text in form.keys else _meant(key, node, form, faults)
        if isinstance(value, Scalar) and value.comment and name in (*form.texts, "pattern"):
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
        readers = _TRANSLATED_READERS if form.keys[name].translated else _READERS
        result = readers[form.keys[name].takes](value, name, faults)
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


def _not_a_mapping(node: Parsed, form: Form) -> str:
    if isinstance(node, Scalar) and (found := re.match(r"(\w+:)\S", node.text)):
        return f"put a space after {quoted(found[1])}"
    what = quoted(node.text) if isinstance(node, Scalar) else "a list"
    first = (*form.required, *form.keys)[0]
    return f'{form.noun} takes keys with values, such as "{first}: …", but this is {what}'
