"""Puts a section for each command, from its own parser, in place of `<!-- commands -->`."""

import argparse
import re

from docs_build.cli import COMMANDS, command_parser


def on_page_markdown(markdown: str, **_: object) -> str:
    return re.sub(r"(?m)^<!-- commands -->$", lambda _: _sections(), markdown)


def _sections() -> str:
    return "\n\n".join(_section(command_parser(name)) for name in COMMANDS)


def _section(parser: argparse.ArgumentParser) -> str:
    # argparse has no public list of a parser's arguments.
    arguments = [action for action in parser._actions if action.dest != "help"]
    rows = [f"| `{_as_typed(action)}` | {_sentence(action.help)} |" for action in arguments]
    heading = [f"## {parser.prog}", "", f"{_sentence(parser.description)}.", ""]
    return "\n".join([*heading, "| Argument | Meaning |", "|---|---|", *rows])


def _as_typed(action: argparse.Action) -> str:
    """Such as `-o, --output PATH`, `--data FILE...` or `[SRC]`."""
    value = action.metavar or "/".join(action.choices or [action.dest.upper()])
    forms: dict[object, str] = {0: "", "?": f"[{value}]", "+": f"{value}..."}
    return f"{', '.join(action.option_strings)} {forms.get(action.nargs, value)}".strip()


def _sentence(help_text: str | None) -> str:
    text = re.sub(r"--[a-z-]+", r"`\g<0>`", help_text or "")
    return text[:1].upper() + text[1:]
