"""What the export offers a translator comes back, from any kind of source."""

import csv
import io
from random import Random

import openpyxl
import pytest
import yaml

import docs_build
from docs_build.cli import main
from docs_build.loader import load_catalog
from tests.projects import write_files

WORDS = [
    "Kiln",
    "a, b",
    'the "best"',
    "=1+1",
    "Größe",
    "x: y",
    "# 1",
    "- less",
    "it's",
    "{a}",
    "[b]",
]
KILN = "name: Kiln\nclass: E22\n"
TWO = {"project.yml": "languages: [en, fr]\n"}


def as_csv(rows):
    text = io.StringIO(newline="")
    csv.writer(text).writerows(rows)
    return text.getvalue().encode()


def as_workbook(rows):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(content)
    return content.getvalue()


class RandomProject:
    def __init__(self, seed):
        self.chance, self.number, self.files = Random(seed), 0, {}
        self.language = self.chance.choice(["fr", "pt-BR", "haw", "zh-Latn-pinyin-x-hanyu"])

    def words(self):
        self.number += 1
        return f"Text {self.chance.choice(WORDS)} {self.number}"

    def prose(self):
        return self.words() + self.chance.choice(["", " of the {entity}.", "\n\nAnd *more*."])

    def text(self, make):
        """Some are translated already."""
        return self.chance.choice([make(), make(), {"en": make(), self.language: make()}])

    def field(self):
        field = {"name": self.text(self.words), "id": f"F.{self.number}", "path": "->P3"}
        extras = [
            {"description": self.text(self.prose)},
            {"example": self.text(self.words)},
            {"example": "24.03.1901", "path": "->P108i->E12->P4->E52->P82a->xsd:date"},
            {"deprecated": self.chance.choice([True, self.text(self.words)])},
            {"group": "Marks, and more"},
        ]
        for extra in self.chance.sample(extras, 2):
            field |= extra
        return field

    def table(self, suffix, heading=None):
        """A title stands in every row, in the first of its section, or in a row of its own."""
        rows = [[heading or "Notes", "ID", "Name", "Description", "Path"]]
        for _ in range(2):
            title, style = self.words() if heading else "", self.chance.randrange(3)
            rows += [[title, "", "", "", ""]] if heading and style == 0 else []
            for n in range(2):
                cell = title if style == 1 or (style, n) == (2, 0) else ""
                rows.append([cell, f"T.{self.number}", self.words(), self.prose(), "->P3"])
            rows += [rows[0]] if self.chance.random() < 0.2 else []
        name = f"t{self.number}.{suffix}"
        self.files[f"models/{name}"] = (as_csv if suffix == "csv" else as_workbook)(rows)
        return name

    def write(self, folder):
        shared, borrowed = [self.field() for _ in range(3)], self.field() | {"group": "Lent"}
        lent = {"id": "L", "name": self.words(), "fields": [self.field() | {"group": ""}]}
        library = {"fields/a.yml": yaml.safe_dump([borrowed]), "collections/l.yml": yaml.dump(lent)}
        library["project.yml"] = f"languages: [en, {self.language}]"
        exported = docs_build.export(write_files(folder.parent / "lib", library), format="json")
        override = {"id": shared[1]["id"], "name": self.text(self.words)}
        outer = self.field() | {"path": "->P1->E41", "type": "Collection", "expects": "N"}
        sections = [
            {"category": "C.1", "fields": [shared[0]["id"], override, borrowed["id"]]},
            {
                "name": self.text(self.words),
                "fields": [{"collection": "C"}, shared[0]["id"], outer],
            },
            {"name": self.words(), "table": self.table(self.chance.choice(["csv", "xlsx"]))},
        ]
        inner = {"id": "N.1", "name": self.words(), "path": "->P1->E41->P190->rdf:literal"}
        models = {
            "a": {"sections": [s | {"description": self.text(self.prose)} for s in sections]},
            "b": {"table": self.table("csv", self.chance.choice(["Section", "Category"]))},
            "d": {"table": self.table("xlsx", self.chance.choice(["Section", "Category"]))},
            "c": {
                "fields": [self.field(), {"collection": "L"}, *(field["id"] for field in shared)]
            },
        }
        documents = {
            f"models/{stem}.yml": {"name": self.text(self.words), "class": "E22", **model}
            | {"description": self.text(self.prose)}
            for stem, model in models.items()
        }
        documents["fields/shared.yml"] = shared
        documents["collections/n.yml"] = {"id": "N", "name": self.words(), "fields": [inner]}
        documents["collections/c.yml"] = {"id": "C", "name": self.words(), "fields": [self.field()]}
        documents["project.yml"] = {
            "languages": ["en", "de", self.language],
            "categories": {"C.1": self.text(self.words)},
            "libraries": {"lib": "lib.json"},
        }
        for name, document in documents.items():
            style = self.chance.choice([None, False])
            self.files[name] = yaml.safe_dump(document, default_flow_style=style, sort_keys=False)
        return write_files(folder, self.files | {"lib.json": exported.encode()})


def tables_of(source, folder):
    assert main(["export", str(source), "--format", "csv", "--expand", "-o", f"{folder}/"]) == 0
    texts = {file: file.read_text("utf-8-sig") for file in sorted(folder.rglob("*.csv"))}
    return {file.name: list(csv.DictReader(io.StringIO(text))) for file, text in texts.items()}


@pytest.mark.parametrize("seed", range(8))
def test_every_empty_cell_that_is_filled_in_comes_back(tmp_path, capsys, seed):
    project = RandomProject(seed)
    source, ending = project.write(tmp_path / "src"), f" ({project.language})"
    tables = tables_of(source, tmp_path / "out")
    for name, rows in tables.items():
        for row in rows:
            for column in (each for each in row if each.endswith(ending) and not row[each]):
                text = row[column.removesuffix(ending)]
                row[column] = text and f"«{text}»"
        write_files(tmp_path / "back", {name: as_csv([rows[0], *(row.values() for row in rows)])})
    command = ["import", str(tmp_path / "back"), "--out", str(source), "--verbose"]
    assert main([*command, "--language", project.language]) == 0
    assert "skipped" not in "".join(capsys.readouterr())
    for name, rows in tables_of(source, tmp_path / "again").items():
        for row, expected in zip(rows, tables[name], strict=True):
            assert row == expected
    assert main([*command, "--language", project.language]) == 0
    assert "nothing was written" in "".join(capsys.readouterr())


@pytest.fixture
def translate(tmp_path, capsys):
    def run(files, table, language="fr"):
        source = write_files(tmp_path / "src", TWO | files)
        given = write_files(tmp_path, {"kiln.csv": table}) / "kiln.csv"
        options = ["--out", str(source), "--language", language, "--verbose"]
        assert main(["import", str(given), *options]) == 0
        return load_catalog(source).models[0], "".join(capsys.readouterr())

    return run


def test_a_translation_of_a_text_that_has_since_changed_is_named_and_left_out(translate):
    fields = "fields: [{id: K.1, name: Earlier keeper, description: Who., path: ->P49->E39}]"
    table = "ID,Name,Name (fr),Description,Description (fr)\nK.1,Keeper,Gardien,Who.,Qui.\n"
    model, report = translate({"models/kiln.yml": KILN + fields}, table)
    assert (
        'kiln.csv:2: skipped: "Gardien", as the name of K.1 has changed since the export, '
        'from "Keeper" to "Earlier keeper"'
    ) in report
    [field] = model.fields
    assert (repr(field.name), field.description.versions["fr"]) == ("'Earlier keeper'", "Qui.")
    model, _ = translate({}, table.replace("Keeper,Gardien", ",Ancien gardien"))
    assert model.fields[0].name.versions["fr"] == "Ancien gardien"


def test_a_file_that_has_the_models_word_for_entity_is_not_outdated(translate):
    section = "{name: Body, description: 'Of the {entity}.', fields: [{id: K.1, name: Note}]}"
    table = "Section,ID,Name,Name (fr),Section description,Section description (fr)\n"
    model, _ = translate(
        {"models/kiln.yml": f"{KILN}sections: [{section}]"},
        table + "Body,K.1,Note,,Of the kiln.,Du four.\n",
    )
    assert model.sections[0].description.versions == {"en": "Of the kiln.", "fr": "Du four."}


def test_a_title_is_translated_only_in_the_rows_that_have_it(translate, tmp_path):
    own = "Category,ID,Name,Path\nBody,K.1,Material,->P45->E57\n,K.2,Kind,->P2->E55\n"
    files = {"models/kiln.yml": f"{KILN}table: kiln.csv", "models/kiln.csv": own.encode()}
    translate(files, "Section,Section (fr),ID,Name (fr)\nBody,Corps,K.1,\nBody,Corps,K.2,Genre\n")
    assert (tmp_path / "src/models/kiln.csv").read_text("utf-8") == (
        "Category,ID,Name,Path,Name (fr),Category (fr)\n"
        "Body,K.1,Material,->P45->E57,,Corps\n,K.2,Kind,->P2->E55,Genre,\n"
    )


def test_a_workbook_is_left_alone_and_its_model_gets_the_translations(translate, tmp_path):
    rows = [["Door", "K.0", "Hinge", "->P3"], ["Body", "K.1", "Note", "->P3"]]
    book = as_workbook([["Section", "ID", "Name", "Path"], *rows])
    files = {"models/kiln.yml": f"{KILN}table: kiln.xlsx\n", "models/kiln.xlsx": book}
    translate(files, "ID,Name (fr)\nK.1,Mot\n")
    overrides = {"fields": [{"id": "K.1", "name": {"fr": "Mot"}}]}
    translate({}, "Section (fr),ID,Name (fr)\nCorps,K.1,\n")
    assert yaml.safe_load((tmp_path / "src/models/kiln.yml").read_bytes())["sections"] == [
        {"name": {"en": "Door"}},
        {"name": {"en": "Body", "fr": "Corps"}, **overrides},
    ]
    assert (tmp_path / "src/models/kiln.xlsx").read_bytes() == book


def test_an_empty_cell_does_not_take_the_text_of_a_related_language(translate):
    files = {"project.yml": "languages: [en, pt, pt-BR]"}
    files["models/kiln.yml"] = KILN + "fields: [{id: A, name: Bus}, {id: B, name: Kiln}]"
    table = "ID,Name (pt),Name (pt-BR)\nA,Autocarro,Ônibus\nB,Forno,\n"
    model, _ = translate(files, table, "pt-BR")
    assert (model.fields[0].name.versions["pt-BR"], repr(model.fields[1].name)) == (
        "Ônibus",
        "'Kiln'",
    )
