"""A seeded series of edits under a real `mkdocs serve`, each compared with a clean build."""

import json
import re
import shutil
from random import Random
from urllib.parse import quote

import pytest
import yaml

from tests.projects import run_mkdocs, write_files
from tests.servers import previewing
from tests.sites import write_project

pytestmark = pytest.mark.slow

PATHS = ["P1->E42[a]->P190->rdf:literal", "P1->E42[a]->P2->E55", "P2->E55", "P108i->E12->P14->E39"]
GUIDE = "# Guide\n\n[F.0][] in [M.0][].\n\n@refmodels table M.0\n\n@refmodels tabs M.0/F.0\n"
TEMPLATE = '{%% extends "default/field.md" %%}{%% block footer %%}Footer %s\n{%% endblock %%}'
RECORD = """
    @prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> .
    <https://museum.example/%s> a crm:E22_Human-Made_Object ; crm:P2_has_type [ a crm:E55_Type ] .
"""
RELOADER = re.compile(r"<script>\s*var livereload = .*?</script>", re.DOTALL)


class Project:
    """Each method that starts with `edit_` is one thing that a modeller might do."""

    def __init__(self, folder, seed):
        self.folder, self.chance, self.number = folder, Random(seed), 10
        self.fields = {f"F.{n}": {"name": f"Field {n}", "path": p} for n, p in enumerate(PATHS)}
        self.fields["F.4"] = {"name": "Time", "path": "P108i->E12->P4->E52", "expects": "C.0"}
        self.inner = {"id": "T.0", "name": "Begin", "path": "P4->E52[t]->P82a->xsd:dateTime"}
        self.models = {"a": self.model(0, list(self.fields)), "b": self.model(1, ["F.1", "F.2"])}
        self.library, self.records, self.footer = "one", [1], 0
        self.phrase = "Lieu"
        self.terms = ['aat:1 "first"']
        self.languages, self.saved = ["en"], {}

    def model(self, number, ids):
        return {"id": f"M.{number}", "name": f"Model {number}", "class": "E22", "fields": ids}

    def new(self):
        self.number += 1
        return self.number

    def any_field(self):
        return self.fields[self.chance.choice(sorted(self.fields))]

    def edit_a_name(self):
        self.fields["F.0"]["name"] = f"Name {self.new()}"

    def edit_a_translation(self):
        self.fields["F.1"]["name"] = {code: f"{code} {self.new()}" for code in self.languages}

    def edit_a_description(self):
        self.any_field()["description"] = f"As *[M.0][]* says, {self.new()}."

    def edit_a_path(self):
        self.fields["F.1"]["path"] = f"P1->E41[n{self.new()}]->P2->E55"

    def edit_a_collection_inside_a_field(self):
        self.inner.update(name=f"Begin {self.new()}", max=self.number)

    def edit_a_vocabulary(self):
        self.terms.insert(0, f'aat:{self.new()} "term {self.number}"')

    def edit_a_models_name(self):
        self.chance.choice(list(self.models.values()))["name"] = f"A model {self.new()}"

    def edit_a_models_file_name(self):
        self.models[f"m{self.new()}"] = self.models.pop(self.chance.choice(sorted(self.models)))

    def edit_the_librarys_file_name(self):
        self.library = f"library-{self.new()}"

    def edit_in_a_model(self):
        self.models[f"m{self.new()}"] = self.model(self.number, ["F.0", "F.4"])

    def edit_out_a_model(self):
        others = sorted(stem for stem, model in self.models.items() if model["id"] != "M.0")
        del self.models[others[0]]

    def edit_out_a_field(self):
        del self.fields["F.3"]
        for model in self.models.values():
            model["fields"] = [id_ for id_ in model["fields"] if id_ != "F.3"]

    def edit_the_data(self):
        self.records.append(self.new())

    def edit_a_template(self):
        self.footer = self.new()

    def edit_a_phrase(self):
        self.phrase = f"Phrase {self.new()}"

    def save(self):
        self.fields["F.2"]["vocabulary"] = "kinds"
        documents = {
            "project.yml": {
                "data": {"files": ["data.ttl"], "report": True},
                "languages": self.languages,
            },
            f"fields/{self.library}.yml": [
                {"id": id_, **rest} for id_, rest in self.fields.items()
            ],
            "collections/time.yml": {"id": "C.0", "name": "Time-span", "fields": [self.inner]},
            "vocabularies/kinds.yml": {"name": "Kinds", "terms": self.terms},
            **{f"models/{stem}.yml": model for stem, model in self.models.items()},
        }
        files = {f"model_src/{name}": yaml.safe_dump(it) for name, it in documents.items()}
        files["model_src/data.ttl"] = "".join(RECORD % number for number in self.records)
        files["overrides/refmodels/field.md"] = TEMPLATE % self.footer
        # One is in a table, and one in a diagram's legend.
        files["overrides/refmodels/fr.po"] = "".join(
            f'msgid "{english}"\nmsgstr "{self.phrase}"\n' for english in ("Path", "Appellation")
        )
        for name in self.saved.keys() - files.keys():
            (self.folder / name).unlink()
        write_files(self.folder, dict(files.items() - self.saved.items()))
        self.saved = files


def clean_build(project, url):
    """By path, the text of each file that depends on the sources."""
    copy = project.parent / "clean"
    shutil.rmtree(copy, ignore_errors=True)
    shutil.copytree(project, copy, ignore=shutil.ignore_patterns(".cache"))
    with (copy / "mkdocs.yml").open("a", encoding="utf-8") as settings:
        settings.write(f"site_url: {url}\n")
    result = run_mkdocs(copy, "build", "--strict")
    assert result.returncode == 0, result.stderr
    files = (file for file in (copy / "site").rglob("*") if file.is_file())
    texts = {file.relative_to(copy / "site").as_posix(): file.read_bytes() for file in files}
    return {
        path: content.decode(errors="replace")
        for path, content in texts.items()
        if not path.startswith("assets/")
    }


def comparable(path, text):
    if text and path == "search/search_index.json":
        return sorted(json.loads(text)["docs"], key=lambda entry: entry["location"])
    if text and path == "404.html":
        # mkdocs-static-i18n leaves its language switch as the page before it had it.
        text = re.sub('href="[^"]*" hreflang', "", text)
    return text and re.sub("Build Date UTC.*", "", RELOADER.sub("", text))


FRENCH = {
    "locale": "fr",
    "name": "Français",
    "site_name": "Musée",
    "theme": {"logo": "https://museum.example/fr.png"},
    "extra": {"generator": False},
    "nav_translations": {"Models": "Nos modèles"},
}
I18N = {"i18n": {"languages": [{"locale": "en", "name": "English", "default": True}, FRENCH]}}


@pytest.mark.parametrize(
    ("seed", "edits_at_once", "options", "theme", "plugins"),
    [
        (1, 2, [], {"language": "en"}, []),
        (2, 5, ["--dirty"], {"language": "fr"}, []),
        (3, 5, [], {"logo": "https://museum.example/en.png"}, [I18N]),
        (4, 15, ["--dirty"], {"name": "readthedocs"}, [I18N]),
    ],
    ids=["English", "French", "two languages", "two languages, another theme"],
)
def test_what_is_served_equals_a_clean_build(
    tmp_path, seed, edits_at_once, options, theme, plugins
):
    theme = {"name": "material", "font": False, "custom_dir": "overrides", "logo": "", **theme}
    files = {"docs/index.md": GUIDE, **({"docs/index.fr.md": f"{GUIDE}\nOui."} if plugins else {})}
    settings = {"theme": theme, "plugins": ["search", "refmodels", *plugins]}
    folder = write_project(tmp_path / "project", files, **settings)
    project = Project(folder, seed)
    project.languages = ["en", "fr"] if plugins else [theme["language"]]
    project.save()
    edits = [name for name in vars(Project) if name.startswith("edit_")]
    project.chance.shuffle(edits)
    rounds = [edits[at : at + edits_at_once] for at in range(0, len(edits), edits_at_once)]
    ever = set()
    with previewing(folder, *options) as preview:
        for names in [[], *rounds]:
            for name in names:
                getattr(project, name)()
                project.save()
            # No waiting: the first request after a save must have the change.
            at_once = preview.get("")
            expected = clean_build(folder, preview.url)
            assert comparable("", at_once) == comparable("", expected["index.html"]), names
            ever.update(expected)
            for path in project.chance.sample(sorted(ever), len(ever)):
                served = comparable(path, preview.get(quote(path)))
                assert served == comparable(path, expected.get(path)), (path, names)
        assert "making every page" not in preview.log
