"""A person's postcode, three collections down, beside more than one diagram can hold."""

import json

POSTCODE = "P.2/H.2/A.1/L.1"
POSTCODE_PATH = "->P74->E53[home]->P89->E53[P.2/plot]->P1->E41[P.2/H.2/address]->P106->E42[P.2/H.2/A.1/code]->P190->rdf:literal"  # noqa: E501


def collection(name, class_, *fields):
    return json.dumps({"name": name, "class": class_, "fields": list(fields)})


def entry(id_, name, path, **more):
    return {"id": id_, "name": name, "path": path, **more}


PERSON = {
    "name": "Person",
    "class": "E21",
    "sections": [
        {"name": "Names", "fields": [entry("P.1", "Name", "P1->E41[name]", expects="Name")]},
        {"name": "Homes", "fields": [entry("P.2", "Home", "P74->E53[home]", expects="Home")]},
        {
            "name": "Life",
            "fields": [
                entry("P.3", "Birth", "P98i->E67[birth]->P4->E52[born]", expects="Span"),
                *(entry(f"P.{n}", f"Kind {n}", f'P2->E55{{"kind {n}"}}') for n in range(4, 14)),
            ],
        },
    ],
}
SOURCES = {
    "project.yml": "data: {files: [data.ttl], report: true}",
    "models/person.yml": json.dumps(PERSON),
    "collections/name.yml": collection(
        "Name",
        "E41",
        entry("N.1", "Sort of name", "P2->E55"),
        entry("N.2", "Text", "P190->rdf:literal", example="Ada"),
        entry("N.3", "Part", "P106->E41[part]", expects="Name"),
    ),
    "collections/span.yml": collection(
        "Span",
        "E52",
        entry("S.1", "Remark", "P3->rdf:literal"),
        entry("S.2", "Earliest", "P82a->xsd:date", example="1815-12-10"),
    ),
    "collections/home.yml": collection(
        "Home",
        "E53",
        entry("H.1", "Remark on the home", "P3->rdf:literal"),
        entry("H.2", "Plot", "P89->E53[plot]", expects="Plot"),
        *(entry(f"H.{n}", f"Use {n}", f'P2->E55{{"use {n}"}}') for n in range(3, 26)),
    ),
    "collections/plot.yml": collection(
        "Plot",
        "E53",
        entry("A.1", "Address", "P1->E41[address]", expects="Address"),
        entry("A.2", "Plot note", "P3->rdf:literal"),
    ),
    "collections/address.yml": collection(
        "Address",
        "E41",
        entry("L.2", "Street", "P190->rdf:literal"),
        entry("L.1", "Postcode", "P106->E42[code]->P190->rdf:literal", min=1),
    ),
    "data.ttl": """
        @prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> .
        <urn:x:ada> a crm:E21_Person ; crm:P74_has_current_or_former_residence [ a crm:E53_Place ;
          crm:P89_falls_within [ a crm:E53_Place ; crm:P1_is_identified_by [ a crm:E41_Appellation ;
            crm:P106_is_composed_of [ a crm:E42_Identifier ; crm:P190_has_symbolic_content "W1" ]
        ] ] ] .
        <urn:x:mary> a crm:E21_Person ; crm:P74_has_current_or_former_residence [ a crm:E53_Place ;
          crm:P89_falls_within [ a crm:E53_Place ; crm:P1_is_identified_by [ a crm:E41_Appellation ;
            crm:P190_has_symbolic_content "Mill Lane"
        ] ] ] .
    """,
}
GUIDE = f"""\
# Home

Record it under [person/{POSTCODE}][].

@refmodels table person/P.2/H.2/A.1

@refmodels tabs person/P.2/H.2/A.1
"""
FILES = {**{f"model_src/{name}": text for name, text in SOURCES.items()}, "docs/index.md": GUIDE}
MATERIAL = """
site_name: People
theme:
  name: material
  font: false
  palette:
    - {media: "(prefers-color-scheme: light)", scheme: default}
    - {media: "(prefers-color-scheme: dark)", scheme: slate}
plugins: [search, refmodels]
"""
