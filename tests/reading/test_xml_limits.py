import pytest

from docs_build.findings import SourceError
from docs_build.reading.xml_limits import guard_xml

LAUGHS = '<!ENTITY e0 "ha">' + "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
EXPANDS = "the file's entities expand to over 20 MB; write their text out instead [too-large]"


def document(declarations, body="<a/>"):
    return f"<!DOCTYPE a [\n{declarations}]>{body}"


REFUSED = {
    "nested": (document(LAUGHS, "<a>&e9;</a>"), EXPANDS),
    "unused": (document(LAUGHS), EXPANDS),
    "commented out": (document(f"<!-- {LAUGHS} -->"), EXPANDS),
    "in character references": (document(LAUGHS.replace("&", "&#38;"), "<a>&e9;</a>"), EXPANDS),
    "redeclared": (document('<!ENTITY e "ha">' + '<!ENTITY e "&e;&e;">' * 40), EXPANDS),
    "repeated": (document(f'<!ENTITY e "{"x" * 50_000}">', f"<a>{'&e;' * 1000}</a>"), EXPANDS),
    "default attributes": (
        document(f'<!ATTLIST b c CDATA "{"x" * 50_000}">', f"<a>{'<b/>' * 1000}</a>"),
        "the file's default attributes expand to over 20 MB [too-large]",
    ),
    "forward": (
        document('<!ENTITY a "&b;"><!ENTITY b "x">'),
        "the entity b is used before this line declares it [bad-file]",
    ),
    "external": (
        document('<!ENTITY e SYSTEM "other.txt">', "<a>&e;</a>"),
        "the entity e refers to another file, which is never read; remove it [bad-file]",
    ),
    "deep": ("\n" + "<a>" * 33, "elements are nested more than 32 deep [too-large]"),
    "broken": ("<a>\n</b>", "this is not well-formed XML: mismatched tag [bad-file]"),
}


@pytest.mark.parametrize("case", REFUSED)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_refused(case, encoding):
    text, message = REFUSED[case]
    with pytest.raises(SourceError) as caught:
        guard_xml(text.encode(encoding), "a.xml")
    assert str(caught.value) == f"a.xml:2: error: {message}"


def test_a_large_file_may_abbreviate_throughout():
    text = document(f'<!ENTITY e "{"x" * 120}">', f"<a>{('&e;' + ' ' * 30) * 200_000}</a>")
    assert guard_xml(text.encode(), "a.xml") is None
