from tests.site.conftest import build

__all__ = ["build"]
