"""Whatever the builder writes passes `check`, and whatever passes in the examples it can write."""

import random
import shutil
from pathlib import Path

import pytest
import yaml

from docs_build.findings import Severity
from docs_build.loader import Loader, load_catalog
from docs_build.paths import format_node, read_path
from docs_build.paths.steps import Node
from tests.browser.path_builder.using import PAGE, part, yaml_of
from tests.projects import REPOSITORY

CLICKING = Path(__file__).with_name("clicking.js")


def warnings(catalog):
    return {(f.field, f.message) for f in catalog.findings if f.severity is not Severity.NOTE}


def pasted(text, walk):
    """Where the page says."""
    if "square bracket" not in walk["where"]:
        return text + walk["yaml"]
    before, bracket, after = text.rpartition("]")
    return before + walk["yaml"] + bracket + after


@pytest.mark.parametrize(("site", "seed"), [("example", 1), ("small", 2)])
def test_a_random_walk_pasted_into_its_model_gives_no_warning(visit, sources, site, seed):
    if site == "example":
        shutil.rmtree(sources)
        shutil.copytree(REPOSITORY / "model_src", sources)
    page, chance, loader = visit(PAGE, site), random.Random(seed), Loader(sources)
    page.add_script_tag(path=CLICKING)
    before, walks = loader.load(), []
    for _ in range(40):
        owner = chance.choice([*before.models, *before.collections])
        dice = [chance.random() for _ in range(300)]
        start = {"name": owner.name, "kind": f"{owner.kind.title()}s", "dice": dice}
        walks.append(walk := page.evaluate("start => builder.walk(start)", start))
        file = sources / owner.location.file
        text = file.read_text(encoding="utf-8")
        file.write_text(pasted(text, walk), encoding="utf-8")
        after = loader.load()
        assert len(after.fields) == len(before.fields) + 1, walk
        assert warnings(after) == warnings(before), walk
        file.write_text(text, encoding="utf-8")
    assert len({walk["yaml"] for walk in walks}) > 30

    for walk in sorted(walks, key=lambda walk: len(walk["query"]))[-5:]:
        page.goto(page.url.partition("?")[0] + walk["query"])
        assert (yaml_of(page), part(page, "notice").text_content()) == (walk["yaml"], "")


def test_every_path_of_the_examples_that_has_no_finding_can_be_built(visit):
    catalog = load_catalog(REPOSITORY / "model_src")
    ontology, page = catalog.ontology, visit(PAGE)
    page.add_script_tag(path=CLICKING)

    def as_choices(step):
        node, fixed = step.node, step.node.fixed
        plain = format_node(Node(node.classes, node.datatype), ontology, long=False)
        return {
            "property": step.property.short,
            "classes": plain.split("/"),
            "node": node.id,
            "iri": fixed.iri or "" if fixed else "",
            "label": fixed.label or "" if fixed else "",
        }

    rows = {
        (model.classes, field.paths): model
        for model in catalog.models
        for field in model.fields
        if not catalog.marks.get((model.key, field.id)) and not {*field.ignore} - {"value-type"}
    }
    assert len(rows) > 130
    for (_, paths), model in rows.items():
        wanted = [[as_choices(step) for step in path.steps] for path in paths]
        text = page.evaluate("field => builder.build(field)", {"name": model.name, "paths": wanted})
        [written] = yaml.safe_load(f"[{text[1:]}]" if text.startswith(",") else text)
        texts = written["path"] if len(paths) > 1 else [written["path"]]
        built = [[as_choices(step) for step in read_path(t, ontology)[0].steps] for t in texts]
        for step in (step for path in built for step in path):
            if (step["node"] or "").startswith(f"{written['id']}_"):
                step["node"] = None
        assert built == wanted
