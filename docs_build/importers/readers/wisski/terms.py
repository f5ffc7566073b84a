"""The full IRIs of a pathbuilder, as terms with prefixes."""

import re
from collections import Counter
from collections.abc import Iterable

from docs_build.ontology import Ontology
from docs_build.ontology.iris import is_local_name, is_prefix, split_iri
from docs_build.ontology.namespaces import published_key
from docs_build.ontology.terms import Kind
from docs_build.paths.steps import WrittenStep
from docs_build.tables.fields.naming import Numbering

# Erlangen CRM is the CIDOC CRM in OWL, with the same names in a namespace for each release.
_ERLANGEN = {
    "crm": re.compile(r"https?://(www\.)?erlangen-crm\.org/(current|\d{6})[/#]"),
    "frbroo": re.compile(r"https?://(www\.)?erlangen-crm\.org/efrbroo(/\d{6})?[/#]"),
}


class Terms:
    def __init__(self, iris: Iterable[str], ontology: Ontology) -> None:
        self.prefixes: dict[str, str] = {}
        self._ontology = ontology
        in_project = {namespace: prefix for prefix, namespace in ontology.prefixes.items()}
        unused = Numbering(ontology.prefixes)
        namespaces = Counter(split_iri(iri.lstrip("^"))[0] for iri in iris if "://" in iri)
        # Of two namespaces of one ontology, the commoner gets the ontology's prefix.
        for namespace, _ in namespaces.most_common():
            known = in_project.get(namespace) or _bundled_prefix(namespace)
            if not known or known in self.prefixes:
                known = unused.unused(known or _made_up_prefix(namespace))
            self.prefixes[known] = namespace
        self._by_namespace = {namespace: prefix for prefix, namespace in self.prefixes.items()}

    def term(self, iri: str) -> str:
        namespace, name = split_iri(iri)
        prefix = self._by_namespace.get(namespace)
        return f"{prefix}:{name}" if prefix and is_local_name(name) else f"<{iri}>"

    def step(self, iri: str, node: str, id_: str | None = None) -> WrittenStep:
        """WissKI writes `^` before a property that is followed backwards."""
        written = self.term(iri.lstrip("^"))
        if not iri.startswith("^"):
            return WrittenStep(written, node, id_)
        known = self._ontology.term(written, Kind.PROPERTY)
        if not known.known:
            # A further release of Erlangen CRM has a prefix of its own, and the same inverses.
            namespace, name = split_iri(iri[1:])
            known = self._ontology.term(f"{_bundled_prefix(namespace)}:{name}", Kind.PROPERTY)
        if inverse := self._ontology.inverse(known):
            return WrittenStep(f"{written.partition(':')[0]}:{inverse.name}", node, id_)
        # The checks explain that a path cannot point backwards.
        return WrittenStep(written, node, id_, is_backwards=True)


def _bundled_prefix(namespace: str) -> str:
    erlangen = (prefix for prefix, pattern in _ERLANGEN.items() if pattern.fullmatch(namespace))
    return next(erlangen, (published_key(f"{namespace}x") or "").partition(":")[0])


def _made_up_prefix(namespace: str) -> str:
    """`https://example.org/ns/coins/1.0/` gets `coins`."""
    host, *folders = re.split(r"[/#]+", namespace.partition("://")[2].lower())
    general = ("www", "ns", "ontology", "ontologies", "owl", "rdf", "current", "terms", "vocab")
    words = (word.partition(".")[0] for word in [*reversed(folders), *host.split(".")])
    return next((word for word in words if is_prefix(word) and word not in general), "own")
