"""A new project's `requirements.txt`, which names the place that this package came from."""

import json
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import SplitResult, urlsplit
from urllib.request import url2pathname

DISTRIBUTION = "mkdocs-refmodels"

_HEADER = """\
# What this project needs. To install it: python -m pip install -r requirements.txt
"""
_TO_FILL_IN = f"""\
#
# TO FILL IN before you publish with GitHub Actions:
# {{problem}}.
# Make one of these the only line here that has no # before it.
#
# The public Git repository of {DISTRIBUTION}, with your own ADDRESS and COMMIT:
#   {DISTRIBUTION} @ git+https://ADDRESS@COMMIT
#
# Or its wheel file in this folder, which python -m pip wheel --no-deps CLONE makes from a clone:
#   ./{{wheel}}
"""


@dataclass(frozen=True)
class Requirements:
    text: str
    problem: str
    """Why GitHub cannot install from it, or nothing."""
    line: str
    """The requirement alone, or nothing if the package's origin is not known."""


def requirements(direct_url: str | None, version: str, folder: Path) -> Requirements:
    """`direct_url` is the installer's record, `direct_url.json`. `folder` is the project's."""
    try:
        record = json.loads(direct_url or "")
        if wheel := _wheel_within(folder, urlsplit(str(record["url"]))):
            return Requirements(f"{_HEADER}./{wheel}\n", "", f"./{wheel}")
        place, problem = _origin(record)
    except (ValueError, LookupError, TypeError):
        # Never the bare name: on PyPI that could be anyone's package.
        place, problem = "", f"there is no record of where {DISTRIBUTION} was installed from"
    wheel = f"{DISTRIBUTION.replace('-', '_')}-{version}-py3-none-any.whl"
    advice = _TO_FILL_IN.format(problem=problem, wheel=wheel) if problem else ""
    line = f"{DISTRIBUTION} @ {place}\n" if place else ""
    return Requirements(_HEADER + advice + line, problem, line.strip())


def _wheel_within(folder: Path, url: SplitResult) -> str:
    """The name of a wheel that lies in the project, and so goes to GitHub with it."""
    path = Path(url2pathname(url.path))
    is_wheel = url.scheme == "file" and path.suffix == ".whl" and path.is_file()
    return path.name if is_wheel and path.parent.resolve() == folder.resolve() else ""


def _origin(record: dict[str, dict[str, str] | str]) -> tuple[str, str]:
    given = urlsplit(str(record["url"]))
    if not given.scheme:
        raise ValueError
    public = _without_secrets(given)
    place = public.geturl().replace(" ", "%20")
    if isinstance(vcs := record.get("vcs_info"), dict):
        place = f"{vcs['vcs']}+{place}@{vcs['commit_id']}"
    if "subdirectory" in record:
        place += f"#subdirectory={record['subdirectory']}"
    if given.scheme == "file" or given.hostname in ("localhost", "127.0.0.1", "::1"):
        problem = "this computer, which GitHub cannot reach"
    elif given.scheme == "ssh" or public != given._replace(fragment=""):
        problem = "an address that needs a password or key, which GitHub does not have"
    else:
        return place, ""
    return place, f"{DISTRIBUTION} was installed from {problem}"


def _without_secrets(url: SplitResult) -> SplitResult:
    host = url.netloc.rpartition("@")[2]
    # Everyone signs in to a Git host over SSH as `git`.
    user = "git@" if url.scheme == "ssh" and url.username == "git" else ""
    return url._replace(netloc=user + host, query="", fragment="")
