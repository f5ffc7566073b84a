"""How much a breach of a rule weighs, once the project has had its say."""

from collections.abc import Iterable

from docs_build.catalog.entries import Catalog, Field
from docs_build.findings import VALIDATION_SEVERITY, Severity


def severity_of(catalog: Catalog, code: str, fields: Iterable[Field] = ()) -> Severity | None:
    """None where `checks` turns it off, or where the field or one around it has it in `ignore`."""
    if any(code in field.ignore for field in fields):
        return None
    return catalog.settings.checks.get(code, VALIDATION_SEVERITY[code])
