"""Small random projects whose fields overlap in every way, edits to them, and records."""

import json
from copy import deepcopy
from itertools import count

from docs_build.loader import load_catalog
from docs_build.ontology.terms import Kind
from docs_build.pattern.expansion import Expander
from docs_build.pattern.graph import ROOT
from docs_build.pattern.selection import select_model
from tests.projects import write_files

AAT = "http://vocab.getty.edu/aat/"
XSD = "http://www.w3.org/2001/XMLSchema#"
PATHS = [
    *(["->P1->E41[name]->P190->rdf:literal"], ["->P1->E41[name]->P2->E55"], ["->P1->E41"]),
    *(["->P1->E42[code]->P190->rdf:literal"], ["->P1->E42[code]->P190->xsd:integer"]),
    ["->P1->E41[own]->P190->rdf:literal", '->P1->E41[own]->P2->E55{aat:1 "one"}'],
    ["->P1->E41->P190->rdf:literal", "->P1->E41->P2->E55{aat:2}", "->P1->E41->P2->E55{aat:3}"],
    *(["->P2->E55"], ["->P2->E55{aat:1}"], ["->P2->E57"], ["->P3->rdf:literal"]),
    *(["->P108i->E12[made]"], ["->P108i->E12[made]->P14->E39"], ["->P108i->E12[made]->P14->E21"]),
    *(["->P108i->E7[made]->P14->E74"], ["->P108i->E12[other]->P14->E39"]),
    *(["->P108i->E12[made]->P4->E52[span]"], ["->P108i->E12->P4->E52->P82a->xsd:date"]),
    *(["->P43->E54[size]->P90->rdf:literal"], ["->P43->E54[size]->P2->E55"]),
]
SPAN_PATHS = [
    *(["->P4->E52[t]->P82a->rdf:literal"], ["->P4->E52[t]->P82b->xsd:date"]),
    *(["->P4->E52[t]->P2->E55"], ["->P4->E52[t]->P1->E41[n]->P190->rdf:literal"]),
    *(["->P4->E52[t]->P1->E41[n]->P2->E55"], ["->P4->E52[u]->P3->rdf:literal"]),
]
LITERALS = [
    '"text"',
    f'"7"^^<{XSD}integer>',
    f'"1.5"^^<{XSD}decimal>',
    f'"1901-03-24"^^<{XSD}date>',
]
NARROWER = {"E41": ["E42"], "E39": ["E21", "E74"], "E55": ["E57"], "E7": ["E12"], "E19": ["E22"]}


def random_project(random):
    spans = [random_field(random, f"S.{n}", SPAN_PATHS) for n in range(random.randint(1, 3))]
    fields = [random_field(random, f"F.{n}", PATHS) for n in range(random.randint(2, 6))]
    model = {"name": "Object", "class": random.choice(["E22", "E19"]), "fields": fields}
    if random.random() < 0.4:
        model["differentiator"] = "aat:9"
    return {
        "models/object.yml": model,
        "collections/span.yml": {"name": "Span", "fields": spans},
        "vocabularies/kinds.yml": {"name": "Kinds", "terms": terms(random)},
    }


def terms(random):
    return [f"aat:{n}" for n in random.sample(range(1, 5), random.randint(2, 4))]


def random_field(random, id_, paths):
    field = {"id": id_, "name": f"Field {id_}", "path": random.choice(paths)}
    for _ in range(random.randint(0, 2)):
        set_a_rule(random, field)
    return field


def set_a_rule(random, field):
    end = field["path"][0].rpartition("->")[2]
    rules = [{"min": random.choice([0, 0, 1])}, {"max": random.choice([1, 2, None])}]
    if end == "rdf:literal":
        rules.append({"type": random.choice(["String", "Integer", "Decimal", "Date", None])})
    elif end.startswith(("E55", "E57")):
        rules.append({"vocabulary": random.choice(["Kinds", terms(random), None])})
    elif end.startswith("E52"):
        rules += [{"expects": random.choice(["Span", "Span", None])}] * 4
    field |= random.choice(rules)


def edited(random, project):
    """Mostly by edits that look harmless, since those are the ones that can be misjudged."""
    project = deepcopy(project)
    model, span, kinds = project.values()
    for number in range(random.randint(1, 2)):
        owner, paths = random.choice([(model, PATHS), (model, PATHS), (span, SPAN_PATHS)])
        field = random.choice(owner["fields"])
        match random.randrange(10):
            case 0 | 1 | 2 | 3:
                added = random_field(random, f"N.{number}", paths) | {"min": None}
                owner["fields"].insert(random.randint(0, len(owner["fields"])), added)
            case 4 | 5:
                set_a_rule(random, field)
            case 6:
                for narrow, broad in ("E42", "E41"), ("E21", "E39"), ("E57", "E55"), ("E12", "E7"):
                    field["path"] = [path.replace(narrow, broad) for path in field["path"]]
                field["path"][0] = field["path"][0].replace("xsd:integer", "rdf:literal")
            case 7:
                model |= random.choice([{"differentiator": None}, {"class": "E19"}])
            case 8:
                kinds |= random.choice([{"terms": terms(random)}, {"open": random.random() < 0.5}])
            case 9:
                random.shuffle(owner["fields"])
    return project


def loaded(project, folder):
    files = {name: json.dumps(content) for name, content in project.items()}
    return load_catalog(write_files(folder, files))


def random_records(random, catalog, number):
    """As Turtle. They hold only what the model describes, and many break its rules."""
    pattern = select_model(catalog, Expander(catalog).model(catalog.models[0])).pattern
    certain = {edge for r in pattern.routes.values() for path in r.paths[1:] for edge in path[1:]}
    certain -= {edge for route in pattern.routes.values() for edge in route.paths[0]}
    certain.add(pattern.differentiator)
    lines, numbers = [], count()

    def thing(key):
        node, leaving = pattern.nodes[key], [e for e in pattern.edges if e.source == key]
        if node.datatype:
            return random.choice([x for x in LITERALS if node.datatype.iri in x] or LITERALS)
        if node.fixed:
            return f"<{node.fixed.iri}>"
        code = node.classes[0].short
        if code in ("E55", "E57") and not leaving:
            return f"<{AAT}{random.randint(1, 5)}>"
        iri = f"<urn:x:{next(numbers)}>"
        kind = catalog.ontology.term(random.choice([code, *NARROWER.get(code, ())]), Kind.CLASS)
        lines.append(f"{iri} a <{kind.iri}> .")
        for edge in leaving:
            for _ in range(1 if edge in certain else random.choice([0, 1, 1, 2])):
                lines.append(f"{iri} <{edge.property.iri}> {thing(edge.target)} .")
        return iri

    for _ in range(number):
        thing(ROOT)
    return "\n".join(lines)
