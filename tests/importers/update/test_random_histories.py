"""An export and its project are edited at random, and each update is held to a fresh import."""

import random
import shutil
from collections import Counter

import pytest
import yaml

from docs_build.cli import main
from docs_build.editing.yaml_file import YamlFile
from docs_build.loader import load_catalog
from docs_build.pattern.expansion import Expander
from tests.importers.update.arches_edits import Designer, read_package, small_package, write_package


def run(*arguments):
    assert main(["import", *map(str, arguments)]) == 0


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def opened(catalog):
    return {model.stem: Expander(catalog).model(model).fields for model in catalog.models}


def rules(catalog):
    """By model name, what each value is and must be. It does not depend on ids or on folding."""
    found = {}
    for model, fields in zip(catalog.models, opened(catalog).values(), strict=True):
        is_single = {}
        for field in fields:
            is_single[field.id] = field.max == 1 and is_single.get(
                field.id.rpartition("/")[0], True
            )
        found[model.name] = Counter(
            (
                tuple((s.property.iri, s.node.classes) for s in field.paths[0].steps),
                (field.name, field.type, field.min, field.vocabulary and field.vocabulary.iris),
                tuple(expected.name for expected in field.expects),
                is_single[field.id],
            )
            for field in fields
            if field.type != "Collection" and field.deprecated is None and "own." not in field.id
        )
    return found


def edit_project(folder, chance, mark):
    """Returns the id of the field that now has `mark` as its example, if one does."""
    paths = sorted([*folder.glob("models/*.yml"), *folder.glob("collections/*.yml")])
    path = chance.choice(paths)
    file = YamlFile.read(path, path.name)
    holders = file.root.pairs().get("sections", file.root).items()
    items = chance.choice(holders).pairs()["fields"]
    if not items.entries:
        return None
    entry, action = chance.choice(items.entries), chance.randrange(6)
    if entry.value.kind == "scalar":
        entry = file.replace(items, entry, {"id": entry.value.text})
    id_, keys = entry.value.pairs()["id"].text, entry.value
    if "example" in keys.keyed():
        return None
    if action == 0:
        file.add(items, {"id": f"own.{mark}", "name": mark, "path": "->P3->xsd:string"})
    elif action == 1 and entry.column is not None:
        entry.above = f"\n# {mark}{entry.above}"
    elif action == 2 and "path" in keys.keyed():
        index = items.entries.index(entry)
        other = YamlFile(f"- id: own.{mark}\n  name: {mark}\n  path: ->P3->xsd:string\n", "")
        other.insert(other.root, file.take(items, entry))
        file.add(items, id_, index)
        (folder / "fields").mkdir(exist_ok=True)
        (folder / f"fields/{mark}.yml").write_bytes(other.content())
    else:
        file.set(keys, "example", mark)
    text = file.text()
    if action == 3 and "#" not in text:
        text = yaml.dump(file.root.tree(), default_flow_style=None, sort_keys=False, indent=4)
    path.write_text(text, encoding="utf-8")
    return action


def follow(package, graphs, project, seed, rounds, edits):
    chance, marks, retired = random.Random(seed), [], set()
    for version in range(rounds):
        for number in range(edits):
            mark = f"m{version}x{number}z"
            marks += [mark] if edit_project(project, chance, mark) is not None else []
        before = load_catalog(project)
        edited = chance.choices(sorted(graphs), k=min(edits, 3))
        for number in range(edits):
            Designer(graphs[chance.choice(edited)], chance, f"n{version}x{number}").edit()
        write_package(package, graphs)

        run(package, "--update", "--out", project)
        fresh = project.with_name(f"fresh-{version}")
        run(package, "--out", fresh)
        after, files = load_catalog(project), contents(project)
        assert rules(after) == rules(load_catalog(fresh))
        text = b"".join(data for path, data in files.items() if path.suffix == ".yml").decode()
        assert [mark for mark in marks if mark not in text] == []
        assert_ids_stay(before, after, {name.removesuffix(".json") for name in edited})
        retired |= before.fields.keys() - after.fields.keys()
        assert not retired & after.fields.keys()
        assert "field-redefined" not in {finding.code for finding in after.findings}

        run(package, "--update", "--out", project)
        assert contents(project) == files


def assert_ids_stay(before, after, edited):
    """Untouched models keep every opened field, and a model's own fields keep their ids."""
    old, new = opened(before), opened(after)
    assert old.keys() == new.keys()
    for stem in old.keys() - {name.lower().replace(" ", "-") for name in edited}:
        was, now = ({f.id: (f.example, f.typed_paths) for f in side[stem]} for side in (old, new))
        assert now == was
    for was, now in zip(before.models, after.models, strict=True):
        ids = {field.system_name: field.id for field in now.fields if field.deprecated is None}
        for field in (each for each in was.fields if each.system_name and not each.deprecated):
            assert ids.get(field.system_name, field.id) == field.id


@pytest.mark.parametrize("seed", range(4))
def test_a_small_package(tmp_path, seed):
    graphs = small_package()
    for each in (node for graph in graphs.values() for node in graph["nodes"]):
        each["alias"] = each["nodeid"]
    write_package(tmp_path / "package", graphs)
    run(tmp_path / "package", "--out", tmp_path / "project")
    follow(tmp_path / "package", graphs, tmp_path / "project", seed, rounds=3, edits=4)


@pytest.mark.slow
def test_ogee(tmp_path, corpus):
    package = tmp_path / "package"
    shutil.copytree(corpus / "corpus/arches-ogee", package, copy_function=shutil.copyfile)
    run(package, "--out", tmp_path / "project")
    follow(package, read_package(package), tmp_path / "project", seed=1, rounds=1, edits=60)
