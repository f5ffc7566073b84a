"""The update that adds a value, on the nodes that the record has where it can."""

from collections.abc import Iterable

from docs_build.formats.examples.resources import LABEL
from docs_build.formats.notation import iri_segment
from docs_build.formats.researchspace.query import FieldQuery, block
from docs_build.formats.researchspace.steps import FormStep, context_at
from docs_build.formats.sparql.syntax import string
from docs_build.pattern.graph import ROOT, Edge
from docs_build.rules.nodes import is_reference, testable
from docs_build.rules.occurrences import is_to_one


class Insertion(FieldQuery):
    def lines(self) -> list[str]:
        model, pattern = self.selection.model, self.selection.pattern
        if model and model.classes:
            self._add_classes("$subject", ROOT)
        typed = [pattern.differentiator] if pattern.differentiator else []
        self._add_context({ROOT: "$subject"}, [*typed, *context_at(self.route, ROOT)])
        *inner, last = self.steps
        if inner:
            found = " ".join(f"?found_{number}" for number in range(1, len(inner) + 1))
            self.where += block(f"{{ SELECT {found} WHERE", self._search("$subject", 1))
            self.where[-1] = f"}} ORDER BY {' '.join(self._preferences())} LIMIT 1 }}"
        source, is_once = "$subject", True
        for number, step in enumerate(inner, 1):
            is_once = is_once and step.is_single
            source = self._add_node(source, step, number, is_once=is_once)
        value = "$value"
        if datatype := self.added_datatype():
            value = "?typed"
            self.where.append(f"BIND (STRDT(STR($value), {datatype}) AS {value})")
        self.template.append(f"{source} {self.name(last.edge.property)} {value}")
        # A concept or a reference is described elsewhere, and is left as it is.
        fixed = self.nodes[last.edge.target].fixed
        if fixed and fixed.label and not fixed.iri and not self.nodes[last.edge.target].datatype:
            self.template.append(f"$value {self.names(LABEL)} {string(fixed.label)}")
        if not is_reference(pattern, self.route, last.edge):
            self._add_classes("$value", last.edge.target)
        self._add_context({last.edge.target: "$value"}, last.context)
        return self.query("INSERT")

    def _add_node(self, source: str, step: FormStep, number: int, *, is_once: bool) -> str:
        key, prop = step.edge.target, self.name(step.edge.property)
        found, new, node = f"?found_{number}", f"?new_{number}", f"?node_{number}"
        if self.nodes[key].fixed:
            self._add_context({step.edge.source: source}, [step.edge, *step.context])
            return self.constant(key)
        # A node that a record has once gets the same IRI from all fields, even if saved together.
        end = f'"/{iri_segment(key)}"' if is_once else '"/", STRUUID()'
        iri = f"IRI(CONCAT(STR($subject), {end}))"
        self.where += [
            f"BIND (IF(BOUND({found}), ?none, {iri}) AS {new})",
            f"BIND (COALESCE({found}, {new}) AS {node})",
        ]
        self.template.append(f"{source} {prop} {node}")
        # The record's production is used whatever its class, and so may lack this field's class.
        described = node if is_to_one(step.edge.property) else new
        self._add_classes(described, key)
        self._add_context({key: described}, step.context)
        self._add_context({key: new}, [edge for edge in step.fixed if edge not in step.context])
        return node

    def _add_classes(self, term: str, key: str) -> None:
        self.template += [f"{term} a {self.name(each)}" for each in testable(self.nodes[key])]

    def _add_context(self, terms: dict[str, str], edges: Iterable[Edge]) -> None:
        """Triples from the node in `terms`. Where that is unbound, none of them is made."""
        for edge in edges:
            key, source = edge.target, terms[edge.source]
            fixed = self.nodes[key].fixed
            if fixed:
                terms[key] = self.constant(key)
            elif key not in terms:
                terms[key] = f"?context_{len(self.where)}"
                iri = f'IRI(CONCAT(STR({source}), "/{iri_segment(key)}"))'
                self.where.append(f"BIND ({iri} AS {terms[key]})")
            self.template.append(f"{source} {self.name(edge.property)} {terms[key]}")
            if not self.nodes[key].datatype and not (fixed and fixed.iri):
                self._add_classes(terms[key], key)
                if fixed and fixed.label:
                    self.template.append(f"{terms[key]} {self.names(LABEL)} {string(fixed.label)}")

    def _search(self, source: str, number: int) -> list[str]:
        """Find the nodes that the record has already, as far along the path as they go."""
        if number == len(self.steps):
            return []
        step, found = self.steps[number - 1], f"?found_{number}"
        lines = [f"{source} {self.name(step.edge.property)} {found} .", *self._tests(step, found)]
        rest = "/".join(self.name(each.edge.property) for each in self.steps[number:])
        if self._needs_vacancy(number):
            lines.append(f"FILTER NOT EXISTS {{ {found} {rest} [] }}")
        elif not step.is_single:
            lines.append(f"OPTIONAL {{ {found} {rest} ?filled_{number} }}")
        if step.others_properties:
            path = "|".join(map(self.name, step.others_properties))
            lines.append(f"OPTIONAL {{ {found} {path} ?foreign_{number} }}")
        lines += self._search(found, number + 1)
        lines[0] = f"OPTIONAL {{ {lines[0]}"
        lines[-1] += " }"
        return lines

    def _tests(self, step: FormStep, found: str) -> list[str]:
        """What the node `found` must be to serve this step."""
        group = self.group.nested()
        group.require(found, step.reused)
        node = self.nodes[step.edge.target]
        is_any_node = is_to_one(step.edge.property) or node.fixed or not testable(node)
        if not (step.reused.classes or is_any_node):
            group.triples.append(f"{found} a [] .")  # a thing with no class is described elsewhere
        if step.required_properties is not None:
            path = "|".join(map(self.name, step.required_properties))
            group.tests.append(f"EXISTS {{ {found} {path} [] }}" if path else "false")
        return group.lines

    def _needs_vacancy(self, number: int) -> bool:
        """Whether a further value needs a node of its own: a second title, but no second type."""
        step, *rest = self.steps[number - 1 :]
        takes_one = all(each.is_single or self.nodes[each.edge.target].datatype for each in rest)
        return not step.is_single and (takes_one or not step.is_shared)

    def _preferences(self) -> list[str]:
        """How to choose among nodes: one that lacks the value, as it does after a deletion; and
        of those, one with nothing that only another field's node has.
        """
        numbers = range(len(self.steps) - 1, 0, -1)
        vacant = [n for n in numbers if self._needs_vacancy(n)]
        repeating = [n for n in numbers if n not in vacant and not self.steps[n - 1].is_single]
        return [
            *(f"DESC(BOUND(?found_{n}))" for n in vacant),
            *(f"DESC(BOUND(?found_{n}) && !BOUND(?filled_{n}))" for n in repeating),
            *(f"ASC(BOUND(?foreign_{n}))" for n in numbers if self.steps[n - 1].others_properties),
            *(f"DESC(?found_{n})" for n in numbers),
        ]
