"""What a run of validation found."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from docs_build.catalog.entries import Model
from docs_build.data.account import Account
from docs_build.data.stores.graph import Object
from docs_build.data.stores.results import NoAnswer
from docs_build.data.unchecked import Unchecked
from docs_build.data.validation.fault_table import FaultGroup
from docs_build.data.validation.faults import Fault
from docs_build.data.validation.undocumented import Steps
from docs_build.findings import Severity


@dataclass
class Undocumented:
    """A path that records have, and that no field covers."""

    steps: Steps
    path: str
    """As it is printed, with an id on each node that it shares with another such path."""
    example: Object
    """A value from the first record that has it."""
    records: int = 0
    needs_infer: bool = False
    """Whether it leaves the model by a subproperty of a field's step, which `infer` follows."""


@dataclass(frozen=True)
class Result:
    """Of one model."""

    model: Model
    records: int
    """How many were checked."""
    faulty: int = 0
    """How many of those have an error."""
    groups: Sequence[FaultGroup] = ()
    """Errors and warnings, in the order of the model's fields."""
    undocumented: list[Undocumented] = field(default_factory=list)
    """The most common first."""
    failure: NoAnswer | None = None
    """Why some or all of the records could not be checked."""
    unchecked: int = 0
    """How many could not, where others were."""

    @property
    def own_groups(self) -> list[FaultGroup]:
        """Without those that are shown under another model."""
        return [group for group in self.groups if not group.is_repeat]

    def errors(self) -> Iterator[Fault]:
        return (fault for g in self.groups if g.kind.severity is Severity.ERROR for fault in g)


@dataclass(frozen=True)
class Report:
    results: Sequence[Result]
    records: int
    """How many were checked. One that belongs to several models counts once."""
    faulty: int
    account: Account | None = None
    """None where the endpoint left some of the data unknown."""

    @property
    def unchecked(self) -> tuple[Unchecked, ...]:
        return self.account.unchecked if self.account else ()
