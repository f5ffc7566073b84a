"""The JSON Schemas with which an editor completes keys, explains them and marks mistakes."""

import json
import re
from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

from docs_build.findings import ADJUSTABLE_CODES, Severity
from docs_build.keys import table
from docs_build.keys.key import Form, Key, Takes
from docs_build.settings import WITHOUT_A_SOURCE
from docs_build.value_types import SPELLINGS, ValueType

Schema: TypeAlias = dict[str, Any]


def schema_files() -> dict[str, str]:
    """The text of each, by its file's name. Each stands alone."""
    definition = {"allOf": [_ref("field")], "required": ["name"], "properties": {"name": _GIVEN}}
    vocabulary = {"anyOf": [{"required": ["terms"]}, {"required": ["file"]}]}
    documents = {
        "project": ("The settings of a refmodels project", _project()),
        "fields": ("A list of refmodels fields", _one_or_list(definition)),
        "collection": ("A refmodels collection", _owner(table.COLLECTION, _ref("entry"))),
        "model": ("A refmodels model", _model()),
        "vocabulary": ("A refmodels vocabulary", _mapping(table.VOCABULARY) | vocabulary),
    }
    definitions = _definitions()
    return {
        f"{name}.json": _document(title, schema, definitions)
        for name, (title, schema) in documents.items()
    }


def _document(title: str, schema: Schema, definitions: Mapping[str, Schema]) -> str:
    used, needs = {}, [schema]
    for part in needs:
        for name in re.findall(r"#/definitions/(\w+)", json.dumps(part)):
            if name not in used:
                used[name] = definitions[name]
                needs.append(used[name])
    head = {"$schema": "http://json-schema.org/draft-07/schema#", "title": title}
    return json.dumps(head | schema | {"definitions": used}, indent=2, ensure_ascii=False) + "\n"


def _ref(name: str) -> Schema:
    # Draft 7 ignores whatever stands beside a `$ref`, such as a description.
    return {"allOf": [{"$ref": f"#/definitions/{name}"}]}


def _one_or_list(*choices: Schema) -> Schema:
    one = [{"type": "null"}, *choices]
    return {"anyOf": [*one, {"type": "array", "items": {"anyOf": one}}]}


def _pairs(value: Schema, **more: Schema) -> Schema:
    return {"type": "object", "additionalProperties": value, **more}


def _text(pattern: str) -> Schema:
    return {"type": ["string", "null"], "pattern": f"^({pattern})$"}


def _choice(offered: Iterable[object], spellings: Iterable[str]) -> Schema:
    """The editor offers some values, and takes all `spellings` in any letter case."""
    any_case = re.sub("[a-z]", lambda c: f"[{c[0].upper()}{c[0]}]", "|".join(spellings))
    return {"anyOf": [{"enum": [*offered]}, _text(any_case)]}


def _number(least: int) -> Schema:
    digits = "0*[1-9][0-9]*" if least else "[0-9]+"
    return _text(digits) | {"type": ["integer", "string", "null"], "minimum": least}


# An editor reads `007` as a number and `true` as a Boolean, where we take the text.
_SCALAR: Schema = {"type": ["string", "number", "boolean", "null"]}
_GIVEN: Schema = {"not": {"anyOf": [{"enum": [None, []]}, {"type": "string", "pattern": r"^\s*$"}]}}
_LANGUAGE = r"([A-Za-z]{2,3}|[IiXx](?=[-_]))([-_][A-Za-z0-9]{1,8})*"
_IRI = r'[A-Za-z][A-Za-z0-9+.-]*:[^\s<>"{}|\\^`]*'
_WEB_ADDRESS = _text(r'https?://[^<>"{}|\\^`]+')
_PREFIX = _text("[A-Za-z]([A-Za-z0-9_.-]*[A-Za-z0-9_-])?")

_SCHEMAS: Mapping[Takes, Schema] = {
    **dict.fromkeys((Takes.NAME, Takes.LINE, Takes.TEXT, Takes.FIXED_VALUE, Takes.FILE), _SCALAR),
    **dict.fromkeys((Takes.LINES, Takes.PATHS, Takes.REFERENCES, Takes.FILES), _ref("texts")),
    Takes.ID: _SCALAR | {"pattern": r"^[^\n]+$", "maxLength": 200},
    Takes.COUNT: _number(0),
    Takes.LIMIT: {"anyOf": [_number(0), _choice(["n"], ["n", r"\*", "unbounded"])]},
    Takes.YES_OR_NO: _choice([True, False], ["true", "false", "yes", "no", "on", "off"]),
    Takes.REGEX: _SCALAR,
    Takes.TYPE: _choice(ValueType, SPELLINGS),
    Takes.FINDING_CODES: _one_or_list(_ref("code")),
    Takes.POSITIVE: _number(1),
    Takes.IRI: _text(f"{_IRI}|<{_IRI}>"),
    Takes.WEB_ADDRESS: _WEB_ADDRESS,
    Takes.LANGUAGES: {"type": ["string", "array", "null"], "items": _text(_LANGUAGE)},
    Takes.PREFIXES: _one_or_list(_pairs(_text(f"{_IRI}|<{_IRI}>"), propertyNames=_PREFIX)),
    Takes.ONTOLOGIES: _one_or_list(_pairs(_SCALAR, propertyNames=_PREFIX)),
    Takes.EXTERNAL: _one_or_list(_SCALAR, _pairs(_WEB_ADDRESS), _ref("translatedName")),
    Takes.CHECKS: _one_or_list(_ref("checks")),
    **dict.fromkeys((Takes.RELEASES, Takes.LIBRARIES), _one_or_list(_pairs({"type": "string"}))),
}
_TRANSLATED_SCHEMAS: Mapping[Takes, Schema] = {
    **dict.fromkeys((Takes.NAME, Takes.LINE, Takes.TEXT, Takes.DEPRECATION), _ref("wording")),
    Takes.LINES: _ref("wordings"),
    Takes.TERMS: _one_or_list(_ref("wording"), _ref("labelledTerm")),
    Takes.METADATA: _one_or_list(_pairs(_ref("wordings"))),
    Takes.CATEGORIES: _one_or_list(_SCALAR, _pairs(_ref("wording"))),
}


def _mapping(form: Form, **special: Schema) -> Schema:
    """`special` has the schema of each nested key, and of any that takes less than its kind."""

    def of_key(key: Key) -> Schema:
        schemas = _TRANSLATED_SCHEMAS if key.translated else _SCHEMAS
        help_text = re.sub(r"\[([^\[\]]+)\]\([^()]+\)", r"\1", key.help).replace("`", "")
        return {
            "description": f"{help_text}.",
            **({} if key.default is None else {"default": key.default}),
            **(special.get(key.name) or schemas[key.takes]),
            **(_GIVEN if key.name in form.required else {}),
        }

    return {
        "type": "object",
        "properties": {key.name: of_key(key) for key in form.rows},
        "additionalProperties": False,
        **({"required": [*form.required]} if form.required else {}),
    }


def _owner(form: Form, *entries: Schema, **special: Schema) -> Schema:
    """A model, a collection or a section, which lists fields."""
    mapping = _mapping(form, fields=_one_or_list(*entries), **special)
    return mapping | {"dependencies": {"sheet": ["table"]}}


def _has(*names: str) -> Schema:
    return {"required": [*names], "properties": dict.fromkeys(names, _GIVEN)}


def _model() -> Schema:
    sections = _one_or_list(_ref("section"))
    model = _owner(table.MODEL, _ref("entry"), _ref("inclusion"), sections=sections)
    return model | {"not": _has("sections", "fields")}


def _project() -> Schema:
    data = {"anyOf": [{"type": "null"}, _ref("data")]}
    project = _mapping(table.PROJECT, format={"enum": [1, "1", None]}, data=data)
    return project | {"type": ["object", "null"]}


def _definitions() -> dict[str, Schema]:
    codes = [*ADJUSTABLE_CODES]
    levels = ["off", *Severity]
    section = _owner(table.SECTION, _ref("entry"), _ref("inclusion"))
    data = _mapping(table.DATA, credentials_env=_text("[A-Za-z_][A-Za-z0-9_]*"))
    no_source = {"minProperties": 1, "propertyNames": {"enum": [*WITHOUT_A_SOURCE]}}
    by_language = {"minProperties": 1, "propertyNames": _text(_LANGUAGE)}
    return {
        "field": _mapping(table.FIELD),
        "entry": {"anyOf": [_SCHEMAS[Takes.ID], _ref("field")]},
        "inclusion": _mapping(table.INCLUSION, only=_one_or_list(_ref("entry"))),
        "section": section | {"anyOf": [_has("category"), _has("name")]},
        "data": data | {"oneOf": [{"required": ["files"]}, {"required": ["endpoint"]}, no_source]},
        "texts": _one_or_list(_SCALAR),
        "wording": {"anyOf": [_SCALAR, _pairs(_SCALAR) | by_language]},
        "wordings": _one_or_list(_ref("wording")),
        "labelledTerm": _pairs(_ref("wording"), propertyNames={"pattern": ":"})
        | {"maxProperties": 1},
        "translatedName": {
            "type": "object",
            "properties": {"name": _ref("wording") | {"type": "object"}, "value": _ref("wordings")},
            "required": ["name"],
            "additionalProperties": False,
        },
        "code": {"anyOf": [{"enum": codes}, _text(f"(({'|'.join(codes)})[, ]*)+")]},
        "level": _choice([*levels, False], levels),
        "checks": {
            "type": "object",
            "properties": dict.fromkeys(codes, _ref("level")),
            "additionalProperties": False,
        },
    }
