"""`refmodels phrases`."""

import argparse
import sys
from pathlib import Path

from docs_build.findings import UsageError
from docs_build.languages import language_code
from docs_build.phrases import load_phrases
from docs_build.phrases.entries import translated
from docs_build.phrases.extraction import catalog_text, english_phrases
from docs_build.phrases.po import PoFile
from docs_build.replacing import replace_file
from docs_build.text import counted


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("language", metavar="CODE", help="the language, such as fr or pt-BR")
    parser.add_argument(
        "-o",
        "--output",
        metavar="FILE",
        help="the .po file to write; all that is in it is kept. Default: print the result",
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
    old = path.read_bytes() if path.exists() else b""
    text = catalog_text(phrases, PoFile(old, path))
    new = (text.replace("\n", "\r\n") if b"\r\n" in old else text).encode()
    replace_file(path.resolve(), new)
    done = {each.english[0] for each in filter(translated, PoFile(new, path).messages)}
    missing = {english[0] for english in english_phrases()} - done - phrases.translations.keys()
    print(f"wrote {path}, with {counted(len(missing), 'phrase')} to translate", file=sys.stderr)
    return 0
