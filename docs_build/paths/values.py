"""Fixed values: an IRI, a label or both."""

import re

from docs_build.ontology import Ontology
from docs_build.ontology.terms import Problem
from docs_build.paths.escapes import cleaned, unescaped
from docs_build.paths.steps import FixedValue
from docs_build.paths.tokens import MAX_LENGTH, QUOTED
from docs_build.text import clipped

_IRI = r"""(?P<iri><[A-Za-z][^\s<>:]*+:[^<>]*+>|[A-Za-z][\w+.-]*+:(?:[^\s"“„,|]|,(?=\w))++)"""
_FORMS = (
    re.compile(rf"{_IRI}?[\s,|]*+(?P<quoted>{QUOTED})?", re.DOTALL),
    re.compile(rf"(?P<quoted>{QUOTED})[\s,|]*+{_IRI}", re.DOTALL),
    re.compile(rf"""{_IRI}?+[\s,|]*+(?:\((?P<noted>[^()]*+)\)|(?P<bare>[^\s"“„'‘:][^"“”„:]*+))"""),
)


def read_fixed_value(
    text: str, ontology: Ontology
) -> tuple[FixedValue | None, tuple[Problem, ...]]:
    """Read `aat:300404670 "preferred terms"`, with or without braces. Never raises."""
    inner = cleaned(text).strip()
    if inner.startswith("{") and inner.endswith("}"):
        inner = inner[1:-1].strip()
    matches = (form.fullmatch(inner) for form in _FORMS if len(inner) <= MAX_LENGTH)
    parts = next((match.groupdict() for match in matches if match), {})
    quoted = parts.get("quoted")
    label = unescaped(quoted[1:-1]) if quoted else parts.get("noted") or parts.get("bare")
    iri, problems = ontology.expand(written) if (written := parts.get("iri")) else (None, ())
    if not (iri or label):
        message = (
            f"the fixed value `{clipped(inner, 60)}` cannot be read; write an IRI, a label in "
            'quotation marks, or both: aat:300404670 "preferred terms"'
        )
        return None, (Problem("path-syntax", message),)
    return FixedValue(iri, label or None), problems
