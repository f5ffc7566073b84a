import pytest

from docs_build.site.templating import Templates
from tests.projects import write_files

EXTENDS = '{% extends "default/collection.md" %}\n'


def warnings(folder, text):
    return Templates(write_files(folder / "refmodels", {"collection.md": text}), {}).check()


def test_a_misspelt_block_is_warned_of(tmp_path):
    assert warnings(tmp_path, EXTENDS + "{% block fotter %}Ask us.{% endblock %}") == [
        "refmodels/collection.md:2 in custom_dir: the template that it extends "
        "has no block fotter; did you mean footer?"
    ]


@pytest.mark.parametrize(
    "text",
    [
        EXTENDS + "{% block footer %}{% endblock %}{% block table %}{% endblock %}",
        EXTENDS + "{% block footer %}{% block mine %}{% endblock %}{% endblock %}",
        EXTENDS + "{% block mine %}{% endblock %}{% block footer %}{{ self.mine() }}{% endblock %}",
        "{% block mine %}A page that extends nothing.{% endblock %}",
    ],
)
def test_a_block_that_is_shown_is_not(tmp_path, text):
    assert warnings(tmp_path, text) == []
