"""A draft's paths as a tree, in which branches that say the same have the same shape."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

from docs_build.checks.fit import fits_domain
from docs_build.importers.drafts import Draft, DraftNode, paths_of
from docs_build.importers.path_forms import written_steps
from docs_build.languages import in_every_language
from docs_build.ontology import Ontology
from docs_build.paths import read_classes, read_path
from docs_build.paths.steps import Node, Step, WrittenStep
from docs_build.tables.fields.rows import FieldRow
from docs_build.value_types import ValueType, value_type

_NO_STEP = WrittenStep("", "")
_NOT_COMPARED = ("id", "path", "system_name", "group")
"""These say where a field stands, so they differ between the copies of a branch."""


@dataclass(eq=False)
class Branch:
    """One node, with everything below it."""

    draft: Draft
    node: Node
    above: tuple["Branch", ...] = ()
    """From the root down to its parent."""
    step: Step | None = None
    """The step that leads here, without the node id. The root has none."""
    written: WrittenStep = _NO_STEP
    """That step as the file spells it."""
    children: dict[Hashable, "Branch"] = field(default_factory=dict)
    members: list["BranchRow"] = field(default_factory=list)
    """The rows whose value is this node or lies below it, in the file's order."""
    ends: list[tuple["BranchRow", int]] = field(default_factory=list)
    """The rows with a path that ends here, each with that path's number."""
    can_fold: bool = True
    shape: int = 0
    """Equal for branches that have the same class and the same fields below them."""
    link: int = 0
    """Equal for branches of one shape that are also reached and described alike."""
    height: int = 0

    @property
    def given(self) -> DraftNode | None:
        keys = [self.node.id or "", *(str(m.row.values["id"]) for m, n in self.ends if n == 0)]
        return next((self.draft.nodes[key] for key in keys if key in self.draft.nodes), None)

    @cached_property
    def place(self) -> tuple[tuple[str, ...], ...]:
        """Sorts branches alike whatever the order of the source, which must decide no id."""
        if not self.above:
            return ((self.draft.name, self.draft.source_id),)
        names = sorted(str(member.row.values["name"]) for member, _ in self.ends)
        own = (self.node.id or "", *names, self.written.property, self.written.node)
        return (*self.above[-1].place, own)

    @property
    def source_id(self) -> str:
        return self.draft.node_source_ids.get(self.node.id or "", "")

    @property
    def earlier_fold(self) -> str | None:
        """None for a branch that no earlier import had."""
        return self.draft.earlier_folds.get(self.node.id or "")

    @property
    def has_own_limits(self) -> bool:
        """Whether fields below have limits that count within each one of it, not in the record."""
        return self.node.id in self.draft.limits_within

    def walk(self) -> Iterator["Branch"]:
        """Itself and all below. Branches of one shape give their parts in the same order."""
        yield self
        for child in sorted(self.children.values(), key=lambda each: each.link):
            yield from child.walk()


@dataclass(eq=False)
class BranchRow:
    """A row, with the nodes along each of its paths. It has no paths if they cannot be read."""

    row: FieldRow
    paths: list[list[Branch]]

    @property
    def fork(self) -> int:
        """How many nodes all its paths pass before one of them ends or turns off."""
        passed = zip(*(path[:-1] for path in self.paths), strict=False)
        return sum(len(set(nodes)) == 1 for nodes in passed)


def tree_of(draft: Draft, ontology: Ontology, shapes: dict[Hashable, int]) -> Branch:
    """`shapes` numbers the shapes, and is shared by all the trees that are to be compared."""
    root = Branch(draft, Node(read_classes(str(draft.attributes.get("class", "")), ontology)[0]))
    by_id: dict[str, list[Branch]] = {}
    for row in draft.rows:
        member = BranchRow(row, [])
        root.members.append(member)
        read = [(text, read_path(text, ontology)[0]) for text in paths_of(row)]
        if not all(path for _, path in read):
            root.can_fold = False
            continue
        for text, path in ((text, path) for text, path in read if path):
            written = None if path.root else written_steps(text, path)
            nodes = list(_walk(root, path.steps, written, member, by_id))
            member.paths.append(nodes)
            nodes[-1].ends.append((member, len(member.paths) - 1))
            for each in () if written else nodes:
                each.can_fold = False
        _add_to_branches(member)
    # A node id that is reached in two ways joins branches, which a collection would part.
    for twin in (twin for twins in by_id.values() if twins[1:] for twin in twins):
        for each in (*twin.above, twin):
            each.can_fold = False
    _compare(root, shapes, ontology)
    return root


def _walk(
    at: Branch,
    steps: tuple[Step, ...],
    written: list[WrittenStep] | None,
    member: BranchRow,
    by_id: dict[str, list[Branch]],
) -> Iterator[Branch]:
    for number, step in enumerate(steps):
        id_ = None if step.node.datatype else step.node.id
        key = (step, None if id_ else member)
        if key not in at.children:
            bare = Step(step.property, replace(step.node, id=None))
            spelling = replace(written[number], id=id_) if written else _NO_STEP
            child = Branch(at.draft, replace(step.node, id=id_), (*at.above, at), bare, spelling)
            at.children[key] = child
            if id_:
                by_id.setdefault(id_, []).append(child)
        at = at.children[key]
        yield at


def _add_to_branches(member: BranchRow) -> None:
    """A row goes into a collection whole, so no branch past the fork of its paths can fold."""
    if not member.paths:
        return
    for each in member.paths[0]:
        each.members.append(member)
    values = member.row.values
    is_collection = value_type(str(values.get("type", ""))) is ValueType.COLLECTION
    if not (is_collection and len(member.paths) == 1 and "expects" not in values):
        for each in (each for path in member.paths for each in path[member.fork :]):
            each.can_fold = False


def _compare(branch: Branch, shapes: dict[Hashable, int], ontology: Ontology) -> None:
    def number(content: Hashable) -> int:
        return shapes.setdefault(content, len(shapes))

    children = branch.children.values()
    for child in children:
        _compare(child, shapes, ontology)
    branch.height = 1 + max((child.height for child in children), default=0)
    branch.shape = number((branch.node.classes, *sorted(child.link for child in children)))
    ends = sorted(number((_content(member), path)) for member, path in branch.ends)
    given = branch.given
    branch.link = number(
        (branch.step, given and (given.repeats, given.is_list), branch.shape, *ends)
    )
    sections = {(member.row.category, member.row.section) for member in branch.members}
    below = [child.step for child in children if child.members and child.step]
    # A lone step is worth a collection only for its limits. If its property did not fit this
    # node, the node after it would be taken for the collection's head.
    is_worth_one = (branch.has_own_limits or bool(branch.earlier_fold)) and any(
        fits_domain(step.property, branch.node.classes, ontology) for step in below
    )
    branch.can_fold &= (
        (len(below) > 1 or is_worth_one)
        and len(branch.ends) < 2
        and (len(sections) == 1 or branch.step is None)
    )


def _content(member: BranchRow) -> Hashable:
    values = {
        key: in_every_language(v)
        for key, v in member.row.values.items()
        if key not in _NOT_COMPARED
    }
    if member.paths[0][0].draft.nodes:
        # The row's own `max` counts in the whole record; in a collection, the nodes decide.
        values.pop("max", None)
    paths = tuple(tuple(each.step for each in path[member.fork :]) for path in member.paths)
    return frozenset(values.items()), paths
