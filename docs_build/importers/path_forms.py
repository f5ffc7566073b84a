"""Paths as other teams write them, put into our notation.

A path is changed only if that makes it readable. Any other stays, for the checks to explain.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice, product

from docs_build.importers.drafts import paths_of, with_values
from docs_build.ontology import Ontology
from docs_build.ontology.terms import Kind, Term
from docs_build.paths import read_path
from docs_build.paths.steps import Path, WrittenStep
from docs_build.paths.tokens import MAX_LENGTH
from docs_build.tables.fields.path_order import parts
from docs_build.tables.fields.rows import FieldRow
from docs_build.tables.grid import Remark, worded

_MAX_ALTERNATIVES = 8
_ARROW = r"(?:-+ ?>|→)"
_QUOTED = r'["“«][^"“”«»]*["”»]'
_BRANCH = re.compile(rf"\s*\([*_\s]*({_ARROW}(?:{_QUOTED}|[^()])*?)[*\s]*\)")
_LABEL_IN_BRACKETS = re.compile(r'\s*\[\s*["“«]\s*([^"“”«»\[\]]*?)\s*["”»]\s*\]')
_ANY_ROOT = re.compile(rf"^<[^<>:]* [^<>:]*>\s*(?={_ARROW})")
_CODE = r"[A-Z]{1,4}\d+(?:\.\d+)?[a-z]{0,2}"
_NAMED_TERM = re.compile(
    rf"(?<![\w/:#])((?:\w+ ?:)?{_CODE})_(?:[\w'’]|-(?!-* ?>))+(?![^{{}}\[\]]*[}}\]])"
)
_NODE_ID = re.compile(r"^([^\[{]*?)\s*\[(?:\\.|[^\]\\])*\]")
_CHOICE = re.compile(rf"\s*\|\s*|\s+(?:or|OR)\s+(?=(?:\w+:)?{_CODE}(?![^\W_])|\w+:\w)")


def in_our_notation(
    rows: Sequence[FieldRow], ontology: Ontology, remarks: list[Remark], *, is_exact: bool = False
) -> list[FieldRow]:
    """A path that offers a choice gives a field for each alternative.

    Paths that are exact get no class or property that they lack.
    """
    result = []
    for row in _by_codes(rows, ontology, remarks):
        notes: list[str] = []
        rewritten = [_rewritten(text, ontology, notes, is_exact) for text in paths_of(row)]
        first, *others = rewritten or [[[]]]
        context = [path for choices in others for paths in choices for path in paths]
        for number, paths in enumerate(first, 1):
            values = {
                key: f"{row.values[key]}{joint}"
                for key, joint in (("id", f"-{number}"), ("name", f" ({number})"))
                if number > 1 and key in row.values
            }
            own = with_values(row, path=tuple(dict.fromkeys(paths + context)), **values)
            is_further = number > 1 and row.source_id
            result.append(
                replace(own, source_id=f"{row.source_id}-{number}") if is_further else own
            )
        remarks += (Remark(row.location, "repaired", note) for note in dict.fromkeys(notes))
    return result


def written_steps(text: str, path: Path) -> list[WrittenStep] | None:
    """The steps as `text` spells them, if arrows part them all. A last literal may be left out."""
    typed = parts(text)[bool(path.root) :]
    if (len(typed) + 1) // 2 != len(path.steps):
        return None
    return [
        WrittenStep(property_, _NODE_ID.sub(r"\1", node), step.node.id)
        for property_, node, step in zip(typed[::2], [*typed[1::2], ""], path.steps, strict=False)
    ]


def _by_codes(
    rows: Sequence[FieldRow], ontology: Ontology, remarks: list[Remark]
) -> Sequence[FieldRow]:
    """Where most names are not the ontology's, they are translations: `P1_est_identifié_par`."""
    names = {
        found[0]: found[1]
        for row in rows
        for path in paths_of(row)
        for found in _NAMED_TERM.finditer(path[:MAX_LENGTH])
    }
    terms = {name: ontology.term(code, Kind.CLASS) for name, code in names.items()}
    known = {name: term for name, term in terms.items() if term.known}
    others = [name for name, term in known.items() if not name.endswith(term.name)]
    if 2 * len(others) <= len(known) or (len(others) < 5 and "".join(others).isascii()):
        return rows
    message = f'the terms have translated names, such as "{others[0]}", and are read by their codes'
    remarks.append(Remark(rows[0].location, "repaired", message))
    return [
        with_values(row, path=tuple(_NAMED_TERM.sub(r"\1", path) for path in paths_of(row)))
        for row in rows
    ]


def _rewritten(typed: str, ontology: Ontology, notes: list[str], is_exact: bool) -> list[list[str]]:
    """For each alternative, its path and then its context paths."""
    if len(typed) > MAX_LENGTH:
        return [[typed]]
    text = _LABEL_IN_BRACKETS.sub(r'{"\1"}', _ANY_ROOT.sub("", typed))
    text = re.sub(rf"(?<=\w) :(?={_CODE})", ":", text)
    if read_path(text, ontology)[0]:
        return [[text]]
    found: list[str] = []
    pieces = _BRANCH.split(text)
    branches = [("".join(pieces[:n:2]), pieces[n]) for n in range(1, len(pieces), 2)]
    result = []
    for own in _alternatives("".join(pieces[::2])):
        # A branch hangs on the alternative that leads to its node.
        context = [
            _completed(steps, ontology, found, is_branch=True)
            for start, branch in branches
            for steps in _alternatives(f"{start} {branch}")
            if steps[: len(parts(start))] == own[: len(parts(start))] or not start.strip()
        ]
        result.append([_completed(own, ontology, found, is_branch=False), *context])
    is_readable = all(read_path(path, ontology)[0] for paths in result for path in paths)
    if not is_readable or (is_exact and found) or len(result) > _MAX_ALTERNATIVES:
        return [[typed]]
    notes += found + ["the path offers a choice, so each alternative is a field"] * bool(result[1:])
    return result


def _alternatives(text: str) -> Iterator[list[str]]:
    options = ([part] if "{" in part else _CHOICE.split(part) for part in parts(text))
    return map(list, islice(product(*options), _MAX_ALTERNATIVES + 1))


def _completed(steps: list[str], ontology: Ontology, notes: list[str], *, is_branch: bool) -> str:
    """With the classes that the properties imply, where they are left out."""
    terms = [_known_term(step, ontology) for step in steps]
    result: list[str] = []
    for step, term, after, following in zip(
        steps, terms, [*steps[1:], ""], [*terms[1:], None], strict=True
    ):
        if step.startswith("{") and result:
            result[-1] += step
            continue
        result.append(step)
        is_next_property = following is not None and following.kind is Kind.PROPERTY
        if term and term.kind is Kind.PROPERTY and (is_next_property or after[:1] in ("", "{")):
            if implied := _implied_class(term, following, ontology):
                result.append(implied.short)
                cause = 'no class follows "{}"; the properties imply "{}"'
                notes.append(worded(cause, term.short, implied.short))
        elif (
            is_branch
            and term
            and term.kind is Kind.CLASS
            and following
            and following.short == "E55"
        ):
            result.append("P2")
            notes.append("no property leads to the type in brackets, so it is P2")
    has_root = terms[0] is None or terms[0].kind is Kind.CLASS
    return ("" if has_root else "->") + "->".join(result)


def _known_term(step: str, ontology: Ontology) -> Term | None:
    text = re.split(r"[\[{+]", step)[0].strip()
    term = ontology.term(text, Kind.CLASS) if text else None
    return term if term and term.known else None


def _implied_class(before: Term, after: Term | None, ontology: Ontology) -> Term | None:
    """The range of the one property, or the domain of the other if that is a kind of it."""
    range_ = ontology.range(before)
    if len(range_) != 1 or range_[0].kind is not Kind.CLASS:
        return None
    domain = ontology.domain(after) if after else ()
    return domain[0] if len(domain) == 1 and ontology.is_a(domain[0], range_[0]) else range_[0]
