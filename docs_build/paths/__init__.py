"""The path notation: reading it in every spelling, and writing it in two."""

from docs_build.ontology.terms import Problem
from docs_build.paths.parser import read_classes, read_path
from docs_build.paths.printer import format_fixed_value, format_node, format_path, format_written
from docs_build.paths.segments import MAX_STEPS
from docs_build.paths.tokens import split_paths
from docs_build.paths.values import read_fixed_value

__all__ = [
    "MAX_STEPS",
    "Problem",
    "format_fixed_value",
    "format_node",
    "format_path",
    "format_written",
    "read_classes",
    "read_fixed_value",
    "read_path",
    "split_paths",
]
