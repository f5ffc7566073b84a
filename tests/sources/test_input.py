"""Sources as people save and paste them, and input past the limits."""

import tempfile
from pathlib import Path

import pyoxigraph
import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from docs_build.findings import DEFAULT_SEVERITY, Location
from docs_build.keys.table import FORMS
from docs_build.loader import load_catalog
from docs_build.sources import values
from docs_build.sources.nodes import Scalar
from tests.projects import write_files

CLEAN = """\
name: Café
class: E53
authors: [The library]
sections:
  - name: Names
    fields:
      - id: Name 1
        name: Name
        path: ->P1->E41[1]->P190->rdf:literal
        example: "12"
"""


@pytest.mark.parametrize(
    "saved",
    [
        pytest.param(CLEAN.replace("\n", "\r\n").encode("utf-16"), id="UTF-16 with CRLF"),
        pytest.param(CLEAN.encode("cp1252"), id="Windows-1252"),
        pytest.param(CLEAN.rstrip(), id="no last line break"),
        pytest.param(CLEAN + "---\n", id="an empty second document"),
        pytest.param(CLEAN.replace("  ", "\xa0\xa0").replace(": ", ":\xa0"), id="hard spaces"),
        pytest.param(CLEAN.replace("Name 1", "Name\xa01\u200b"), id="pasted id"),
        pytest.param(CLEAN.replace('"12"', "“12”"), id="curly quotes"),
        pytest.param(CLEAN.replace(": ", ":\t").replace("\n", "\t\n"), id="tabs around values"),
        pytest.param(CLEAN.replace("[The library]", "The library"), id="one value for a list"),
        pytest.param(CLEAN + "        type:\n      -\nversion:\nmetadata:\n", id="empty values"),
        pytest.param(CLEAN.replace("The library", "The\vlib\x07rary"), id="control characters"),
        pytest.param(CLEAN.replace('"12"', r'"1\0\e2"'), id="escaped control characters"),
    ],
)
def test_the_result_equals_the_clean_files(catalog_of, either_parser, saved):
    clean = catalog_of({"models/a.yml": CLEAN})
    other = catalog_of({"models/a.yml": saved if isinstance(saved, bytes) else saved.encode()})
    assert (other.models, other.findings) == (clean.models, ())


def test_empty_files(catalog_of):
    catalog = catalog_of({"project.yml": "", "fields/a.yml": "# None yet.", "fields/b.yml": "---"})
    assert (catalog.fields, catalog.findings) == ({}, ())


def messages(catalog):
    return [(found.code, found.message) for found in catalog.findings]


@pytest.mark.parametrize("opening", ["[", "{a: ", "- ", "? "])
def test_deep_nesting_does_not_crash_the_parser(catalog_of, either_parser, opening):
    assert messages(catalog_of({"fields/a.yml": opening * 200_000})) == [
        ("too-large", "lists and keys are nested over 32 deep")
    ]


def test_aliases_of_a_long_text(catalog_of):
    text = f"- &a {'x' * 1_000_000}\n" + "- *a\n" * 30
    assert messages(catalog_of({"fields/a.yml": text})) == [
        ("too-large", "aliases expand the file to over 20 MB")
    ]


def test_a_long_entity_many_times(catalog_of):
    text = f"name: A\nclass: E1\nentity: {'x' * 100_000}\ndescription: a {'{entity}' * 100_000}"
    assert [code for code, _ in messages(catalog_of({"models/a.yml": text}))] == ["too-large"]


def test_collections_that_multiply(catalog_of):
    files = {
        "fields/a.yml": "- {id: A, name: A, path: ->P3}",
        "collections/c.yml": f"name: C\nfields: [{'A, ' * 300}]",
        "models/m.yml": f"name: M\nclass: E1\nfields: [{'{collection: C}, ' * 300}]",
    }
    assert messages(catalog_of(files)) == [("too-large", "this makes over 50,000 rows")]


def test_faults_without_end(catalog_of):
    found = messages(catalog_of({"fields/a.yml": "[" + "a, " * 30_000 + "]"}))
    assert ("too-large", "there are over 20,000 faults, so the rest was not read") in found


@pytest.mark.parametrize("depth", [40, 100_000])
def test_a_deep_context(catalog_of, depth):
    files = {"project.yml": "jsonld_context: c.json", "c.json": '{"a":' * depth + "1" + "}" * depth}
    assert messages(catalog_of(files)) == [("too-large", "lists and keys are nested over 32 deep")]


FILES = st.sampled_from(["project.yml", "fields/a.yml", "collections/a.yml", "models/a.yml"])
KEYS = sorted({key for form in FORMS.values() for key in form.keys})
WORDS = st.sampled_from(["A", "a", "E53", "->P3", "->P1->E41[1]", "1", "", "domain", "{entity}"])
MARKS = [*"\n\n\t :-[]{},&*!|>'\"#%?\\\xa0\x00\x85", ": ", "\n  ", "- ", "<<", "&a ", "*a", "---"]
TREES = st.recursive(
    st.none() | WORDS | st.text(max_size=8),
    lambda inner: (
        st.lists(inner, max_size=3)
        | st.dictionaries(st.sampled_from(KEYS) | WORDS, inner, max_size=6)
    ),
    max_leaves=25,
)


@st.composite
def mistyped(draw):
    text = CLEAN
    for _ in range(draw(st.integers(1, 4))):
        at = draw(st.integers(0, len(text)))
        text = (
            text[:at] + draw(st.sampled_from(MARKS + KEYS)) + text[at + draw(st.integers(0, 9)) :]
        )
    return text


def assert_only_findings(files):
    with tempfile.TemporaryDirectory() as folder:
        catalog = load_catalog(write_files(Path(folder), files))
    for found in catalog.findings:
        assert found.code in DEFAULT_SEVERITY
        assert found.line >= 1
        assert str(found).isprintable()


@given(FILES, st.binary() | st.text().map(str.encode))
def test_no_bytes_raise(name, data):
    assert_only_findings({name: data})


@pytest.mark.parametrize("parser", ["CBaseLoader", "none"])
@given(text=mistyped() | st.lists(st.sampled_from(MARKS + KEYS)).map("".join))
def test_no_typing_raises(parser, text):
    with pytest.MonkeyPatch.context() as patch:
        if parser == "none":
            patch.delattr(yaml, "CBaseLoader", raising=False)
        assert_only_findings({"models/a.yml": text.encode()})


@given(st.dictionaries(FILES, TREES, min_size=1))
def test_no_arrangement_of_keys_raises(trees):
    assert_only_findings({name: yaml.safe_dump(tree).encode() for name, tree in trees.items()})


@given(st.sampled_from(["https://", "urn:"]), st.text("a1:/#?@[]%.é <\ue000\ufffd", max_size=8))
@settings(max_examples=500)
def test_an_iri_is_either_refused_or_fit_for_rdf(scheme, rest):
    faults = values.Faults([])
    iri = values.iri(Scalar(Location("project.yml"), scheme + rest), "base_uri", faults)
    assert faults.found or pyoxigraph.NamedNode(iri).value == iri
