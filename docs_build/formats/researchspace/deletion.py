"""The update that removes a value, and the nodes that held nothing else.

ResearchSpace corrects a value by deleting the old one and then inserting the new. So a deletion
keeps a node that holds anything else, and an insertion looks for such a node before it makes one.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from docs_build.formats.researchspace.chain import Link
from docs_build.formats.researchspace.query import FieldQuery, block
from docs_build.formats.rules.nodes import TYPE, is_reference
from docs_build.ontology.terms import Kind
from docs_build.pattern.graph import Edge
from docs_build.value_types import ValueType

_MADE_HERE = 'STRSTARTS(STR({}), CONCAT(STR($subject), "/"))'


class Deletion(FieldQuery):
    def lines(self) -> list[str]:
        found = self.found()
        *inner, last = self.links
        terms = {**found.terms, last.edge.target: "$value"}
        self.where += found.lines
        self.template.append(f"{terms[last.edge.source]} {self.name(last.edge.property)} $value")
        end = self.nodes[last.edge.target]
        if not (end.datatype or end.fixed):
            self._remove_value(last, terms)
        below, emptied = last.edge, ""
        for number, link in reversed([*enumerate(inner, 1)]):
            if self.nodes[link.edge.target].fixed:
                break
            self._remove_if_empty(link, below, terms, emptied, number)
            below, emptied = link.edge, f"?empty_{number}"
        return self.query("DELETE")

    def _remove_value(self, last: Link, terms: Mapping[str, str]) -> None:
        """What the record says of a value goes with it, but not what an authority says."""
        is_owned = self.route.field.type is ValueType.COLLECTION
        if is_owned or self.chains.has_parts(last.edge.target):
            self._remove_parts(terms[last.edge.source], is_owned=is_owned)
        if not is_owned and not is_reference(self.selection.pattern, self.route, last.edge):
            # An insertion gave this value its class and its fixed values.
            self._remove_if_empty(replace(last, is_reference=False), None, terms, "", 0)

    def _remove_parts(self, source: str, *, is_owned: bool) -> None:
        """The value's statements, names and time-spans. If not `is_owned`, only if made here."""
        term = self.selection.catalog.ontology.term
        parts = "|".join(self.name(term(code, Kind.PROPERTY)) for code in ("P1", "P4"))
        lines = [
            f"$value ({parts})* ?part . ?part ?part_property ?part_value .",
            "FILTER NOT EXISTS { ?one ?_1 ?part . ?two ?_2 ?part FILTER (?one != ?two) }",
        ]
        alone = f"NOT EXISTS {{ ?other ?_3 $value FILTER (?other != {source}) }}"
        made_here = "" if is_owned else f" && {_MADE_HERE.format('$value')}"
        self.where += block("OPTIONAL", [*lines, f"FILTER ({alone}{made_here})"])
        self.template.append("?part ?part_property ?part_value")

    def _remove_if_empty(
        self, link: Link, below: Edge | None, terms: Mapping[str, str], emptied: str, number: int
    ) -> None:
        """`below` leads to what is removed under the node, if `emptied` is bound or not given."""
        key, empty = link.edge.target, f"?empty_{number}"
        node, source = terms[key], terms[link.edge.source]
        own = [edge for edge in link.fixed if edge.source == key]
        edges = [below, *own] if below else own
        targets = {edge: terms.get(edge.target) or self.constant(edge.target) for edge in edges}
        kept = "".join(
            f" && (?p != {self.name(edge.property)} || !sameTerm(?o, {target}))"
            for edge, target in targets.items()
        )
        tests = [f"BOUND({emptied})"] if emptied else []
        tests += [_MADE_HERE.format(node)] if link.is_reference else []
        tests += [
            f"NOT EXISTS {{ {node} ?p ?o FILTER (?p != {self.names(TYPE)}{kept}) }}",
            f"NOT EXISTS {{ ?s ?p {node} FILTER (?s != {source}) }}",
        ]
        self.where += [
            f"BIND (IF({' && '.join(tests)}, {node}, ?none) AS {empty})",
            f"OPTIONAL {{ {node} a ?kind_{number} }}",
        ]
        self.template += [f"{source} {self.name(link.edge.property)} {empty}"]
        self.template += [f"{empty} a ?kind_{number}"]
        self.template += [f"{empty} {self.name(e.property)} {targets[e]}" for e in own]
        self._remove_context(link.context, terms, empty)

    def _remove_context(self, edges: Sequence[Edge], terms: Mapping[str, str], empty: str) -> None:
        """The nodes that an insertion made on the way to a fixed value."""
        for edge in edges:
            if not self.nodes[edge.target].fixed:
                node, number = terms[edge.target], len(self.where)
                gone = f"?context_{number}"
                test = f"BOUND({empty}) && {_MADE_HERE.format(node)}"
                self.where += [
                    f"BIND (IF({test}, {node}, ?none) AS {gone})",
                    f"OPTIONAL {{ {node} ?p_{number} ?o_{number} }}",
                ]
                self.template.append(f"{gone} ?p_{number} ?o_{number}")
