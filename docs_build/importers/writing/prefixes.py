"""The prefixes that imported terms use, and that the project does not have yet."""

import re
from collections.abc import Mapping
from dataclasses import replace

from docs_build.importers.drafts import Draft, paths_of, with_values
from docs_build.ontology import Ontology
from docs_build.ontology.iris import safe_iri
from docs_build.ontology.terms import Kind
from docs_build.sources.nodes import Scalar
from docs_build.sources.values import Faults, iri
from docs_build.tables.fields.naming import Numbering
from docs_build.tables.grid import Remark, worded
from docs_build.text import is_web_address

_TERM = re.compile(r"(?:^|(?<=[>/{]))([A-Za-z](?:[A-Za-z0-9_.-]*[A-Za-z0-9_-])?):(?!//)([\w.-]*\w)")
_WITH_TERMS = ("class", "differentiator")


def declare_prefixes(
    draft: Draft, ontology: Ontology, added: dict[str, str], remarks: list[Remark]
) -> Draft:
    """Put the draft's prefixes in `added`. One that is taken for another namespace is renamed."""
    texts = [path for row in draft.rows for path in paths_of(row)]
    texts += [str(draft.attributes.get(key, "")) for key in _WITH_TERMS]
    names: dict[str, set[str]] = {}
    for prefix, name in _TERM.findall("\n>".join(texts)):
        names.setdefault(prefix, set()).add(name)
    for prefix in sorted(names.keys() & draft.prefixes.keys()):
        namespace, in_force = draft.prefixes[prefix], {**ontology.prefixes, **added}
        if in_force.get(prefix) == namespace:
            continue
        if not iri(Scalar(draft.location, namespace), prefix, Faults([])):
            message = worded("the prefix {}:, whose namespace is not a whole address", prefix)
            remarks.append(Remark(draft.location, "skipped", message))
        elif prefix not in in_force and namespace not in in_force.values():
            added[prefix] = namespace
        elif prefix in in_force and _is_same_ontology(prefix, names[prefix], ontology):
            message = (
                f"{prefix}: is {namespace} here and {in_force[prefix]} in the project; "
                '"prefixes" in project.yml can change that'
            )
            remarks.append(Remark(draft.location, "assumed", message))
        else:
            known = next((name for name, each in in_force.items() if each == namespace), None)
            new = known or Numbering(in_force).unused(prefix)
            added |= {} if known else {new: namespace}
            message = worded(
                "{}: is written {}:, which stands for {} in the project", prefix, new, namespace
            )
            remarks.append(Remark(draft.location, "repaired", message))
            draft = _renamed(draft, prefix, new)
    return draft


def with_iris(path: str, prefixes: Mapping[str, str]) -> str:
    """The path with `<iri>` for each term whose prefix is one of these."""

    def spelled_out(term: re.Match[str]) -> str:
        namespace = prefixes.get(term[1], "")
        return f"<{safe_iri(namespace + term[2])}>" if is_web_address(namespace) else term[0]

    return _TERM.sub(spelled_out, path)


def _is_same_ontology(prefix: str, names: set[str], ontology: Ontology) -> bool:
    terms = (ontology.term(f"{prefix}:{name}", kind) for name in names for kind in Kind)
    return any(term.known for term in terms)


def _renamed(draft: Draft, old: str, new: str) -> Draft:
    def renamed(text: str) -> str:
        return _TERM.sub(lambda term: f"{new}:{term[2]}" if term[1] == old else term[0], text)

    rows = (with_values(row, path=tuple(map(renamed, paths_of(row)))) for row in draft.rows)
    own = {key: renamed(str(draft.attributes.get(key, ""))) for key in _WITH_TERMS}
    return replace(draft, rows=tuple(rows), attributes={**draft.attributes, **own})
