import re
from copy import deepcopy
from random import Random

import pytest

from docs_build.catalog.exported.reader import read_exported
from docs_build.changes.change import Aspect, Impact
from docs_build.changes.comparison import compare
from docs_build.data.stores.opening import open_store
from docs_build.data.validation.validator import Validator
from docs_build.findings import Location
from docs_build.formats.json import catalog_json
from docs_build.ontology.terms import Kind
from docs_build.settings import DataSettings
from tests.changes.random_projects import AAT, edited, loaded, random_project, random_records

SEEDS = range(20)


def respelled(random, project, ontology):
    """With other spellings and node ids, further paths in another order, and fields moved out."""

    def term(found):
        one = ontology.term(found[0], Kind.CLASS)
        return random.choice([one.short, one.long, one.name, f"<{one.iri}>"])

    def path(text):
        text = re.sub(r"\b[EP]\d+[abi]?\b", term, text.replace("[", "[new_"))
        text = re.sub(r"aat:(\d)", rf"<{AAT}\1>", text)
        return text.removeprefix("->").replace("->", random.choice(["->", " -> ", " → "]))

    project, library = deepcopy(project), []
    for owner in list(project.values())[:2]:
        for place, field in enumerate(owner["fields"]):
            first, *others = map(path, field["path"])
            field["path"] = [first, *reversed(others)]
            if random.random() < 0.5:
                library.insert(0, field)
                owner["fields"][place] = field["id"]
    return project | ({"fields/moved.yml": library} if library else {})


@pytest.mark.parametrize("seed", SEEDS)
def test_a_project_does_not_differ_from_itself(seed, tmp_path):
    random = Random(seed)
    project = random_project(random)
    old = loaded(project, tmp_path / "old")
    same = respelled(random, project, old.ontology)
    new = loaded(same, tmp_path / "new")
    assert all(field.paths for field in new.fields.values())
    assert compare(old, new) == compare(new, old) == []
    assert compare(read_exported(catalog_json(old).encode(), "c.json").catalog, new) == []

    for owner in list(same.values())[:2]:
        random.shuffle(owner["fields"])
    random.shuffle(same["vocabularies/kinds.yml"]["terms"])
    changes = compare(old, loaded(same, tmp_path / "new"))
    assert {(each.aspect, each.impact) for each in changes} <= {(Aspect.ORDER, Impact.WORDING)}


def test_a_change_that_makes_a_valid_record_fail_is_called_breaking(tmp_path):
    failing = harmless = 0
    for seed in range(40):
        random, folder = Random(seed), tmp_path / str(seed)
        project = random_project(random)
        old = loaded(project, folder)
        (folder / "data.ttl").write_text(random_records(random, old, 20), encoding="utf-8")
        store = open_store(DataSettings(Location(""), ("data.ttl",)), folder, lambda _: None)
        faulty = faulty_records(old, store)
        for _ in range(6):
            new_project = edited(random, project)
            new = loaded(new_project, folder)
            fails = faulty_records(new, store) - faulty
            is_breaking = any(change.impact is Impact.BREAKING for change in compare(old, new))
            assert is_breaking or not fails, (seed, project, new_project)
            failing += bool(fails)
            harmless += not is_breaking
    # Neither "never fails" nor "always breaking" may be why this passed.
    assert failing >= 10
    assert harmless >= 120


def faulty_records(catalog, store):
    result = Validator(catalog, store, lambda _: None).validate(catalog.models[0])
    return {fault.record.iri for fault in result.errors()}
