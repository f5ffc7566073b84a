"""Sources in few words, and a page's text."""

import json


def model(name, *fields, root="E22", **more):
    sections = [{"name": "All", "fields": list(fields)}]
    return json.dumps({"name": name, "class": root, "sections": sections, **more})


def field(id_, path="P2->E55", **more):
    return {"id": id_, "name": f"Field {id_}", "path": path, **more}


def texts(element, selector):
    return [" ".join(found.get_text(" ").split()) for found in element.select(selector)]
