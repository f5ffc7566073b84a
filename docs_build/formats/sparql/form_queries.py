"""The queries by which a ResearchSpace form reads, adds and removes one field's values."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace

from docs_build.catalog.entries import Field
from docs_build.formats.examples.record import LABEL, example_value, iri_segment
from docs_build.formats.node_rules import testable
from docs_build.formats.notation import Names
from docs_build.formats.sparql.graph_pattern import declarations, graph_pattern, string
from docs_build.pattern.graph import ROOT, Pattern, Route
from docs_build.pattern.selection import Selection

Triple = tuple[str, str, str]


def form_queries(
    selection: Selection, field: Field, shared: Collection[str]
) -> Mapping[str, Sequence[str]]:
    """By kind. `shared` holds the keys of the nodes that other fields use too."""
    route = _writable(selection.pattern, selection.pattern.routes[field.id])
    pattern = replace(selection.pattern, routes={field.id: route})
    selection = replace(selection, pattern=pattern)
    names = Names(selection.catalog.ontology.prefixes)
    found = graph_pattern(selection, field.id, names, subject="$subject", check_subject=False)
    where = [*found.lines, *_without_differentiator(selection, route, names)]
    select = [*declarations(names), *_block("SELECT DISTINCT ?value WHERE", where)]

    made = _Insertion(selection, route, shared)
    insert = [
        *declarations(made.names),
        *_block("INSERT", _lines(made.triples)),
        *_block("WHERE", made.bindings.values()),
    ]

    # ResearchSpace saves nothing for a field that lacks either of these two.
    last = route.paths[0][-1]
    link = (found.terms[last.source], names(last.property.iri), "$value")
    own = [triple for triple in made.triples if not made.own.isdisjoint(triple)]
    bindings = [line for name, line in made.bindings.items() if any(name in each for each in own)]
    names.used.update(made.names.used)
    delete = [
        *declarations(names),
        *_block("DELETE", _lines([link, *own])),
        *_block("WHERE", [*found.lines, *bindings]),
    ]
    return {"select": select, "insert": insert, "delete": delete}


def _without_differentiator(selection: Selection, route: Route, names: Names) -> list[str]:
    """A form that showed it among the record's types would let the user delete it."""
    typed, (step, *further) = selection.pattern.differentiator, route.paths[0]
    is_fixed = selection.pattern.nodes[route.value].fixed
    if not typed or further or is_fixed or step.property != typed.property:
        return []
    return [f"FILTER (?value != {names(example_value(selection, typed.target))})"]


def _writable(pattern: Pattern, route: Route) -> Route:
    """Without the literals of its context, which a form that asks for one value cannot supply."""
    paths = [route.paths[0]]
    for path in route.paths[1:]:
        end = pattern.nodes[path[-1].target]
        is_open = end.datatype and not end.fixed and path[-1].target != route.value
        paths.append(path[:-1] if is_open else path)
    return Route(route.field, tuple(paths))


class _Insertion:
    """Fields meet at a shared node, as its IRI follows from the record's; each value has its own
    copy of the other nodes.
    """

    def __init__(self, selection: Selection, route: Route, shared: Collection[str]) -> None:
        self.names = Names(selection.catalog.ontology.prefixes)
        self.triples: list[Triple] = []
        self.bindings: dict[str, str] = {}
        self.own: set[str] = set()
        self._selection = selection
        self._shared = shared
        self._terms = {ROOT: "$subject"}
        pattern, edges = selection.pattern, route.edges
        if selection.model and selection.model.classes:
            self._describe(ROOT)
        for edge in (pattern.differentiator, *edges) if pattern.differentiator else edges:
            is_new = edge.target not in self._terms
            if is_new:
                term = "$value" if edge.target == route.value else self._term(edge.target)
                self._terms[edge.target] = term
            source, target = self._terms[edge.source], self._terms[edge.target]
            self.triples.append((source, self.names(edge.property.iri), target))
            if is_new:
                self._describe(edge.target)

    def _term(self, key: str) -> str:
        node = self._selection.pattern.nodes[key]
        if node.fixed:
            value = example_value(self._selection, key)
            return string(value) if node.datatype else self.names(value)
        variable = f"?_{len(self.bindings) + 1}"
        parts = f'STR($subject), "/{iri_segment(key)}"'
        if key not in self._shared:
            parts = f'STR($subject), "/{iri_segment(key)}/", MD5(STR($value))'
            self.own.add(variable)
        self.bindings[variable] = f"BIND (IRI(CONCAT({parts})) AS {variable})"
        return variable

    def _describe(self, key: str) -> None:
        node, term = self._selection.pattern.nodes[key], self._terms[key]
        if node.datatype or (node.fixed and node.fixed.iri):
            return
        self.triples += [(term, "a", self.names(each.iri)) for each in testable(node)]
        if node.fixed and node.fixed.label:
            self.triples.append((term, self.names(LABEL), string(node.fixed.label)))


def _lines(triples: Iterable[Triple]) -> list[str]:
    return [f"{' '.join(triple)} ." for triple in triples]


def _block(keyword: str, lines: Iterable[str]) -> list[str]:
    return [f"{keyword} {{", *(f"  {line}" for line in lines), "}"]
