import re
import shlex

from docs_build.cli import main
from tests.projects import REPOSITORY, write_files

PAGE = (REPOSITORY / "docs/importing.md").read_text(encoding="utf-8")


def blocks(language):
    return re.findall(rf"(?s)```{language}\n(.*?)```", PAGE)


def test_the_example_prints_and_writes_what_the_page_shows(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(write_files(tmp_path, {"person.csv": blocks("csv")[0]}))
    command, _, output = blocks("console")[0].partition("\n")
    assert main(shlex.split(command)[2:]) == 0
    assert capsys.readouterr().out == output
    written = tmp_path / "model_src/models/person.yml"
    assert written.read_text(encoding="utf-8") == blocks("yaml")[0]


def test_the_update_prints_what_the_page_shows(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for table, session in zip(blocks("csv"), blocks("console"), strict=True):
        write_files(tmp_path, {"person.csv": table})
        command, _, output = session.partition("\n")
        assert (main(shlex.split(command)[2:]), capsys.readouterr().out) == (0, output)
    assert "--update" in command
    assert main(["check", "--strict"]) == 0
