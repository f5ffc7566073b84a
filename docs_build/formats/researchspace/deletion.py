"""The update that removes a value, and the nodes that held nothing else.

ResearchSpace corrects a value by deleting the old one and then inserting the new. So a deletion
keeps a node that holds anything else, and an insertion looks for such a node before it makes one.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from docs_build.formats.researchspace.query import FieldQuery, block
from docs_build.formats.researchspace.steps import FormStep
from docs_build.ontology.terms import Kind
from docs_build.pattern.graph import Edge
from docs_build.rules.nodes import TYPE, is_independent, is_reference
from docs_build.value_types import ValueType

# Whether a node has no IRI of its own: it is blank, or an insertion made it for this record.
_MADE_HERE = '(isBlank({0}) || STRSTARTS(STR({0}), CONCAT(STR($subject), "/")))'


class Deletion(FieldQuery):
    def lines(self) -> list[str]:
        *inner, last = self.steps
        # Until the form is loaded again, it knows a value that it has saved only as text.
        is_typed = bool(self.added_datatype())
        terms = self.find("?typed" if is_typed else "?value")
        terms[last.edge.target] = value = "?typed" if is_typed else "$value"
        self.where += ["FILTER (STR(?typed) = STR($value))"] * is_typed
        self.template.append(f"{terms[last.edge.source]} {self.name(last.edge.property)} {value}")
        end = self.nodes[last.edge.target]
        if not (end.datatype or end.fixed):
            self._remove_value(last, terms)
        below, emptied = last.edge, ""
        for number, step in reversed([*enumerate(inner, 1)]):
            if self.nodes[step.edge.target].fixed:
                break
            self._remove_if_empty(step, below, terms, emptied, number)
            below, emptied = step.edge, f"?empty_{number}"
        return self.query("DELETE")

    def _remove_value(self, last: FormStep, terms: Mapping[str, str]) -> None:
        """What the record says of a value goes with it, but not what an authority says."""
        key, is_collection = last.edge.target, self.route.field.type is ValueType.COLLECTION
        is_owned = is_collection and not is_independent(self.nodes[key].classes)
        if is_collection or self.selection.pattern.leaving(key):
            self._remove_parts(last, terms[last.edge.source], is_owned=is_owned)
        if not is_owned and not is_reference(self.selection.pattern, self.route, last.edge):
            # An insertion gave this value its class and its fixed values.
            self._remove_if_empty(replace(last, is_referred_to=False), None, terms, "", 0)

    def _remove_parts(self, last: FormStep, source: str, *, is_owned: bool) -> None:
        """The value's statements, names and time-spans. If not `is_owned`, only if made here.

        A part that something else points at stays, and so does all that is below it.
        """
        term = self.selection.catalog.ontology.term
        parts = "|".join(self.name(term(code, Kind.PROPERTY)) for code in ("P1", "P4"))
        above = f"$value ({parts})* ?above . ?above ({parts})* ?part ."
        is_shared = "?one ?_1 ?above . ?two ?_2 ?above FILTER (?one != ?two)"
        made_here = "" if is_owned else f" && {_MADE_HERE.format('$value')}"
        lines = [
            f"$value ({parts})* ?part . ?part ?part_property ?part_value .",
            f"FILTER NOT EXISTS {{ {above} {is_shared} }}",
            f"FILTER ({self._is_unshared('$value', source, last)}{made_here})",
        ]
        self.where += block("OPTIONAL", lines)
        self.template.append("?part ?part_property ?part_value")

    def _is_unshared(self, node: str, source: str, step: FormStep) -> str:
        """The test that nothing but this step from `source` leads to the node."""
        other = f"?s != {source} || ?p != {self.name(step.edge.property)}"
        return f"NOT EXISTS {{ ?s ?p {node} FILTER ({other}) }}"

    def _has_only(self, node: str, targets: Mapping[Edge, str]) -> str:
        """The test that the node has nothing but classes, and these edges to these terms."""
        others = "".join(
            f" && (?p != {self.name(edge.property)} || !sameTerm(?o, {target}))"
            for edge, target in targets.items()
        )
        return f"NOT EXISTS {{ {node} ?p ?o FILTER (?p != {self.names(TYPE)}{others}) }}"

    def _remove_if_empty(
        self,
        step: FormStep,
        below: Edge | None,
        terms: Mapping[str, str],
        emptied: str,
        number: int,
    ) -> None:
        """Remove the step's node if it has only classes, fixed values and the edge `below`.

        `emptied` names the variable that is bound if the node under `below` goes too. It is empty
        where `below` leads to the value. `?empty_<number>` says the same to the step above.
        """
        key, empty = step.edge.target, f"?empty_{number}"
        node, source = terms[key], terms[step.edge.source]
        own = [edge for edge in step.fixed if edge.source == key]
        edges = [below, *own] if below else own
        targets = {edge: terms.get(edge.target) or self.constant(edge.target) for edge in edges}
        tests = [f"BOUND({emptied})"] if emptied else []
        tests += [_MADE_HERE.format(node)] if step.is_referred_to else []
        tests += [self._has_only(node, targets), self._is_unshared(node, source, step)]
        # A node on the way to a fixed value, such as a statement's creation, may hold more.
        for edge in step.context:
            if not self.nodes[edge.target].fixed:
                onward = {e: terms[e.target] for e in step.context if e.source == edge.target}
                inner = terms[edge.target]
                tests += [_MADE_HERE.format(inner), self._has_only(inner, onward)]
        self.where += [
            f"BIND (IF({' && '.join(tests)}, {node}, ?none) AS {empty})",
            f"OPTIONAL {{ {node} a ?kind_{number} }}",
        ]
        self.template += [f"{source} {self.name(step.edge.property)} {empty}"]
        self.template += [f"{empty} a ?kind_{number}"]
        self.template += [f"{empty} {self.name(e.property)} {targets[e]}" for e in own]
        self._remove_context(step.context, terms, empty)

    def _remove_context(self, edges: Sequence[Edge], terms: Mapping[str, str], empty: str) -> None:
        """If `empty` is bound, remove the nodes between it and its fixed values too."""
        for edge in edges:
            if not self.nodes[edge.target].fixed:
                node, number = terms[edge.target], len(self.where)
                gone = f"?context_{number}"
                self.where += [
                    f"BIND (IF(BOUND({empty}), {node}, ?none) AS {gone})",
                    f"OPTIONAL {{ {node} ?p_{number} ?o_{number} }}",
                ]
                self.template.append(f"{gone} ?p_{number} ?o_{number}")
