"""One file of `vocabularies/`, with the terms that it lists or names a file for."""

from typing import TYPE_CHECKING

from docs_build.findings import Location, SourceError
from docs_build.keys.table import VOCABULARY
from docs_build.ontology import Ontology
from docs_build.reading.decoding import read_bytes
from docs_build.sources.files import TABLE_SUFFIXES, Reading, has_error, shown
from docs_build.sources.keys import Record, read_record
from docs_build.sources.values import Faults
from docs_build.sources.vocabularies.concepts import Concept, distinct, listed_terms
from docs_build.sources.wording import did_you_mean, either, nearest, quoted
from docs_build.text import first_few

if TYPE_CHECKING:
    from docs_build.sources.vocabularies.skos import Thesaurus

_TABLES = (*TABLE_SUFFIXES, ".tab", ".md", ".html", ".htm")


def read_vocabulary(
    name: str, reading: Reading, ontology: Ontology
) -> tuple[Record, tuple[Concept, ...]]:
    """It has no terms only after an error."""
    faults = Faults(reading.findings, languages=reading.languages)
    node = reading.yaml(name)
    record = read_record(node, VOCABULARY, faults) if node else None
    record = record or Record(Location(shown(name)), {}, {})
    terms = listed_terms(record.values.get("terms", ()), ontology, faults)
    try:
        terms += _file_terms(record, reading, ontology)
    except SourceError as error:
        reading.findings += error.findings
    if not terms and not has_error(reading.findings):
        faults.add(record.location, 'a vocabulary needs the key "terms" or "file", with a value')
    return record, distinct(terms)


def _file_terms(record: Record, reading: Reading, ontology: Ontology) -> list[Concept]:
    faults = Faults(reading.findings)
    names = [reading.find(typed.text, typed.location) for typed in record.values.get("file", ())]
    if not all(names):
        return []
    tables = [name for name in names if name and name.casefold().endswith(_TABLES)]
    rdf_files = tuple(name for name in names if name and name not in tables)
    needs = {"sheet": ("workbook", tables), "scheme": ("SKOS file", rdf_files)}
    for key, (what, files) in (needs | {"collection": needs["scheme"]}).items():
        if key in record.values and not files:
            faults.add(record.places[key], f'{quoted(key)} needs "file", to name the {what}')
    terms = _skos_terms(record, rdf_files, reading, ontology) if rdf_files else []
    for name in tables:
        # Workbook and RDF readers are slow to import, and most projects need neither.
        from docs_build.sources.vocabularies.term_table import table_terms

        data = read_bytes(reading.input(name), name)
        terms += table_terms(data, name, record.values.get("sheet"), ontology, faults)
    return terms


def _skos_terms(
    record: Record, names: tuple[str, ...], reading: Reading, ontology: Ontology
) -> list[Concept]:
    from docs_build.ontology.documents import read_document
    from docs_build.sources.vocabularies.skos import Thesaurus

    def parse(part: Reading) -> Thesaurus:
        return Thesaurus(read_document(part.input(name), name).statements for name in names)

    thesaurus = reading.remembered(("thesaurus", names), parse)
    kinds = [kind for kind in ("collection", "scheme") if kind in record.values]
    chosen = [_part(kind, record, thesaurus, ontology) for kind in kinds] or [thesaurus.all_nodes()]
    nodes = [node for node in chosen[0] if all(node in others for others in chosen[1:])]
    named = [node for node in nodes if not node.startswith("_:")]
    faults, where = Faults(reading.findings), record.places[kinds[0] if kinds else "file"]
    if not named:
        holder = f"this {kinds[0]}" if kinds else " and ".join(names)
        faults.add(where, f"there is no skos:Concept with an IRI in {holder}", "bad-file")
    elif len(named) < len(nodes):
        message = f"concepts with no IRI are left out: {len(nodes) - len(named)} of {len(nodes)}"
        faults.add(where, message, "unread-vocabulary")
    return [thesaurus.concept(node) for node in named]


def _part(kind: str, record: Record, thesaurus: "Thesaurus", ontology: Ontology) -> list[str]:
    """The concepts of the scheme or collection that the record names, by IRI or label."""
    text, parts = record.values[kind], thesaurus.parts(kind)
    iri = ontology.expand(text)[0]
    found = [iri] if iri in parts else []
    found = found or [p for p in parts if text.casefold() in map(str.casefold, parts[p])]
    if len(found) == 1:
        return (thesaurus.in_scheme if kind == "scheme" else thesaurus.in_collection)(found[0])
    if found:
        message = f"several {kind}s are called {quoted(text)}; write {either(found[:3])}"
    else:
        known = [next(iter(labels), part) for part, labels in parts.items()]
        some = f"it has {first_few([*map(quoted, known)], 5)}"
        advice = did_you_mean(nearest(text, known), some if known else "it has none")
        message = f"the file has no {kind} {quoted(text)}; {advice}"
    raise SourceError(record.places[kind].finding("unknown-reference", message))
