"""Runs the commands and scripts of docs/exports.md, in order, in one folder."""

import json
import re
import shlex
import subprocess
import sys

from docs_build.cli import main
from docs_build.exports import FORMAT_NAMES
from tests.projects import REPOSITORY, write_files

PAGE = (REPOSITORY / "docs/exports.md").read_text(encoding="utf-8")
BLOCKS = re.findall(r'^```(\w+)(?: title="(.*?)")?\n(.*?)^```', PAGE, re.DOTALL | re.MULTILINE)


def run(language, text):
    if language == "python":
        exec(text, {})
        return
    for program, *arguments in map(shlex.split, text.splitlines()):
        if program == "refmodels":
            assert main(arguments) == 0
        else:
            command = [sys.executable, "-m", program, *arguments]
            print(subprocess.run(command, capture_output=True, encoding="utf-8").stdout)


def lines(text):
    return [line.strip().removeprefix("\ufeff") for line in text.splitlines()]


def test_the_page_shows_what_happens(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    printed, compared = "", 0
    for language, title, text in BLOCKS:
        if title == "Output":
            remaining = iter(lines(printed))
            assert all(line in remaining for line in lines(text)), printed
            compared += 1
        elif title:
            write_files(tmp_path, {title: text})
        elif language in ("sh", "python"):
            run(language, text)
            printed = capsys.readouterr().out
    assert compared == 7
    assert "PNT.1" in (tmp_path / "diagrams/painting.svg").read_text(encoding="utf-8")

    [model] = json.loads((tmp_path / "catalog.json").read_bytes())["models"]
    section = model["sections"][0]
    for kind, entry in [("Model", model), ("Section", section), ("Field", section["fields"][0])]:
        row = re.search(rf"^\| {kind}(?:, collection)? \|(.*)\|$", PAGE, re.MULTILINE)[1]
        assert {*re.findall(r"`(\w+)`", re.sub(r"\(.*?\)", "", row))} == entry.keys()


def test_every_format_is_listed():
    table = PAGE.partition("| Format |")[2].partition("\n\n")[0]
    assert sorted(re.findall(r"`([\w-]+)`", table)) == sorted(
        [*FORMAT_NAMES, "markdown", "zensical"]
    )
