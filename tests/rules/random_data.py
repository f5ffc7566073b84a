"""Random models whose fields look alike, and random data that their paths compete for."""

import json
from random import Random

from tests.data.museum import PREFIXES

PROPERTIES = {
    "P1": "P1_is_identified_by",
    "P48": "P48_has_preferred_identifier",
    "P2": "P2_has_type",
    "P3": "P3_has_note",
    "P14": "P14_carried_out_by",
    "P11": "P11_had_participant",
    "P46": "P46_is_composed_of",
    "P67i": "P67i_is_referred_to_by",
    "P108i": "P108i_was_produced_by",
    "P190": "P190_has_symbolic_content",
}
INVERSES = {"P1": "P1i_identifies", "P2": "P2i_is_type_of", "P108i": "P108_has_produced"}
CLASSES = {
    "E12": "E12_Production",
    "E21": "E21_Person",
    "E22": "E22_Human-Made_Object",
    "E33": "E33_Linguistic_Object",
    "E35": "E35_Title",
    "E39": "E39_Actor",
    "E41": "E41_Appellation",
    "E42": "E42_Identifier",
    "E55": "E55_Type",
    "E57": "E57_Material",
}
NAMES = [("P1", "E41"), ("P1", "E41"), ("P1", "E42"), ("P1", "E35"), ("P48", "E42")]
TYPES = [("P2", "E55"), ("P2", "E55"), ("P2", "E57")]
TEXT = [("P190", "rdf:literal"), ("P190", "rdf:literal"), ("P67i", "E33"), *TYPES]
NOTES = [("P3", "xsd:string"), ("P3", "xsd:date")]
ONWARD = {
    "E22": [*NAMES, *TYPES, *NOTES, ("P67i", "E33"), ("P108i", "E12"), ("P46", "E22")],
    "E12": [("P14", "E21"), ("P14", "E39"), ("P11", "E39"), *TYPES, *NAMES[1:3]],
    "E33": [*TEXT, *NAMES[1:3]],
    **dict.fromkeys(["E41", "E42", "E35"], TEXT),
}
FIXED = ["{aat:1}", "{aat:2}", "{'third'}"]
COLLECTIONS = {"E41": ["Name", "Number"], "E42": ["Number"], "E33": ["Statement"]}


def any_fields(random, class_, most, start=""):
    fields = []
    for _ in range(random.randint(most // 2 + 1, most)):
        path, at, contexts = start, class_, []
        while at in ONWARD and (path == start or random.random() < 0.7) and path.count("->") < 8:
            if path and random.random() < 0.2:
                contexts.append(f"{path}->P2->E55{random.choice(FIXED)}")
            prop, at = random.choice(ONWARD[at])
            path += f"->{prop}->{at}"
            if at in ONWARD:
                before = "_".join(part for part in path.replace("[", "->").split("->")[-4:])
                path += f"[{before.replace(']', '')}{len(path)}{random.randrange(2)}]"
        if at == "E55" and random.random() < 0.3:
            path += random.choice(FIXED)
        field = {
            "id": f"{class_}.{random.randrange(10**6)}",
            "name": "F",
            "path": [path, *contexts],
        }
        if at in COLLECTIONS and random.random() < 0.8:
            field["expects"] = random.choice(COLLECTIONS[at])
        fields.append(field)
    return fields


def any_thing(random, name, class_, depth, triples):
    triples.append(f"{name} a crm:{CLASSES[class_]} .")
    for _ in range(random.randint(1, 7 - depth * 2) if class_ in ONWARD and depth < 4 else 0):
        prop, end = random.choice(ONWARD[class_])
        number = len(triples)
        if end == "xsd:date":
            value = f'"{1000 + number}-01-01"^^<http://www.w3.org/2001/XMLSchema#date>'
        elif end not in CLASSES:
            value = f'"v{number}"' + random.choice(["", "@en"])
        elif prop == "P2":
            value = f"aat:{random.randint(1, 5)}"
        else:
            value = f":v{number}"
            any_thing(random, value, end, depth + 1, triples)
        if prop in INVERSES and random.random() < 0.15:
            triples.append(f"{value} crm:{INVERSES[prop]} {name} .")
        else:
            triples.append(f"{name} crm:{PROPERTIES[prop]} {value} .")


def any_project(seed):
    """Its files, and whether to infer."""
    random = Random(seed)
    model = {"name": "Thing", "class": "E22", "fields": any_fields(random, "E22", 12)}
    if random.random() < 0.3:
        model["differentiator"] = "aat:1"
    collections = [
        {"name": "Name", "fields": any_fields(random, "E41", 3, "->P1->E41[head]")},
        {"name": "Number", "fields": any_fields(random, "E42", 3, "->P1->E42[head]")},
        {"name": "Statement", "class": "E33", "fields": any_fields(random, "E33", 4)},
    ]
    if random.random() < 0.3:
        collections[-1]["differentiator"] = "aat:2"
    triples = ['aat:3 rdfs:label "third"@en . aat:4 a crm:E57_Material . aat:2 a crm:E55_Type .']
    for number in range(10):
        any_thing(random, f":r{number}", "E22", 0, triples)
        triples += [f":r{number} crm:P2_has_type aat:1 ."] * (number % 3 > 0)
    files = {f"collections/{each['name'].lower()}.yml": json.dumps(each) for each in collections}
    files |= {"models/thing.yml": json.dumps(model), "a.ttl": PREFIXES + "\n".join(triples)}
    return files, seed % 3 == 0
