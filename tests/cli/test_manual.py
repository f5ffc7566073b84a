import re
import runpy

import pytest

from docs_build.cli import COMMANDS, main
from tests.projects import REPOSITORY


@pytest.mark.parametrize("command", COMMANDS)
def test_the_reference_has_every_option_that_help_prints(command, capsys):
    hook = runpy.run_path(str(REPOSITORY / "hooks/command_tables.py"))["on_page_markdown"]
    page = hook((REPOSITORY / "docs/commands.md").read_text(encoding="utf-8"))
    section = page.partition(f"## refmodels {command}\n")[2].partition("\n## ")[0]
    arguments = " ".join(re.findall(r"(?m)^\| `(.*?)` \| [A-Z`]", section))
    with pytest.raises(SystemExit):
        main([command, "--help"])
    usage = capsys.readouterr().out.partition("\n\n")[0].partition("[-h]")[2]
    assert {*re.findall(r"[\w-]+", usage)} <= {*re.findall(r"[\w-]+", arguments)} != set()
