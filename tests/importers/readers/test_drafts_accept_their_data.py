"""Whatever the records are like, the model that is drafted from them finds no fault in them."""

import json
import random

import pytest

from docs_build.cli import main
from tests.data.museum import PREFIXES

XSD = "@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .\n"
CLASSES = [
    *("E21_Person", "E74_Group", "E39_Actor", "E7_Activity", "E12_Production", "E55_Type"),
    *("E41_Appellation", "E42_Identifier", "E52_Time-Span", "E54_Dimension", "E53_Place"),
]
LINKS = [
    *("crm:P14_carried_out_by", "crm:P14i_performed", "crm:P1_is_identified_by", ":own"),
    *("crm:P2_has_type", "crm:P4_has_time-span", "crm:P9_consists_of", "crm:P9i_forms_part_of"),
]
TEXTS = ["crm:P190_has_symbolic_content", "crm:P90_has_value", "crm:P82a_begin_of_the_begin"]
LITERALS = ['"a"', '"b"@fr', "1", "1.5", "true", '"1642"^^xsd:gYear', '"1642-01-02"^^xsd:date']


def random_data(seed):
    chance = random.Random(seed)
    nodes = [chance.choice([":n", ":n", "_:n"]) + str(n) for n in range(chance.randint(4, 12))]
    links = chance.sample(LINKS, chance.randint(2, 4))
    lines = [f":ann a crm:E21_Person ; {links[0]} {nodes[0]}, {nodes[1]} ; :note 1 ."]
    for node in nodes:
        classes = chance.sample(CLASSES, chance.choice([0, 1, 1, 1, 1, 2]))
        lines += [f"{node} a crm:{name} ." for name in classes]
        for _ in range(chance.randint(0, 2)):
            lines.append(f"{node} {chance.choice(links)} {chance.choice([*nodes, ':ann'])} .")
        for _ in range(chance.randint(0, 2)):
            property_ = chance.choice([*TEXTS, "rdfs:label", links[0]])
            lines.append(f"{node} {property_} {chance.choice(LITERALS)} .")
    return PREFIXES + XSD + "\n".join(lines)


@pytest.mark.parametrize("seed", range(30))
def test_a_draft_finds_no_fault_in_its_own_data(imported, capsys, seed):
    imported({"data.ttl": random_data(seed)}, "--class", "E21")
    status = main(["validate", "--format", "json"])
    entries = json.loads(capsys.readouterr().out)
    assert (status, [each for each in entries if each["severity"] == "error"]) == (0, [])
