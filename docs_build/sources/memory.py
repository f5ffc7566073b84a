"""What one load leaves for the next, so that a preview repeats only what an edit touched."""

from collections.abc import Callable, Hashable
from typing import Any, TypeVar

_Result = TypeVar("_Result")


class Memory:
    """Results by everything that they depend on. Those that a load does not ask for are dropped."""

    def __init__(self) -> None:
        self._earlier: dict[Hashable, Any] = {}
        self._current: dict[Hashable, Any] = {}

    def start_load(self) -> None:
        self._earlier, self._current = self._current, {}

    def get(
        self,
        key: Hashable,
        make: Callable[[], _Result],
        is_current: Callable[[_Result], bool] = lambda result: True,
    ) -> _Result:
        """`is_current` is for what the result depends on and the key cannot hold."""
        held = self._current if key in self._current else self._earlier
        result: _Result = held[key] if key in held and is_current(held[key]) else make()
        self._current[key] = result
        return result
