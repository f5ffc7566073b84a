"""A small Arches package, and edits to any package as they are made in the Arches Designer."""

import copy
import json

from tests.importers.graphs import CRM, LITERAL, graph, node

FOLDER = "graphs/resource_models"


def _name(id_, parent="top"):
    text = {"name": "Text", "isrequired": True}
    return [
        node(id_, "P1_is_identified_by", "E41_Appellation", "semantic", parent, id_, name="Name"),
        node(f"{id_}1", "P190_has_symbolic_content", LITERAL, "string", id_, id_, **text),
        node(f"{id_}2", "P2_has_type", "E55_Type", "concept-list", id_, id_, name="Type"),
        node(f"{id_}3", "P3_has_note", LITERAL, "string", id_, id_, name="Remark"),
    ]


def _span(id_, parent):
    return [
        node(id_, "P4_has_time-span", "E52_Time-Span", "semantic", parent, id_, name="Timespan"),
        node(f"{id_}1", "P82a_begin_of_the_begin", LITERAL, "date", id_, id_, name="Begin"),
        node(f"{id_}2", "P82b_end_of_the_end", LITERAL, "date", id_, id_, name="End"),
        *_name(f"{id_}n", id_),
    ]


def _event(id_, name, property_, class_):
    place = ("P7_took_place_at", "E53_Place", "resource-instance")
    return [
        node(id_, property_, class_, "semantic", "top", id_, name=name),
        node(f"{id_}1", *place, id_, id_, name=f"{name} Place"),
        *_span(f"{id_}t", id_),
    ]


def _model(name, *nodes):
    groups = {each[5]: each[1] for each in nodes if each[0] == each[5]}
    parents = {each[0]: each[5] for each in nodes}
    titles = {each[0]: each[6]["name"] for each in nodes}
    return graph(
        name,
        *nodes,
        graphid=f"graph-{name}",
        nodegroups=[
            {"nodegroupid": id_, "cardinality": "n", "parentnodegroup_id": parents.get(parent)}
            for id_, parent in groups.items()
        ],
        cards=[
            {"nodegroup_id": id_, "name": titles[id_], "sortorder": number}
            for number, id_ in enumerate(groups)
        ],
    )


def small_package():
    """Graphs by file name. Names repeat in all three, and time-spans in two."""
    made, ended = ("P108i_was_produced_by", "E12_Production"), ("P13i_was_destroyed_by", "E6")
    kind = ("P2_has_type", "E55_Type", "concept")
    graphs = [
        _model("Vase", *_name("vn"), *_event("vp", "Making", *made), *_event("vd", "Loss", *ended)),
        _model("Jug", *_name("jn"), *_event("jp", "Firing", *made)),
        _model("Cup", *_name("cn"), node("ck", *kind, "top", "ck", name="Kind")),
    ]
    return {f"{each['name']}.json": each for each in graphs}


def read_package(folder):
    paths = sorted((folder / FOLDER).glob("*.json"))
    return {p.name: json.loads(p.read_text(encoding="utf-8"))["graph"][0] for p in paths}


def write_package(folder, graphs):
    (folder / FOLDER).mkdir(parents=True, exist_ok=True)
    for name, each in graphs.items():
        (folder / FOLDER / name).write_text(json.dumps({"graph": [each]}), encoding="utf-8")


class Designer:
    """Edits one graph at random. `mark` is a word that no earlier edit has used."""

    def __init__(self, graph, chance, mark):
        self.graph, self.chance, self.mark = graph, chance, mark
        self.edges = {edge["rangenode_id"]: edge for edge in graph["edges"]}
        self.nodes = [each for each in graph["nodes"] if not each.get("istopnode")]
        self.parents = {edge["domainnode_id"] for edge in graph["edges"]}
        self.values = [each for each in self.nodes if each["nodeid"] not in self.parents]
        self.values = [each for each in self.values if each["datatype"] != "semantic"]
        self.inner = [each for each in self.nodes if each["datatype"] == "semantic"]

    def edit(self):
        edits = [name for name in vars(Designer) if name.startswith("do_")]
        if len(self.values) > 4 and self.inner:
            getattr(self, self.chance.choice(edits))()

    def do_rename(self):
        each = self.chance.choice(self.nodes)
        each["name"] = f"Renamed {self.mark}"
        for widget in self.graph.get("cards_x_nodes_x_widgets", ()):
            if widget["node_id"] == each["nodeid"]:
                widget["label"] = each["name"]

    def do_describe(self):
        self.chance.choice(self.values)["description"] = f"Exported {self.mark}."

    def do_require(self):
        each = self.chance.choice(self.values)
        each["isrequired"] = not each.get("isrequired")

    def do_repeat(self):
        group = self.chance.choice(self.graph["nodegroups"])
        group["cardinality"] = "n" if group["cardinality"] == "1" else "1"

    def do_change_property(self):
        self.edges[self.chance.choice(self.nodes)["nodeid"]]["ontologyproperty"] = (
            f"https://example.org/{self.mark}"
        )

    def do_add(self):
        parent = self.chance.choice(self.inner)
        self.graph["nodes"].append(
            {"nodeid": self.mark, "name": "Remark", "datatype": "string", "ontologyclass": LITERAL}
            | {"nodegroup_id": parent["nodegroup_id"]}
        )
        edge = {"domainnode_id": parent["nodeid"], "rangenode_id": self.mark}
        self.graph["edges"].append(edge | {"ontologyproperty": f"{CRM}P3_has_note"})

    def do_remove_value(self):
        self._remove({self.chance.choice(self.values)["nodeid"]})

    def do_remove_branch(self):
        below = self._below(self.chance.choice(self.inner)["nodeid"])
        if len(below) < len(self.nodes) - 2:
            self._remove(below)

    def do_move(self):
        each, parent = self.chance.choice(self.values), self.chance.choice(self.inner)
        self.edges[each["nodeid"]]["domainnode_id"] = parent["nodeid"]
        each["nodegroup_id"] = parent["nodegroup_id"]

    def do_copy_branch(self):
        below = self._below(self.chance.choice(self.inner)["nodeid"])
        owners = {"nodes": "nodeid", "edges": "rangenode_id", "nodegroups": "nodegroupid"}
        owners |= {"cards": "nodegroup_id", "cards_x_nodes_x_widgets": "node_id"}
        for part, key in owners.items():
            for each in copy.deepcopy([x for x in self.graph.get(part, ()) if x[key] in below]):
                ids = {
                    k: v + self.mark for k, v in each.items() if isinstance(v, str) and v in below
                }
                self.graph[part].append(each | ids | ({"alias": ""} if part == "nodes" else {}))

    def do_reorder_cards(self):
        for card in self.chance.sample(self.graph["cards"], 2):
            card["sortorder"] = self.chance.randrange(-5, 20)

    def do_rename_card(self):
        self.chance.choice(self.graph["cards"])["name"] = f"Card {self.mark}"

    def do_rename_model(self):
        self.graph["name"] = f"Model {self.mark}"

    def _below(self, id_):
        children = (child for child, edge in self.edges.items() if edge["domainnode_id"] == id_)
        return {id_}.union(*map(self._below, children))

    def _remove(self, ids):
        self.graph["nodes"] = [each for each in self.graph["nodes"] if each["nodeid"] not in ids]
        self.graph["edges"] = [e for e in self.graph["edges"] if e["rangenode_id"] not in ids]
