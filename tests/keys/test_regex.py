import re
import warnings
from random import Random

import pyoxigraph
import pytest

from docs_build.keys.regex import fault_in


@pytest.mark.parametrize(
    "pattern",
    [
        r"\d{4}\.\d+",
        r"^[A-Z]{2,3}-\d{1,6}(/[a-z])?$",
        r"https?://vocab\.getty\.edu/(aat|tgn|ulan)/\d+",
        r"(\d{4}-){3}\d{3}[\dX]",
        r"[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}",
        r"[^@\s]+@[^@\s]+\.[^@\s]+",
        r"\w+( \w+)*",
        r"(\d+\.)*\d+",
        r"(\d{4})+",
        r"([a-z0-9]+(-[a-z0-9]+)*\.)+[a-z]{2,}",
        r"-?\d+([.,]\d+)?",
        r".*a.*b.*?",
        r"[-+a-z\]\\^$.]|[a-]|é|",
        r"\S.{0,1000}",
    ],
)
def test_what_teams_write_is_taken(pattern):
    assert fault_in(pattern) is None


@pytest.mark.parametrize(
    ("pattern", "said"),
    [
        ("(?i)a", "for either letter case, write [Aa]"),
        ("(?P<year>a)", 'has "(?P", but SHACL has no flags, names or looking around'),
        ("a(?=b)", 'has "(?="'),
        (r"\bx", r'has "\b", which Python and SHACL do not both understand'),
        (r"\p{L}+", r'has "\p"'),
        (r"(a)\1", r'has "\1"'),
        (r"[\x41]", r'has "\x"'),
        (r"a\/b", 'write "/" without the backslash'),
        ("a\\", 'write "\\\\"'),
        ("*.jpg", r'has nothing that "*" can repeat; for the character itself, write "\*"'),
        ("a++", 'has nothing that "+" can repeat'),
        ("a{,3}", 'a repeat is written "{2}", "{2,}" or "{0,2}"'),
        ("a{3,2}", "put the lower number first"),
        ("a{5000}", "can count only to 1,000"),
        ("(a", 'has a "(" that is not closed'),
        ("a)", 'has a ")" by itself'),
        ("[a", 'has a "[" by itself'),
        ("[]a]", "with nothing in it"),
        ("[z-a]", "runs backwards"),
        (r"[\w-.]", r'write "\-"'),
        ("[[:alpha:]]", r'write "\["'),
        ("[a-z&&b]", 'has "&&" in brackets'),
        ("(" * 30 + ")" * 30, "nested over 20 deep"),
        ("((a{100}){100}){100}", "too large"),
        ("(((){900}){900}){900}", "too large"),
    ],
)
def test_anything_else_is_explained(pattern, said):
    assert said in fault_in(pattern)


@pytest.mark.parametrize(
    "pattern",
    [
        *("(a+)+", "(a*)*b", "(a|a)*", "(ab|a|b)+", "(a|aa)+", r"(\w+\s?)*", r"(\d+\.?)+"),
        *(r"(\w{1,30} ?){1,30}", "(a?){40}a{40}", "(.*,){12}x", ".*.*.*.*.*.*x", "(|)" * 40),
        r"https://example\.org/(one|two|three|four|five|six|seven|eight|nine)/([a-z]+/?)+",
    ],
)
def test_one_that_could_take_for_ever_is_refused(pattern):
    assert "might never end" in fault_in(pattern)


def test_what_is_taken_means_the_same_to_python_and_to_sparql():
    random, store, taken = Random(0), pyoxigraph.Store(), 0
    pieces = [*"ab1-^$.|()[]{}?*+&\\,", r"\d", r"\.", "{2}", "{1,2}", "[a-b]", "(?:", "[^"]
    for _ in range(3000):
        pattern = "".join(random.choices(pieces, k=random.randint(1, 6)))
        if fault_in(pattern):
            continue
        taken += 1
        with warnings.catch_warnings(action="error"):
            compiled = re.compile(pattern)
        whole = pyoxigraph.Literal(f"^({pattern})$")
        for text in ("", "a", "1", "-", "ab", "aa"):
            answer = store.query(f'ASK {{ FILTER REGEX("{text}", {whole}) }}')
            assert bool(answer) == bool(compiled.fullmatch(text)), (pattern, text)
    assert taken > 300
