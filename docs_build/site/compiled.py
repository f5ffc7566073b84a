"""Compiled templates, kept between builds. Compiling takes as long as filling 100 pages."""

from pathlib import Path

from jinja2.bccache import Bucket, BytecodeCache

from docs_build.cache import Cache, digest
from docs_build.code_digest import code_digest


class CompiledTemplates(BytecodeCache):
    """Leaves out the user's own, since a filter from a hook can leave its result in the code."""

    def __init__(self, cache: Cache, own_folder: Path | None) -> None:
        self._cache = cache
        self._own_folder = own_folder

    def get_cache_key(self, name: str, filename: str | None = None) -> str:
        is_own = not filename or (self._own_folder and self._own_folder in Path(filename).parents)
        return "" if is_own else super().get_cache_key(name, filename)

    def load_bytecode(self, bucket: Bucket) -> None:
        if bucket.key:
            bucket.bytecode_from_string(self._cache.get(_key(bucket)) or b"")

    def dump_bytecode(self, bucket: Bucket) -> None:
        if bucket.key:
            self._cache.put(_key(bucket), bucket.bytecode_to_string())


def _key(bucket: Bucket) -> str:
    used = bucket.environment
    options = (used.autoescape, used.trim_blocks, used.lstrip_blocks, bool(used.finalize))
    return digest(code_digest(), bucket.key, bucket.checksum, repr(options), *used.extensions)
