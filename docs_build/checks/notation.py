"""Checks of how paths are written."""

from collections.abc import Iterator

from docs_build.checks.scope import Fault, Scope
from docs_build.paths import read_path


def missing_paths(scope: Scope) -> Iterator[Fault]:
    for field in scope.fields:
        if not field.typed_paths:
            message = "the field has no path, so it is left out of the graphs"
            yield Fault(field, "missing-path", message, "add one such as `path: ->P2->E55`")


def spellings(scope: Scope) -> Iterator[Fault]:
    is_english = all(code.partition("-")[0] == "en" for code in scope.catalog.settings.languages)
    for field in scope.fields:
        for number, text in enumerate(field.typed_paths):
            for problem in read_path(text, scope.ontology)[1]:
                if is_english or not problem.may_be_translation:
                    yield Fault(
                        field, problem.code, problem.message, path=number, cause=problem.cause
                    )
