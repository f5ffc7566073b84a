"""Small Arches graphs for tests."""

import json

CRM = "http://www.cidoc-crm.org/cidoc-crm/"
LITERAL = "http://www.w3.org/2000/01/rdf-schema#Literal"


def iri(term):
    return term if ":" in term else CRM + term


def graph(name, *nodes, root="E22_Human-Made_Object", **more):
    """Each node is (id, parent, property, class, data type, node group, further keys)."""
    top = {"nodeid": "top", "name": "Top", "istopnode": True, "datatype": "semantic"}
    return {
        "name": name,
        "nodes": [
            {**top, "ontologyclass": iri(root)},
            *(
                {
                    "nodeid": id_,
                    "name": id_,
                    "ontologyclass": iri(class_),
                    "datatype": datatype,
                    "nodegroup_id": group,
                    **keys,
                }
                for id_, _, _, class_, datatype, group, keys in nodes
            ),
        ],
        "edges": [
            {"domainnode_id": parent, "rangenode_id": id_, "ontologyproperty": iri(property_)}
            for id_, parent, property_, *_ in nodes
        ],
        **more,
    }


def node(id_, property_, class_, datatype, parent="top", group="", **keys):
    return id_, parent, property_, class_, datatype, group, keys


def export(*graphs, name="m.json"):
    return {name: json.dumps({"graph": graphs}, indent=1)}
