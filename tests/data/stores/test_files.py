import gzip
import json
import subprocess
import sys

import pytest
from pyld import jsonld
from pyoxigraph import (
    CanonicalizationAlgorithm,
    Dataset,
    NamedNode,
    Quad,
    RdfFormat,
    parse,
    serialize,
)

from docs_build.data.stores.files import DataFile
from docs_build.data.stores.jsonld.contexts import linked_art_context
from docs_build.data.stores.parsing import FileReader
from tests.data.museum import COUNTS, DATA, KEY, MODEL, PREFIXES, counts

LINKED_ART = "https://linked.art/ns/v1/linked-art.json"
RDF = '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">'
CRM = "http://www.cidoc-crm.org/cidoc-crm/"
RECORD = {
    "@context": LINKED_ART,
    "id": "https://x.example/lid",
    "type": "HumanMadeObject",
    "_label": "Lid",
    "identified_by": [{"type": "Name", "content": "Lid", "part": [{"content": "L"}]}],
    "part_of": [{"id": "https://x.example/jug"}],
    "member_of": [{"id": "https://x.example/set", "type": "Set"}],
    "made_of": ["http://vocab.getty.edu/aat/1"],
    "current_owner": [{"member_of": [{"type": "Group"}], "type": "Person"}],
    "produced_by": {"type": "Production", "timespan": {"end_of_the_end": "1954-01-01T00:00:00Z"}},
}


@pytest.mark.parametrize("packed", ["", ".gz"])
@pytest.mark.parametrize("ending", ["ttl", "nt", "nq", "trig", "rdf", "jsonld"])
def test_every_format_gives_the_same(project, ending, packed):
    kind = RdfFormat.from_extension(ending)
    quads = list(parse(DATA, RdfFormat.TURTLE))
    if kind.supports_datasets:
        graphs = [None, NamedNode("x:one"), NamedNode("x:two")]
        quads = [Quad(*quad.triple, graphs[n % 3]) for n, quad in enumerate(quads + quads[:8])]
    content = b"\xef\xbb\xbf" + serialize(quads, format=kind)
    name = f"data/all.{ending.upper()}{packed}"
    project.write({name: gzip.compress(content) if packed else content, "plain.ttl": DATA})
    coverage = project.measure(files=["data/*"])
    assert (coverage.findings, counts(coverage)) == ((), COUNTS)
    assert coverage.models == project.measure(files=["plain.ttl"]).models


def test_linked_art_reads_as_pyld_reads_it(tmp_path):
    def canonical(quads):
        dataset = Dataset(quads)
        dataset.canonicalize(CanonicalizationAlgorithm.UNSTABLE)
        return sorted(map(str, dataset))

    (tmp_path / "a").write_text(json.dumps(RECORD))
    ours = canonical(FileReader(DataFile(tmp_path / "a", "a", "application/ld+json")).quads())
    theirs = jsonld.to_rdf(
        RECORD | {"@context": linked_art_context()}, {"format": "application/n-quads"}
    )
    assert ours == canonical(parse(theirs, RdfFormat.N_QUADS))
    assert f"<https://x.example/lid> <{CRM}P46i_forms_part_of> <https://x.example/jug>" in ours


@pytest.mark.parametrize(
    "document",
    [
        RECORD,
        [RECORD],
        RECORD | {"@context": [LINKED_ART, {"title": "rdfs:label"}]},
        RECORD | {"@context": {"@version": 1.1, "@import": LINKED_ART}},
    ],
)
def test_linked_art_loads_offline(project, document):
    project.write({"data/deep/lid.json": json.dumps(document), "data/README.md": "Not data"})
    found = counts(project.measure(files=["data"]))
    assert (found["N"], found["M"]) == ((1, 1), (1, 1))


@pytest.mark.parametrize("ending", ["ttl", "nq"])
def test_blank_nodes_of_two_files_stay_apart(project, ending):
    line = f"_:a <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <{CRM}E19_Physical_Object> .\n"
    project.write({f"a.{ending}": line, f"b.{ending}": line})
    assert project.measure(files=[f"*.{ending}", f"a.{ending}"]).models[KEY].instances == 2


@pytest.mark.parametrize(
    ("name", "content", "line", "words"),
    [
        ("a.ttl", PREFIXES + ":a :b .\n", 5, "not valid Turtle"),
        ("a.nt.gz", gzip.compress(b"<x:a> <x:b> <x:c> .\n<x:a> 1"), 2, "not valid N-Triples"),
        ("a.nq", b'\n\n<x:a> <x:b> "\xff" .', 3, "not valid N-Quads"),
        ("a.ttl.gz", gzip.compress(DATA.encode())[:-30], 1, "cut short"),
        ("a.ttl", DATA.encode("utf-16"), 1, "UTF-16"),
        ("a.rdf", f'{RDF}\n<rdf:Description rdf:about="x:a">\n', 3, "XML"),
        ("a.rdf", f'{RDF}\n\n<rdf:Description rdf:about="x:a b"/>\n\n</rdf:RDF>', 3, "IRI"),
        ("a.json", '{\n"@id": "x:a",\n,}', 3, "not valid JSON"),
        ("a.json", '{"@id": "x:a",\n"x:b": {\n"@id": 5\n},\n"x:c": 1}', 3, "@id"),
        ("a.json", '{"name": "Jug"}', 1, 'no "@context"'),
        ("a.json", "[" * 5000 + "]" * 5000, 1, "nested"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 20 else "",
)
def test_a_malformed_file_gets_its_name_and_line(project, name, content, line, words):
    project.write({f"data/{name}": content, "data/good.ttl": DATA})
    coverage = project.measure(files=["data/*"])
    [finding] = coverage.findings
    assert (finding.code, finding.file, finding.line) == ("bad-file", f"data/{name}", line)
    assert words in finding.message
    assert (coverage.models, len(coverage.inputs)) == ({}, 2)


def test_other_contexts_are_not_fetched(project, server):
    project.write({"a.jsonld": f'{{"@id": "x:a",\n"@context": "{server.url}"}}'})
    [finding] = project.measure(files=["a.jsonld"]).findings
    assert (finding.line, server.requests) == (2, [])
    assert "never fetched" in finding.message


def test_xml_entities_abbreviate_but_do_not_explode(project):
    body = f'{RDF}<rdf:Description rdf:about="x:a"><rdf:type rdf:resource="&e9;E19_Physical_Object"'
    body += "/></rdf:Description></rdf:RDF>"
    project.write({"a.rdf": f'<!DOCTYPE rdf:RDF [<!ENTITY e9 "{CRM}">]>{body}'})
    assert project.measure(files=["a.rdf"]).models[KEY].instances == 1
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
    project.write({"a.rdf": f'<!DOCTYPE rdf:RDF [<!ENTITY e0 "ha">{entities}]>{body}'})
    assert [finding.code for finding in project.measure(files=["a.rdf"]).findings] == ["too-large"]


def test_xml_in_an_older_encoding(project):
    thing = f'<E19_Physical_Object xmlns="{CRM}" rdf:about="x:café"/>'
    text = f'<?xml version="1.0" encoding="ISO-8859-1"?>{RDF}{thing}</rdf:RDF>'
    project.write({"a.rdf": text.encode("latin-1")})
    assert project.measure(files=["a.rdf"]).models[KEY].examples[0].text == "x:café"


def test_a_missing_file_is_no_count_of_zero(project):
    project.write({"a.ttl": DATA, "b.csv": ""})
    coverage = project.measure(files=["a.ttl", "gone/*.ttl", "b.csv"])
    assert coverage.models == {}
    assert [(f.file, f.message.partition(";")[0]) for f in coverage.findings] == [
        ("project.yml", 'there is no data file "gone/*.ttl"'),
        ("project.yml", '"b.csv" names no RDF file'),
    ]


def test_an_edited_description_loads_no_store(project):
    project.write({"a.ttl": DATA})
    project.measure(files=["a.ttl"])
    assert project.messages[0] == "Reading a.ttl (1 of 1)"
    project.write({"models/thing.yml": MODEL.replace("Something", "Else").replace("Code", "Id")})
    script = """if True:
        import sys, pathlib
        from docs_build.cache import Cache
        from docs_build.data import measure
        from docs_build.loader import load_catalog
        source, cache = map(pathlib.Path, sys.argv[1:])
        coverage = measure(load_catalog(source), Cache(cache), print)
        print(coverage.models["models/thing"].instances, "pyoxigraph" in sys.modules)
    """
    command = [sys.executable, "-c", script, project.source, project.cache.folder]
    assert subprocess.check_output(command, text=True) == "4 False\n"


def test_changed_added_and_removed_files_are_noticed(project):
    def instances():
        return project.measure(files=["*.ttl"]).models[KEY].instances

    project.write({"a.ttl": DATA})
    assert instances() == 4
    project.write({"a.ttl": DATA.replace("E20", "E00")})
    assert instances() == 3
    project.write({"b.ttl": f"{PREFIXES}:new a crm:E21_Person ."})
    assert instances() == 4
    (project.source / "a.ttl").unlink()
    assert instances() == 1
