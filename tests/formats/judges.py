"""Other people's programs, which decide whether an export is what it claims to be."""

import json
import re
from collections import defaultdict
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import patch

import pyoxigraph as ox
import pyshacl
import yaml
from pybars import Compiler
from pyld import jsonld as pyld
from rdflib import SH, Graph
from sariFieldDefinitionsGenerator import generator

PREFIXES = """
@prefix : <https://museum.example/> .
@prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> .
@prefix aat: <http://vocab.getty.edu/aat/> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""
FIELDS = "http://www.researchspace.org/resource/system/fields/"
TEXT = ox.NamedNode("http://spinrdf.org/sp#text")


def turtle_triples(text):
    """As Oxigraph reads them, which keeps each literal as it is written."""
    return {str(quad.triple) for quad in ox.parse(text, ox.RdfFormat.TURTLE)}


def jsonld_triples(text):
    """As PyLD reads them. With no blank nodes, equal sets are isomorphic graphs."""
    dataset = pyld.to_rdf(json.loads(text), {"documentLoader": _load_offline})
    assert set(dataset) == {"@default"}
    return {
        str(ox.Triple(*(_term(triple[part]) for part in ("subject", "predicate", "object"))))
        for triple in dataset["@default"]
    }


def _term(term):
    if term["type"] != "literal":
        assert term["type"] == "IRI"
        return ox.NamedNode(term["value"])
    if "language" in term:
        return ox.Literal(term["value"], language=term["language"])
    return ox.Literal(term["value"], datatype=ox.NamedNode(term["datatype"]))


@cache
def _linked_art():
    return (Path(find_spec("cromulent").origin).parent / "data/linked-art.json").read_bytes()


def _load_offline(url, options=None):
    assert url == "https://linked.art/ns/v1/linked-art.json"
    document = json.loads(_linked_art())
    return {"contextUrl": None, "documentUrl": url, "document": document, "tag": "static"}


def violations(shapes, data):
    """pySHACL's messages, sorted. `data` is a graph or Turtle."""
    if isinstance(data, str):
        data = Graph().parse(data=data, format="turtle")
    conforms, report, text = pyshacl.validate(
        data, shacl_graph=Graph().parse(data=shapes, format="turtle")
    )
    assert isinstance(report, Graph), text
    messages = sorted(str(message) for _, message in report.subject_objects(SH.resultMessage))
    assert conforms == (not messages)
    return messages


@cache
def _template(source):
    return Compiler().compile(source)


def trig(source):
    """The generator's output. It would spend a second on compiling its template each time."""
    with patch.object(generator, "Compiler", lambda: SimpleNamespace(compile=_template)):
        return generator.generate(source, generator.RESEARCHSPACE)


def compiled_fields(text):
    """What each field is to ResearchSpace, by id, once SARI's generator has made TriG of it."""
    source = yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    store = ox.Store()
    store.load(trig(source), ox.RdfFormat.TRIG)
    fields = {}
    for entry in source["fields"]:
        field = fields[entry["id"]] = {}
        for quad in store.quads_for_pattern(
            ox.NamedNode(source["prefix"] + entry["id"]), None, None
        ):
            key, value = re.split("[/#]", quad.predicate.value)[-1], quad.object
            if key.endswith("Pattern"):
                value = next(store.quads_for_pattern(value, TEXT, None)).object
            field[key] = value.value
    return fields


class Form:
    """Runs a field's queries as ResearchSpace does: with terms in place of the two variables."""

    def __init__(self, subject="https://museum.example/record", data=""):
        self.store = ox.Store()
        self.store.load(PREFIXES + data, ox.RdfFormat.TURTLE)
        self.subject = f"<{subject}>"

    def insert(self, field, value):
        self.store.update(self._bound(field["insertPattern"], value))

    def delete(self, field, value):
        self.store.update(self._bound(field["deletePattern"], value))

    def select(self, field):
        rows = self.store.query(field["selectPattern"].replace("$subject", self.subject))
        return sorted(str(row["value"]) for row in rows)

    def offered(self, query, typed=""):
        return [row["label"].value for row in self.store.query(query.replace("?token", typed, 1))]

    def triples(self):
        """With blank nodes, in a canonical form, for the nodes that the form has made."""
        made = self.subject.strip("<>") + "/"
        blank = defaultdict(ox.BlankNode)
        dataset = ox.Dataset(
            ox.Quad(*(blank[t] if t.value.startswith(made) else t for t in quad.triple))
            for quad in self.store
        )
        dataset.canonicalize(ox.CanonicalizationAlgorithm.UNSTABLE)
        return set(map(str, dataset))

    def _bound(self, query, value):
        query = query.replace("$subject", self.subject)
        return re.sub(r"[$?]value\b", lambda _: value, query)
