"""`check --fix`: the faults in paths and classes that have one certain fix, mended in place."""

from docs_build.fixes.plan import FileFix, plan_fixes

__all__ = ["FileFix", "plan_fixes"]
