import json
import shutil
from functools import cache

import pytest

from docs_build.cli import main
from docs_build.loader import load_catalog
from docs_build.pattern.selection import select_model

CORPORA = {
    "pma": ["pma/*.md"],
    "x3ml": ["linked-art-x3ml/*.x3ml"],
    "csv": ["sari-csv/personCSV/*.csv", "--name", "Person", "--class", "E21"],
    "skkg": ["skkg-x3ml/mapping-[lv]*.x3ml"],
    "arches": ["arches/*.json"],
}


@pytest.fixture
def model_of(catalog_of):
    """Select a model whose fields are `id=path`, or `id={key: value}`."""

    def select(root="E22", project="", differentiator=None, **fields):
        entries = [
            {
                "id": id_,
                "name": f"The {id_}",
                **({"path": rest} if type(rest) is not dict else rest),
            }
            for id_, rest in fields.items()
        ]
        model = {"name": "Thing", "class": root, "sections": [{"name": "All", "fields": entries}]}
        if differentiator:
            model["differentiator"] = differentiator
        text = json.dumps(model, ensure_ascii=False)
        catalog = catalog_of({"models/thing.yml": text, "project.yml": project or "format: 1"})
        assert [str(f) for f in catalog.findings if f.severity == "error"] == []
        return select_model(catalog, catalog.models[0])

    return select


@pytest.fixture(scope="session")
def imported(tmp_path_factory):
    """The catalog that `refmodels import` makes of these files."""

    def run(files, *options, like=None):
        folder = tmp_path_factory.mktemp("imported") / "model_src"
        if like:
            skipped = shutil.ignore_patterns("models", "collections", "fields")
            shutil.copytree(like.folder, folder, ignore=skipped)
        assert main(["import", *map(str, files), "--out", str(folder), *options]) == 0
        return load_catalog(folder)

    return run


@pytest.fixture(scope="session")
def _corpus_catalog(corpus, imported):
    @cache
    def load(name):
        files, *options = CORPORA[name]
        return imported(sorted((corpus / "corpus").glob(files)), *options)

    return load


@pytest.fixture(
    params=["examples", *(pytest.param(name, marks=pytest.mark.slow) for name in CORPORA)]
)
def selections(request):
    """Every model and collection of the examples, and in turn of each imported corpus."""
    if request.param == "examples":
        catalog = request.getfixturevalue("examples")
    else:
        catalog = request.getfixturevalue("_corpus_catalog")(request.param)
    assert catalog.models
    return [select_model(catalog, model) for model in (*catalog.models, *catalog.collections)]
