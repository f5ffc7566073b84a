"""Finding and running templates, the user's replacements first."""

import traceback
from collections.abc import Callable, Iterator, Mapping, MutableMapping
from contextlib import contextmanager, suppress
from difflib import get_close_matches
from functools import lru_cache
from pathlib import Path
from types import CodeType
from typing import Any

from jinja2 import (
    BaseLoader,
    BytecodeCache,
    ChoiceLoader,
    Environment,
    FileSystemLoader,
    PrefixLoader,
    StrictUndefined,
    Template,
    TemplateNotFound,
    TemplateSyntaxError,
    nodes,
)
from jinja2.bccache import Bucket
from markupsafe import escape

from docs_build.findings import RefmodelsError
from docs_build.phrases import ENGLISH, Phrases
from docs_build.site.escaping import markdown_piece, markdown_text
from docs_build.site.wording import Wording, by_name

_DEFAULTS = Path(__file__).parent / "templates"
_SUFFIXES = (".md", ".html")


class CompiledTemplates(BytecodeCache):
    """Keeps compiled templates in memory, so that a preview does not compile them at each save."""

    def __init__(self) -> None:
        self.own_folder: Path | None = None
        """The user's templates are left out, as a filter of theirs can leave its result in code."""
        self._code: dict[str, tuple[str, CodeType | None]] = {}

    def get_cache_key(self, name: str, filename: str | None = None) -> str:
        is_own = not filename or self.own_folder in Path(filename).parents
        return "" if is_own else f"{name} {filename}"

    def load_bytecode(self, bucket: Bucket) -> None:
        checksum, code = self._code.get(bucket.key, ("", None))
        if checksum == bucket.checksum:
            bucket.code = code

    def dump_bytecode(self, bucket: Bucket) -> None:
        if bucket.key:
            self._code[bucket.key] = bucket.checksum, bucket.code


@lru_cache(maxsize=16)
def _compiled_with(phrases_digest: str) -> CompiledTemplates:
    """Jinja works out a filter on a constant as it compiles, so each language has its own."""
    return CompiledTemplates()


class _Environment(Environment):
    def make_globals(self, d: MutableMapping[str, Any] | None) -> MutableMapping[str, Any]:
        """Jinja copies these for each part. A plain dict saves 6% of the main process's time."""
        return {**self.globals, **(d or {})}


def _add_wording(environment: Environment, wording: Wording) -> None:
    functions = (wording.gettext, wording.ngettext, wording.language_attribute)
    # An overlay shares its tables with the environment that it is made from, so these are copies.
    environment.globals = {**environment.globals, **{each.__name__: each for each in functions}}
    filters: dict[str, Callable[..., object]] = {
        "marked": wording.marked,
        "isolated": wording.isolated,
        "by_name": by_name,
        "translated": wording.gettext,
    }
    environment.filters = {**environment.filters, **filters}


class Templates:
    """A replacement can extend the template it replaces, as `default/NAME`."""

    def __init__(
        self, overrides: Path | None, shared: Mapping[str, object], phrases: Phrases = ENGLISH
    ) -> None:
        defaults = FileSystemLoader(_DEFAULTS)
        loaders: list[BaseLoader] = [PrefixLoader({"default": defaults}), defaults]
        if overrides:
            loaders.insert(0, FileSystemLoader(overrides, encoding="utf-8-sig"))
        self._overrides = overrides
        self._loader = ChoiceLoader(loaders)
        self._html = _Environment(
            loader=self._loader,
            autoescape=True,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            keep_trailing_newline=True,
            auto_reload=False,
            bytecode_cache=_compiled_with(repr(phrases)),
        )
        self._html.globals.update(shared, phrases=phrases)
        self._html.globals.update(comma=phrases.comma, semicolon=phrases.semicolon)
        self._markdown = self._html.overlay(finalize=markdown_text)
        _add_wording(self._html, Wording(phrases, escape))
        _add_wording(self._markdown, Wording(phrases, markdown_piece))

    def render(self, template: str | Template, context: Mapping[str, object]) -> str:
        with self._blaming_overrides():
            found = self.find(template) if isinstance(template, str) else template
            return found.render(context)

    def check(self) -> list[str]:
        """Compile the user's templates, and warn of files and blocks that nothing will use."""
        if self._overrides is None:
            return []
        files = [path for path in self._overrides.rglob("[!.]*") if path.suffix in _SUFFIXES]
        names = sorted(path.relative_to(self._overrides).as_posix() for path in files)
        with self._blaming_overrides():
            for name in names:
                self.find(name)
        text = "".join(path.read_text(encoding="utf-8") for path in files)
        warnings = []
        for name in names:
            if not (_DEFAULTS / name).is_file() and name not in text:
                warnings.append(f"{name} in custom_dir replaces no template")
            else:
                warnings += self._unknown_blocks(name)
        return [f"{self._overrides.name}/{warning}" for warning in warnings]

    def find(self, name: str) -> Template:
        return (self._markdown if name.endswith(".md") else self._html).get_template(name)

    def _unknown_blocks(self, name: str) -> Iterator[str]:
        """Jinja ignores a block that the template which it extends does not have."""
        own, *ancestors = self._lineage(name)
        if not ancestors:
            return
        known = {block.name for tree in ancestors for block in tree.find_all(nodes.Block)}
        blocks = list(own.find_all(nodes.Block))
        # A block inside another is shown there, and so is one that `self.NAME()` calls.
        known.update(inner.name for block in blocks for inner in block.find_all(nodes.Block))
        known.update(
            call.attr
            for call in own.find_all(nodes.Getattr)
            if call.node == nodes.Name("self", "load")
        )
        for block in blocks:
            if block.name not in known:
                meant = get_close_matches(block.name, sorted(known), n=1)
                hint = (
                    f"did you mean {meant[0]}?" if meant else f"it has {', '.join(sorted(known))}"
                )
                yield (
                    f"{name}:{block.lineno} in custom_dir: the template that it extends "
                    f"has no block {block.name}; {hint}"
                )

    def _lineage(self, name: str) -> list[nodes.Template]:
        """The parsed template, and then each that it extends."""
        trees: dict[str, nodes.Template] = {}
        with suppress(TemplateNotFound):
            while name not in trees:
                trees[name] = self._html.parse(self._loader.get_source(self._html, name)[0])
                extends = trees[name].find(nodes.Extends)
                if extends and isinstance(extends.template, nodes.Const):
                    name = extends.template.value
        return list(trees.values())

    @contextmanager
    def _blaming_overrides(self) -> Iterator[None]:
        try:
            yield
        except RefmodelsError:
            raise
        except Exception as error:
            place = self._place_in_overrides(error)
            if place is None:
                raise
            missing = "there is no template " if isinstance(error, TemplateNotFound) else ""
            raise RefmodelsError(f"{place}: {missing}{error}") from error

    def _place_in_overrides(self, error: Exception) -> str | None:
        if self._overrides is None:
            return None
        if isinstance(error, UnicodeDecodeError):
            return f"{self._overrides}: save each template as UTF-8"
        if isinstance(error, TemplateSyntaxError):
            return f"{error.filename}:{error.lineno}"
        for frame in reversed(traceback.extract_tb(error.__traceback__)):
            if Path(frame.filename).is_relative_to(self._overrides):
                return f"{frame.filename}:{frame.lineno}"
        return None
