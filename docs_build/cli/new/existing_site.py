"""`refmodels new` in a site that has its own pages, theme and way to publish."""

from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from docs_build.cli.new.plugin_entry import add_plugin, plugin_lines
from docs_build.cli.new.requirements import DISTRIBUTION, Requirements
from docs_build.cli.new.starter import create_files, model_files
from docs_build.site_config import NAME, SiteConfig

_GENERATED = ("models", "collections", "fields", "vocabularies", "term-index", "data-report")
_PAGES_DIRS = ("reference", "data-models", "reference-models")
_PACKAGE_LISTS = ("requirements*.txt", "docs/requirements*.txt", "pyproject.toml")


def join_site(config: SiteConfig, needs: Requirements, enter: list[str]) -> list[str]:
    """Add what is missing. The lines say what was done, and what the user has yet to do.

    `enter` is the command that leads to the site's folder, if it is not the current one.
    """
    added = create_files(config.folder, model_files(config.folder, config.source))
    lines = [f"Found a site in {config.folder.resolve()}", *(f"Added {name}" for name in added)]
    if config.path.suffix == ".toml" or NAME in config.entries("markdown_extensions"):
        export = (
            f'refmodels export --format zensical -o "{config.settings.get("docs_dir", "docs")}"'
        )
        commands = [export, "zensical serve --open"]
    else:
        lines += _list_plugin(config)
        commands = [f"{config.path.stem} serve --open"]
    lines += _indented("To see it in your browser:", [*enter, *commands])
    return [*lines, *_publishing(config.folder, needs)]


def _list_plugin(config: SiteConfig) -> list[str]:
    name = config.path.name
    if NAME in config.entries("plugins"):
        return [f"{name} lists the plugin already."]
    pages_dir = _free_pages_dir(config.docs_dir)
    entry = plugin_lines(config, f"{{pages_dir: {pages_dir}}}" if pages_dir else "")
    if add_plugin(config, entry):
        lines = _indented(f"Added to the plugins in {name}:", entry)
    else:
        inherits = "INHERIT" in _text(config.path)
        place = f"in {name}{', or in the file that it inherits them from' if inherits else ''}"
        shown = ["plugins:", *(f"  {line}" for line in entry)]
        lines = _indented(f"Add this to the plugins {place}, and keep those that are there:", shown)
    if pages_dir:
        lines += ["", f"The models' pages go under {pages_dir}/, out of the way of your own."]
    return lines


def _free_pages_dir(docs: Path) -> str | None:
    """A folder for the generated pages, if the user has pages at their usual addresses."""

    def is_taken(name: str) -> bool:
        return (docs / f"{name}.md").exists() or any((docs / name).rglob("*.md"))

    if not any(map(is_taken, _GENERATED)):
        return None
    return next((name for name in _PAGES_DIRS if not is_taken(name)), NAME)


def _publishing(folder: Path, needs: Requirements) -> list[str]:
    lines = []
    lists = [path for pattern in _PACKAGE_LISTS for path in sorted(folder.glob(pattern))]
    workflows = sorted(folder.glob(".github/workflows/*.y*ml"))
    if not any(DISTRIBUTION in _text(path).replace("_", "-") for path in (*lists, *workflows)):
        users = [path for path in (*lists, *workflows) if "mkdocs" in _text(path)]
        place = f" (see {users[0].relative_to(folder).as_posix()})" if users else ""
        line = f"{DISTRIBUTION} @ git+https://ADDRESS@COMMIT" if needs.problem else needs.line
        lines += _indented(f"Where your site is published, install this package{place}:", [line])
        if needs.problem:
            lines += ["", "Give the ADDRESS and COMMIT of its public Git repository, because"]
            lines.append(f"{needs.problem}.")
    if ".cache" not in _text(folder / ".gitignore"):
        lines += _indented("Add this line to .gitignore:", [".cache/"])
    if workflows and not any("refmodels check" in _text(path) for path in workflows):
        step = "- run: refmodels check --strict --format github"
        lines += _indented("To check the models on GitHub, add this step before the build:", [step])
    return lines


def _indented(sentence: str, lines: Iterable[str]) -> list[str]:
    return ["", sentence, "", *(f"    {line}" for line in lines)]


def _text(path: Path) -> str:
    with suppress(OSError):
        return path.read_text(encoding="utf-8", errors="replace")
    return ""
