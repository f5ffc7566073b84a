"""What the data's own classes, properties and nodes are called in a message."""

import re
from collections.abc import Iterable, Sequence

from docs_build.data.counts.samples import best_label, shortened
from docs_build.data.stores.graph import Graph, Object, Resource, is_blank
from docs_build.data.stores.results import Value
from docs_build.ontology import Ontology
from docs_build.ontology.iris import safe_iri, split_iri
from docs_build.ontology.terms import Kind, Term
from docs_build.pattern.graph import most_specific
from docs_build.phrases import Phrases
from docs_build.rules.nodes import LABELS, SAYING_NOTHING, TYPE

_MAX_QUOTED = 80
_HIDDEN_SPACE = re.compile(r"^ | $|(?<= ) ")


class DataTerms:
    def __init__(self, graph: Graph, ontology: Ontology, phrases: Phrases) -> None:
        self._graph = graph
        self.ontology = ontology
        self.phrases = phrases
        self._classes: dict[frozenset[Object], tuple[Term, ...]] = {}
        self._named, self._text = (ontology.term(c, Kind.PROPERTY).iri for c in ("P1", "P190"))
        self._identifier = ontology.term("E42", Kind.CLASS).iri

    def term(self, iri: str, kind: Kind) -> Term:
        """A misspelling stays as the data has it, though a path with it is read as meant."""
        term = self.ontology.term_at(iri, kind)
        if term.iri == iri:
            return term
        iri = safe_iri(iri)
        return Term(iri, kind, "", split_iri(iri)[1], f"<{iri}>", known=False)

    def classes(self, node: Resource) -> tuple[Term, ...]:
        """The most specific; and only those of the ontologies, where it has any of those."""
        stated = frozenset(self._graph.describe(node).get(TYPE, ()))
        if stated not in self._classes:
            iris = sorted(c for c in stated if isinstance(c, str) and not is_blank(c))
            iris = [iri for iri in iris if iri not in SAYING_NOTHING]
            terms = [self.term(iri, Kind.CLASS) for iri in iris]
            known = [term for term in terms if term.known]
            self._classes[stated] = most_specific(known, self.ontology) or tuple(terms)
        return self._classes[stated]

    def label(self, node: Resource) -> str:
        """As samples choose it: a label, its own text, a name, an identifier; or nothing."""
        describe = self._graph.describe
        own = describe(node)
        ranked = [own.get(iri, ()) for iri in (*LABELS, self._text)]
        if not (label := self._best(ranked)):
            names = [describe(name) for name in own.get(self._named, ()) if isinstance(name, str)]
            texts: tuple[list[Object], list[Object]] = [], []
            for name in names:
                texts[self._identifier in name.get(TYPE, ())].extend(name.get(self._text, ()))
            label = self._best(texts)
        return shortened(label)

    def place(self, node: Resource) -> str:
        """Where to find a blank node: `under <its owner> in its-file.json`. Empty for an IRI."""
        if not is_blank(node):
            return ""
        owner, file = self._graph.owner_of(node), self._graph.file_of(node)
        return " ".join([f"under <{owner}>"] * bool(owner) + [f"in {file}"] * bool(file))

    def name(self, node: Resource) -> str:
        """`"oak" (aat:300012264)`, or as much of that as there is."""
        label = self.label(node)
        iri = "" if is_blank(node) else self.ontology.compact(node)
        return f"{quoted(label)} ({iri})" if label and iri else quoted(label) if label else iri

    def value(self, value: Object) -> str:
        """`the text "1642"`, `"1642" as xsd:gYear`, `E53 Place "Delft"`."""
        _ = self.phrases.gettext
        if isinstance(value, Value):
            if not value.datatype:
                return _("the text {value}", value=quoted(value.text))
            datatype = self.ontology.compact(value.datatype)
            return _("{value} as {datatype}", value=quoted(value.text), datatype=datatype)
        classes, name = self.classes(value), self.name(value)
        if classes:
            return f"{self.class_names(classes)} {name}".strip()
        return _("{name} with no class", name=name) if name else _("a node with no class")

    def class_names(self, classes: Iterable[Term]) -> str:
        first, *others = [*map(self.ontology.label, classes)] or [""]
        for other in others:
            first = self.phrases.gettext("{first} and {second}", first=first, second=other)
        return first

    def _best(self, ranked: Sequence[Sequence[Object]]) -> str:
        labels = ((rank, each) for rank, texts in enumerate(ranked) for each in texts)
        literals = ((rank, each) for rank, each in labels if isinstance(each, Value))
        return best_label(literals, self.ontology.language)


def quoted(text: str) -> str:
    return f'"{shortened(text, _MAX_QUOTED)}"'


def quoted_exactly(text: str) -> str:
    """For a text that may be wrong by what no reader sees: a line break, or a second space."""
    shown = "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)
    return quoted(_HIDDEN_SPACE.sub("␣", shown))
