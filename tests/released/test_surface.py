"""Whatever a release offered is still there. More may be added; a recorded file is never edited."""

from functools import cache
from pathlib import Path

import pytest

from tests.released.surface import FROZEN, surface

RECORDED = sorted(Path(__file__).parent.glob("*/*.txt"))
# cfd7bba reported a change that nobody had made to a list of terms, and these came only from that.
FROM_A_FAULT = {
    "changes/index.html#unreleased-wording",
    *("diff[].new: list", "diff[].new[]", "diff[].new[]: str"),
}


@pytest.fixture(scope="module")
def today(tmp_path_factory):
    return cache(lambda release: surface(release, tmp_path_factory.mktemp("surface")))


@pytest.mark.parametrize("path", RECORDED, ids=lambda path: f"{path.parent.name}-{path.stem}")
def test_nothing_that_a_release_offered_is_gone(today, path):
    released = path.read_text(encoding="utf-8").splitlines()
    assert released
    gone = [line for line in released if line not in today(path.parent.name)[path.stem]]
    assert [line for line in gone if line not in FROM_A_FAULT] == []


def test_what_came_from_a_fault_still_comes_from_a_real_change(tmp_path):
    def reword_a_term(source):
        kiln = source / "models/kiln.yml"
        kiln.write_bytes(kiln.read_bytes().replace(b'"coal"', b'"charcoal"'))

    found = surface("cfd7bba", tmp_path, reword_a_term)
    assert {*found["urls"], *found["json-keys"]} >= FROM_A_FAULT


@pytest.mark.parametrize("release", FROZEN)
def test_every_kind_has_been_recorded(today, release):
    assert {path.stem for path in RECORDED if path.parent.name == release} == set(today(release))
