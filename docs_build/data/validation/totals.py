"""Adding up what is found in one record after another."""

from collections import Counter
from collections.abc import Iterable, Sequence

from docs_build.catalog.entries import Catalog, Model
from docs_build.data.stores.results import NoAnswer
from docs_build.data.validation.fault_table import FaultGroup, FaultTable
from docs_build.data.validation.results import Report, Result, Undocumented
from docs_build.data.validation.undocumented import Steps, Uncovered, with_shared_ids
from docs_build.findings import Severity
from docs_build.paths import format_path
from docs_build.paths.steps import Path
from docs_build.pattern.selection import select_model


class Totals:
    """Its mappings are by `Model.key`."""

    def __init__(self, catalog: Catalog) -> None:
        self.records = Counter[str]()
        """How many there are to check."""
        self.failures: dict[str, NoAnswer] = {}
        self.faults = FaultTable()
        self._catalog = catalog
        self._checked = Counter[str]()
        self._different = 0
        self._paths: dict[str, dict[Steps, Undocumented]] = {}

    def count(self, models: Iterable[Model], uncovered: Iterable[Uncovered]) -> None:
        """One more record has been checked against these models."""
        self._different += 1
        for model in models:
            self._checked[model.key] += 1
        in_record = {}
        for each in (each for each in uncovered if not each.is_ignored):
            paths = self._paths.setdefault(each.model.key, {})
            for steps, value in each.paths:
                if (found := paths.get(steps)) is None:
                    found = paths[steps] = Undocumented(steps, "", value, 0, each.needs_infer)
                in_record[id(found)] = found
        for found in in_record.values():
            found.records += 1

    def report(self, models: Sequence[Model]) -> Report:
        groups = self.faults.groups()
        results = [self._result(m, [g for g in groups if g.kind.model is m]) for m in models]
        faulty = self._faulty([group for group in groups if not group.is_repeat])
        return Report(results, self._different, faulty)

    def _result(self, model: Model, groups: list[FaultGroup]) -> Result:
        checked = self._checked[model.key]
        unchecked = self.records[model.key] - checked
        is_whole = model.key in self.records and not unchecked
        order = {each.id: place for place, each in enumerate(model.fields)}

        def place(group: FaultGroup) -> tuple[object, ...]:
            ids = [each.id for each in group.kind.fields]
            return order[ids[0]], "/".join(ids), group.kind.code, group.kind.rule, group.is_repeat

        return Result(
            model,
            checked,
            self._faulty(groups),
            sorted(groups, key=place),
            self._undocumented(model),
            None if is_whole else self.failures[model.key],
            unchecked if checked else 0,
        )

    def _faulty(self, groups: Iterable[FaultGroup]) -> int:
        return self.faults.records_with([g for g in groups if g.kind.severity is Severity.ERROR])

    def _undocumented(self, model: Model) -> list[Undocumented]:
        paths = self._paths.get(model.key, {})
        taken = select_model(self._catalog, model).pattern.nodes
        for each, steps in zip(paths.values(), with_shared_ids(paths, taken), strict=True):
            each.path = format_path(Path(steps), self._catalog.ontology, long=False)
        return sorted(paths.values(), key=lambda each: (-each.records, each.path))
