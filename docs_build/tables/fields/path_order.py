"""Which of a cell's paths ends at the field's value. It goes by spelling, with no ontology."""

import re

from docs_build.value_types import ValueType

_ARROW = re.compile(r"[-—–]{1,2} ?>|→|&rarr;")
_LITERAL = re.compile(r"(?i)rdfs?:(literal|label|value|comment)|xs[dl]:|geo:|(crm:)?P\d|.*#literal")
_TYPE = re.compile(r"(?i)(crm:)?E(5[5-8]|9[89])(?!\d)|skos:Concept")
_HAS_TYPE = re.compile(r"(?i)(crm:)?P2(?![\di])")


def parts(path: str) -> list[str]:
    return [part.strip() for part in _ARROW.split(path) if part.strip()] or [""]


def value_first(paths: tuple[str, ...], kind: ValueType | None) -> tuple[str, ...]:
    best = min(paths, key=lambda path: _rank(parts(path), kind))
    return (best, *(path for path in paths if path != best))


def continues(before: str, after: str) -> bool:
    """Whether a line goes on with the path above it, rather than starting another."""
    if re.search(r"(->|→|[-_:\[])$", before):
        return True
    above, below = parts(before), parts(after)
    return not _LITERAL.match(above[-1]) and above[0].casefold() != below[0].casefold()


def _rank(steps: list[str], kind: ValueType | None) -> tuple[bool, bool, bool]:
    """Lowest for the path that is likeliest to end at a value of this type."""
    end = steps[-1]
    is_literal, is_type = bool(_LITERAL.match(end)), bool(_TYPE.match(end))
    is_fixed = bool(re.search(r'[{"“]', end))
    classifies = is_type and len(steps) > 1 and bool(_HAS_TYPE.match(steps[-2]))
    if kind is None or kind is ValueType.URI:
        return is_fixed, False, classifies
    if kind is ValueType.CONCEPT:
        return is_fixed, not is_type, is_literal
    if kind in (ValueType.MODEL, ValueType.COLLECTION):
        return is_fixed, is_literal, classifies
    return is_fixed, not is_literal, classifies
