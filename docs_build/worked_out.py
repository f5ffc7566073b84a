"""What has been worked out from a catalog or an ontology, so that it is worked out only once."""

from collections.abc import Callable, Hashable
from typing import Any, TypeVar

Result = TypeVar("Result")


class WorkedOut:
    """Each catalog and each ontology has one, as `worked_out`, which goes when its owner goes."""

    def __init__(self) -> None:
        self._results: dict[Hashable, tuple[object, Any]] = {}

    def once(self, key: Hashable, make: Callable[[], Result], source: object = None) -> Result:
        """The first result of `make` for `key`, such as `("pattern", "models/place")`.

        It is made anew when `source` is another object than last time. A model with its
        collections opened has the key of the model, but not its pattern.
        """
        known = self._results.get(key)
        if known is None or known[0] is not source:
            known = self._results[key] = source, make()
        result: Result = known[1]
        return result
