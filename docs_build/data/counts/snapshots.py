"""What is kept between builds about one state of the data."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from docs_build.cache import Cache

Stored = Any
"""Lists, mappings, texts and numbers, left as JSON gives them until they are needed."""


@dataclass(frozen=True)
class Snapshot:
    """Kept and replaced as a whole, since old and new answers would not add up."""

    time: float = 0
    fingerprint: str = ""
    """Of the files' contents, or of the endpoint's address."""
    has_samples: bool = False
    rows: Mapping[str, Stored] = field(default_factory=dict)
    """The answer to each query, by its digest."""
    summaries: Mapping[str, Stored] = field(default_factory=dict)
    """What each model's answers added up to, by `summary_key`."""


def read_snapshot(cache: Cache, key: str) -> Snapshot:
    stored = cache.get(key)
    return Snapshot(**json.loads(stored)) if stored else Snapshot()


def write_snapshot(cache: Cache, key: str, snapshot: Snapshot) -> None:
    cache.put(key, json.dumps(vars(snapshot)).encode())
