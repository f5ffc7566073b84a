"""SHACL shapes for a model: one check for each rule of each field, so that a report names it."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from docs_build.catalog.entries import Field
from docs_build.formats.examples.record import LABEL, TYPE, base_uri, iri_segment
from docs_build.formats.node_rules import testable
from docs_build.formats.notation import Names, left_out, quoted
from docs_build.formats.shacl.matches import Claim, Hop, Match, Matcher
from docs_build.formats.shacl.shapes import EXACT_COUNT, Shapes, all_of, any_of
from docs_build.pattern.graph import ROOT
from docs_build.pattern.selection import Selection, model_pattern
from docs_build.text import one_line

_SHACL = "http://www.w3.org/ns/shacl#"


def shacl(selection: Selection) -> str:
    return _Writer(selection).document()


class _Writer:
    def __init__(self, selection: Selection) -> None:
        self._selection = selection
        self._ontology = selection.catalog.ontology
        self._whole = model_pattern(selection)
        self._root = testable(self._whole.nodes[ROOT])
        namespace = f"{base_uri(selection.catalog)}shapes/"
        own = {"sh": _SHACL, "shape": namespace}
        self._names = Names({p: iri for p, iri in self._ontology.prefixes.items() if p not in own})
        self._names.used.update(own)
        self._shapes = Shapes(self._ontology, self._names)
        self._start = namespace + (selection.model.key if selection.model else "fields")
        self._targets = self._target_statement()
        self._other_models = self._other_models_shapes()
        self._mentions = self._mentioned()

    def document(self) -> str:
        selection = self._selection
        matcher = Matcher(self._whole, self._ontology)
        blocks = []
        for field in selection.fields:
            route = self._whole.routes.get(field.id)
            if route is None:
                blocks.append(f"# {left_out(field)}\n")
            else:
                checks = self._checks(field, matcher.claim(route))
                blocks.append(f"# {one_line(f'{field.id} {field.name}')}\n" + "\n".join(checks))
        head = f"# Shapes for {one_line(selection.name)}\n"
        shared = ["# What the checks above refer to\n", *self._shapes.definitions]
        return "\n".join([head, self._names.declarations(), *blocks, *shared])

    def _checks(self, field: Field, claim: Claim) -> Iterator[str]:
        if field.min:
            enough = self._count(field.min, min(field.min, EXACT_COUNT), claim)
            yield self._check(field, "min", f"needs at least {_values(field.min)}", enough)
        if field.max is not None:
            yield self._max_check(field, field.max, claim)
        yield self._kind_check(field, claim)

    def _max_check(self, field: Field, most: int, claim: Claim) -> str:
        limits = [twin.max for twin in claim.twins if twin and twin.max is not None]
        if len(limits) < len(claim.twins):
            return "# Its max is not checked: the model has other values that look the same.\n"
        most += sum(limits)
        rule = f"takes at most {_values(most)}"
        if limits:
            rule += ", counting those of the fields that look the same"
        too_many = [self._count(most + 1, most + 1, claim)]
        if most >= EXACT_COUNT and claim.hops[1:]:
            # Where the path leads to nothing else, its values can be counted however they hang.
            only = self._shapes.leading_only_to(claim.record, claim.hops)
            too_many.append(self._with_different(only, most + 1, claim))
        return self._check(field, "max", rule, f"[ sh:not {', '.join(too_many)} ]")

    def _count(self, different: int, reached: int, claim: Claim) -> str:
        """Two nodes can lead to one value, so the different values are counted as well."""
        shape = self._shapes.leading_to(reached, claim.record, claim.hops)
        if different == 1 or (len(claim.hops) == 1 and different == reached):
            return shape
        return self._with_different(shape, different, claim)

    def _with_different(self, shape: str, different: int, claim: Claim) -> str:
        path = self._shapes.path([prop for hop in claim.hops for prop in hop.properties])
        return all_of([shape, f"[ sh:path {path} ; sh:minCount {different} ]"])

    def _kind_check(self, field: Field, claim: Claim) -> str:
        own, last = claim.kinds[0], claim.hops[-1]
        kinds = claim.kinds
        if own.is_literal:
            wanted = " or ".join(map(self._ontology.compact, own.datatypes))
            rule = f"takes a literal of type {wanted}" if wanted else "takes a literal"
        elif self._is_only_class(own, last):
            rule = f"takes an instance of {' and '.join(term.label for term in own.classes)}"
        else:
            # The property may rightly lead to things that this model says nothing about.
            kinds = (Match(), *(kind for kind in kinds if kind.is_literal))
            rule = "takes a resource, not a literal"
        wrong = self._shapes.named("wrong", (f"sh:not {self._shapes.matching(k)}" for k in kinds))
        shape = self._shapes.ending_in(wrong, claim.record, claim.hops)
        return self._check(field, "value", rule, f"[ sh:not {shape} ]")

    def _is_only_class(self, kind: Match, hop: Hop) -> bool:
        ranges = self._ontology.range(hop.properties[-1])
        return bool(kind.classes and ranges) and all(
            self._ontology.is_a(allowed, term) for allowed in ranges for term in kind.classes
        )

    def _check(self, field: Field, name: str, rule: str, shape: str) -> str:
        # A mention can lack any value, but can only have a wrong one under a property it may have.
        first = field.paths[0].steps[0].property.iri
        exempt = self._other_models + [
            self._mention(outgoing, incoming)
            for outgoing, incoming in self._mentions.items()
            if name == "min" or first in outgoing
        ]
        if len(exempt) > 1:
            exempt = [self._shapes.named("no-record", [any_of(exempt)])]
        statements = [
            f"<{self._start}/{iri_segment(field.id)}/{name}> a sh:NodeShape",
            f"sh:message {quoted(f'{field.id} {field.name}: {rule}')}",
            self._targets,
            any_of([*exempt, shape]) if exempt else f"sh:and ( {shape} )",
        ]
        return " ;\n    ".join(statements) + " .\n"

    def _target_statement(self) -> str:
        if self._root:
            classes = dict.fromkeys((self._root[0], *self._ontology.subclasses(self._root[0])))
            return f"sh:targetClass {', '.join(self._names(term.iri) for term in classes)}"
        first = dict.fromkeys(edge.property for edge in self._whole.edges if edge.source == ROOT)
        return f"sh:targetSubjectsOf {', '.join(self._names(term.iri) for term in first)}"

    def _other_models_shapes(self) -> list[str]:
        """For the targets that lack the differentiator, or a further class of the root."""
        record = Match(classes=tuple(self._root[1:]))
        if edge := self._whole.differentiator:
            typed = Match(fixed=self._whole.nodes[edge.target].fixed)
            record = replace(record, having=((edge.property, typed),))
        if record == Match():
            return []
        return [self._shapes.named("other-model", [f"sh:not {self._shapes.matching(record)}"])]

    def _mentioned(self) -> dict[tuple[str, ...], dict[str, None]]:
        """The nodes of the pattern that are targets too: their properties, and those to them."""
        outgoing: dict[str, set[str]] = {}
        for edge in self._whole.edges:
            outgoing.setdefault(edge.source, set()).add(edge.property.iri)
        mentions: dict[tuple[str, ...], dict[str, None]] = {}
        for edge in self._whole.edges:
            properties = {TYPE, LABEL, *outgoing.get(edge.target, ())}
            classes = self._whole.nodes[edge.target].classes
            if self._root:
                is_target = any(self._ontology.is_a(term, self._root[0]) for term in classes)
            else:
                is_target = not properties.isdisjoint(outgoing[ROOT])
            if is_target:
                mentions.setdefault(tuple(sorted(properties)), {})[edge.property.iri] = None
        return mentions

    def _mention(self, outgoing: Iterable[str], incoming: Iterable[str]) -> str:
        """A node that a field refers to, with no more said about it than the model's paths say."""
        paths = [f"[ sh:inversePath {self._names(iri)} ]" for iri in incoming]
        path = f"[ sh:alternativePath ( {' '.join(paths)} ) ]" if paths[1:] else paths[0]
        statements = [
            f"sh:property [ sh:path {path} ; sh:minCount 1 ]",
            "sh:closed true",
            f"sh:ignoredProperties ( {' '.join(map(self._names, outgoing))} )",
        ]
        return self._shapes.named("mention", statements)


def _values(count: int) -> str:
    return "1 value" if count == 1 else f"{count} values"
