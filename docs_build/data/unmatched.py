"""Why a data file, or an endpoint, yields nothing for any model."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping

from docs_build.catalog.entries import Catalog, Model
from docs_build.data import queries
from docs_build.data.stores.embedded import EmbeddedStore
from docs_build.data.stores.graph import Store
from docs_build.data.stores.results import read_numbers
from docs_build.data.stores.scratch import ScratchSet
from docs_build.ontology.facts import bare_name
from docs_build.ontology.iris import split_iri
from docs_build.ontology.terms import Kind, Term
from docs_build.paths import format_fixed_value
from docs_build.paths.steps import Node
from docs_build.pattern.selection import select_instances
from docs_build.rules.nodes import testable
from docs_build.text import counted

_MAX_NAMED = 3
_CLASSES = (
    "SELECT ?class (COUNT(*) AS ?things) WHERE { ?thing a ?class } "
    "GROUP BY ?class ORDER BY DESC(?things) LIMIT 500"
)


def unmatched_messages(catalog: Catalog, store: Store) -> list[str]:
    """An endpoint is only asked about when no model has a record."""
    models = [model for model in catalog.models if model.classes]
    if isinstance(store, EmbeddedStore):
        return [*_about_files(catalog, models, store)]
    rows = (row for row in store.ask(_CLASSES) if "class" in row)
    classes = Counter({row["class"].text: read_numbers([row], "things")[0] for row in rows})
    cause = respelling(catalog, _commonest(classes)) or _other_cause(catalog, models, classes)
    advice = "" if classes else "; if the data is in a named graph, add ?default-graph-uri=…"
    return [f"the endpoint has no record of any model: {cause}{advice}"]


def _about_files(catalog: Catalog, models: list[Model], store: EmbeddedStore) -> Iterator[str]:
    graph, records = store.graph(frozenset()), ScratchSet()
    without_records = dict(store.classes)
    for model in models:
        selection = select_instances(catalog, model)
        for record in graph.find(queries.records(selection)):
            records.update([record])
            for name in store.files_about(record):
                without_records.pop(name, None)
            if not without_records:
                return
    has_records = len(without_records) < len(store.classes)
    by_cause: dict[str, list[str]] = {}
    for name, classes in without_records.items():
        cause = respelling(catalog, _commonest(classes))
        # A file of concepts, or of the records' names, adds to the records of other files.
        links = (store.is_linked(s, name, records.__contains__) for s in store.subjects_of(name))
        if not cause and has_records and any(links):
            continue
        if not any(store.subjects_of(name)):
            cause = "it holds no statements"
            cause += "; JSON-LD keeps only the keys that its context defines" * (".json" in name)
        cause = cause or _other_cause(catalog, models, classes)
        by_cause.setdefault(cause, []).append(name)
    for cause, names in by_cause.items():
        if len(names) > _MAX_NAMED:
            names = [f"{names[0]}, like {counted(len(names) - 1, 'other file')},"]
        yield from (f"{name} has no record of any model: {cause}" for name in names)


def respelling(catalog: Catalog, classes: Iterable[str]) -> str | None:
    """Where the data has a model's class under another namespace, or another edition's name."""
    ontology = catalog.ontology
    kinds = [k for m in catalog.models for term in m.classes for k in ontology.subclasses(term)]
    known = {kind.iri for kind in kinds}
    by_code = {_code(kind.name): kind for kind in kinds}
    for iri in classes:
        namespace, name = split_iri(iri)
        meant = by_code.get(_code(name))
        if iri in known or meant is None:
            continue
        ours = split_iri(meant.iri)[0]
        # Schema.org and FOAF have a Person too. Only a name with a code is the same class.
        if namespace != ours and bare_name(name) != name and meant.prefix:
            return (
                f"its classes are in another namespace, {namespace}, and the models use {ours}; "
                f'put "{meant.prefix}: {namespace}" under prefixes in project.yml, or choose that '
                "edition under ontologies"
            )
        if namespace == ours:
            return (
                f"it has {name} where the models have {meant.name}, so it may follow another "
                f"edition of {_title(catalog, meant)}; choose the data's edition under ontologies "
                "in project.yml"
            )
    return None


def _other_cause(catalog: Catalog, models: list[Model], classes: Counter[str]) -> str:
    ontology = catalog.ontology
    if not classes:
        return "nothing in it has a class (rdf:type)"
    for model in models:
        if not (needed := testable(Node(model.classes))) or not _has(catalog, classes, needed):
            continue
        names = " and ".join(term.label for term in needed)
        if model.differentiator:
            kind = format_fixed_value(model.differentiator, ontology)
            return f"it has {names}, but not with the type {kind} that {model.name} needs"
        if len(needed) == 1:
            return f"it only mentions things of the class {names}, by a class and a label"
    found = [ontology.term_at(iri, Kind.CLASS).label for iri in _commonest(classes)[:_MAX_NAMED]]
    wanted = [*dict.fromkeys("/".join(term.label for term in model.classes) for model in models)]
    wanted[_MAX_NAMED:] = ["others"] * (len(wanted) > _MAX_NAMED)
    return f"it mostly has {', '.join(found)}, and the models are about {', '.join(wanted)}"


def _has(catalog: Catalog, classes: Mapping[str, int], needed: list[Term]) -> bool:
    subclasses = catalog.ontology.subclasses
    return all(any(kind.iri in classes for kind in subclasses(term)) for term in needed)


def _commonest(classes: Counter[str]) -> list[str]:
    return sorted(classes, key=lambda iri: (-classes[iri], iri))


def _code(name: str) -> str:
    """`E22_` for both E22_Man-Made_Object and E22_Human-Made_Object."""
    return name.removesuffix(bare_name(name)) or name


def _title(catalog: Catalog, term: Term) -> str:
    return next((header.title for header in catalog.ontology.headers([term])), "its ontology")
