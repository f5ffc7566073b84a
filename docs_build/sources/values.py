"""The kinds of value that a key can take.

Each reader is given a node that is not empty. It returns None after reporting a fault.
"""

import re
import unicodedata
from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from typing import TypeAlias, TypeVar

from docs_build.findings import (
    ADJUSTABLE_CODES,
    DEFAULT_SEVERITY,
    Finding,
    Location,
    Severity,
    SourceError,
)
from docs_build.keys.regex import fault_in
from docs_build.sources.hints import QUOTE_IT
from docs_build.sources.nodes import Items, Pairs, Parsed, Scalar, is_empty, listed
from docs_build.sources.wording import did_you_mean, either, nearest, quoted
from docs_build.tables.fields.values import MAX_ID
from docs_build.value_types import ValueType, value_type

MAX_FAULTS = 20_000
UNBOUNDED = -1


@dataclass(frozen=True)
class Faults:
    """Adds findings to a list, naming the field and the model that they are about."""

    found: list[Finding]
    field: str | None = None
    model: str | None = None
    languages: tuple[str, ...] = ()
    """The project's, which are those that a text may be given in."""

    def add(
        self, location: Location, message: str, code: str = "bad-value", cause: str = ""
    ) -> None:
        finding = location.finding(code, message, field=self.field, model=self.model)
        self.found.append(replace(finding, cause=cause))
        if len(self.found) > MAX_FAULTS and self.found[-1].severity == Severity.ERROR:
            message = f"there are over {MAX_FAULTS:,} faults, so the rest was not read"
            raise SourceError(location.finding("too-large", message))


_Value = TypeVar("_Value")
Reader: TypeAlias = Callable[[Parsed, str, Faults], _Value | None]


def anything(node: Parsed, key: str, faults: Faults) -> Parsed:
    """For a value with keys of its own, which are read later."""
    return node


def text(node: Parsed, key: str, faults: Faults) -> str | None:
    if isinstance(node, Scalar):
        return node.text.strip()
    if isinstance(node, Items):
        found = f"a list; give one value, and if it starts with a bracket, {QUOTE_IT}"
    elif node.braced:
        found = f"keys in {{…}}; if the braces are part of the text, {QUOTE_IT}"
    else:
        found = f'a key with a value; if the ": " is part of the text, {QUOTE_IT}'
    faults.add(node.location, f"{quoted(key)} takes text, but YAML reads this as {found}")
    return None


def line(node: Parsed, key: str, faults: Faults) -> str | None:
    value = text(node, key, faults)
    return value and " ".join(filter(None, map(str.strip, value.split("\n"))))


def name(node: Parsed, key: str, faults: Faults) -> str | None:
    return line(node, key, faults) or None


def identifier(node: Parsed, key: str, faults: Faults) -> str | None:
    value = text(node, key, faults)
    if value and ("\n" in value or len(value) > MAX_ID):
        faults.add(node.location, f"an id is one line of up to {MAX_ID} characters")
    return (value and normal_id(value)) or None


def normal_id(typed: str) -> str:
    """Ids that look the same are the same, whatever spaces and accents they were typed with."""
    return unicodedata.normalize("NFC", " ".join(typed.replace("\u200b", "").split()))


def file_name(node: Parsed, key: str, faults: Faults) -> str | None:
    value = name(node, key, faults)
    return value and value.replace("\\", "/")


def whole_number(node: Parsed, key: str, faults: Faults, more: str = "") -> int | None:
    value = line(node, key, faults)
    if value and re.fullmatch(r"[0-9]{1,9}(\.0+)?", value):
        return int(value.partition(".")[0])
    if value:
        faults.add(node.location, f"{quoted(key)} takes a whole number{more}, not {quoted(value)}")
    return None


def positive_number(node: Parsed, key: str, faults: Faults) -> int | None:
    value = whole_number(node, key, faults)
    if value == 0:
        faults.add(node.location, f"{quoted(key)} must be 1 or more")
    return value or None


def upper_bound(node: Parsed, key: str, faults: Faults) -> int | None:
    if isinstance(node, Scalar) and node.text.strip().casefold() in ("n", "*", "unbounded"):
        return UNBOUNDED
    return whole_number(node, key, faults, ", or n for no limit")


def yes_or_no(node: Parsed, key: str, faults: Faults) -> bool | None:
    read = one_of(("true", "false"), yes="true", on="true", no="false", off="false")
    answer = read(node, key, faults)
    return None if answer is None else answer == "true"


def regex(node: Parsed, key: str, faults: Faults) -> str | None:
    """Spaces at its ends are part of it, unlike the line break that ends a block."""
    if not isinstance(node, Scalar):
        return text(node, key, faults)
    value = node.text.strip("\n")
    if fault := fault_in(value):
        faults.add(node.location, f"the {key} {fault}")
    return None if fault else value


def deprecation(node: Parsed, key: str, faults: Faults) -> str | bool | None:
    """False, or the reason, which may be empty."""
    value = text(node, key, faults)
    if not value:
        return None
    answers: dict[str, str | bool] = {"true": "", "yes": "", "false": False, "no": False}
    return answers.get(value.casefold(), value)


def field_type(node: Parsed, key: str, faults: Faults) -> ValueType | None:
    value = line(node, key, faults)
    if value and not value_type(value):
        advice = did_you_mean(nearest(value, ValueType), f"use {either(ValueType)}")
        if found := re.fullmatch(r"([^\[\]]+)\[[^\[\]]+\]", value):
            advice = f'write {quoted(found[1].strip())}, and name the rest under "expects"'
        faults.add(node.location, f"{quoted(value)} is not a type; {advice}")
    return value_type(value or "")


def is_adjustable(code: Scalar, faults: Faults) -> bool:
    """Whether `ignore` and `checks` may name this finding code."""
    codes = [*ADJUSTABLE_CODES]
    if code.text in codes:
        return True
    if code.text in DEFAULT_SEVERITY:
        message = f"{quoted(code.text)} is always an error: the sources cannot be read past it"
    else:
        advice = did_you_mean(nearest(code.text, codes), f"use {either(sorted(codes))}")
        message = f"{quoted(code.text)} is not a finding code; {advice}"
    faults.add(code.location, message)
    return False


def finding_codes(node: Parsed, key: str, faults: Faults) -> tuple[str, ...]:
    codes = [
        Scalar(item.location, code)
        for item in list_of(line)(node, key, faults)
        for code in item.text.casefold().replace(",", " ").split()
    ]
    return tuple(code.text for code in codes if is_adjustable(code, faults))


def list_of(read: Reader[str]) -> Callable[[Parsed, str, Faults], tuple[Scalar, ...]]:
    def read_list(node: Parsed, key: str, faults: Faults) -> tuple[Scalar, ...]:
        values = [(item, read(item, key, faults)) for item in listed(node)]
        return tuple(Scalar(item.location, value) for item, value in values if value)

    return read_list


def mapping_of(
    read: Reader[_Value], example: str, *, optional: bool = False
) -> Reader[dict[Scalar, _Value | None]]:
    """For keys that the user chooses. A key whose value is empty or faulty maps to None."""

    def read_mapping(node: Parsed, key: str, faults: Faults) -> dict[Scalar, _Value | None]:
        values: dict[Scalar, _Value | None] = {}
        for item in listed(node):
            if optional and isinstance(item, Scalar):
                values[Scalar(item.location, normal_id(item.text))] = None
            elif isinstance(item, Pairs):
                for inner, value in item.pairs:
                    read_value = None if is_empty(value) else read(value, inner.text, faults)
                    values[Scalar(inner.location, normal_id(inner.text))] = read_value
            else:
                faults.add(item.location, f'{quoted(key)} takes lines such as "{example}"')
        return values

    return read_mapping


def joined(node: Parsed, key: str, faults: Faults) -> str:
    return ", ".join(item.text for item in list_of(text)(node, key, faults))


def one_of(choices: Collection[str], **synonyms: str) -> Reader[str]:
    def read_choice(node: Parsed, key: str, faults: Faults) -> str | None:
        value = name(node, key, faults)
        choice = value and synonyms.get(value.casefold(), value.casefold())
        if value and choice not in choices:
            faults.add(node.location, f"{quoted(key)} takes {either(choices)}, not {quoted(value)}")
            return None
        return choice

    return read_choice


def iri(node: Parsed, key: str, faults: Faults) -> str | None:
    """An IRI that can stand between angle brackets in Turtle and SPARQL."""
    value = name(node, key, faults)
    if value is None:
        return None
    value = value[1:-1] if value[0] + value[-1] == "<>" else value
    odd = re.search(r'[\s<>"{}|\\^`\ufffc\ufffd\U000e0100-\U000e0fff]|%(?![0-9A-Fa-f]{2})', value)
    char = odd[0] if odd else next((char for char in value if not char.isprintable()), None)
    host = r"//([^/?#@\[\]]*@)?(\[[0-9A-Fa-f:.]+\]|[^/?#@:\[\]]*)(:[0-9]*)?(?=[/?#]|$)"
    if char:
        problem = "cannot hold a space" if char.isspace() else f"cannot hold {quoted(char)}"
    elif not re.fullmatch(rf"[A-Za-z][A-Za-z0-9+.-]*:({host}|(?!//))[^#\[\]]*(#[^#\[\]]*)?", value):
        problem = f"takes a whole address such as https://example.org/, not {quoted(value)}"
    else:
        return value
    faults.add(node.location, f"{quoted(key)} {problem}")
    return None


def web_address(node: Parsed, key: str, faults: Faults) -> str | None:
    value = name(node, key, faults)
    if value and not re.match(r"(?i)https?://[^/?#]", value):
        faults.add(
            node.location, f"{quoted(key)} takes an address that starts with https:// or http://"
        )
        return None
    return iri(Scalar(node.location, value.replace(" ", "%20")), key, faults) if value else None
