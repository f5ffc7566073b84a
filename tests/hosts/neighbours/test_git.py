"""A generated page has the date and the authors of its source, or none."""

from tests.hosts.neighbours.neighbourhood import page_file, strict_build
from tests.projects import run_mkdocs, write_files
from tests.sites import MODEL, Site, parse, run

DATES = {"git-revision-date-localized": {"type": "iso_date", "enable_creation_date": True}}
TABLE = "ID,Name,Path\nPE.1,Prénom,->P1->E41\n".encode("cp1252")


def commit(project, author, day):
    run(project, "git", "add", ".")
    identity = ["-c", f"user.name={author}", "-c", f"user.email={author}@example.org"]
    run(project, "git", *identity, "commit", "-m", "Edit", "--date", f"{day}T12:00:00Z")


def test_dates_and_authors_are_those_of_the_source(project_with):
    person = "name: Person\nclass: E21\ntable: person.csv\n"
    files = {"model_src/models/person.yml": person, "model_src/models/person.csv": TABLE}
    project = project_with([DATES, "git-authors"], files)
    run(project, "git", "init", "-b", "main")
    commit(project, "first", "2020-01-02")
    write_files(project, {"model_src/models/digital-object.yml": MODEL + "version: '2'\n"})
    commit(project, "second", "2021-03-04")
    site = strict_build(project)

    def history(path):
        facts = parse(page_file(site, path)).xpath("//*[@class = 'md-source-file__fact']")
        return [word.strip(",") for fact in facts for word in fact.text_content().split()]

    assert history("models/digital-object") == ["2021-03-04", "2020-01-02", "first", "second"]
    assert history("fields/LAF.10") == ["2020-01-02", "2020-01-02", "first"]
    assert history("fields/PE.1") == []
    assert history("models/index") == []


def test_a_hooks_name_and_not_its_text_decides_which_file_it_gets(project_with):
    hook = """
        # Nothing here is about git.
        def on_page_content(html, page, **_):
            if page.file.src_uri == "models/digital-object.md":
                return f"{html}<p>%s: {page.file.abs_src_path.rpartition('.')[2]}</p>"
    """
    hooks = {f"{name}.py": hook % name for name in ("digits", "git_dates")}
    project = project_with([], hooks, hooks=list(hooks))
    log = run_mkdocs(project, "build", "--strict").stderr
    assert log.count("is given temporary copies") == log.count("digits.py is given") == 1
    site = Site(project / "site", [])
    text = parse(page_file(site, "models/digital-object")).text_content()
    assert "digits: md" in text and "git_dates: yml" in text
