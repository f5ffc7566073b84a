"""A pattern unfolded into a tree, with the nodes that need a variable or a mapping.

The engine has three ways to tell whether two entities are one node:

- An entity with a `variable` is made once for each XML node that its mapping's domain selects.
- A range or a domain without one is made once for each XML node, so a mapping continues a link.
- Any other entity is made anew for each value of its link.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field

from docs_build.catalog.entries import Field
from docs_build.paths.steps import Node
from docs_build.pattern.graph import ROOT, Edge, Pattern
from docs_build.rules.occurrences import single_edges


@dataclass(eq=False)
class Branch:
    """One node of the pattern, as one sequence of edges reaches it."""

    edge: Edge | None = None
    """None for the root."""
    children: dict[Edge, "Branch"] = field(default_factory=dict)
    """The branches that links lead through."""
    constants: dict[Edge, "Branch"] = field(default_factory=dict)
    """The branches that lead to fixed values alone, and so need no data: `additional` nodes."""
    fields: list[Field] = field(default_factory=list)
    """The fields whose value it is."""
    further_paths: list[tuple[str, int]] = field(default_factory=list)
    """The context paths that end here, by field id and number."""
    as_typed: dict[tuple[str, int], Node] = field(default_factory=dict)
    """The node as one path wrote it, by field id and number, if other paths say more of it."""
    users: set[str] = field(default_factory=set)
    """The ids of the fields whose paths come here."""
    has_variable: bool = False
    has_mapping: bool = False
    """Whether it is the domain of a mapping: the root, or a shared node that repeats."""

    @property
    def key(self) -> str:
        return self.edge.target if self.edge else ROOT

    def child(self, edge: Edge, field_id: str, *, is_constant: bool = False) -> "Branch":
        branches = self.constants if is_constant else self.children
        if edge not in branches:
            branches[edge] = Branch(edge)
        branches[edge].users.add(field_id)
        return branches[edge]

    def below(self) -> Iterator["Branch"]:
        for child in self.children.values():
            yield child
            yield from child.below()


def unfold(pattern: Pattern) -> Branch:
    root = Branch(has_mapping=True)
    constant = []
    for id_, route in pattern.routes.items():
        for number, path in enumerate(route.paths, 1):
            end = pattern.nodes[path[-1].target]
            if number > 1 and end.fixed:
                constant.append((id_, number, path))
                continue
            branches = [root]
            for edge in path:
                branches.append(branches[-1].child(edge, id_))
            _end_path(branches[1:], pattern, route.field, number)
    for id_, number, path in constant:
        _end_path([*_add_constant(root, path, id_)], pattern, pattern.routes[id_].field, number)
    _choose_variables_and_mappings(root, pattern)
    return root


def _end_path(branches: list[Branch], pattern: Pattern, owner: Field, number: int) -> None:
    if number == 1:
        branches[-1].fields.append(owner)
    else:
        branches[-1].further_paths.append((owner.id, number))
    for branch, step in zip(branches, owner.paths[number - 1].steps, strict=True):
        if step.node != pattern.nodes[branch.key]:
            branch.as_typed[owner.id, number] = step.node


def _add_constant(root: Branch, path: tuple[Edge, ...], field_id: str) -> Iterator[Branch]:
    """Add a further path to a fixed value, as additional nodes from where it leaves the links.

    A path that leaves at the root gets a link instead, or every record would have the value.
    """
    branch, depth = root, 0
    while depth < len(path) - 1 and path[depth] in branch.children:
        branch, depth = branch.children[path[depth]], depth + 1
        yield branch
    for edge in path[depth:]:
        branch = branch.child(edge, field_id, is_constant=depth > 0)
        yield branch


def _choose_variables_and_mappings(root: Branch, pattern: Pattern) -> None:
    single = single_edges(pattern)
    ways: dict[str, int] = {}
    for branch in root.below():
        ways[branch.key] = ways.get(branch.key, 0) + 1

    def count_links(branch: Branch) -> int:
        return len(branch.fields) + sum(map(count_links, branch.children.values())) or 1

    def assign(branch: Branch, *, is_once: bool) -> None:
        """`is_once` says that the branch occurs once for the domain of its links' mapping."""
        for child in branch.constants.values():
            child.has_variable = is_once and not branch.has_mapping
            assign(child, is_once=child.has_variable)
        for edge, child in branch.children.items():
            is_shared = count_links(child) > 1 or ways[child.key] > 1
            if is_once and edge in single:
                child.has_variable = is_shared or bool(child.children)
            else:
                child.has_mapping = is_shared and bool(child.children)
            if is_once and pattern.nodes[child.key].fixed and not child.has_mapping:
                # Without one, it would become whatever another link has made of the same XML node.
                child.has_variable = True
            assign(child, is_once=child.has_mapping or (is_once and edge in single))

    assign(root, is_once=True)
