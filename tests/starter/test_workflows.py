import pytest

from tests.crawl import crawl
from tests.projects import REPOSITORY
from tests.sites import commit_all, parse, run
from tests.starter.workflows import (
    ON_PULL_REQUEST,
    REPO_URL,
    SITE_URL,
    read_workflow,
    run_step,
)


def test_only_the_job_that_deploys_may_write_and_it_runs_no_project_code(starter):
    workflow = read_workflow(starter)
    build, deploy = workflow["jobs"].values()
    assert workflow["permissions"] == {}
    assert build["permissions"] == {"contents": "read", "pages": "read"}
    assert deploy["permissions"] == {"pages": "write", "id-token": "write"}
    assert [step["uses"].partition("@")[0] for step in deploy["steps"]] == ["actions/deploy-pages"]
    assert deploy["needs"] == "build"
    assert deploy["if"] == "github.ref_name == github.event.repository.default_branch"


def test_this_repository_publishes_as_the_starter_does(starter):
    ours, theirs = read_workflow(REPOSITORY), read_workflow(starter)
    for workflow in (ours, theirs):
        # YAML reads the key `on` as true.
        assert set(workflow.pop(True)) == {"push", "pull_request", "workflow_dispatch"}
        assert workflow["jobs"]["build"]["steps"].pop(2)["name"] == "Install"
    assert ours == theirs


def test_this_repository_runs_its_tests_with_read_access():
    every, quick = read_workflow(REPOSITORY, "tests.yml")["jobs"].values()
    assert every["permissions"] == quick["permissions"] == {"contents": "read"}
    assert every["steps"][-1] == {"run": "bash .ci/run"}


def test_the_quick_tests_run_on_windows_macos_and_the_newest_python():
    quick = read_workflow(REPOSITORY, "tests.yml")["jobs"]["quick"]
    places = quick["strategy"]["matrix"]["include"]
    assert {"windows-latest", "macos-latest"} < {place["os"] for place in places}
    assert "3.x" in {place["python"] for place in places}
    assert quick["steps"][-1]["run"].startswith('python -m pytest -m "not slow"')


@pytest.mark.slow
def test_a_push_builds_a_whole_site_for_its_sub_path(starter):
    run_step(starter, "Check the models")
    run_step(starter, "Build the site")
    page = parse(starter / "site/models/object/index.html")
    assert page.xpath("//link[@rel='canonical']/@href") == [f"{SITE_URL}models/object/"]
    assert page.xpath("//a[@rel='edit']/@href") == [
        f"{REPO_URL}/edit/trunk/model_src/models/object.yml"
    ]
    found = crawl(starter / "site", SITE_URL)
    assert (found.broken, found.loaded_elsewhere) == ([], set())
    # Material's script asks GitHub about the repository wherever it finds this.
    assert page.xpath("//*[@data-md-component='source']") == []


@pytest.mark.slow
def test_a_pull_requests_summary_has_the_comparison_with_its_base(starter, tmp_path):
    git = ("git", "-c", "user.name=A", "-c", "user.email=a@example.org")
    commit_all(starter)
    run(starter, *git, "switch", "-c", "proposal")
    model = starter / "model_src/models/object.yml"
    model.write_bytes(model.read_bytes().replace(b"P14->", b"P11->"))
    for message in ("Change a path", "Nothing more"):
        run(starter, *git, "commit", "--all", "--allow-empty", "-m", message)
    run(starter, *git, "switch", "-")
    run(starter, *git, "merge", "--no-ff", "--no-edit", "proposal")
    depth = read_workflow(starter)["jobs"]["build"]["steps"][0]["with"]["fetch-depth"]
    run(tmp_path, *git, "clone", f"--depth={depth}", starter.as_uri(), "checkout")
    summary = tmp_path / "summary.md"
    run_step(
        tmp_path / "checkout", "Compare with the base branch", GITHUB_STEP_SUMMARY=str(summary)
    )
    assert "### Breaking (1)\n\n- OBJ.2 " in summary.read_text(encoding="utf-8")


@pytest.mark.slow
def test_a_pull_request_builds_with_no_address(starter):
    run_step(starter, "Build the site", ON_PULL_REQUEST)
    assert parse(starter / "site/index.html").xpath("//link[@rel='canonical']") == []


@pytest.mark.slow
@pytest.mark.parametrize("step", ["Check the models", "Build the site"])
def test_a_warning_fails_the_run_and_is_annotated_on_its_line(starter, step):
    model = starter / "model_src/models/object.yml"
    lines = model.read_text(encoding="utf-8").replace("P14->", "P1400->").splitlines()
    model.write_text("\n".join(lines), encoding="utf-8")
    [line] = [number for number, text in enumerate(lines, 1) if "P1400" in text]
    result = run_step(starter, step, ON_PULL_REQUEST, status=1)
    if step == "Check the models":
        place = f"file=model_src/models/object.yml,line={line},title=unknown-term"
        assert result.stdout.startswith(f"::warning {place}::OBJ.2: ")
    else:
        assert f"models/object.yml:{line}: warning: OBJ.2: " in result.stderr


@pytest.mark.slow
def test_requirements_that_are_not_filled_in_get_an_annotation(starter):
    missing = (starter / "elsewhere").as_uri()
    (starter / "requirements.txt").write_text(f"mkdocs-refmodels @ {missing}", encoding="utf-8")
    result = run_step(starter, "Install", status=1, PIP_NO_INDEX="1")
    assert "::error file=requirements.txt::" in result.stdout
