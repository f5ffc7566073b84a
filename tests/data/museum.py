"""A small model and data whose counts are known."""

import json
import re

from docs_build.cache import Cache
from docs_build.data import measure
from docs_build.data.stores.opening import open_store
from docs_build.data.validation.output import as_json
from docs_build.data.validation.run import validate
from docs_build.loader import load_catalog
from tests.projects import write_files

KEY = "models/thing"
MODEL = """
name: Thing
class: E19
description: Something.
sections:
  - name: Names
    fields:
      - {id: N, name: Name, group: Name, path: "->P1->E33_E41[n]->P190->rdf:literal"}
      - {id: NT, name: Name Type, group: Name, path: "->P1->E33_E41[n]->P2->E55"}
      - {id: NL, name: Language, group: Name, path: "->P1->E33_E41[n]->P72->E56"}
      - {id: I, name: Identifier, group: Code, path: "->P1->E42[i]->P190->rdf:literal"}
  - name: Rest
    fields:
      - {id: S, name: Statement, type: Collection, path: "->P67i->E33"}
      - {id: M, name: Material, group: Material, path: "->P45->E57"}
      - {id: X, name: Unreadable, path: "->->"}
"""
PREFIXES = """\
@prefix : <https://x.test/> .
@prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> .
@prefix aat: <http://vocab.getty.edu/aat/> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
"""
DATA = f"""{PREFIXES}
:jug a crm:E22_Human-Made_Object, crm:E19_Physical_Object ; rdfs:label "Krug"@de, "The jug"@en ;
  crm:P1_is_identified_by
    [ a crm:E33_E41_Linguistic_Appellation ; crm:P190_has_symbolic_content "Jug" ;
      crm:P2_has_type aat:1, :short ; crm:P72_has_language :en ],
    [ a crm:E33_E41_Linguistic_Appellation ; crm:P190_has_symbolic_content "Cruche" ;
      crm:P72_has_language :fr ],
    [ a crm:E42_Identifier ; crm:P190_has_symbolic_content "1954.1" ] ;
  crm:P67i_is_referred_to_by [ a crm:E33_Linguistic_Object ],
    [ a crm:E33_Linguistic_Object ; crm:P190_has_symbolic_content "<b>Chipped</b>" ] .
:fern a crm:E20_Biological_Object ; crm:P1_is_identified_by
    [ a crm:E42_Identifier ; crm:P190_has_symbolic_content "1954.2" ],
    [ a crm:E33_E41_Linguistic_Appellation ; crm:P190_has_symbolic_content "Fern" ] .
[] a crm:E19_Physical_Object ; rdfs:label "Stone" ; crm:P1_is_identified_by
    [ a crm:E42_Identifier ; crm:P190_has_symbolic_content "1954.4" ] .
[] a crm:E19_Physical_Object ; rdfs:label "Shell" ; crm:P1_is_identified_by
    [ a crm:E42_Identifier ; crm:P190_has_symbolic_content "1954.3" ] .
:bay a crm:E53_Place ; crm:P1_is_identified_by
    [ a crm:E33_E41_Linguistic_Appellation ; crm:P190_has_symbolic_content "Bay" ] .
:en rdfs:label "English" . :fr rdfs:label "French" . :short rdfs:label "short" .
"""
COUNTS = {"N": (2, 3), "NT": (1, 2), "NL": (1, 2), "I": (4, 4), "S": (1, 2), "M": (0, 0)}


class Project:
    def __init__(self, folder):
        self.source = folder / "model_src"
        self.cache = Cache(folder / "cache")
        self.messages = []
        self.settings = {}
        self.write({"models/thing.yml": MODEL})

    def write(self, files):
        write_files(self.source, files)

    def catalog(self, **data):
        self.write({"project.yml": json.dumps({"data": data} | self.settings)})
        return load_catalog(self.source)

    def measure(self, **data):
        self.messages.clear()
        return measure(self.catalog(**data), self.cache, self.messages.append)

    def run(self, **data):
        catalog = self.catalog(**data)
        settings, report = catalog.settings.data, self.messages.append
        store = open_store(settings, self.source, report, allows_broken=True)
        return validate(catalog, settings, store, catalog.models, report)

    def validate(self, **data):
        """The entries of `refmodels validate --format json`."""
        return json.loads("".join(as_json(self.run(**data))))

    def validate_anywhere(self, **data):
        """Without what only files can say: in which file a thing is, and under which owner."""
        entries = self.validate(**data)
        for entry in entries:
            places = r"; for example .*|, (under <.*?> )?in a\.ttl"
            entry["message"] = re.sub(places, "", entry["message"])
            entry["subject"] = entry["field"] and entry["subject"]
        return entries

    def cached(self):
        return b"".join(path.read_bytes() for path in self.cache.folder.glob("*"))


def counts(coverage, key=KEY):
    return {id_: (n.subjects, n.values) for id_, n in coverage.models[key].counts.items()}


def tables(coverage):
    """Each group's lines, as `subject | cell | cell`."""
    return {
        table.group: [
            " | ".join([row.subject.text, *(", ".join(c.text for c in cells) for cells in line)])
            for row in table.rows
            for line in row.lines
        ]
        for section in coverage.models[KEY].samples
        for table in section
    }
