"""The time, memory and size of builds and previews, against LinkML's time for the same models.

Needs the `bench` extra, and Linux or macOS. In a round the tools run in turn, and each ratio is
the median of the rounds' own ratios, so that a change in the machine's load affects both sides.
"""

import argparse
import json
import os
import shutil
import sys
import tempfile
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from statistics import median

from deep_workload import EDITED, write_deep_project
from timing import MKDOCS, Run, run, saves
from workload import Workload, write_bilingual, write_linkml, write_refmodels, write_site

PARTS = ("cold", "preview", "bilingual", "deep", "large", "ogee")
_SAVES_IN_A_ROUND = 3


def linkml(folder: Path, tools: Path) -> Run:
    _remove(folder, "docs", "site")
    diagrams = ["--diagram-type", "mermaid_class_diagram"]
    gen_doc = [str(tools / "gen-doc"), *diagrams, "-d", "docs", "schema.yaml"]
    return run(folder, gen_doc, [str(tools / "mkdocs"), "build", "--quiet"])


def cold(folder: Path) -> Run:
    _remove(folder, ".cache", "site")
    return run(folder, [*MKDOCS, "build", "--quiet"])


def compare_with_linkml(scratch: Path, args: argparse.Namespace) -> None:
    theirs, ours, deep = (scratch / name for name in ("linkml", "refmodels", "deep"))
    workload = Workload(20)
    write_linkml(workload, theirs)
    write_refmodels(workload, ours, data=True)
    write_deep_project(deep)
    write_bilingual(workload, scratch / "bilingual")
    in_french = replace(workload.edited, page=f"fr/{workload.edited.page}")
    measures: dict[str, tuple[str, str, Callable[[], list[Run]]]] = {
        "cold": ("Cold build, 600 fields", "0.6", lambda: [cold(ours)]),
        "preview": (
            "Save to page, 600 fields",
            "0.1",
            lambda: saves(ours, workload.edited, _SAVES_IN_A_ROUND),
        ),
        "bilingual": (
            "Save to page, 600 fields in two languages",
            "0.25",
            lambda: saves(scratch / "bilingual", in_french, _SAVES_IN_A_ROUND),
        ),
        "deep": (
            "Save to page, 4,000 fields",
            "0.25",
            lambda: saves(deep, EDITED, _SAVES_IN_A_ROUND),
        ),
    }
    chosen = [measure for part, measure in measures.items() if part in args.parts]
    if not chosen:
        return
    # Unmeasured, so that LinkML does not pay for compiling its modules.
    run(scratch, [str(args.linkml / "gen-doc"), "--help"])
    rounds = [
        (linkml(theirs, args.linkml), [measure() for *_, measure in chosen])
        for _ in range(args.rounds)
    ]
    _row("LinkML, 600 fields", [base for base, _ in rounds])
    for number, (name, target, _) in enumerate(chosen):
        pairs = [(one, base) for base, runs in rounds for one in runs[number]]
        ratio = median(one.seconds / base.seconds for one, base in pairs)
        _row(name, [one for one, _ in pairs], f"{ratio:.2f}", target)


def growth(scratch: Path, rounds: int) -> None:
    small, large = scratch / "small", scratch / "large"
    write_refmodels(Workload(20), small, data=True)
    write_refmodels(Workload(200), large, data=True)
    # A small build on either side, as the machine's speed can change during a large one.
    runs = [(cold(small), cold(large), cold(small)) for _ in range(rounds)]
    ratio = median(2 * big.seconds / (first.seconds + last.seconds) for first, big, last in runs)
    _row("Cold build, 6,000 fields", [big for _, big, _ in runs], f"{ratio:.1f} × 600", "11; 1 GB")


def ogee(folder: Path, corpus: Path) -> None:
    write_site(folder)
    models = str(corpus / "corpus/arches-ogee/graphs/resource_models")
    run(folder, [sys.executable, "-m", "docs_build", "import", models, "--no-fold"])
    _row("Cold build, Ogee unfolded", [cold(folder)])
    site = folder / "site"
    catalog = json.loads((site / "catalog.json").read_text(encoding="utf-8"))
    total = sum(file.stat().st_size for file in site.rglob("*") if file.is_file())
    rows = {
        model["url"]: sum(len(section["fields"]) for section in model["sections"])
        for model in catalog["models"]
    }
    sizes = {url: (site / url / "index.html").stat().st_size for url in rows}
    fields, on_pages = len(catalog["fields"]), sum(sizes.values()) / sum(rows.values())
    worst = max(sizes[url] / rows[url] for url in rows)
    print(
        f"\nOgee has {fields:,} fields in {total / 1e6:.0f} MB: {total / fields / 1e3:.1f} KB each "
        f"(target 55).\nIts models' pages have {on_pages / 1e3:.1f} KB of HTML for each field, "
        f"and at most {worst / 1e3:.1f} KB (target 5)."
    )


def _remove(folder: Path, *names: str) -> None:
    for name in names:
        shutil.rmtree(folder / name, ignore_errors=True)


def _row(name: str, runs: list[Run], ratio: str = "", target: str = "") -> None:
    seconds = [one.seconds for one in runs]
    times = f"{median(seconds):.2f} s ({min(seconds):.2f} to {max(seconds):.2f})"
    cpu = f"{median(one.cpu_seconds for one in runs):.1f} s" if runs[0].cpu_seconds else ""
    memory = f"{max(one.megabytes for one in runs):.0f} MB" if runs[0].megabytes else ""
    cells = [name, f"{runs[0].pages:,}" if runs[0].pages else "", times, cpu, memory, ratio, target]
    print(f"| {' | '.join(cells)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--large-rounds", type=int, default=1)
    parser.add_argument(
        "--linkml",
        type=Path,
        default=Path(sys.executable).parent,
        help="the folder with LinkML's gen-doc and mkdocs, if it has an environment of its own",
    )
    args = parser.parse_args()
    # An editable install would otherwise be compiled on every run, unlike one from a wheel.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    print("| Run | Pages | Median time (range) | CPU time | Peak memory | Ratio | Target |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as scratch:
        compare_with_linkml(Path(scratch), args)
        if "large" in args.parts:
            growth(Path(scratch), args.large_rounds)
        if "ogee" in args.parts and (corpus := os.environ.get("REFMODELS_CORPUS")):
            ogee(Path(scratch, "ogee"), Path(corpus).resolve())


if __name__ == "__main__":
    main()
