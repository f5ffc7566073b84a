"""A digest of the running code, for cache keys: another version may give other results."""

import hashlib
import sys
from functools import cache
from importlib import metadata
from pathlib import Path

_LIBRARIES = ("cromulent", "jinja2", "markdown", "pymdown-extensions", "pyyaml", "rdflib")


@cache
def code_digest() -> str:
    found = hashlib.sha256(ascii([sys.version, *map(metadata.version, _LIBRARIES)]).encode())
    for path in sorted(Path(__file__).parent.rglob("*")):
        if path.suffix == ".py":
            found.update(path.read_bytes())
    return found.hexdigest()
