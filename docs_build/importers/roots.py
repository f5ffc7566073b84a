"""The root class of a model whose file gives none that can be read."""

from collections import Counter
from collections.abc import Sequence

from docs_build.findings import DEFAULT_SEVERITY, Severity, UsageError
from docs_build.importers.drafts import paths_of
from docs_build.ontology import Ontology
from docs_build.ontology.terms import Family, Kind, Term
from docs_build.paths import Problem, read_classes, read_path
from docs_build.tables.fields.rows import FieldRow


def has_error(problems: Sequence[Problem]) -> bool:
    return any(DEFAULT_SEVERITY[problem.code] == Severity.ERROR for problem in problems)


def is_class(text: str, ontology: Ontology) -> bool:
    classes, problems = read_classes(text, ontology)
    return bool(classes) and not has_error(problems)


def check_option(text: str, ontology: Ontology) -> None:
    """A class of another vocabulary may be unknown; a bare word that is unknown is a slip."""
    classes, problems = read_classes(text, ontology)
    if not is_class(text, ontology) or not (":" in text or all(term.known for term in classes)):
        reasons = "".join(f"; {problem.message}" for problem in problems[:1])
        raise UsageError(f"--class takes a class such as E21 or crm:E21_Person{reasons}")


def likeliest_root(rows: Sequence[FieldRow], ontology: Ontology) -> str:
    """The class that the paths name as their start, or else the one that their first steps need."""
    paths = [
        path for row in rows for each in paths_of(row) if (path := read_path(each, ontology)[0])
    ]
    stated = [term for path in paths for term in path.root]
    stated += [term for row in rows if row.root for term in read_classes(row.root, ontology)[0]]
    if known := Counter(term for term in stated if term.known):
        return _covering_class(known, ontology).short
    domains = Counter(tuple(ontology.domain(path.steps[0].property)) for path in paths)
    candidates = sorted({term for domain in domains for term in domain if term.known})
    fits = {
        term: sum(n for domain, n in domains.items() if any(ontology.is_a(term, d) for d in domain))
        for term in candidates
    }
    best = max(candidates, key=fits.__getitem__, default=None)
    return best.short if best else "E1"


def _covering_class(stated: Counter[Term], ontology: Ontology) -> Term:
    """The narrowest class that most of these are kinds of: E39 for E21 and E74.

    The top of the hierarchy covers everything and says nothing, so it is the last choice.
    """
    classes = ontology.subclasses(ontology.term("E1", Kind.CLASS))
    above = [a for a in classes if a.prefix == "crm" and any(ontology.is_a(s, a) for s in stated)]
    telling = [term for term in (*stated, *above) if term.family is not Family.OTHER]

    def fit(candidate: Term) -> tuple[int, int]:
        covered = sum(n for term, n in stated.items() if ontology.is_a(term, candidate))
        return covered, sum(ontology.is_a(candidate, other) for other in above)

    specific = [term for term in stated if not any(ontology.is_a(t, term) for t in telling)]
    return max([*telling, *specific], key=fit)
