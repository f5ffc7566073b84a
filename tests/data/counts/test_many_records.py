"""Among many records, samples are looked for in the first ones before all are searched."""

from tests.data.museum import KEY, PREFIXES

MODEL = """
name: Thing
class: E19
sections:
  - {name: Common, fields: [{id: N, name: Note, path: "->P3->rdf:literal"}]}
  - {name: Rare, fields: [{id: T, name: Type, path: "->P2->E55"}]}
"""


def record(number):
    note = '; crm:P3_has_note "Chipped"' * (number % 7 == 3)
    kind = "; crm:P2_has_type aat:1" * (number in (50, 700, 900, 1100))
    return f':r{number:04} a crm:E19_Physical_Object ; rdfs:label "{number}" {note} {kind} .\n'


def test_the_samples_are_the_first_records_that_fill_each_table(project):
    data = PREFIXES + "".join(map(record, range(1200)))
    project.write({"models/thing.yml": MODEL, "a.ttl": data})
    found = project.measure(files=["a.ttl"]).models[KEY]
    assert {cell.text for cell in found.examples} == {"0", "1", "2"}
    assert [{row.subject.text for row in table.rows} for [table] in found.samples] == [
        {"3", "10", "17"},
        {"50", "700", "900"},
    ]
