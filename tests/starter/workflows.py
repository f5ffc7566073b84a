"""Running a workflow's own commands here, with the values that GitHub would give them."""

import re

import yaml

from tests.sites import run

SITE_URL = "https://account.github.example/our-models/"
REPO_URL = "https://github.com/account/our-models"
ON_PUSH = {
    # configure-pages gives the address without its last slash.
    "steps.pages.outputs.base_url": SITE_URL.removesuffix("/"),
    "github.server_url": "https://github.com",
    "github.repository": "account/our-models",
    "github.event.repository.default_branch": "trunk",
}
ON_PULL_REQUEST = ON_PUSH | {"steps.pages.outputs.base_url": ""}


def read_workflow(folder, name="pages.yml"):
    return yaml.safe_load((folder / ".github/workflows" / name).read_text(encoding="utf-8"))


def run_step(folder, name, context=ON_PUSH, **options):
    [step] = [s for s in read_workflow(folder)["jobs"]["build"]["steps"] if s.get("name") == name]
    values = {
        key: re.sub(r"\$\{\{ (.*?) \}\}", lambda found: context[found[1]], value)
        for key, value in step.get("env", {}).items()
    }
    return run(folder, "bash", "-e", "-c", step["run"], **values, **options)
