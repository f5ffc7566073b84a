"""Whatever reading leaves out is noted, with its cause, its number, its file and an example."""

import json

import pytest
from pyoxigraph import CanonicalizationAlgorithm, Dataset

from docs_build.data.stores import parsing
from docs_build.data.stores.files import DataFile, media_type
from docs_build.data.stores.jsonld import pieces
from docs_build.data.stores.opening import open_store
from docs_build.data.stores.parsing import FileReader
from docs_build.findings import SourceError
from tests.data.museum import DATA
from tests.data.stores.test_files import CRM, LINKED_ART, RDF, RECORD

JUG = {"@context": LINKED_ART, "id": "x:jug", "type": "HumanMadeObject", "_label": "Jug"}
ADA = {"id": "x:ada", "type": "Person", "_label": "Ada"}
OWN = {"@context": {"name": "x:name", "old": None}, "@id": "x:jug", "name": "Jug"}


def read(tmp_path, content, name="a.json"):
    text = content if isinstance(content, str) else json.dumps(content, indent=1)
    (tmp_path / name).write_text(text, encoding="utf-8")
    reader = FileReader(DataFile(tmp_path / name, name, media_type(name)))
    dataset = Dataset(reader.quads())
    dataset.canonicalize(CanonicalizationAlgorithm.UNSTABLE)
    dropped = [(d.cause, d.about.removeprefix(CRM), d.count, d.example) for d in reader.dropped]
    return sorted(map(str, dataset)), dropped


@pytest.mark.parametrize(
    ("content", "dropped"),
    [
        (
            [JUG | {"clasified_as": [{"id": "x:a b", "type": "Type", "lable": "a"}] * 2}] * 2,
            ("unknown-key", "clasified_as", 2, ""),
        ),
        (JUG | {"@Id": "x:other"}, ("unknown-key", "@Id", 1, "")),
        (OWN | {"old": 1}, ("unknown-key", "old", 1, "")),
        (
            {"@context": OWN["@context"], "@graph": [OWN | {"nam": 1}, {"@id": "x:b", "nam": 2}]},
            ("unknown-key", "nam", 2, ""),
        ),
        (
            json.dumps(JUG).replace('"_label"', '"_label": "Urn", "_label"'),
            ("repeated-key", "_label", 1, '"Urn"'),
        ),
        (JUG | {"made_of": [{"id": "x:a b", "_label": "A"}]}, ("bad-id", "", 1, "x:a b")),
        (
            JUG | {"made_of": ["fine clay"]},
            ("text-for-reference", "P45_consists_of", 1, "fine clay"),
        ),
        (
            JUG | {"content": {"@value": "Jug", "@language": "en_GB"}},
            ("bad-value", "P190_has_symbolic_content", 1, '"Jug"@en_GB'),
        ),
        (
            JUG | {"prodced_by": {"type": "Production", "carried_out_by": [ADA]}},
            ("unknown-key", "prodced_by", 1, ""),
        ),
        (
            [JUG, JUG | {"id": "x:a b", "produced_by": {"carried_out_by": [ADA]}}],
            ("bad-id", "", 1, "x:a b"),
        ),
        (
            {"@context": LINKED_ART, "objects": [JUG, {"error": 404}]},
            ("not-a-record", "", 1, '{"error": 404}'),
        ),
        ({"1": JUG, "2": JUG, "3": {"error": 404}}, ("not-a-record", "", 1, '{"error": 404}')),
        ([JUG, "Not found"], ("not-a-record", "", 1, '"Not found"')),
        (json.dumps(JUG) + '\n"Not found"', ("not-a-record", "", 1, '"Not found"')),
        ({"@graph": [JUG, "x:urn"]}, ("not-a-record", "", 1, '"x:urn"')),
        ([JUG, {"error": 404}], ("not-a-record", "", 1, '{"error": 404}')),
        (json.dumps(JUG) + '\n{"error": 404}', ("not-a-record", "", 1, '{"error": 404}')),
        (
            {"a": JUG, "b": {"id": "x:b", "typ": "Set"}},
            ("not-a-record", "", 1, '{"id": "x:b", "typ": "Set"}'),
        ),
    ],
    ids=lambda value: value[0] if isinstance(value, tuple) else "",
)
def test_one_drop_is_one_entry_and_the_rest_is_read(tmp_path, content, dropped):
    statements, found = read(tmp_path, content)
    assert found == [dropped]
    assert statements in (read(tmp_path, JUG)[0], read(tmp_path, OWN)[0])


def test_a_word_for_a_reference_is_read_as_an_address_and_noted(tmp_path):
    statements, found = read(tmp_path, JUG | {"made_of": ["clay", {"id": "oak"}, "terms/tin"]})
    assert (len(statements), found) == (5, [("text-for-reference", "P45_consists_of", 1, "clay")])


@pytest.mark.parametrize(("value", "example"), [("n/a", "n/a"), ({"id": "", "_label": "A"}, "")])
def test_a_placeholder_for_a_reference_is_noted(tmp_path, value, example):
    found = read(tmp_path, JUG | {"made_of": [value]})[1]
    assert found == [("text-for-reference", "P45_consists_of", 1, example)]


def test_a_whole_record_under_a_bad_id_is_still_read(tmp_path):
    ada = ADA | {"identified_by": [{"type": "Name", "content": "Ada"}]}
    statements, found = read(tmp_path, JUG | {"id": "x:a b", "current_owner": [ada]})
    assert statements == read(tmp_path, {"@context": LINKED_ART} | ada)[0]
    assert found == [("bad-id", "", 1, "x:a b")]


def test_a_misspelt_linked_art_context_is_given_its_right_address(tmp_path):
    with pytest.raises(SourceError, match=f'write "{LINKED_ART}"'):
        read(tmp_path, JUG | {"@context": LINKED_ART.replace("-", "")})


def test_a_number_that_json_lacks_is_named_at_its_line(tmp_path):
    with pytest.raises(SourceError, match=r"a\.json:7: .*NaN is no number"):
        read(tmp_path, JUG | {"dimension": {"value": float("nan")}})


@pytest.mark.parametrize(
    "content",
    [
        JUG | {"_links": {"self": {"href": "x:jug"}}, "content": None},
        JUG | {"type": "Amphora"},
        {"total": 1, "page": {"size": 10}, "objects": [{"1": JUG}]},
        {"@context": {"@vocab": "#"}, "@id": "x:jug", "name": "Jug"},
        {
            "@context": "https://linked.art/ns/v1/search.json",
            "id": "x:page",
            "type": "OrderedCollectionPage",
            "partOf": {"id": "x:all", "type": "OrderedCollection", "totalItems": 2},
            "orderedItems": [JUG, {"id": "x:urn", "type": "HumanMadeObject"}],
        },
    ],
)
def test_sound_exports_raise_no_alarm(tmp_path, content):
    statements, found = read(tmp_path, content)
    assert (found, bool(statements), "x-undefined" in str(statements)) == ([], True, False)


def numbered(count, **more):
    plain = {key: value for key, value in RECORD.items() if key != "@context"}
    return [plain | more | {"id": f"x:é{number}"} for number in range(count)]


@pytest.mark.parametrize(
    "content",
    [
        numbered(9, **{"@context": LINKED_ART}),
        {"@graph": numbered(9, current_keeper={"id": "_:shared"}), "@context": LINKED_ART},
        {
            "total": 9,
            "found": {str(n): r | JUG | {"id": r["id"]} for n, r in enumerate(numbered(9))},
        },
        {"member": numbered(9), "type": "Set", "_label": "A" * 3000, "@context": LINKED_ART},
        "\n".join(map(json.dumps, [*numbered(8), JUG])),
    ],
    ids=["list", "graph", "keys", "one record", "lines"],
)
def test_large_json_reads_in_pieces_as_it_would_whole(tmp_path, monkeypatch, content):
    whole = read(tmp_path, content)
    monkeypatch.setattr(pieces, "LARGE_CHARACTERS", 1200)
    statements, dropped = read(tmp_path, content)
    assert statements == whole[0] != []
    assert [each[:2] for each in dropped] == [each[:2] for each in whole[1]]


def test_a_fault_in_large_json_has_its_line(tmp_path, monkeypatch):
    monkeypatch.setattr(pieces, "LARGE_CHARACTERS", 1200)
    text = json.dumps([JUG] * 60, indent=1)
    with pytest.raises(SourceError, match=r"a\.json:356: .* not valid JSON"):
        read(tmp_path, text[: text.rindex("{")] + "?")


def test_large_xml_reads_in_parts(tmp_path, monkeypatch):
    things = "".join(f'<E22 xmlns="x:" rdf:about="&x;é{n}"/>\n' for n in range(50))
    text = f'<!DOCTYPE rdf:RDF [<!ENTITY x "x:">]>{RDF}\n{things}</rdf:RDF>'
    whole = read(tmp_path, text, "a.rdf")
    monkeypatch.setattr(parsing, "XML_PART_BYTES", 100)
    assert (read(tmp_path, text, "a.rdf"), len(whole[0])) == (whole, 50)
    with pytest.raises(SourceError, match=r"a\.rdf:42: .*IRI"):
        read(tmp_path, text.replace("é40", "é 40"), "a.rdf")


def test_skipped_and_broken_files_are_noted(project):
    project.write({"d/a.ttl": DATA, "d/b.ttl": "\n<x:a b>", "d/c.n3": "", "d/e.N3": ""})
    settings = project.catalog(files=["d", "d/*"]).settings.data
    store = open_store(settings, project.source, print, allows_broken=True)
    assert [(each.cause, each.count, each.file) for each in store.unread] == [
        ("broken-file", 1, "d/b.ttl"),
        ("skipped-file", 2, "d/c.n3"),
    ]
