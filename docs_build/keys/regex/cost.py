"""Whether a regular expression can take for ever.

Before Python, or Java in a SHACL engine, refuses a value, it tries every way in which the
expression matches the value's start. `(a+)+` has twice as many for each further "a". So this
searches for the text that can be matched in the most ways.
"""

import re
from collections import Counter
from dataclasses import dataclass, field
from heapq import nlargest

from docs_build.keys.regex.syntax import Choice, Part, RegexError, Repeat

_LONGEST_TEXT = 200
_MOST_WAYS = 100_000_000
_TEXTS_KEPT = 8
_MOST_STATES = 5000
_SAMPLE_CHARACTERS = "aA0 _-é\t\n\r\u4e00"


@dataclass(eq=False)
class _State:
    """A place in the expression, with the places that can follow, each by so many ways."""

    takes: str
    """Matches one character. Empty for the end of a repeated part, which takes none."""
    then: Counter["_State"] = field(default_factory=Counter)


def is_slow(tree: Choice) -> bool:
    """Raises RegexError for an expression that is too large to tell."""
    states: list[_State] = []
    start = _entered(tree, Counter([_State("[^\\s\\S]")]), states)
    kinds = _kinds_of_character({state.takes for state in states if state.takes})
    texts, most = [start], dict[frozenset[_State], int]()
    for _ in range(_LONGEST_TEXT):
        if texts and texts[0].total() > _MOST_WAYS:
            return True
        longer = []
        for ways in (_after(text, kind) for text in texts for kind in kinds):
            if ways.total() > most.get(frozenset(ways), 0):
                most[frozenset(ways)] = ways.total()
                longer.append(ways)
        texts = nlargest(_TEXTS_KEPT, longer, key=Counter.total)
    return False


def _entered(part: Part, then: Counter[_State], states: list[_State]) -> Counter[_State]:
    """The states that `part` starts with, when `then` follows it. Adds its own to `states`."""
    if len(states) > _MOST_STATES:
        raise RegexError("is too large once its repeats are counted out")
    if isinstance(part, Repeat):
        return _repeated(part, then, states)
    states.append(state := _State(part if isinstance(part, str) else "", then))
    if isinstance(part, str):
        return Counter([state])
    first: Counter[_State] = Counter()
    for branch in part.branches:
        ways = then
        for each in reversed(branch):
            ways = _entered(each, ways, states)
        first += ways
    return first


def _repeated(repeat: Repeat, then: Counter[_State], states: list[_State]) -> Counter[_State]:
    """`a{2,4}` is counted out as `aa(aa?)?`, and `a{2,}` as `aaa*`."""
    ways = then
    if repeat.most is None:
        again = _State("")
        ways = _entered(repeat.part, Counter([again]), states)
        # An engine does not go round again after matching nothing.
        del ways[again]
        again.then = ways = ways + then
    else:
        for _ in range(min(repeat.most - repeat.least, _LONGEST_TEXT)):
            ways = _entered(repeat.part, ways, states) + then
    for _ in range(min(repeat.least, _LONGEST_TEXT)):
        ways = _entered(repeat.part, ways, states)
    return ways


def _kinds_of_character(tests: set[str]) -> list[frozenset[str]]:
    """For each character that matters, the tests that it passes."""
    characters = {*_SAMPLE_CHARACTERS, *"".join(tests)}
    compiled = {test: re.compile(test) for test in tests}
    kinds = {frozenset(t for t in tests if compiled[t].match(char)) for char in characters}
    return sorted(kinds, key=sorted)


def _after(ways: Counter[_State], kind: frozenset[str]) -> Counter[_State]:
    """The ways to each state after one more character."""
    found: Counter[_State] = Counter()
    steps = [(state, count) for state, count in ways.items() if state.takes in kind]
    for state, count in steps:
        for following, times in state.then.items():
            if following.takes:
                found[following] += count * times
            else:
                steps.append((following, count * times))
    return found
