"""Sound Linked Art records, damaged at random: `--strict` never passes."""

import gzip
import json
import random
from copy import deepcopy

import pytest

from docs_build.data.stores.opening import open_store
from docs_build.data.validation.run import validate
from docs_build.data.validation.verdict import fails

MODELS = {
    "models/thing.yml": r"""
        name: Object
        class: E22
        fields:
          - {id: title, name: T, path: "->P1->E33_E41->P190->rdf:literal", min: 1, max: 1}
          - {id: number, name: N, path: "->P1->E42->P190->rdf:literal", min: 1, pattern: '\d+\.\d'}
          - {id: kind, name: K, path: "->P2->E55", recommended: true, vocabulary: [aat:1]}
          - {id: maker, name: M, path: "->P108i->E12[p]->P14->E39", min: 1, expects: Person}
          - {id: begin, name: B, path: "->P108i->E12[p]->P4->E52[t]->P82a->xsd:dateTime", min: 1}
          - {id: end, name: E, path: "->P108i->E12[p]->P4->E52[t]->P82b->xsd:dateTime", min: 1}
          - {id: old, name: O, path: "->P45->E57", deprecated: true}
    """,
    "models/person.yml": """
        name: Person
        class: E21
        fields: [{id: name, name: N, path: "->P1->E33_E41->P190->rdf:literal", min: 1}]
    """,
    "models/activity.yml": "{name: Activity, class: E7, fields: [name]}",
}
CONTEXT = {"@context": "https://linked.art/ns/v1/linked-art.json"}


def sound_records(chance):
    def node(type_, **keys):
        named = {"id": f"x:{chance.random()}"} if chance.random() < 0.5 else {}
        return named | {"type": type_} | keys

    def thing(number):
        dates = {
            "begin_of_the_begin": "1642-01-01T00:00:00Z",
            "end_of_the_end": "1650-01-01T00:00:00Z",
        }
        makers = [{"id": "x:ada", "type": "Person"}]
        return CONTEXT | {
            "id": f"x:{number}",
            "type": "HumanMadeObject",
            "identified_by": [node("Name", content="Jug"), node("Identifier", content="1954.1")],
            "classified_as": [{"id": "http://vocab.getty.edu/aat/1", "type": "Type"}],
            "produced_by": node(
                "Production", carried_out_by=makers, timespan=node("TimeSpan", **dates)
            ),
        }

    ada = CONTEXT | {
        "id": "x:ada",
        "type": "Person",
        "identified_by": [node("Name", content="Ada")],
    }
    return [*map(thing, range(3)), ada]


def objects(item):
    if isinstance(item, dict):
        yield item
    for part in item.values() if isinstance(item, dict) else item if isinstance(item, list) else ():
        yield from objects(part)


def any_key(record, chance):
    """One that the model needs. A reference may do without its class."""
    pairs = [(o, key) for o in objects(record) for key in o if key not in ("@context", "id")]
    return chance.choice([(o, key) for o, key in pairs if o.keys() != {"id", "type"}])


def misspell_a_key(record, chance):
    holder, key = any_key(record, chance)
    holder[key[:-1]] = holder.pop(key)


def lose_a_key(record, chance):
    holder, key = any_key(record, chance)
    del holder[key]


def give_text_or_nothing(record, chance):
    holder, key = any_key(record, chance)
    holder[key] = chance.choice(["", " ", None] + ["word", "two words"] * (key != "content"))


def change_a_class(record, chance):
    others = ["ManMadeObject", "Place", "crm:E22_Man-Made_Object", "two words"]
    described = [each for each in objects(record) if each.keys() != {"id", "type"}]
    chance.choice(described)["type"] = chance.choice(others)


def add_a_key(record, chance):
    key = chance.choice(["colour", "@Type", "x:colour", "content", "took_place_at"])
    chance.choice([*objects(record)])[key] = chance.choice(
        ["red", {"type": "Place", "_label": "A"}]
    )


def break_an_id(record, chance):
    chance.choice([*objects(record)])["id"] = chance.choice(["x:a b", "_:a b", "@x", 5, "x:<a>"])


def link_backwards(record, chance):
    making = record.pop("produced_by") | {"produced": [{"id": record["id"]}]}
    record["@included"] = [making]


def break_a_rule(record, chance):
    making = record["produced_by"]
    holder, key, value = chance.choice(
        [
            (record["identified_by"][1], "content", "1954.1a"),
            (record["identified_by"][0], "content", {"@value": "Jug", "@language": "en_GB"}),
            (making["timespan"], "end_of_the_end", "1600-01-01T00:00:00Z"),
            (making, "carried_out_by", [{"id": "x:guild", "type": "Group"}]),
            (record, "made_of", [{"id": "x:clay"}]),
            (record, "classified_as", [{"id": "x:stray"}]),
        ]
    )
    holder[key] = value


def damaged_files(record, chance):
    text = json.dumps(record)
    return chance.choice(
        [
            {"b.json": text[: chance.randrange(1, len(text))]},
            {"b.json": text.encode("utf-16")},
            {"b.json": text.replace('"identified_by"', '"identified_by": [], "identified_by"', 1)},
            {"b.json": text.replace("linked.art", "linked.example")},
            {"b.json": json.dumps([CONTEXT, {"error": "not found"}])},
            {"b.json.gz": gzip.compress(text.encode())[:-9]},
            {"b.json.bak": text},
            {"b.json": "[]"},
        ]
    )


DAMAGES = [
    misspell_a_key,
    lose_a_key,
    give_text_or_nothing,
    change_a_class,
    add_a_key,
    break_an_id,
    link_backwards,
    break_a_rule,
    damaged_files,
]


@pytest.mark.parametrize("damage", DAMAGES, ids=lambda damage: damage.__name__)
def test_strict_never_passes(project, tmp_path, damage):
    project.write(MODELS)
    catalog = project.catalog(files=["data"])

    def passes(name, files):
        folder = tmp_path / name
        (folder / "data").mkdir(parents=True)
        for file, content in files.items():
            data = content if isinstance(content, bytes) else content.encode()
            (folder / "data" / file).write_bytes(data)
        settings, quiet = catalog.settings.data, lambda message: None
        store = open_store(settings, folder, quiet, allows_broken=True)
        return not fails(validate(catalog, settings, store, catalog.models, quiet), strict=True)

    for seed in range(20):
        chance = random.Random(f"{damage.__name__} {seed}")
        first, *others = sound_records(chance)
        files = {"a.json": json.dumps({"objects": others}), "b.json": json.dumps(first)}
        assert seed > 1 or passes(f"sound{seed}", files)
        changed = deepcopy(first)
        instead = damage(changed, chance) or {"b.json": json.dumps(changed)}
        assert not passes(f"damaged{seed}", {"a.json": files["a.json"]} | instead), instead
