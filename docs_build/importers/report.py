"""The import's report: a line for each remark, or one for many of a kind."""

from collections.abc import Iterable, Iterator, Sequence

from docs_build.tables.grid import Remark, SheetRow
from docs_build.text import clipped, first_few, printable

_GROUP_FROM = 4
_NAMED_IN_GROUP = 5


def report_lines(remarks: Sequence[Remark], *, grouped: bool) -> Iterator[str]:
    """By file, sheet and line. A kind that comes often is shown where it comes first."""
    kinds: dict[object, list[Remark]] = {}
    ordered = list(_ordered(remarks))
    for remark in ordered:
        kinds.setdefault((remark.verb, remark.cause), []).append(remark)
    for remark in ordered:
        alike = kinds[remark.verb, remark.cause]
        if not grouped or remark.verb == "read" or len(alike) < _GROUP_FROM:
            yield str(remark)
        elif remark is alike[0]:
            yield str(remark)
            yield f"    and {len(alike) - 1:,} more like it{_particulars(alike)}"


def _ordered(remarks: Sequence[Remark]) -> Iterable[Remark]:
    """What every table of a page repeats is said once."""
    files: dict[str, dict[object, Remark]] = {remark.location.file: {} for remark in remarks}
    for remark in sorted(remarks, key=lambda r: (r.verb != "read", _sheet(r), r.location.line)):
        key = (_sheet(remark), remark.message) if remark.is_about_column else str(remark)
        files[remark.location.file].setdefault(key, remark)
    return (remark for said in files.values() for remark in said.values())


def _particulars(alike: Sequence[Remark]) -> str:
    """The first particular in which each differs from the remark that is shown."""
    pairs = (zip(each.particulars, alike[0].particulars, strict=True) for each in alike)
    differing = (next((own for own, first in each if own != first), "") for each in pairs)
    names = list(dict.fromkeys(clipped(name) for name in differing if name))
    listed = printable(first_few(names, _NAMED_IN_GROUP))
    return (f": {listed}" if names else "") + " (--verbose lists them)"


def _sheet(remark: Remark) -> int:
    return remark.location.sheet_number if isinstance(remark.location, SheetRow) else 0
