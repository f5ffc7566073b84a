import os

import pytest

from docs_build.findings import SourceError
from docs_build.reading.decoding import MAX_BYTES, decode, read_bytes

WESTERN = "name: Œuvre d’art\ndescription: „Maß“ – Größe, coração, ¿año?, 5 m², þýðing, 3 €\n"
WESTERN += "example: ƒ 25 (ƒ300)\n"


def refusal(read, *arguments):
    with pytest.raises(SourceError) as raised:
        read(*arguments, "a.yml")
    return str(raised.value)


@pytest.mark.parametrize("line_break", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-be", "cp1252"],
)
def test_text_is_the_same_however_it_was_saved(encoding, line_break):
    assert decode(WESTERN.replace("\n", line_break).encode(encoding), "a.yml") == WESTERN


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        ("cp1251", "Место рождения"),
        ("cp1253", "Τόπος γέννησης"),
        ("cp1250", "Materiał i źródło"),
        ("cp932", "作品の名前"),
        ("gb18030", "出生地点"),
        ("mac_roman", "Matériau"),
        ("mac_roman", "État"),
        ("cp850", "Matériau"),
        ("cp850", "Château"),
    ],
)
def test_another_code_page_is_refused_and_not_misread(encoding, name):
    assert refusal(decode, f"id: 1\nname: {name}\n".encode(encoding)) == (
        "a.yml:2: error: this text is neither UTF-8, UTF-16 nor Windows-1252; "
        "save the file as UTF-8 [bad-file]"
    )


def test_one_foreign_byte_does_not_garble_the_rest():
    assert refusal(decode, "name: Café\n".encode() + "entity: café\n".encode("cp1252")) == (
        "a.yml:2: error: a character on this line is not valid UTF-8; "
        "save the file as UTF-8, and retype what then looks wrong [bad-file]"
    )


def test_a_file_over_the_limit(tmp_path):
    (tmp_path / "a.yml").write_bytes(b" " * (MAX_BYTES + 1))
    assert refusal(read_bytes, tmp_path / "a.yml") == (
        "a.yml:1: error: the file is over 20 MB; split it into smaller ones [too-large]"
    )


def test_a_missing_file(tmp_path):
    assert refusal(read_bytes, tmp_path / "a.yml") == (
        "a.yml:1: error: the file does not exist [bad-file]"
    )


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="this system has no named pipes")
def test_a_pipe_is_not_waited_for(tmp_path):
    os.mkfifo(tmp_path / "a.yml")
    assert (
        refusal(read_bytes, tmp_path / "a.yml") == "a.yml:1: error: this is not a file [bad-file]"
    )
