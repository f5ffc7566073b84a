"""A project with everything that the example models lack, and names that are hard to lay out."""

from tests.browser.manual_examples import EXAMPLES

LONG = "Rindfleischetikettierungsüberwachungsaufgabenübertragungsgesetznummer"

FILES = {
    "model_src/project.yml": """
        external:
          Group: https://linked.art/model/actor/
          Workshop:
          شخص:
          مكان:
    """,
    "model_src/collections/name.yml": """
        name: Name
        description: What something is called.
        fields:
          - {id: N.1, name: Name, path: "->P1->E33_E41[n]->P190->rdf:literal", min: 1}
          - {id: N.2, name: Language, path: "->P1->E33_E41[n]->P72->E56", max: 1}
    """,
    "model_src/models/print.yml": f"""
        id: PRINT
        name: Print
        class: E22
        differentiator: aat:300041273 "prints (visual works)"
        version: "2.1"
        uri: https://museum.example/models/{LONG}/{LONG}
        authors: [Adam von Bartsch]
        sections:
          - name: Names
            fields:
              - collection: Name
              - id: A.1
                name: Accession number
                description: The number, as in `1954-118-64`. <b>Not bold</b>.
                min: 1
                max: 1
                path:
                  - ->P1->E42[a]->P190->rdf:literal
                  - ->P1->E42[a]->P2->E55{{aat:300312355 "accession numbers"}}
              - id: A.2
                name: Old number
                description: A number from the first register.
                deprecated: Use [A.1][] instead.
                path: ->P1->E42[old]->P190->rdf:literal
          - name: Faults
            fields:
              - {{id: B.1, name: Unreadable, path: "->P1->->((E42 ?? P190"}}
              - {{id: B.2, name: No path yet}}
              - {{id: B.3, name: Wrong domain, path: "->P42i->E17"}}
              - {{id: B.4, name: Unknown term, path: "->P999->E55"}}
          - name: 名称と識別子 · Ονόματα · أسماء
            description: Names in other scripts.
            fields:
              - id: Ω 1
                name: Τόπος παραγωγής
                description: مكان إنتاج العمل، كما هو مسجل.
                path: ->P108i->E12[p]->P7->E53
              - id: {LONG}.1
                name: {LONG}
                description: See https://museum.example/{LONG}/{LONG}.
                path: ->P108i->E12[p]->P14->E21/E74[{LONG}]
                type: Reference Model
                expects: [Person, Group, Workshop]
              - {{id: AR.1, name: Subject / الموضوع, path: "->P62->E1", expects: [شخص, مكان]}}
          - name: Nothing to draw
            fields:
              - {{id: C.1, name: Only a name}}
    """,
    "model_src/models/person.yml": """
        name: Person
        class: E21
        sections:
          - name: Life
            fields:
              - {id: P.1, name: Born, path: "->P98i->E67->P4->E52->P82a->xsd:dateTime"}
              - {id: P.2, name: Teacher, path: "->P15i->E7->P14->E21", expects: Person}
    """,
    "docs/guide.md": """
        # Guide

        @refmodels table PRINT/Names

        @refmodels diagram PRINT/Names

        Both the examples:

        @refmodels tabs PRINT/A.1

        @refmodels sparql A.1

        @refmodels table N.1
    """,
}


def project(theme):
    # The options stop the themes themselves from using other hosts.
    options = {
        "material": "name: material, font: false",
        "on-disk": "name: material, font: false, features: [navigation.instant]",
        "slate": "name: material, font: false, palette: {scheme: slate}",
    }.get(theme, f"name: {theme}, highlightjs: false")
    config = f"site_name: Prints\ntheme: {{{options}}}\nplugins: [search, refmodels]"
    if theme == "slate":
        config += "\n" + EXAMPLES["mkdocs.yml, with a stylesheet"]
    return {**FILES, "mkdocs.yml": config, "docs/colours.css": EXAMPLES["docs/colours.css"]}
