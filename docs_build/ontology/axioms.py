"""The facts that RDFS and OWL statements give about classes and properties."""

from collections.abc import Callable, Iterable, Mapping

from docs_build.languages import language_code
from docs_build.ontology.documents import Statements
from docs_build.ontology.facts import ANY_CLASS, LITERAL, Fact
from docs_build.ontology.iris import DCTERMS, OWL, RDF, RDFS, SKOS
from docs_build.ontology.terms import Kind
from docs_build.text import one_line

_UNREADABLE = ":"
"""Stands for a class expression that is not followed. It leaves the step unchecked."""

About = Mapping[str, list[str]]


def kind_of(iri: str, about: About) -> Kind | None:
    types = about.get(f"{RDF}type", [])
    if iri.startswith("_:"):
        return None
    if f"{RDFS}Datatype" in types or iri == f"{RDFS}Literal":
        return Kind.DATATYPE
    typed = any(name.startswith((RDF, OWL)) and name.endswith("Property") for name in types)
    # CRMgeo gives some of its properties an `rdfs:subClassOf`.
    is_below_class = f"{RDFS}subClassOf" in about and not typed
    if f"{RDFS}Class" in types or f"{OWL}Class" in types or is_below_class:
        return Kind.CLASS
    signs = (f"{RDFS}domain", f"{RDFS}range", f"{RDFS}subPropertyOf", f"{OWL}inverseOf")
    return Kind.PROPERTY if typed or any(sign in about for sign in signs) else None


def facts_of(statements: Statements, key_of: Callable[[str], str]) -> list[Fact]:
    """A term may have several facts: an equivalence or an inverse also tells of the other."""
    reader = _Reader(statements, key_of)
    facts: list[Fact] = []
    for iri in sorted(statements):
        kind = kind_of(iri, statements[iri])
        if kind is Kind.PROPERTY:
            facts += reader.property(iri)
        elif kind is Kind.CLASS:
            facts += reader.class_(iri)
        elif kind:
            facts.append(Fact(key_of(iri), kind))
    return facts


def english(values: Iterable[str]) -> str:
    """The English literal, or else one with no language, or else any."""
    literals = [value[1:].split('"', 1) for value in values if value.startswith('"')]
    ranked = sorted((not tag.startswith("en"), bool(tag), text) for tag, text in literals)
    return ranked[0][2] if ranked else ""


class _Reader:
    def __init__(self, statements: Statements, key_of: Callable[[str], str]) -> None:
        self._statements = statements
        self._key_of = key_of

    def class_(self, iri: str) -> list[Fact]:
        key = self._key_of(iri)
        same = self._objects(iri, f"{OWL}equivalentClass")
        above = [*self._objects(iri, f"{RDFS}subClassOf"), *same]
        above += self._members(iri, f"{OWL}intersectionOf")
        parents = self._keys(self._leaves(above, f"{OWL}intersectionOf"))
        if not parents and any(self._members(node, f"{OWL}unionOf") for node in (iri, *above)):
            parents = (_UNREADABLE,)
        below = self._leaves([*same, *self._members(iri, f"{OWL}unionOf")], f"{OWL}unionOf")
        retired, note, labels = self._deprecation(iri), self._note(iri), self._labels(iri)
        return [
            Fact(key, Kind.CLASS, parents, deprecated=retired, note=note, labels=labels),
            *(Fact(child, Kind.CLASS, (key,)) for child in self._keys(below)),
        ]

    def property(self, iri: str) -> list[Fact]:
        key = self._key_of(iri)
        types = self._objects(iri, f"{RDF}type")
        inverses = self._keys(self._objects(iri, f"{OWL}inverseOf"))
        if f"{OWL}SymmetricProperty" in types:
            inverses = (key,)
        above = self._objects(iri, f"{RDFS}subPropertyOf")
        above = above + self._objects(iri, f"{OWL}equivalentProperty")
        range_ = self._alternatives(self._objects(iri, f"{RDFS}range"))
        if not range_ and f"{OWL}DatatypeProperty" in types:
            range_ = (LITERAL,)
        elif not range_ and f"{OWL}ObjectProperty" in types:
            range_ = (ANY_CLASS,)
        domain = self._alternatives(self._objects(iri, f"{RDFS}domain"))
        inverse = inverses[0] if inverses else ""
        wording = self._deprecation(iri), self._note(iri), self._labels(iri)
        return [
            Fact(key, Kind.PROPERTY, self._keys(above), domain, range_, inverse, *wording),
            *(Fact(other, Kind.PROPERTY, inverse=key) for other in inverses),
        ]

    def _alternatives(self, nodes: list[str]) -> tuple[str, ...]:
        """Several domains are read as a union: most authors mean that, and it raises no alarm."""
        keys = set()
        for node in self._leaves(nodes, f"{OWL}unionOf", f"{OWL}intersectionOf"):
            if node == f"{RDFS}Resource":
                return ()
            if node == f"{OWL}Thing":
                keys.add(ANY_CLASS)
            elif node.startswith("_:") and f"{RDFS}Datatype" in self._objects(node, f"{RDF}type"):
                keys.add(LITERAL)
            else:
                keys.update(self._keys([node]) or [_UNREADABLE])
        return tuple(sorted(keys))

    def _leaves(self, nodes: list[str], *operators: str) -> list[str]:
        """`nodes`, with each blank node that combines classes replaced by those classes."""
        leaves, waiting, seen = [], list(nodes), set()
        while waiting:
            node = waiting.pop()
            if node not in seen:
                seen.add(node)
                blank = node.startswith("_:")
                members = [m for name in operators if blank for m in self._members(node, name)]
                waiting += members
                leaves += [] if members else [node]
        return leaves

    def _members(self, node: str, operator: str) -> list[str]:
        members, waiting, seen = [], list(self._objects(node, operator)), set()
        while waiting:
            cell = waiting.pop()
            if cell not in seen:
                seen.add(cell)
                members += self._objects(cell, f"{RDF}first")
                waiting += self._objects(cell, f"{RDF}rest")
        return members

    def _keys(self, nodes: Iterable[str]) -> tuple[str, ...]:
        named = (node for node in nodes if not node.startswith(("_:", '"', OWL)))
        return tuple(sorted({self._key_of(iri) for iri in named if iri != f"{RDFS}Resource"}))

    def _objects(self, subject: str, predicate: str) -> list[str]:
        return self._statements.get(subject, {}).get(predicate, [])

    def _note(self, iri: str) -> str:
        definitions = self._objects(iri, f"{SKOS}definition")
        return english(self._objects(iri, f"{RDFS}comment") or definitions)

    def _labels(self, iri: str) -> tuple[tuple[str, str], ...]:
        preferred = self._objects(iri, f"{SKOS}prefLabel")
        labels: dict[str, str] = {}
        for value in (*preferred, *self._objects(iri, f"{RDFS}label")):
            tag, _, text = value[1:].partition('"')
            if value.startswith('"') and (code := language_code(tag)) and one_line(text):
                labels.setdefault(code, one_line(text)[:200])
        return tuple(sorted(labels.items()))

    def _deprecation(self, iri: str) -> str:
        if english(self._objects(iri, f"{OWL}deprecated")) not in ("true", "1"):
            return ""
        successors = self._keys(self._objects(iri, f"{DCTERMS}isReplacedBy"))
        advice = f"; use {successors[0].removeprefix(':')}" if successors else ""
        return f"is deprecated in its ontology{advice}"
