"""A project of a real one's size, in the ways that change how its pages behave."""

import json

SECTION_SIZES, TERMS, MODELS = (120, 10, 20), 5000, 41
ROW = "provenance-activity.transfer-2-data-assignment-note-7"


def _section(number):
    """Five steps deep, with ids as long as an importer makes them."""
    node = f"transfer_{number}_data_assignment"
    fields = [
        {
            "id": f"provenance-activity.transfer-{number}-data-assignment-note-{n}",
            "name": f"Note {number}.{n}",
            "path": f"P9->E10[transfer_{number}]->P140i->E13[{node}]->P67i->E33[{node}_{n}]"
            f"->P1->E41[{node}_{n}_name]->P190->rdf:literal",
        }
        for n in range(SECTION_SIZES[number])
    ]
    return {"name": f"Transfer {number}", "fields": fields}


def _model(number):
    neighbour = {"path": "P67i->E73", "expects": f"Kind {(number + 1) % MODELS:02}"}
    fields = [{"id": f"K.{number}", "name": "Next", **neighbour}]
    return {
        "name": f"Kind {number:02}",
        "class": "E73",
        "sections": [{"name": "A", "fields": fields}],
    }


def project():
    made = {"id": "MADE", "name": "Date", "path": "P4->E52[t]", "expects": "Timespan"}
    material = {"id": "STUFF", "name": "Material", "path": "P126->E57", "vocabulary": "Materials"}
    first = {"name": "Basics", "fields": [{**made, "type": "Collection"}, {**material, "min": 1}]}
    model = {"name": "Provenance", "class": "E11", "sections": [first, *map(_section, range(3))]}
    spare = [{"id": f"S.{n}", "name": "Spare", "path": "P2->E55"} for n in range(310)]
    terms = "".join(f"http://example.org/term/{n},material {n}\n" for n in range(TERMS))
    return {
        "mkdocs.yml": """
            site_name: Large
            theme:
              name: material
              font: false
              palette:
                - {media: "(prefers-color-scheme: light)", scheme: default}
                - {media: "(prefers-color-scheme: dark)", scheme: slate}
            plugins: [search, refmodels]
        """,
        "model_src/fields/spare.yml": json.dumps(spare),
        "docs/index.md": "# Home",
        "model_src/project.yml": "data: {files: [data.ttl], report: true}",
        "model_src/data.ttl": """
            @prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> .
            <http://example.org/repair> a crm:E11_Modification ; crm:P3_has_note "Relined" .
        """,
        "model_src/vocabularies/materials.yml": "name: Materials\nfile: materials.csv",
        "model_src/vocabularies/materials.csv": f"IRI,Label\n{terms}",
        "model_src/collections/timespan.yml": """
            name: Timespan
            fields:
              - {id: T.1, name: Earliest, path: "P4->E52[t]->P82a->xsd:date"}
              - id: T.2
                name: Within
                path: P4->E52[t]->P86->E52[w]
                type: Collection
                expects: Timespan
        """,
        "model_src/models/provenance.yml": json.dumps(model),
        **{f"model_src/models/kind-{n}.yml": json.dumps(_model(n)) for n in range(MODELS)},
    }
