"""IRIs, strings and comments as Turtle and SPARQL both write them."""

import re
from collections.abc import Mapping
from functools import lru_cache
from urllib.parse import quote

from docs_build.catalog.entries import Field
from docs_build.ontology.iris import is_local_name, is_prefix, split_iri
from docs_build.text import one_line

_UNSAFE = re.compile('[\\\\"\x00-\x1f\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]')
_ESCAPES = {"\\": "\\\\", '"': '\\"', "\n": "\\n", "\r": "\\r", "\t": "\\t"}


class Names:
    """Shortens IRIs, and remembers which prefixes that took."""

    def __init__(self, prefixes: Mapping[str, str]) -> None:
        self.used: dict[str, str] = {}
        self._prefixes = {namespace: prefix for prefix, namespace in reversed([*prefixes.items()])}
        self._names: dict[str, str] = {}

    def __call__(self, iri: str) -> str:
        """`crm:E53_Place`, or the IRI in angle brackets."""
        if iri not in self._names:
            namespace, local = _parts(str(iri))
            prefix = self._prefixes.get(namespace)
            if local and prefix and is_prefix(prefix):
                self.used[prefix] = namespace
                self._names[iri] = f"{prefix}:{local}"
            else:
                self._names[iri] = f"<{iri}>"
        return self._names[iri]

    def declarations(self) -> str:
        """Turtle's `@prefix` lines for the names made so far."""
        return "".join(f"@prefix {name}: <{iri}> .\n" for name, iri in sorted(self.used.items()))


@lru_cache(maxsize=4096)
def _parts(iri: str) -> tuple[str, str]:
    """The local name is empty where it could not follow a prefix."""
    namespace, local = split_iri(iri)
    return namespace, local if is_local_name(local) else ""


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
