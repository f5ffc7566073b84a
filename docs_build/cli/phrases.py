"""`refmodels phrases`."""

import argparse
import sys
from dataclasses import replace
from pathlib import Path

from docs_build.findings import UsageError
from docs_build.languages import language_code
from docs_build.phrases import load_phrases
from docs_build.phrases.extraction import catalog_text, english_phrases
from docs_build.phrases.po import read_entries
from docs_build.text import counted


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("language", metavar="CODE", help="the language, such as fr or pt-BR")
    parser.add_argument(
        "-o",
        "--output",
        metavar="FILE",
        help="the .po file to write; translations in it are kept. Default: print the result",
    )


def run(args: argparse.Namespace) -> int:
    if not language_code(args.language):
        raise UsageError(f'"{args.language}" is not a language code; write one such as fr or pt-BR')
    phrases = load_phrases(args.language)
    if args.output in (None, "-"):
        sys.stdout.write(catalog_text(phrases))
        return 0
    path = Path(args.output)
    if path.suffix != ".po":
        raise UsageError(f"give -o a file such as overrides/refmodels/{phrases.language}.po")
    own = read_entries(path.read_bytes(), path, phrases.language) if path.exists() else {}
    kept = {english: entry.translation for english, entry in own.items()}
    phrases = replace(phrases, translations={**phrases.translations, **kept})
    text = catalog_text(phrases, also=[entry.english for entry in own.values()])
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text.encode())
    missing = sum(english[0] not in phrases.translations for english in english_phrases())
    print(f"wrote {path}, with {counted(missing, 'phrase')} to translate", file=sys.stderr)
    return 0
