"""IRIs, strings and comments as Turtle and SPARQL both write them."""

import re
from collections.abc import Mapping
from urllib.parse import quote

from docs_build.catalog.entries import Field
from docs_build.ontology import Ontology
from docs_build.ontology.iris import is_local_name, is_prefix, split_iri
from docs_build.text import one_line

_UNSAFE = re.compile('[\\\\"\x00-\x1f\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]')
_ESCAPES = {"\\": "\\\\", '"': '\\"', "\n": "\\n", "\r": "\\r", "\t": "\\t"}


class Names:
    """Shortens the IRIs of one text, and remembers which prefixes that took."""

    def __init__(self, ontology: Ontology, prefixes: Mapping[str, str] | None = None) -> None:
        """`prefixes` take the place of the ontology's."""
        self.used: dict[str, str] = {}
        self._prefixes = prefixes or ontology.prefixes
        # A site has thousands of texts, which all name the same few terms.
        key = "names", *(prefixes or {}).items()
        self._known: dict[str, tuple[str, str]] = ontology.worked_out.once(key, dict)

    def __call__(self, iri: str) -> str:
        """`crm:E53_Place`, or the IRI in angle brackets."""
        if iri not in self._known:
            self._known[iri] = self._prefix_and_name(str(iri))
        prefix, name = self._known[iri]
        if prefix:
            self.used[prefix] = self._prefixes[prefix]
        return name

    def declarations(self) -> str:
        """Turtle's `@prefix` lines for the names made so far."""
        return "".join(f"@prefix {name}: <{iri}> .\n" for name, iri in sorted(self.used.items()))

    def _prefix_and_name(self, iri: str) -> tuple[str, str]:
        namespace, local = split_iri(iri)
        prefix = next((name for name, each in self._prefixes.items() if each == namespace), "")
        is_short = local and prefix and is_local_name(local) and is_prefix(prefix)
        return (prefix, f"{prefix}:{local}") if is_short else ("", f"<{iri}>")


def escaped(text: str) -> str:
    """Fit to stand between double quotes, in YAML too."""
    return _UNSAFE.sub(lambda char: _ESCAPES.get(char[0], f"\\u{ord(char[0]):04X}"), text)


def quoted(text: str) -> str:
    return f'"{escaped(text)}"'


def left_out(field: Field) -> str:
    """The comment that stands for a field with no readable path."""
    return one_line(f"{field.name} ({field.id}) is left out: it has no readable path.")


def iri_segment(text: str) -> str:
    """Any text as one segment of an IRI. Two texts never give the same."""
    return text.replace(".", "%2E") if text in (".", "..") else quote(text, safe="")
