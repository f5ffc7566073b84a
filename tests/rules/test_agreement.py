"""Counts, samples, queries, forms and `validate` give each value to the same fields."""

import json
from collections import defaultdict

import pytest
from pyoxigraph import RdfFormat, Store

from docs_build.data.counts import samples
from docs_build.data.counts.counter import count_model
from docs_build.data.counts.query_cache import QueryCache
from docs_build.data.counts.snapshots import Snapshot
from docs_build.data.stores.opening import open_store
from docs_build.data.validation import walk
from docs_build.data.validation.validator import Validator
from docs_build.formats.researchspace.definitions import researchspace
from docs_build.formats.shacl.document import shacl
from docs_build.formats.sparql.queries import sparql
from docs_build.pattern.expansion import Expander
from docs_build.pattern.selection import select_field, select_model
from tests.data.museum import KEY, PREFIXES, Project, counts, tables
from tests.data.servers import virtuoso_server
from tests.formats.judges import Form, compiled_fields, violations
from tests.rules.random_data import any_project


def validated(catalog, store, monkeypatch):
    """By chain of field ids, each record and value that validation takes for the field's.

    No report lists the sound values, so this listens in. It changes nothing that validation does.
    """
    found, follow, record = defaultdict(set), walk.Walk._follow, walk.Walk.record

    def noting_record(self, node, *model):
        self.noted = node
        return record(self, node, *model)

    def noting_values(self, tree, start, at, mistakes):
        reached, faulted = follow(self, tree, start, at, mistakes)
        # A value of the wrong datatype is still the field's, and is reported as such.
        for branch, values in (*reached.items(), *faulted.items()):
            for rule in branch.ending:
                chain = "/".join(each.field.id for each in (*at.fields, rule))
                own = filter(branch.matches, values)
                found[chain] |= {(self.noted, getattr(value, "text", value)) for value in own}
        return reached, faulted

    monkeypatch.setattr(walk.Walk, "record", noting_record)
    monkeypatch.setattr(walk.Walk, "_follow", noting_values)
    result = Validator(catalog, store, lambda _: None).validate(catalog.models[0])
    return result.records, found


def queried(store, selection):
    rows = store.ask(sparql(selection))
    found = defaultdict(set)
    for row in rows:
        id_ = row["field"].text if "field" in row else selection.fields[0].id
        found[id_].add((row["subject"].text, row["value"].text))
    return found


def by_last_id(values):
    """To say each fault once, validation opens a value under one of the fields that have it."""
    merged = defaultdict(set)
    for chain, found in values.items():
        merged[chain.rpartition("/")[2]] |= found
    return merged


def sampled(coverage):
    found = defaultdict(set)
    for table in (table for section in coverage.samples for table in section):
        for row in table.rows:
            for line in row.lines:
                for field, cells in zip(table.fields, line, strict=True):
                    found[field.id] |= {(row.subject.iri, cell.iri or cell.text) for cell in cells}
    return found


def assert_agreement(catalog, store, monkeypatch):
    """Gives the number of values."""
    for limit in ("MAX_LINES", "MAX_VALUES"):
        monkeypatch.setattr(samples, limit, 10_000)
    [model] = catalog.models
    opened = select_model(catalog, Expander(catalog).model(model))
    records, expected = validated(catalog, open_store_of_files(catalog), monkeypatch)
    cache = QueryCache(Snapshot(), lambda: store, lambda _: None)
    coverage = count_model(opened, cache, samples=100).coverage
    assert (cache.refusals, cache.failure) == ([], None)
    assert coverage.instances == records
    in_samples, in_one_query = sampled(coverage), queried(store, opened)
    # Validation goes deeper than the opened model, where a collection is inside itself.
    validated_anywhere = by_last_id(expected)
    for id_, route in opened.pattern.routes.items():
        values = in_one_query[id_]
        assert expected[id_] <= values <= validated_anywhere[id_.rpartition("/")[2]], id_
        assert tuple(coverage.counts[id_]) == (len(dict(values)), len(values)), id_
        assert queried(store, opened.field(route.field))[id_] == values, id_
        assert in_samples[id_] == values, id_
    for field in model.fields:
        on_its_page = select_field(catalog, field, (model,))
        assert queried(store, on_its_page)[field.id] == expected[field.id], field.id
    return sum(len(expected[id_]) for id_ in opened.pattern.routes)


def open_store_of_files(catalog):
    return open_store(catalog.settings.data, catalog.folder, lambda _: None)


def random_catalog(folder, seed):
    files, infer = any_project(seed)
    project = Project(folder)
    project.write(files)
    catalog = project.catalog(files=["a.ttl"], infer=infer)
    assert [str(each) for each in catalog.findings if each.severity == "error"] == []
    return project, catalog


@pytest.mark.parametrize(
    "seed", [*range(12), *(pytest.param(n, marks=pytest.mark.slow) for n in range(12, 100))]
)
def test_any_model_and_data(tmp_path, monkeypatch, seed):
    _, catalog = random_catalog(tmp_path, seed)
    assert_agreement(catalog, open_store_of_files(catalog), monkeypatch)


@pytest.mark.parametrize("seed", range(8))
def test_validate_reports_the_records_in_which_the_query_finds_no_value(tmp_path, seed):
    files, infer = any_project(seed)
    model = json.loads(files["models/thing.yml"])
    project = Project(tmp_path)
    for field in model["fields"][:3]:
        fields = [each | {"min": int(each is field)} for each in model["fields"]]
        project.write(files | {"models/thing.yml": json.dumps(model | {"fields": fields})})
        catalog = project.catalog(files=["a.ttl"], infer=infer)
        rows = queried(open_store_of_files(catalog), select_model(catalog, catalog.models[0]))
        filled, found = {record for record, _ in rows[field["id"]]}, defaultdict(set)
        for entry in project.validate(files=["a.ttl"], infer=infer):
            found[entry["code"]].add(entry["subject"])
        records = project.measure(files=["a.ttl"], infer=infer).models[KEY].instances
        assert not found["too-few"] & filled
        # A wrong value is reported in place of the missing one.
        assert len(found["too-few"] | filled) <= records
        assert records <= len(found["too-few"] | filled | found["wrong-value"])


@pytest.mark.slow
def test_virtuoso_gives_the_same_values(tmp_path, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    values = 0
    with virtuoso_server(tmp_path, max_rows=10_000) as load:
        for seed in range(7):
            project, catalog = random_catalog(tmp_path / str(seed), seed)
            address = load((project.source / "a.ttl").read_text(encoding="utf-8"))
            settings = project.catalog(endpoint=address).settings.data
            with monkeypatch.context() as patch:
                values += assert_agreement(catalog, open_store(settings, tmp_path, print), patch)
        project = Project(tmp_path / "blank")
        data = f"{PREFIXES} :a {NUMBERED % 'A'} ; crm:P46_is_composed_of [ {NUMBERED % 'B'} ] ."
        project.write({"models/thing.yml": JUG})
        address = load(f"{data} [] {NUMBERED % 'C'} .")
        for infer in (False, True):
            assert project.measure(endpoint=address, infer=infer).models[KEY].instances == 2
    assert values > 100


@pytest.mark.parametrize("seed", [1, 2, 4, 5])
def test_a_form_shows_the_values_that_the_query_finds(tmp_path, seed):
    project, catalog = random_catalog(tmp_path, seed)
    opened = select_model(catalog, Expander(catalog).model(catalog.models[0]))
    expected = queried(open_store_of_files(catalog), opened)
    fields = compiled_fields(researchspace(opened)).values()
    form = Form(data=(project.source / "a.ttl").read_text(encoding="utf-8"))
    records = {record for values in expected.values() for record, _ in values}
    assert records
    for id_, field in zip(opened.pattern.routes, fields, strict=True):
        shown = set()
        for record in records:
            query = field["selectPattern"].replace("$subject", f"<{record}>")
            shown |= {(record, row["value"].value) for row in form.store.query(query)}
        assert shown == expected[id_], id_


JUG = """
name: Jug
class: E22
fields:
  - {id: J.1, name: Name, path: "->P1->E41[name]->P190->rdf:literal", min: 1}
  - {id: J.2, name: Number, path: "->P1->E42[number]->P190->rdf:literal"}
  - {id: J.3, name: Part, path: "->P46->E22->P1->E42->P190->rdf:literal"}
"""
NUMBERED = "a crm:E22_Human-Made_Object ; crm:P1_is_identified_by "
NUMBERED += '[ a crm:E42_Identifier ; crm:P190_has_symbolic_content "%s" ]'


def test_an_identifier_is_no_name_and_a_part_is_no_record(tmp_path):
    project = Project(tmp_path)
    data = f":a {NUMBERED % 'A-1'} ; crm:P46_is_composed_of :lid . :lid {NUMBERED % 'A-1a'} ."
    project.write({"models/thing.yml": JUG, "a.ttl": PREFIXES + data})
    coverage = project.measure(files=["a.ttl"])
    assert (coverage.models[KEY].instances, coverage.models[KEY].mentions) == (1, 0)
    assert counts(coverage) == {"J.1": (0, 0), "J.2": (1, 1), "J.3": (1, 1)}
    assert tables(coverage) == {"": ["A-1 |  | A-1 | A-1a"]}
    faults = project.validate(files=["a.ttl"])
    assert [(each["field"], each["code"]) for each in faults] == [("J.1", "too-few")]


def test_an_edit_inside_a_collection_counts_again(tmp_path):
    project = Project(tmp_path)
    model = JUG.replace('E42[number]->P190->rdf:literal"', 'E42", expects: Number')
    number = "{name: Number, class: E42, fields: [{id: N, name: N, path: '->%s->rdf:literal'}]}"
    project.write({"models/thing.yml": model, "a.ttl": f"{PREFIXES} :a {NUMBERED % 'A-1'} ."})
    for prop, expected in [("P3", (1, 1)), ("P190", (0, 0))]:
        project.write({"collections/number.yml": number % prop})
        assert counts(project.measure(files=["a.ttl"]))["J.1"] == expected


def test_a_fields_page_asks_each_model_in_its_own_way(catalog_of):
    name, number = JUG.splitlines()[4:6]
    catalog = catalog_of(
        {
            "fields/all.yml": f"{name}\n{number}",
            "models/jug.yml": "{name: Jug, class: E22, fields: [J.1, J.2]}",
            "models/person.yml": "{name: Person, class: E21, fields: [J.1]}",
        }
    )
    store, person = Store(), NUMBERED.replace("E22_Human-Made_Object", "E21_Person")
    store.load(f"{PREFIXES} :a {NUMBERED % 'A-1'} . :b {person % 'B-1'} .", RdfFormat.TURTLE)
    query = sparql(select_field(catalog, catalog.fields["J.1"], catalog.models))
    assert [row["value"].value for row in store.query(query)] == ["B-1"]


@pytest.mark.parametrize("infer", [False, True])
def test_a_thing_that_an_inverse_step_describes_is_a_record(tmp_path, infer):
    project = Project(tmp_path)
    data = ":a a crm:E22_Human-Made_Object . [] a crm:E42_Identifier ; crm:P1i_identifies :a ."
    project.write({"models/thing.yml": JUG, "a.ttl": PREFIXES + data})
    counted = project.measure(files=["a.ttl"], infer=infer).models[KEY]
    assert (counted.instances, counted.mentions) == ((1, 0) if infer else (0, 1))
    faults = [e for e in project.validate(files=["a.ttl"], infer=infer) if e["severity"] == "error"]
    catalog = project.catalog(files=["a.ttl"], infer=infer)
    shapes = shacl(select_model(catalog, catalog.models[0]))
    assert len(faults) == len(violations(shapes, PREFIXES + data)) == infer
