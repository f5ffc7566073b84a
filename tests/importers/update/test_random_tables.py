"""Spreadsheets that share fields are edited at random, and updates are held to a fresh import."""

import csv
import random

import pytest

from docs_build.loader import load_catalog
from tests.importers.update.test_random_histories import contents, edit_project, run

COLUMNS = ("Category", "ID", "Name", "Path", "Description", "Min", "Max", "Expects")
MODELS = ("Kiln", "Oven", "Pit")


def new_row(number, chance):
    return {"ID": f"F.{number}", "Name": f"Field {number}", "Category": chance.choice("AB")} | {
        "Path": f"->P46->E22[n{number % 3}]-><https://example.org/p{number}>->E22",
        "Description": chance.choice(["", f"Of the documented thing {number}."]),
    }


def edit_tables(tables, chance, number, *, has_ids):
    """One row changes in one table, or in all that have it."""
    rows = tables[chance.choice(MODELS)]
    row, action = chance.choice(rows), chance.randrange(10)
    copies = [each for table in tables.values() for each in table if each["ID"] == row["ID"]]
    changes = [
        {"Name": f"Renamed {number}"},
        {"Description": chance.choice(["", f"Reworded {number}."])},
        {"Min": chance.choice(["", "1"]), "Max": chance.choice(["", "1", "2"])},
        {"Expects": chance.choice(["", "Elsewhere", *MODELS])},
        {"Category": chance.choice("ABC")},
    ]
    if action < 5:
        for each in chance.choice([copies, [row]]):
            each.update(changes[action])
    elif action == 5 and has_ids:
        for each in copies:
            each["Path"] = new_row(number, chance)["Path"]
    elif action == 6 and rows[3:]:
        rows.remove(row)
    elif action == 7:
        other = tables[chance.choice(MODELS)]
        other += [] if any(each["ID"] == row["ID"] for each in other) else [dict(row)]
    elif action == 8:
        chance.shuffle(rows)
    else:
        rows.insert(chance.randrange(len(rows)), new_row(number, chance))


def write_tables(folder, tables, *, has_ids):
    folder.mkdir(exist_ok=True)
    for name, rows in tables.items():
        with (folder / f"{name.lower()}.csv").open("w", newline="", encoding="utf-8") as file:
            columns = [each for each in COLUMNS if has_ids or each != "ID"]
            writer = csv.DictWriter(file, columns, extrasaction="ignore")
            writer.writeheader()
            writer.writerows(rows)


def said(catalog, *, has_ids):
    return [
        (
            (model.name, section.name, field.id if has_ids else "", field.name, field.description),
            (field.typed_paths, field.min, field.max, [each.name for each in field.expects]),
        )
        for model in catalog.models
        for section in model.sections
        for field in section.fields
        if field.deprecated is None and "own." not in field.id
    ]


@pytest.mark.parametrize("seed", range(4))
def test_tables_with_and_without_ids(tmp_path, seed):
    chance, has_ids, marks = random.Random(seed), seed % 4 != 3, []
    shared = [new_row(number, chance) for number in range(7)]
    tables = {name: [dict(row) for row in chance.sample(shared, 4)] for name in MODELS}
    folder, project = tmp_path / "tables", tmp_path / "project"
    write_tables(folder, tables, has_ids=has_ids)
    run(folder, "--class", "E22", "--out", project)
    for version in range(1, 4):
        for number in range(100 * version, 100 * version + 6):
            edit_tables(tables, chance, number, has_ids=has_ids)
            if number % 3 == 0 and edit_project(project, chance, f"m{number}z") is not None:
                marks.append(f"m{number}z")
        write_tables(folder, tables, has_ids=has_ids)
        run(folder, "--update", "--out", project)
        run(folder, "--class", "E22", "--out", tmp_path / f"fresh-{version}")

        after, fresh = load_catalog(project), load_catalog(tmp_path / f"fresh-{version}")
        assert said(after, has_ids=has_ids) == said(fresh, has_ids=has_ids)
        files = contents(project)
        text = b"".join(data for path, data in files.items() if path.suffix == ".yml").decode()
        assert [mark for mark in marks if mark not in text] == []
        run(folder, "--update", "--out", project)
        assert contents(project) == files
