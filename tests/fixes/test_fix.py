"""`refmodels check --fix` changes the faulty characters, and nothing else."""

import csv
import io
import json
import random
import re
from pathlib import Path

import pytest

from docs_build.cli import main
from docs_build.fixes import plan_fixes
from docs_build.loader import load_catalog
from tests.projects import REPOSITORY, write_files

CRM = "http://www.cidoc-crm.org/cidoc-crm/"
MANUAL = (REPOSITORY / "docs/checking.md").read_text(encoding="utf-8")
FIXED = [
    *re.findall(r"(?m)^\| A .*\| `(.*)` \| `(.*)` \|$", MANUAL),
    ("->P46 -> E22 Man-Made Object[a]", "->P46 -> E22 Human-Made Object[a]"),
    (f"->P46-><{CRM}E22_Man-Made_Object>", f"->P46-><{CRM}E22_Human-Made_Object>"),
    ("->P46->E22_Man-Made_Object/crm:D1", "->P46->E22_Human-Made_Object/crmdig:D1"),
    ("->P1->E41_E33_Linguistic_Appellation", "->P1->E33_E41_Linguistic_Appellation"),
    ("->P2_has_typ_E55", "->P2_has_type->E55"),
    ("->P2->->E55 ->", "->P2->E55"),
    ("->P3->xsl:string", "->P3->xsd:string"),
    ('->P2->E55{aat:1 "P2_has_typ" ->P2>E55', '->P2->E55{aat:1 "P2_has_typ"} ->P2->E55'),
    ("->P52->E40_Legal_body", "->P52->E40_Legal_Body"),
]
LEFT = ["->P52->E40", "->P2_has_note->E55", "->P52->Actor", "E22[a]->P2->E55", "->P2->P2_has_typ"]


def fixed(folder, files, *options):
    write_files(folder, files)
    main(["check", str(folder), "--fix", *options])
    return {name: (folder / name).read_bytes() for name in files}


def field(path, more=""):
    return {"fields/a.yml": f"- id: A\n  name: A\n  path: {path}\n{more}".encode()}


@pytest.mark.parametrize(("before", "after"), FIXED + [(path, path) for path in LEFT])
def test_paths(before, after, tmp_path):
    assert fixed(tmp_path, field(before)) == field(after)


@pytest.mark.parametrize(
    "text",
    [
        "name: M\nclass: @  # not E22_Man-Made_Object\n"
        "metadata: {id: A, path: E22_Man-Made_Object}",
        "{name: E22_Man-Made_Object, class: ['@', E33]}",
        "name: M\nclass: E22\nfields:\n- id: A\n  name: A\n  path: >- # ->P46->E22_Man-Made_Object"
        "\n    ->P46->@\n  description: ->P46->E22_Man-Made_Object",
        "name: M\nclass: E22\nfields:\n- &a {id: A, name: A, path: '->P46->@'}\n- {<<: *a, id: B}",
        'name: M\nclass: E22\nfields:\n- {id: A, name: "é\x01", path: "\\u2192P46->@[\\"]"}',
    ],
)
def test_only_paths_and_classes_change(text, tmp_path, either_parser):
    before, after = (
        {"models/m.yml": text.replace("@", f"E22_{word}-Made_Object").encode()}
        for word in ("Man", "Human")
    )
    assert fixed(tmp_path, before) == after


def test_a_path_that_a_model_repeats_is_fixed_there_too(tmp_path):
    model = "{name: M, class: E22, fields: [{id: A, path: ->P2_has_typ->E55}]}"
    fixed(tmp_path, field("->P2_has_typ->E55") | {"models/m.yml": model})
    assert load_catalog(tmp_path).findings == ()


@pytest.mark.parametrize(
    "files",
    [
        field("->P2_has_typ->E55", "  ignore: misspelled-term"),
        field("->P2_has_typ->E55") | {"project.yml": b"checks: {misspelled-term: off}"},
        field("->P46->E22_Man-Made_Object") | {"project.yml": b"ontologies: {crm: 6.2}"},
        field("&p ->P2_has_typ->E55", "  description: *p"),
    ],
)
def test_what_is_left_alone(files, tmp_path):
    assert fixed(tmp_path, files) == files


def test_the_count_the_diff_and_the_fix(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    files = field("->P2_has_typ=>E55->P2_has_note->E55")
    write_files(Path("model_src"), files)
    main(["check"])
    assert capsys.readouterr().err.endswith("refmodels check --fix can fix 2 findings.\n")
    assert fixed(Path("model_src"), files, "--diff") == files
    assert capsys.readouterr().out.splitlines() == [
        *("--- model_src/fields/a.yml", "+++ model_src/fields/a.yml", "@@ -1,3 +1,3 @@"),
        *(" - id: A", "   name: A", "-  path: ->P2_has_typ=>E55->P2_has_note->E55"),
        "+  path: ->P2_has_type->E55->P2_has_note->E55",
    ]
    assert main(["check", "--fix", "--strict", "--format", "json"]) == 1
    out, err = capsys.readouterr()
    assert len(json.loads(out)) == 1
    assert err.startswith("Fixed 2 findings in 1 file.\n") and "can fix" not in err


def test_a_file_that_cannot_be_replaced_stays_whole(tmp_path, capsys, monkeypatch):
    def refuse(path, target):
        raise PermissionError(13, "Permission denied")

    files = field("=>P3")
    write_files(tmp_path, files)
    monkeypatch.setattr(Path, "replace", refuse)
    assert main(["check", str(tmp_path), "--fix"]) == 1
    assert "a.yml is left as it was: Permission denied" in capsys.readouterr().err
    assert [path.read_bytes() for path in (tmp_path / "fields").iterdir()] == [*files.values()]


PROPERTIES = ["P46", "P46_is_composed_off", "crm:p46_is_composed_of", "P46 is composed of"]
CLASSES = ["E22", "E22_Man-Made_Object", "E78 Collection", "crm:E18_physical_thing", "E19/crm:D1"]
ARROWS = ["->", "->", " -> ", "→", "=>", "–>", "->->", " ", "-->>"]
ENDS = ["", "", "[n]", "[m", '{aat:1 "l\'é, b"}', "{aat:1", "->"]


def random_path(chance):
    pick = chance.choice
    steps = [pick(PROPERTIES) + pick(ARROWS) + pick(CLASSES) for _ in range(chance.randint(1, 3))]
    return "->" + pick(ARROWS).join(steps) + pick(ENDS)


def in_yaml(paths, chance):
    one = paths[0]
    return chance.choice(
        [
            one,
            one.replace(" ", "\n      ", 1) if "  " not in one else one,
            "'" + one.replace("'", "''") + "'",
            json.dumps(one),
            json.dumps(paths, ensure_ascii=False),
            "|\n      " + "\n      ".join(paths),
            f">-  # {one}\n      {one}",
            "".join(f"\n      - {path}" for path in paths),
        ]
    )


def random_project(chance):
    lines = ["# é P46_is_composed_off", "name: M", f"class: {chance.choice(CLASSES)}"]
    lines += ["table: t.csv", "fields:"]
    table = io.StringIO()
    quoting = chance.choice([csv.QUOTE_ALL, csv.QUOTE_MINIMAL])
    rows = csv.writer(table, delimiter=chance.choice(",;\t"), quoting=quoting, lineterminator="\n")
    rows.writerow(["ID", "Name", "Description", "Path"])
    for n in range(4):
        paths = [random_path(chance) for _ in range(chance.randint(1, 2))]
        lines += [f"  - id: Y{n}", "    name: Café", f"    path: {in_yaml(paths, chance)}"]
        rows.writerow([f"T{n}", "Café", f"Was {paths[0]}", "\n".join(paths)])
    codec = chance.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"])
    ending = chance.choice(["\n", "\r\n", "\r"])
    texts = {"models/m.yml": "\n".join(lines), "models/t.csv": table.getvalue()}
    if codec == "cp1252":
        texts = {name: text.replace("→", "->") for name, text in texts.items()}
    return {name: text.replace("\n", ending).encode(codec) for name, text in texts.items()}, codec


def meaning(catalog):
    fields = [(f.id, f.name, f.description, f.paths) for f in catalog.fields.values()]
    return fields, catalog.models[0].classes


@pytest.mark.parametrize("seed", range(25))
def test_any_project_keeps_its_meaning_and_is_fixed_at_once(seed, tmp_path):
    files, codec = random_project(random.Random(seed))
    before = load_catalog(write_files(tmp_path, files))
    promised = {finding for fix in plan_fixes(before) for finding in fix.findings}
    once = fixed(tmp_path, files)
    after = load_catalog(tmp_path)
    assert meaning(after) == meaning(before)
    assert fixed(tmp_path, once) == once != files

    fixable = ("misspelled-term", "path-repaired")
    assert promised == {finding for finding in before.findings if finding.code in fixable}
    assert [str(finding) for finding in after.findings if finding.code in fixable] == []
    for name, data in files.items():
        kept = [
            re.findall("#.*?(?=[\r\n])|[\r\n'\"\ufeff]", d.decode(codec))
            for d in (data, once[name])
        ]
        assert kept[0] == kept[1] and data[:3] == once[name][:3]


def test_a_like_cell_beside_the_path_stays(tmp_path):
    def files(path):
        rows = "".join(f"F{n},->P2_has_typ->E55[{n}],{path}[{n}]\n" for n in range(50))
        model = b"{name: M, class: E22, table: t.csv}"
        return {"models/m.yml": model, "models/t.csv": f"Name,Old,Path\n{rows}".encode()}

    assert fixed(tmp_path, files("->P2_has_typ->E55")) == files("->P2_has_type->E55")


@pytest.mark.parametrize(
    ("name", "table"),
    [
        ("t.csv", 'Name;Description;Path\nA;"#[a]";"@[a]\n@[a]->P2->E55\n@[a]"\nB;#;@\n'),
        ("t.md", "| Name | Path | Description |\n|---|---|---|\n| A | `@`<br>`@` | `#` |\n"),
    ],
)
def test_a_path_that_stands_twice_in_a_cell(name, table, tmp_path):
    def files(path):
        text = table.replace("#", "->P2_has_typ->E55").replace("@", path)
        model = f"{{name: M, class: E22, table: {name}}}"
        return {"models/m.yml": model.encode(), f"models/{name}": text.encode()}

    assert fixed(tmp_path, files("->P2_has_typ->E55")) == files("->P2_has_type->E55")


def test_a_read_only_file_is_left_and_named(tmp_path, capsys):
    files = field("=>P3")
    (write_files(tmp_path, files) / "fields/a.yml").chmod(0o444)
    assert main(["check", str(tmp_path), "--fix"]) == 1
    assert "a.yml is left as it was: it is read-only" in capsys.readouterr().err
    assert (tmp_path / "fields/a.yml").read_bytes() == files["fields/a.yml"]
