"""Arches resource models and branches, as drafts."""

import json
import re
from collections.abc import Iterator, Mapping, Sequence

from docs_build.findings import Location
from docs_build.importers.drafts import Draft, DraftNode, Input, Value
from docs_build.importers.naming import as_title
from docs_build.importers.readers.arches import datatypes
from docs_build.importers.readers.arches.cards import Cards
from docs_build.importers.readers.arches.graph import (
    GraphNode,
    Json,
    by,
    graph_nodes,
    own_name,
    records,
)
from docs_build.importers.readers.arches.texts import line, prose, text
from docs_build.importers.readers.attributes import Attributes
from docs_build.languages import Text, changed, text_of, versions_of
from docs_build.ontology.iris import safe_iri
from docs_build.ontology.terms import Kind
from docs_build.paths import format_written
from docs_build.paths.steps import WrittenStep
from docs_build.reading.decoding import decode
from docs_build.tables.fields.cells import plain
from docs_build.tables.fields.naming import hyphenated
from docs_build.tables.fields.rows import FieldRow
from docs_build.tables.grid import Verb, excerpt, refusal, worded
from docs_build.value_types import ValueType

_SYSTEM_SETTINGS = (
    "ff623370-fa12-11e6-b98b-6c4008b05c4c",
    "4f565430-fad7-11e6-9950-6c4008b05c4c",
    "aadccd7a-fac0-11e6-800a-6c4008b05c4c",
    "b6f174f5-fa13-11e6-9116-6c4008b05c4c",
    "d8fd2b0f-fad8-11e6-8ebc-6c4008b05c4c",
    "f4b26223-fad7-11e6-957d-6c4008b05c4c",
)
"""The ids of the graph in which every Arches installation keeps its settings, and its branches."""
_UNDER_RDF_VALUE = {"annotation": "Arches' RDF", "edtf": "the RDF of older Arches releases"}


def read_arches(source: Input) -> list[Draft] | None:
    if source.path.suffix.casefold() != ".json" and not re.match(r'[\s\[]*\{\s*"', source.start):
        return None
    content = decode(source.data, source.name)
    try:
        document = json.loads(content)
    except (ValueError, RecursionError) as error:
        location = Location(source.name, getattr(error, "lineno", 1))
        reason = getattr(error, "msg", "it is too deep or too long").lower()
        raise refusal(location, f"this is not readable as JSON: {reason}") from None
    found = document.get("graph", document) if isinstance(document, dict) else document
    listed = records({"graph": found if isinstance(found, list) else [found]}, "graph")
    graphs = [graph for graph in listed if by(records(graph, "nodes"), "nodeid")]
    if not graphs:
        message = "this JSON is no Arches model; export one from the Arches Designer, not its data"
        source.remark(1, "skipped", message)
    lines: dict[str, int] = {}
    for number, each in enumerate(content.split("\n"), 1):
        for id_ in re.findall(r'"nodeid"\s*:\s*"([^"]*)"', each):
            lines.setdefault(id_, number)
    read = [_Graph(graph, source, lines) for graph in graphs]
    if source.vocabularies is not None:
        read = [graph for graph in read if graph.belongs_on_site()]
    return [draft for graph in read if (draft := graph.draft()).rows]


class _Graph:
    def __init__(self, graph: Json, source: Input, lines: Mapping[str, int]) -> None:
        self.graph, self.source, self.lines = graph, source, lines
        self.name = line(graph.get("name")) or as_title(source.path.stem)
        self.nodes = {node.id: node for node in graph_nodes(graph)}
        self.top = next(iter(self.nodes.values()))
        self.cards = Cards(graph, self.nodes)
        self.is_branch = graph.get("isresource") is False
        if self.is_branch and "_" in self.name:
            self.name = as_title(self.name)
        self.aliases = {text(graph.get("graphid")): self.name}

    def belongs_on_site(self) -> bool:
        """A package has graphs that document nothing. The report names them."""
        if text(self.graph.get("graphid")) in _SYSTEM_SETTINGS:
            reason = "holds Arches' own settings"
        elif self.is_branch and not (self.top.class_iri and self.top.datatype == "semantic"):
            reason = "is a branch whose top node has a value or no class; models list its fields"
        else:
            return True
        self._remark(self.top, "skipped", worded("{} " + reason, excerpt(self.name)))
        return False

    def draft(self) -> Draft:
        valued = [node for node in self.nodes.values() if node.datatype != "semantic"]
        about = Attributes()
        about.add("authors", text(self.graph.get("author")))
        about.add("version", text(self.graph.get("version")))
        about.add("system name", text(self.graph.get("slug")))
        description, subtitle = (prose(self.graph.get(key)) for key in ("description", "subtitle"))
        about.values["description"] = description or subtitle
        about.add("Subtitle", subtitle := line(self.graph.get("subtitle")) if description else "")
        if isinstance(subtitle, Text) and "Subtitle" in about.metadata:
            about.metadata["Subtitle"] = changed(subtitle, plain)
        if self.top.class_iri:
            about.values["class"] = self._class(self.top)
        nodes = {node.path_id: self._draft_node(node) for node in self.nodes.values() if node.steps}
        nodes |= {self._field_id(node): nodes[node.path_id] for node in valued if node.steps}
        return Draft(
            self._location(self.top),
            self.name,
            tuple(map(self._row, sorted(valued, key=self.cards.position))),
            "collection" if self.is_branch else "model",
            about.values,
            about.metadata,
            {("", title): each for title, each in self.cards.top_descriptions().items()},
            aliases=self.aliases,
            iri_paths=tuple(dict.fromkeys(self._edges())),
            nodes=nodes,
            limits_within={card.path_id: {} for card in self._cards_with_required_nodes(valued)},
            is_exact=True,
            source_id=text(self.graph.get("graphid")),
            section_source_ids={
                ("", self.cards.title(card)): card
                for card in sorted({top for node in valued for top in self.cards.around(node)[:1]})
            },
            node_source_ids={n.path_id: _node_source_id(n) for n in self.nodes.values() if n.steps},
        )

    def _cards_with_required_nodes(self, valued: list[GraphNode]) -> Iterator[GraphNode]:
        """Their top nodes. Arches asks for a required node only once its card is filled in."""
        for node in valued:
            card = self.nodes.get(text(node.data.get("nodegroup_id")))
            if node.data.get("isrequired") and card and card.steps:
                yield card

    def _above(self, node: GraphNode) -> list[GraphNode]:
        """The nodes between the top node and this one."""
        return [self.nodes[id_] for _, id_ in node.steps[:-1]]

    def _is_below_literal(self, node: GraphNode) -> bool:
        return any(datatypes.is_literal(each.datatype) for each in self._above(node))

    def _is_required(self, node: GraphNode) -> bool:
        """Arches' RDF has nothing below a literal, so a `min` there would fault every record."""
        return bool(node.data.get("isrequired")) and not self._is_below_literal(node)

    def _row(self, node: GraphNode) -> FieldRow:
        kind, cards = datatypes.field_type(node.datatype), self.cards.around(node)
        options = [line(option.get("text")) for option in records(node.config, "options")]
        above = [each.datatype for each in self._above(node)]
        repeats = any(map(self.cards.repeats, cards)) or any(map(datatypes.is_shared, above))
        values: dict[str, Value] = {
            "id": self._field_id(node),
            "name": self.cards.label(node) or changed(line(node.data.get("name")), as_title),
            "system_name": line(node.data.get("alias")),
            "description": _with_choices(prose(node.data.get("description")), options),
            "type": str(kind or ""),
            "expects": self._expected(node.config) if kind is ValueType.MODEL else (),
            "vocabulary": self._vocabulary(node) if kind is ValueType.CONCEPT else "",
            "example": next(iter(options), ""),
            "min": "1" if self._is_required(node) else "",
            "max": "" if repeats or _is_list(node) else "1",
            "group": self.cards.title(cards[-1]) if cards[1:] else "",
            **self._path(node),
        }
        if kind is None:
            cause = 'the data type "{}" has no match, so the type follows from the path'
            self._remark(node, "skipped", worded(cause, node.datatype))
        section = self.cards.title(cards[0]) if cards else ""
        given = {key: value for key, value in values.items() if value}
        return FieldRow(self._location(node), given, section=section, source_id=node.id)

    def _path(self, node: GraphNode) -> dict[str, Value]:
        """The field's `path`, and the `ignore` that goes with it."""
        ontology, steps, declared = self.source.ontology, [], []
        for property_iri, id_ in node.steps if node.is_attached else ():
            at = self.nodes[id_]
            if not property_iri and not at.class_iri:
                return {}
            property_ = datatypes.written_term(property_iri, Kind.PROPERTY, ontology)
            end, is_literal = datatypes.resource_class(at.class_iri, ontology), False
            if at is node:
                end, is_literal = datatypes.value_end(at.datatype, at.class_iri, ontology)
            steps.append(WrittenStep(property_, end, None if is_literal else at.path_id))
            declared.append(WrittenStep(property_, self._class(at)))
        if not steps:
            return {}
        self._remark_on_rdf(node)
        root, kind = self._class(self.top), datatypes.field_type(node.datatype)
        accepted = datatypes.accepted_findings(root, declared, steps, kind, ontology)
        return {"path": (format_written(steps),), "ignore": accepted}

    def _remark_on_rdf(self, node: GraphNode) -> None:
        """Where the RDF that Arches exports is not what the graph leads one to expect."""
        name, ontology = excerpt(line(node.data.get("name"))), self.source.ontology
        if self._is_below_literal(node):
            message = worded("{} is below a literal, so Arches leaves it out of its RDF", name)
            self._remark(node, "kept", message)
        class_, is_literal = self._class(node), datatypes.is_literal(node.datatype)
        has_class = class_ == datatypes.resource_class(node.class_iri, ontology)
        if node.datatype in _UNDER_RDF_VALUE:
            message = worded(
                "{} is a literal; {} has it under rdf:value", name, _UNDER_RDF_VALUE[node.datatype]
            )
            self._remark(node, "assumed", message)
        elif is_literal and has_class:
            message = worded(
                "{} is a literal, as in Arches' RDF, and not of class {}", name, class_
            )
            self._remark(node, "assumed", message)
        elif datatypes.field_type(node.datatype) and not (is_literal or has_class):
            message = worded(
                "{} is a resource, as in Arches' RDF, so E1 stands in for {}", name, class_
            )
            self._remark(node, "assumed", message)

    def _draft_node(self, node: GraphNode) -> DraftNode:
        above = self._above(node)
        cards, outer_cards = self.cards.around(node), self.cards.around([self.top, *above][-1])
        own_cards = [card for card in cards if card not in outer_cards]
        name = line(node.data.get("name"))
        word = min([name, *(own_name(node.data, each.data) for each in above)], key=len)
        values = {
            "name": self.cards.title(cards[-1]) if own_cards else as_title(word),
            "system_name": line(node.data.get("alias")),
            "description": prose(node.data.get("description")),
            "group": self.cards.title(outer_cards[-1]) if outer_cards[1:] else "",
        }
        is_below_shared = any(datatypes.is_shared(each.datatype) for each in above[-1:])
        repeats = is_below_shared or any(map(self.cards.repeats, own_cards))
        return DraftNode(
            name, word, repeats, _is_list(node), {k: v for k, v in values.items() if v}
        )

    def _edges(self) -> Iterator[str]:
        for node in self.nodes.values():
            if node.steps:
                source = self.nodes[node.steps[-2][1]] if node.steps[1:] else self.top
                iris = (source.class_iri, node.steps[-1][0], node.class_iri)
                if node.is_attached and all(iris):
                    # Early exports of Arches 4 give a term's name without its namespace.
                    root, property_, end = (f"<{safe_iri(t)}>" if "://" in t else t for t in iris)
                    yield format_written([WrittenStep(property_, end)], root)

    def _expected(self, config: Json) -> tuple[str, ...]:
        """Graph ids, which get their names once every file is read."""
        older = config.get("graphid")
        graphs = records(config, "graphs") or [
            {"graphid": id_} for id_ in (older if isinstance(older, list) else [older])
        ]
        for graph in graphs:
            id_ = text(graph.get("graphid"))
            self.aliases[id_] = self.aliases.get(id_) or line(graph.get("name"))
        return tuple(filter(None, (text(graph.get("graphid")) for graph in graphs)))

    def _vocabulary(self, node: GraphNode) -> str:
        id_ = text(node.config.get("rdmCollection") or node.config.get("controlledList")).lower()
        known = self.source.vocabularies
        if id_ and known is not None and id_ not in known:
            name = excerpt(line(node.data.get("name")))
            self._remark(
                node, "skipped", worded("the package has no terms for {}, so it takes any", name)
            )
        return (known or {}).get(id_, "")

    def _field_id(self, node: GraphNode) -> str:
        return f"{hyphenated(self.name)}.{node.key}"

    def _class(self, node: GraphNode) -> str:
        return datatypes.written_class(node.class_iri, self.source.ontology)

    def _location(self, node: GraphNode) -> Location:
        return Location(self.source.name, self.lines.get(node.id, 1))

    def _remark(self, node: GraphNode, verb: Verb, message: str) -> None:
        self.source.remark(self._location(node).line, verb, message)


def _with_choices(description: str, options: Sequence[str]) -> str:
    """In each language of the description, or else of the options."""
    if not options:
        return description
    versions = dict(versions_of(description) or dict.fromkeys(versions_of(options[0]) or [""], ""))
    for code, start in versions.items():
        listed = "; ".join(versions_of(each).get(code, each) for each in options)
        choices = f"One of: {listed}." if code[:2] in ("", "en") else f"({listed})"
        versions[code] = f"{start}\n\n{choices}".strip()
    return text_of(versions)


def _node_source_id(node: GraphNode) -> str:
    """The nodes below a literal hang on a node of their own, which is not its field."""
    return f"{node.id}/node" if datatypes.is_literal(node.datatype) else node.id


def _is_list(node: GraphNode) -> bool:
    return node.datatype.endswith("-list") or bool(node.config.get("multiValue"))
