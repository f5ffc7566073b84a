"""Arches resource models and branches."""

import json
import re
from collections.abc import Mapping

from docs_build.findings import Location
from docs_build.importers.drafts import GAP, Draft, Input, Value, as_title
from docs_build.importers.readers.arches.graph import (
    Json,
    Node,
    by,
    graph_nodes,
    order,
    records,
    text,
)
from docs_build.importers.readers.attributes import Attributes
from docs_build.ontology import Ontology
from docs_build.ontology.terms import Kind
from docs_build.reading.decoding import decode
from docs_build.tables.fields.naming import handle
from docs_build.tables.fields.rows import FieldRow
from docs_build.tables.grid import refusal
from docs_build.text import one_line
from docs_build.value_types import ValueType

_TYPES = {
    "string": ValueType.STRING,
    "non-localized-string": ValueType.STRING,
    "number": ValueType.DECIMAL,
    "boolean": ValueType.BOOLEAN,
    "date": ValueType.DATE,
    "edtf": ValueType.DATE,
    "url": ValueType.URI,
    "file": ValueType.URI,
    "geojson-feature-collection": ValueType.GEOJSON,
    "annotation": ValueType.GEOJSON,
    "concept": ValueType.CONCEPT,
    "domain-value": ValueType.CONCEPT,
    "reference": ValueType.CONCEPT,
    "language": ValueType.CONCEPT,
    "resource-instance": ValueType.MODEL,
}
_LITERAL = re.compile(r".*(XMLSchema#\w+|#Literal|#langString|#\w+Literal)")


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
        source.tell(1, "skipped", message)
    lines: dict[str, int] = {}
    for number, line in enumerate(content.split("\n"), 1):
        for id_ in re.findall(r'"nodeid"\s*:\s*"([^"]*)"', line):
            lines.setdefault(id_, number)
    return [draft for graph in graphs if (draft := _Graph(graph, source, lines).draft()).rows]


class _Graph:
    def __init__(self, graph: Json, source: Input, lines: Mapping[str, int]) -> None:
        self.graph, self.source, self.lines = graph, source, lines
        self.name = one_line(text(graph.get("name"))) or as_title(source.path.stem)
        self.nodes = {text(node.data["nodeid"]): node for node in graph_nodes(graph)}
        self.groups = by(records(graph, "nodegroups"), "nodegroupid")
        self.cards = by(records(graph, "cards"), "nodegroup_id")
        self.widgets = by(records(graph, "cards_x_nodes_x_widgets"), "node_id")
        self.aliases = {text(graph.get("graphid")): self.name}

    def draft(self) -> Draft:
        top = next(iter(self.nodes.values()))
        valued = [n for n in self.nodes.values() if text(n.data.get("datatype")) != "semantic"]
        rows = tuple(map(self._row, sorted(valued, key=self._place)))
        about = Attributes()
        about.add("authors", text(self.graph.get("author")))
        about.add("version", text(self.graph.get("version")))
        about.add("system name", text(self.graph.get("slug")))
        about.add("Subtitle", text(self.graph.get("subtitle")))
        about.values["class"] = _term(
            text(top.data.get("ontologyclass")), Kind.CLASS, self.source.ontology
        )
        about.values["description"] = _prose(self.graph.get("description"))
        tops = [id_ for id_ in self.cards if self._groups(id_) == [id_]]
        return Draft(
            self._location(top),
            self.name,
            rows,
            "collection" if self.graph.get("isresource") is False else "model",
            about.values,
            about.metadata,
            {("", self._title(id_)): _card_prose(self.cards[id_]) for id_ in tops},
            aliases=self.aliases,
        )

    def _location(self, node: Node) -> Location:
        return Location(self.source.name, self.lines.get(text(node.data["nodeid"]), 1))

    def _groups(self, id_: str) -> list[str]:
        """A node group and those that it is nested in, outermost first."""
        chain: list[str] = []
        while id_ and id_ not in chain:
            chain.insert(0, id_)
            id_ = text(self.groups.get(id_, {}).get("parentnodegroup_id"))
        return chain

    def _title(self, group: str) -> str:
        collector = self.nodes[group].data if group in self.nodes else {}
        return one_line(text(self.cards.get(group, {}).get("name")) or text(collector.get("name")))

    def _place(self, node: Node) -> tuple[list[tuple[float, str, str]], float]:
        groups = self._groups(text(node.data.get("nodegroup_id")))
        cards = [(order(self.cards.get(id_, {})), self._title(id_), id_) for id_ in groups]
        return cards, order(self.widgets.get(text(node.data["nodeid"]), {}))

    def _row(self, node: Node) -> FieldRow:
        data, location = node.data, self._location(node)
        groups = self._groups(text(data.get("nodegroup_id")))
        datatype, config = text(data.get("datatype")), data.get("config")
        config = config if isinstance(config, dict) else {}
        kind = _TYPES.get(datatype.removesuffix("-list"))
        label = text(self.widgets.get(text(data["nodeid"]), {}).get("label"))
        is_single = not (datatype.endswith("-list") or config.get("multiValue")) and all(
            text(self.groups.get(id_, {}).get("cardinality")) == "1" for id_ in groups
        )
        values: dict[str, Value] = {
            "id": f"{handle(self.name)}.{node.key}",
            "name": one_line(label or as_title(text(data.get("name")))),
            "system_name": one_line(text(data.get("alias"))),
            "description": _prose(data.get("description")),
            "path": self._paths(node),
            "type": str(kind or ""),
            "expects": self._expected(config) if kind is ValueType.MODEL else (),
            "min": "1" if data.get("isrequired") else "",
            "max": "1" if is_single else "",
            "group": self._title(groups[-1]) if groups[1:] else "",
        }
        if kind is None:
            message = f'the data type "{datatype}" has no match, so the type follows from the path'
            self.source.tell(location.line, "skipped", message)
        section = self._title(groups[0]) if groups else ""
        return FieldRow(location, {k: v for k, v in values.items() if v}, section=section)

    def _paths(self, node: Node) -> tuple[str, ...]:
        path, ontology = "", self.source.ontology
        for property_, id_ in node.steps if node.is_attached else ():
            iri = text(self.nodes[id_].data.get("ontologyclass"))
            if not property_ and not iri:
                return ()
            is_literal = _LITERAL.fullmatch(iri)
            end = ontology.compact(iri) if is_literal else _term(iri, Kind.CLASS, ontology)
            path += f"->{_term(property_, Kind.PROPERTY, ontology) or GAP}->{end or GAP}"
            path += "" if is_literal else f"[{self.nodes[id_].key.replace('-', '_')}]"
        return (path,) if path else ()

    def _expected(self, config: Json) -> tuple[str, ...]:
        """Graph ids, which get their names once every file is read."""
        older = config.get("graphid")
        graphs = records(config, "graphs") or [
            {"graphid": id_} for id_ in (older if isinstance(older, list) else [older])
        ]
        for graph in graphs:
            id_ = text(graph.get("graphid"))
            self.aliases[id_] = self.aliases.get(id_) or one_line(text(graph.get("name")))
        return tuple(filter(None, (text(graph.get("graphid")) for graph in graphs)))


def _term(iri: str, kind: Kind, ontology: Ontology) -> str:
    """A term's code, unless that would hide a spelling for `check` to report."""
    if "://" not in iri:
        return one_line(iri)
    term = ontology.term_at(iri, kind)
    return term.short if term.known and term.iri == iri else ontology.compact(iri)


def _card_prose(card: Json) -> str:
    texts = (_prose(card.get(key)) for key in ("description", "instructions", "helptext"))
    return "\n\n".join(dict.fromkeys(filter(None, texts)))


def _prose(value: object) -> str:
    """Descriptions are often a form with most of it left empty, or HTML from an editor."""
    found = re.sub(r"(?i)</p>|<br\s*/?>", "\n\n", text(value).replace("\r", ""))
    found = re.sub(r"(?i)</?(p|span|strong|em|b|i|div)(\s[^<>]*)?>", "", found).replace(
        "&nbsp;", " "
    )
    found = re.sub(r"(?m)^[*-] [\w ]+:[ \t]*$", "", found)
    start, *parts = re.split(r"(?m)^#+ +(.*)$", found)
    filled = [
        (title, body.strip())
        for title, body in zip(parts[::2], parts[1::2], strict=True)
        if body.strip()
    ]
    texts = [
        start,
        *(
            body
            if n == 0 and not start.strip() and body[0] not in "*-"
            else f"**{title.strip()}**\n\n{body}"
            for n, (title, body) in enumerate(filled)
        ),
    ]
    return re.sub(r"\n\s*\n", "\n\n", "\n\n".join(texts)).strip()
