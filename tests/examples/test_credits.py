import re
import tomllib

from tests.projects import REPOSITORY
from tests.sites import manual


def test_the_credits_name_the_libraries_that_are_installed_and_no_others():
    project = tomllib.loads((REPOSITORY / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    table = manual("credits.md").partition("| Library |")[2].partition("\n\n")[0]
    credited = {name.lower() for name in re.findall(r"\[(.*?)\]", table)}
    assert credited == {re.match(r"[\w-]+", line)[0] for line in project["dependencies"]}
