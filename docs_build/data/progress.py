"""Saying what is going on during a long run, without filling the screen."""

import time
from collections.abc import Callable

from docs_build.text import one_line

_QUIET_SECONDS = 2


class Progress:
    """Passes on the first message, and then one every few seconds."""

    def __init__(self, report: Callable[[str], None]) -> None:
        self._report = report
        self._next = 0.0

    def __call__(self, message: str) -> None:
        if time.monotonic() >= self._next:
            self._next = time.monotonic() + _QUIET_SECONDS
            self._report(one_line(message))
