import pytest

from docs_build.reading.encodings import Encoding, find_encoding

TEXT = "name: Größe für Créateur\r\nid: 1\n"


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("codec", ["UTF-8", "UTF-16-LE", "UTF-16-BE", "UTF-32-LE", "UTF-32-BE"])
def test_the_codec_keeps_the_mark_and_the_line_endings(codec, mark):
    data = (mark + TEXT).encode(codec)
    assert find_encoding(data, "a.yml") == Encoding(codec)
    assert data.decode(codec) == mark + TEXT


@pytest.mark.parametrize("codec", ["cp1252", "mac_roman", "cp850"])
def test_a_code_page_is_a_guess(codec):
    found = find_encoding(TEXT.encode(codec), "a.csv", any_code_page=True)
    assert found == Encoding(codec, is_guess=True)


def test_a_web_page_may_declare_its_code_page():
    data = '<meta charset="koi8-r">Имя'.encode("koi8-r")
    assert find_encoding(data, "a.html", any_code_page=True) == Encoding("koi8-r")
