import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from docs_build.catalog.slugs import slug


@pytest.mark.parametrize(
    ("id_", "expected"),
    [
        ("LAF.10", "LAF.10"),
        ("fie_5", "fie_5"),
        ("Shelf mark/2", "Shelf-mark-2"),
        ("../../outside", "outside"),
        ("C:\\outside", "C-outside"),
        ("a..b.", "a.b"),
        ("名前", "名前"),
        ("cafe\u0301", "café"),
        ("index", "index_"),
        ("index.html", "index.html_"),
        ("ReadMe", "ReadMe_"),
        ("CON.1", "CON_.1"),
        ("CONS.1", "CONS.1"),
    ],
)
def test_slug(id_, expected):
    assert slug(id_) == expected


@pytest.mark.parametrize("ids", [("..", "??"), ("名" * 199 + "1", "名" * 199 + "2")])
def test_ids_with_too_little_or_too_much_to_show_stay_apart(ids):
    assert slug(ids[0]) != slug(ids[1])


@given(st.text(st.characters() | st.sampled_from("./\\ -"), max_size=250))
def test_any_id_makes_one_plain_file_name(id_):
    name = slug(id_)
    assert 0 < len(name.encode()) <= 101
    assert not re.search(r"""[\s\x00-\x1f/\\:*?"'<>|#%&]|^\.|\.$|\.\.""", name)
