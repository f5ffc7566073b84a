import random

import pytest
import yaml

from docs_build.editing.yaml_file import YamlFile
from docs_build.findings import SourceError
from tests.projects import REPOSITORY

MODEL = """\
# yaml-language-server: $schema=x
name:   'Jug'   # ours
class: [E22,  E24]

sections:
- name: One
  fields:
      # The first
      - id: A
        description: |
          Two
          lines

      - {id: B, max: 1}  # brief

      - id: C
- name: &two Two
  fields: [D, id: E]
entity: *two
# The end
"""


def fields(file, section=0):
    return file.root.pairs()["sections"].items()[section].pairs()["fields"]


@pytest.mark.parametrize(
    "text",
    [
        *("", "# Hi", "---\n# Hi\n", "a", "{a, b: , c: [d: e]}", "- - a\n  -\n- ? b\n  : c\n"),
        *("a:\u00a0b\x01c\n\u200bd: “e”\n", "a: !ENV [b]\nc: !!python/name:d\n...\n"),
        *("a: &x\n  - b\nc:\n  <<: {d: e}\n", "a: 😀 é\nb: [😀, c]\n", "a: |+\n  b\n\n\nc: d"),
        *(MODEL, "\ufeff" + MODEL.replace("\n", "\r\n"), MODEL.replace("\n", "\r\n", 5)),
    ],
)
def test_an_unedited_file_comes_back_as_it_was(text):
    assert YamlFile(text, "a.yml").text() == text


def test_the_projects_own_files_come_back_and_read_as_pyyaml_reads_them():
    for path in sorted((REPOSITORY / "tests/sources/format-1").rglob("*.yml")):
        assert YamlFile.read(path, path.name).content() == path.read_bytes()
    assert YamlFile(MODEL, "a.yml").root.tree() == yaml.safe_load(MODEL)


@pytest.mark.parametrize(
    ("edit", "old", "new"),
    [
        (lambda f: f.set(f.root, "name", "Pot"), "name:   'Jug'   #", "name: Pot   #"),
        (lambda f: f.set(f.root, "name", {"en": "A"}), "  'Jug'   # ours", "  # ours\n  en: A"),
        (lambda f: f.nest(f.root.entry("name"), "en"), "name:   'Jug'", "name:\n  en:   'Jug'"),
        (lambda f: f.set(f.root, "uri", "u"), "# The end\n", "# The end\n\nuri: u\n"),
        (lambda f: f.set(f.root, "id", "J", 0), "name:   'Jug'", "id: J\nname:   'Jug'"),
        (lambda f: f.add(f.root.pairs()["class"], "E1", 0), "[E22,", "[E1, E22,"),
        (lambda f: f.set(fields(f).items()[1], "min", 1), "max: 1}", "max: 1, min: 1}"),
        (lambda f: f.set(fields(f, 1).items()[1], "min", 1), "id: E]", "{id: E, min: 1}]"),
        (lambda f: f.add(fields(f), {"id": "N"}), "- id: C\n", "- id: C\n\n      - id: N\n"),
        (lambda f: f.remove(fields(f), fields(f).entries[2]), "\n      - id: C\n", ""),
        (lambda f: f.remove(fields(f, 1), fields(f, 1).entries[0]), "[D, id", "[id"),
        (
            lambda f: f.remove(fields(f), fields(f).entries[0]),
            "      - id: A\n        description: |\n          Two\n          lines\n\n",
            "",
        ),
    ],
)
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_an_edit_changes_only_its_own_lines(edit, old, new, newline):
    file = YamlFile(MODEL.replace("\n", newline), "a.yml")
    edit(file)
    assert file.text() == MODEL.replace(old, new).replace("\n", newline)


def test_an_entry_moves_to_another_file_with_its_comments():
    file, other = YamlFile(MODEL, "a.yml"), YamlFile("- id: Z\n", "b.yml")
    other.insert(other.root, file.take(fields(file), fields(file).entries[0]))
    assert other.text() == "- id: Z\n# The first\n- id: A\n  description: |\n    Two\n    lines\n"
    assert "  fields:\n      - {id: B" in file.text()


def test_a_removed_entry_leaves_its_comments():
    file = YamlFile("- a: b  # one\n  # two\n  c: '# no comment'\n- d\n", "a.yml")
    file.remove(file.root, file.root.entries[0])
    assert file.text() == "# one\n# two\n- d\n"


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("# Hi\na: b  # c\nd: e\n", "# Hi\n- a: b  # c\n  d: e\n- f\n"),
        ("# Hi\n{a: b}  # c\n", "# Hi\n- {a: b}\n- f  # c\n"),
    ],
)
def test_a_mapping_becomes_a_list(before, after):
    file = YamlFile(before, "a.yml")
    file.root_as_list()
    file.root.entries.append(YamlFile("- f", "b.yml").root.entries[0])
    assert file.text() == after


def test_an_alias_keeps_its_value_when_its_anchor_goes():
    file = YamlFile(MODEL, "a.yml")
    file.set(file.root.pairs()["sections"].items()[1], "name", "Three")
    assert "entity: Two\n" in file.text()


def test_an_edit_that_would_read_back_otherwise_is_refused():
    file = YamlFile("a: |+\n  b\n\nc: d\n", "a.yml")
    file.set(file.root, "e", "f", 1)
    with pytest.raises(SourceError, match="cannot be edited safely"):
        file.text()


@pytest.mark.parametrize(
    ("codec", "text", "saved_as"),
    [("utf-16-le", "ł", "utf-16-le"), ("cp1252", "ü", "cp1252"), ("cp1252", "ł", "utf-8-sig")],
)
def test_the_encoding_stays_while_it_can_hold_the_text(tmp_path, codec, text, saved_as):
    (tmp_path / "a.yml").write_bytes("a: café\nb: c\n".encode(codec))
    file = YamlFile.read(tmp_path / "a.yml", "a.yml")
    file.set(file.root, "b", text)
    assert file.content() == f"a: café\nb: {text}\n".encode(saved_as)


def collections(node):
    if node.kind in ("list", "mapping"):
        yield node
        for entry in node.entries:
            yield from collections(entry.value)


VALUES = ["a", "b: c", "x\ny", "w " * 80 + "w", 3, True, ["p", "q, r"], {"id": "k", "min": 1}]


@pytest.mark.parametrize("seed", range(150))
def test_random_edits_read_back_in_pyyaml(seed):
    chance = random.Random(seed)
    styles = {"default_flow_style": chance.choice([None, True, False]), "indent": 2 + seed % 3}
    file = YamlFile(MODEL if seed % 2 else yaml.dump(yaml.safe_load(MODEL), **styles), "a.yml")
    for step in range(8):
        node, value = chance.choice(list(collections(file.root))), chance.choice(VALUES)
        index, action = chance.randint(0, len(node.entries)), chance.random()
        if action < 0.25 and node.entries:
            file.remove(node, chance.choice(node.entries))
        elif action < 0.5 and node.entries:
            entry = file.take(node, chance.choice(node.entries))
            fitting = (each for each in collections(file.root) if each.kind == node.kind)
            home = chance.choice([each for each in fitting if not each.entry(entry.key or "?")])
            file.insert(home, entry, chance.randint(0, len(home.entries)))
        elif node.kind == "list":
            assert file.add(node, value, index).value.tree() == value
        else:
            key = chance.choice([f"k{step}", "description", *node.keyed()])
            assert file.set(node, key, value, index).value.tree() == value
    assert yaml.safe_load(file.text()) == file.root.tree()
