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
from collections.abc import Callable, Container, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from statistics import median

from deep_workload import EDITED, write_deep_project
from timing import MKDOCS, Run, run, saves
from workload import (
    Edit,
    LookAlikes,
    Workload,
    write_bilingual,
    write_linkml,
    write_refmodels,
    write_site,
)

from docs_build.loader import load_catalog

PARTS = ("cold", "preview", "bilingual", "deep", "folded", "large", "ogee")
WORKLOADS = {
    "varied": ("600 fields", Workload(20)),
    "look-alike": ("600 look-alike fields", LookAlikes(20)),
}
_SAVES_IN_A_ROUND = 3
_CORPUS = os.environ.get("REFMODELS_CORPUS", "")


@dataclass(frozen=True)
class Measure:
    name: str
    target: str
    take: Callable[[], list[Run]]


def linkml(folder: Path, tools: Path) -> Run:
    _remove(folder, "docs", "site")
    diagrams = ["--diagram-type", "mermaid_class_diagram"]
    gen_doc = [str(tools / "gen-doc"), *diagrams, "-d", "docs", "schema.yaml"]
    return run(folder, gen_doc, [str(tools / "mkdocs"), "build", "--quiet"])


def cold(folder: Path) -> Run:
    _remove(folder, ".cache", "site")
    return run(folder, [*MKDOCS, "build", "--quiet"])


def compare_with_linkml(
    scratch: Path, workload: Workload, label: str, measures: list[Measure], args: argparse.Namespace
) -> None:
    theirs = scratch / "linkml"
    write_linkml(workload, theirs)
    # Unmeasured, so that LinkML does not pay for compiling its modules.
    run(scratch, [str(args.linkml / "gen-doc"), "--help"])
    rounds = [
        (linkml(theirs, args.linkml), [measure.take() for measure in measures])
        for _ in range(args.rounds)
    ]
    _row(f"LinkML, {label}", [base for base, _ in rounds])
    for number, measure in enumerate(measures):
        pairs = [(one, base) for base, runs in rounds for one in runs[number]]
        ratio = f"{median(one.seconds / base.seconds for one, base in pairs):.2f}"
        if cpu := median(one.cpu_seconds / base.cpu_seconds for one, base in pairs):
            ratio += f"; CPU {cpu:.2f}"
        _row(measure.name, [one for one, _ in pairs], ratio, measure.target)


def of_workload(
    folder: Path, workload: Workload, label: str, parts: Container[str]
) -> Iterator[Measure]:
    write_refmodels(workload, folder, data=True)
    if "cold" in parts:
        yield Measure(f"Cold build, {label}", "0.6; CPU 1.0", lambda: [cold(folder)])
    if "preview" in parts:
        yield _save(label, "0.1", folder, workload.edited)


def other_saves(scratch: Path, workload: Workload, parts: Container[str]) -> Iterator[Measure]:
    if "bilingual" in parts:
        write_bilingual(workload, scratch / "bilingual")
        in_french = replace(workload.edited, page=f"fr/{workload.edited.page}")
        yield _save("600 fields in two languages", "0.25", scratch / "bilingual", in_french)
    if "deep" in parts:
        write_deep_project(scratch / "deep")
        yield _save("4,000 fields", "0.25", scratch / "deep", EDITED)
    if "folded" in parts and _CORPUS:
        folder = scratch / "folded"
        _import_ogee(folder)
        yield _save("Ogee folded", "0.25", folder, _field_of_largest_model(folder))


def _save(label: str, target: str, folder: Path, edit: Edit) -> Measure:
    return Measure(f"Save to page, {label}", target, lambda: saves(folder, edit, _SAVES_IN_A_ROUND))


def _import_ogee(folder: Path, *flags: str) -> None:
    write_site(folder)
    models = Path(_CORPUS, "corpus/arches-ogee/graphs/resource_models").resolve()
    run(folder, [sys.executable, "-m", "docs_build", "import", str(models), *flags])


def _field_of_largest_model(folder: Path) -> Edit:
    model = max(load_catalog(folder / "model_src").models, key=lambda each: len(each.fields))
    file = f"model_src/{model.location.file}"
    text = (folder / file).read_text(encoding="utf-8")
    name = next(each.name for each in model.fields if text.count(f"name: {each.name}\n") == 1)
    return Edit(file, name, f"{model.key}/")


def growth(scratch: Path, rounds: int) -> None:
    small, large = scratch / "small", scratch / "large"
    write_refmodels(Workload(20), small, data=True)
    write_refmodels(Workload(200), large, data=True)
    # A small build on either side, as the machine's speed can change during a large one.
    runs = [(cold(small), cold(large), cold(small)) for _ in range(rounds)]
    ratio = median(2 * big.seconds / (first.seconds + last.seconds) for first, big, last in runs)
    _row("Cold build, 6,000 fields", [big for _, big, _ in runs], f"{ratio:.1f} × 600", "11; 1 GB")


def ogee(folder: Path) -> None:
    _import_ogee(folder, "--no-fold")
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
    parser.add_argument("--workloads", nargs="+", choices=WORKLOADS, default=list(WORKLOADS))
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
    with tempfile.TemporaryDirectory() as temporary:
        for name in args.workloads:
            scratch, (label, workload) = Path(temporary, name), WORKLOADS[name]
            measures = [*of_workload(scratch / "refmodels", workload, label, args.parts)]
            if name == "varied":
                measures += other_saves(scratch, workload, args.parts)
            if measures:
                compare_with_linkml(scratch, workload, label, measures, args)
        if "large" in args.parts:
            growth(Path(temporary), args.large_rounds)
        if "ogee" in args.parts and _CORPUS:
            ogee(Path(temporary, "ogee"))


if __name__ == "__main__":
    main()
