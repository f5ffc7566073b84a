import csv
import io
import json
import re

import pytest

from docs_build.cli import main
from tests.data.servers import scripted_server
from tests.projects import REPOSITORY, write_files

PAGE = (REPOSITORY / "docs" / "validation.md").read_text(encoding="utf-8")
BLOCKS = dict(re.findall(r'```\w+ title="(.+?)"\n(.*?)```', PAGE, re.DOTALL))
MODEL, RECORDS = "model_src/models/painting.yml", "records.ttl"


@pytest.fixture
def validate(tmp_path, monkeypatch, capsys):
    """In a folder with the manual's model and records. Gives the status and both outputs."""
    monkeypatch.chdir(write_files(tmp_path, {name: BLOCKS[name] for name in (MODEL, RECORDS)}))
    monkeypatch.setenv("no_proxy", "127.0.0.1")

    def run(*arguments, data=RECORDS):
        return main(["validate", *arguments, *["--data", data] * bool(data)]), *capsys.readouterr()

    return run


def test_the_manuals_example(validate):
    status, out, err = validate()
    assert (status, out.strip()) == (1, BLOCKS["refmodels validate --data records.ttl"].strip())
    assert err.endswith("Checked 2 records: 3 faults in 2 records, 1 undocumented path.\n")


def test_a_record_of_two_models_counts_once(validate, tmp_path):
    thing = "{name: Thing, class: E22, fields: [{id: M, name: M, path: P45->E57, min: 1}]}"
    write_files(tmp_path, {"model_src/models/thing.yml": thing})
    assert "Checked 2 records: 4 faults in 2 records" in validate()[2]


def test_json_and_csv_list_everything(validate):
    entries = json.loads(validate("--format", "json")[1])
    assert entries[1] == {
        "code": "wrong-value",
        "severity": "error",
        "model": "painting",
        "field": "PNT.2",
        "subject": "https://museum.example/lake",
        "value": "spring 1642",
        "message": "The Lake <https://museum.example/lake>: PNT.2 Begin: "
        'found the text "spring 1642"; expected xsd:date',
    }
    assert (entries[3]["path"], entries[3]["count"]) == ("->P108i->E12[production]->P7->E53", 1)
    rows = csv.DictReader(io.StringIO(validate("--format", "csv")[1].removeprefix("\ufeff")))
    assert [row["message"] for row in rows] == [entry["message"] for entry in entries]


def test_github_annotates_the_fields_line(validate):
    first = validate("--format", "github")[1].splitlines()[0]
    assert first.startswith(f"::error file={MODEL},line=4,title=too-few::PNT.1 Title: expected")


def test_the_datas_text_stays_text(validate, tmp_path):
    hostile = BLOCKS[RECORDS].replace("spring 1642", "=1+1\\n::error::\\u001b[2J")
    write_files(tmp_path, {RECORDS: hostile})
    assert not re.search("(?m)^::|\x1b", validate()[1])
    assert ",=1+1" not in validate("--format", "csv")[1].replace('"', "")


def test_only_strict_fails_on_undocumented_paths(validate, tmp_path):
    write_files(tmp_path, {MODEL: "{name: Painting, class: E22, fields: []}"})
    assert (validate()[0], validate("--strict")[0]) == (0, 1)


def test_data_that_no_model_recognises_does_not_pass(validate, tmp_path):
    write_files(tmp_path, {RECORDS: BLOCKS[RECORDS].replace("Human-Made", "Man-Made")})
    status, out, err = validate()
    assert (status, out.splitlines()[0]) == (1, "Painting: no records")
    assert "another edition of CIDOC CRM" in err


def test_a_failure_is_not_shown_as_no_faults(validate):
    with scripted_server(BLOCKS[RECORDS]) as server:
        assert validate(data=server.url)[:2] == validate()[:2]
        server.respond = lambda request: request.reply(404)
        status, out, err = validate(data=server.url)
        [entry] = json.loads(validate("--format", "json", data=server.url)[1])
    assert (status, "no faults" in out + err, entry["code"]) == (1, False, "data-unavailable")
    assert out.startswith("Painting: not checked, since the endpoint http://127.0.0.1:")


@pytest.mark.parametrize(
    ("arguments", "data", "words"),
    [
        ([], None, "give --data"),
        ([], "missing.ttl", 'there is no data file "missing.ttl"\n'),
        (["--model", "paintin"], RECORDS, "did you mean painting?"),
    ],
)
def test_a_wrong_call(validate, arguments, data, words):
    status, out, err = validate(*arguments, data=data)
    assert (status, out, words in err) == (2, "", True)
    [entry] = json.loads(validate(*arguments, "--format", "json", data=data)[1])
    assert (entry["severity"], words.strip() in entry["message"]) == ("error", True)


def test_json_is_printed_though_the_sources_cannot_be_read(validate, tmp_path):
    write_files(tmp_path, {MODEL: "name: ["})
    status, out, _ = validate("--format", "json")
    assert (status, [entry["code"] for entry in json.loads(out)]) == (1, ["bad-file"])


def test_a_broken_file_costs_only_itself_and_always_fails(validate, tmp_path):
    checks = "checks: {unchecked: off, too-few: off, wrong-value: note, not-in-vocabulary: off}"
    write_files(tmp_path, {"broken.ttl": "\n<x:a b> a 1 .", "model_src/project.yml": checks})
    assert validate()[0] == 0
    status, out, err = validate("--format", "json", data="*.ttl")
    assert [(entry["code"], entry["severity"]) for entry in json.loads(out)] == [
        ("wrong-value", "note"),
        ("undocumented", "note"),
        ("unchecked", "error"),
    ]
    assert (status, "broken.ttl:2: error: this is not valid Turtle" in err) == (1, True)
    assert "2 files: 1 read, 1 unchecked" in err


@pytest.mark.parametrize("how", ["flag", "setting"])
def test_infer_needs_no_files_in_the_project(validate, tmp_path, how):
    backwards = ":making a crm:E12_Production ; crm:P108_has_produced :sketch ; "
    backwards += 'crm:P4_has_time-span "1642" .'
    write_files(tmp_path, {RECORDS: BLOCKS[RECORDS] + backwards})
    assert "to follow it, give --infer" in validate()[1]
    write_files(
        tmp_path, {"model_src/project.yml": "data: {infer: true}"} if how == "setting" else {}
    )
    out = validate(*["--infer"] * (how == "flag"))[1]
    assert ("[unchecked]" in out, 'found the text "1642"' in out) == (False, True)


def test_one_model_leaves_the_other_records_to_their_models(validate, tmp_path):
    write_files(tmp_path, {"model_src/models/set.yml": "{name: Set, class: E78, fields: []}"})
    status, out, err = validate("--model", "set", "--strict")
    assert (status, out, "5 of other models" in err) == (1, "Set: no records\n", True)
    assert validate("--model", "set")[0] == 0
