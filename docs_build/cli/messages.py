"""Progress and warnings, kept apart from a command's result on standard output."""

import sys


def report(message: str) -> None:
    print(message, file=sys.stderr)
