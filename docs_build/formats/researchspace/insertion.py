"""The update that adds a value, on the nodes that the record has where it can."""

from collections.abc import Iterable, Iterator

from docs_build.formats.examples.resources import LABEL
from docs_build.formats.notation import iri_segment
from docs_build.formats.researchspace.chain import Link
from docs_build.formats.researchspace.query import FieldQuery, block
from docs_build.formats.rules.nodes import LABELS, is_reference, testable
from docs_build.formats.rules.occurrences import is_to_one
from docs_build.formats.sparql.graph_pattern import string
from docs_build.pattern.graph import ROOT, Edge


class Insertion(FieldQuery):
    def lines(self) -> list[str]:
        model, pattern = self.selection.model, self.selection.pattern
        if model and model.classes:
            self._add_classes("$subject", ROOT)
        typed = [pattern.differentiator] if pattern.differentiator else []
        self._add_context({ROOT: "$subject"}, [*typed, *self.chains.context(self.route, ROOT)])
        *inner, last = self.links
        if inner:
            found = " ".join(f"?found_{number}" for number in range(1, len(inner) + 1))
            self.where += block(f"{{ SELECT {found} WHERE", self._search("$subject", 1))
            self.where[-1] = f"}} ORDER BY {' '.join(self._preferences())} LIMIT 1 }}"
        source, is_once = "$subject", True
        for number, link in enumerate(inner, 1):
            is_once = is_once and link.is_single
            source = self._add_node(source, link, number, is_once=is_once)
        self.template.append(f"{source} {self.name(last.edge.property)} $value")
        # A concept or a reference is described elsewhere, and is left as it is.
        fixed = self.nodes[last.edge.target].fixed
        if fixed and fixed.label and not fixed.iri and not self.nodes[last.edge.target].datatype:
            self.template.append(f"$value {self.names(LABEL)} {string(fixed.label)}")
        if not is_reference(pattern, self.route, last.edge):
            self._add_classes("$value", last.edge.target)
        self._add_context({last.edge.target: "$value"}, last.context)
        return self.query("INSERT")

    def _add_node(self, source: str, link: Link, number: int, *, is_once: bool) -> str:
        key, prop = link.edge.target, self.name(link.edge.property)
        found, new, node = f"?found_{number}", f"?new_{number}", f"?node_{number}"
        if self.nodes[key].fixed:
            self._add_context({link.edge.source: source}, [link.edge, *link.context])
            return self.constant(key)
        # Fields that are saved at the same moment meet at a node that a record has only once.
        end = f'"/{iri_segment(key)}"' if is_once else '"/", STRUUID()'
        iri = f"IRI(CONCAT(STR($subject), {end}))"
        self.where += [
            f"BIND (IF(BOUND({found}), ?none, {iri}) AS {new})",
            f"BIND (COALESCE({found}, {new}) AS {node})",
        ]
        self.template.append(f"{source} {prop} {node}")
        # A production or a birth is used whatever it says, so it may lack what the field asks for.
        described = node if is_to_one(link.edge.property) else new
        self._add_classes(described, key)
        self._add_context({key: described}, link.context)
        self._add_context({key: new}, [edge for edge in link.fixed if edge not in link.context])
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
        if number == len(self.links):
            return []
        link, found = self.links[number - 1], f"?found_{number}"
        lines = [f"{source} {self.name(link.edge.property)} {found} ."]
        if is_to_one(link.edge.property):
            lines[0] += f" FILTER (!isLiteral({found}))"
        else:
            lines += self._tests(link, found, f"?class_{number}")
        rest = "/".join(self.name(each.edge.property) for each in self.links[number:])
        if self._needs_vacancy(number):
            lines.append(f"FILTER NOT EXISTS {{ {found} {rest} [] }}")
        elif not link.is_single:
            lines.append(f"OPTIONAL {{ {found} {rest} ?filled_{number} }}")
        lines += self._search(found, number + 1)
        lines[0] = f"OPTIONAL {{ {lines[0]}"
        lines[-1] += " }"
        return lines

    def _tests(self, link: Link, found: str, kind: str) -> Iterator[str]:
        node, ontology = self.nodes[link.edge.target], self.selection.catalog.ontology
        if node.fixed and node.fixed.iri:
            yield f"FILTER ({found} = {self.constant(link.edge.target)})"
            return
        others = {each for term in link.other_classes for each in ontology.subclasses(term)}
        is_tested = link.needs_class or link.other_classes
        for term in testable(node)[:1] if is_tested else ():
            kinds = [self.name(each) for each in ontology.subclasses(term) if each not in others]
            if len(kinds) == 1:
                yield f"{found} a {kinds[0]} ."
            else:
                yield f"{found} a {kind} FILTER ({kind} IN ({', '.join(kinds)}))"
        if not testable(node):
            yield f"FILTER (!isLiteral({found}))"
        elif not is_tested:
            yield f"{found} a [] ."
        for edge in link.context:
            if edge.source == link.edge.target:
                yield f"FILTER EXISTS {{ {self._having(found, edge)} }}"
        for edge in link.other_fixed:
            yield f"FILTER NOT EXISTS {{ {self._having(found, edge)} }}"
        if link.telling is not None:
            path = "|".join(map(self.name, link.telling))
            yield f"FILTER EXISTS {{ {found} {path} [] }}" if path else "FILTER (false)"

    def _having(self, subject: str, edge: Edge) -> str:
        node, start = self.nodes[edge.target], f"{subject} {self.name(edge.property)}"
        if not node.fixed:
            return f"{start} []"
        if node.fixed.iri and not node.datatype:
            return f"{start} {self.constant(edge.target)}"
        labels = "" if node.datatype else f"/({'|'.join(map(self.names, LABELS))})"
        text = string(node.fixed.label or node.fixed.iri or "")
        return f"{start}{labels} ?text FILTER (STR(?text) = {text})"

    def _needs_vacancy(self, number: int) -> bool:
        """Whether a further value needs a node of its own: a second title, but no second type."""
        link, *rest = self.links[number - 1 :]
        takes_one = all(each.is_single or self.nodes[each.edge.target].datatype for each in rest)
        return not link.is_single and (takes_one or not link.is_shared)

    def _preferences(self) -> list[str]:
        """First a node that a deletion has just emptied, then one without such a value."""
        numbers = range(len(self.links) - 1, 0, -1)
        vacant = [n for n in numbers if self._needs_vacancy(n)]
        repeating = [n for n in numbers if n not in vacant and not self.links[n - 1].is_single]
        return [
            *(f"DESC(BOUND(?found_{n}))" for n in vacant),
            *(f"DESC(BOUND(?found_{n}) && !BOUND(?filled_{n}))" for n in repeating),
            *(f"DESC(?found_{n})" for n in numbers),
        ]
