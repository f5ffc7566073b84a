from pathlib import Path

import pytest

SOURCES = Path("model_src")


class Project:
    """The folder that `imported` writes to, edited as a team would."""

    def files(self):
        paths = (path for path in SOURCES.rglob("*") if path.is_file())
        return {path.relative_to(SOURCES).as_posix(): path.read_bytes() for path in paths}

    def text(self, name):
        return (SOURCES / name).read_text(encoding="utf-8")

    def write(self, name, text):
        (SOURCES / name).parent.mkdir(parents=True, exist_ok=True)
        (SOURCES / name).write_bytes(text.encode())

    def edit(self, name, old, new):
        assert old in self.text(name), self.text(name)
        self.write(name, self.text(name).replace(old, new, 1))

    def remove(self, name):
        (SOURCES / name).unlink()


@pytest.fixture
def project():
    return Project()


@pytest.fixture
def update(imported, project):
    """Updates, and holds the update to a preview before it and a second run after it."""

    def run(files, *options):
        before = project.files()
        preview = imported(files, "--update", "--diff", *options).report
        assert project.files() == before
        result = imported(files, "--update", *options)
        assert result.report.startswith(preview.rpartition("\n--update would")[0])
        after = project.files()
        assert "has all of this already" in imported(files, "--update", *options).report
        assert project.files() == after
        return result

    return run
