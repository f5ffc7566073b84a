"""Time and peak memory of counts and of validation, for the example models on generated data.

    python benchmarks/data.py [TRIPLES ...] [--patience TIMES]

One size alone is `python benchmarks/data.py 10000000`. Each measure has a process of
its own. pySHACL checks the smallest size against the exported shapes, if that is 100,000 or less.
Exits with 1 when any size takes over 1.5 GB, when a million triples take over a minute, when the
time for each triple grows over 2.5 times from one size to the next, or when pySHACL takes less than
ten times as long.
"""

import argparse
import csv
import json
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import redirect_stdout
from dataclasses import replace
from functools import cache
from itertools import count, islice, pairwise
from pathlib import Path

from docs_build.cache import Cache
from docs_build.catalog.entries import Field
from docs_build.cli import main as refmodels
from docs_build.data import measure
from docs_build.exports import export_files
from docs_build.findings import Location
from docs_build.formats.examples.literals import example_literal
from docs_build.loader import load_catalog
from docs_build.ontology.terms import Family, Term
from docs_build.paths.steps import Node
from docs_build.pattern.graph import ROOT, Pattern
from docs_build.pattern.selection import select_model
from docs_build.settings import DataSettings

SOURCE = Path(__file__).parent.parent / "model_src"
TYPE = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>"
BASE = "https://bench.example/"
SHARE_FILLED = 0.2
SHARE_WRONG = 0.05
"""Of the dates and numbers, which are then texts."""
CONCEPTS = 50


@cache
def typed_literal(node: Node, prop: Term, field: Field | None) -> str | None:
    """None where the field takes a text."""
    literal = example_literal(node, prop, field, None)
    return literal.n3() if literal.datatype else None


def record(
    pattern: Pattern, number: int, chance: random.Random, described: set[str]
) -> Iterator[str]:
    """An instance with a fifth of its fields filled. Concepts are shared, as in real data."""
    part = pattern.only(id_ for id_ in pattern.routes if chance.random() < SHARE_FILLED)
    terms = {}
    for place, (key, node) in enumerate(part.nodes.items()):
        if node.datatype:
            field = next(iter(part.values.get(key, ())), None)
            prop = next(edge.property for edge in part.edges if edge.target == key)
            typed = typed_literal(node, prop, field) if chance.random() > SHARE_WRONG else None
            terms[key] = typed or f'"Value {place} of {number}"'
            continue
        if node.fixed and node.fixed.iri:
            terms[key] = f"<{node.fixed.iri}>"
        elif key != ROOT and any(term.family is Family.TYPE for term in node.classes):
            terms[key] = f"<{BASE}{node.classes[0].name}/{chance.randrange(CONCEPTS)}>"
        else:
            terms[key] = f"<{BASE}{number}/{place}>"
        yield from (f"{terms[key]} {TYPE} <{term.iri}> .\n" for term in node.classes)
    for edge in part.edges:
        start = f"{terms[edge.source]} <{edge.property.iri}>"
        # What is said about a concept does not grow with the number of records that use it.
        if not terms[edge.source].startswith(f"<{BASE}{number}/"):
            if start in described:
                continue
            described.add(start)
        yield f"{start} {terms[edge.target]} .\n"


def triples() -> Iterator[str]:
    """Without end, and each only once."""
    catalog, chance, seen = load_catalog(SOURCE), random.Random(1), set()
    patterns = [select_model(catalog, model).pattern for model in catalog.models]
    described: set[str] = set()
    for number in count():
        for line in record(patterns[number % len(patterns)], number, chance, described):
            if hash(line) not in seen:
                seen.add(hash(line))
                yield line


def count_and_sample(file: Path) -> dict[str, float]:
    catalog = load_catalog(SOURCE)
    data = DataSettings(Location("project.yml"), (str(file),))
    catalog = replace(catalog, settings=replace(catalog.settings, data=data))
    seconds = []
    for _ in range(2):
        start = time.perf_counter()
        coverage = measure(catalog, Cache(file.parent / "cache"), lambda message: None)
        seconds.append(time.perf_counter() - start)
    if problems := [each for each in coverage.findings if each.severity != "note"]:
        sys.exit("\n".join(map(str, problems)))
    records = sum(model.instances or 0 for model in coverage.models.values())
    return {"records": records, "seconds": seconds[0], "cached": seconds[1]}


def validate(file: Path) -> dict[str, float]:
    """The whole command, with every fault written out."""
    start, output = time.perf_counter(), file.with_suffix(".csv")
    with output.open("w", encoding="utf-8") as stream, redirect_stdout(stream):
        refmodels(["validate", str(SOURCE), "--data", str(file), "--format", "csv"])
    seconds = time.perf_counter() - start
    with output.open(encoding="utf-8-sig", newline="") as stream:
        faults = sum(row["severity"] == "error" for row in csv.DictReader(stream))
    return {"faults": faults, "seconds": seconds}


def with_pyshacl(file: Path) -> dict[str, float]:
    """Reads the data once, and checks it against each model's shapes."""
    import pyshacl
    from rdflib import Graph

    texts = export_files(load_catalog(SOURCE), "shacl", None, print).values()
    start = time.perf_counter()
    data = Graph().parse(file)
    for text in texts:
        pyshacl.validate(data, shacl_graph=Graph().parse(data=text), max_validation_depth=60)
    return {"seconds": time.perf_counter() - start}


MEASURES = {"counts": count_and_sample, "validate": validate, "pyshacl": with_pyshacl}


def in_own_process(name: str, file: Path, limit: float | None = None) -> dict[str, float]:
    """Empty where it has not finished within `limit` seconds."""
    command = [sys.executable, __file__, "--measure", name, "--file", str(file)]
    try:
        done = subprocess.run(command, capture_output=True, text=True, timeout=limit, check=False)
    except subprocess.TimeoutExpired:
        return {}
    if done.returncode:
        sys.exit(done.stderr)
    return dict(json.loads(done.stdout))


def peak_megabytes() -> float:
    if sys.platform == "win32":
        return float("nan")
    import resource

    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (2**20 if sys.platform == "darwin" else 2**10)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sizes", nargs="*", type=int, default=[100_000, 1_000_000, 10_000_000])
    parser.add_argument(
        "--patience",
        type=float,
        default=20,
        help="stop pySHACL after so many times validate's time; 0 leaves it out",
    )
    parser.add_argument("--measure", choices=MEASURES, help="only this, on --file, as JSON")
    parser.add_argument("--file", type=Path)
    parser.add_argument(
        "--write", type=Path, metavar="FILE", help="only make the first size's data"
    )
    args = parser.parse_args()
    if args.write:
        with args.write.open("w", encoding="utf-8") as stream:
            stream.writelines(islice(triples(), args.sizes[0]))
        return 0
    if args.measure:
        found = MEASURES[args.measure](args.file)
        print(json.dumps(found | {"memory": peak_megabytes(), "cpu": time.process_time()}))
        return 0
    print("| Triples | Records | Counts | From the cache | Faults | `validate` | pySHACL |")
    print("|---:|---:|---:|---:|---:|---:|---:|")
    times, is_met = {}, True
    for size in sorted(args.sizes):
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder) / "data.nt"
            # Linux would count the memory that this takes towards the peak of every later process.
            subprocess.run([sys.executable, __file__, str(size), "--write", file], check=True)
            counts, checked = (in_own_process(name, file) for name in ("counts", "validate"))
            rival = ""
            if args.patience and size == min(args.sizes) <= 100_000:
                limit = args.patience * checked["seconds"]
                seconds = in_own_process("pyshacl", file, limit).get("seconds")
                rival = f"{seconds:.0f} s" if seconds else f"not finished after {limit:.0f} s"
                is_met &= (seconds or limit) >= 10 * checked["seconds"]
        both = (counts, checked)
        times[size] = counts["seconds"] + checked["seconds"]
        is_met &= not any(each["memory"] >= 1500 for each in both)
        is_met &= size > 1_000_000 or all(each["seconds"] < 60 for each in both)
        first, second = (
            f"{each['seconds']:.1f} s ({each['cpu']:.1f} s of CPU), {each['memory']:.0f} MB"
            for each in both
        )
        print(
            f"| {size:,} | {counts['records']:,} | {first} | {counts['cached']:.2f} s "
            f"| {checked['faults']:,} | {second} | {rival} |",
            flush=True,
        )
    is_linear = all(times[b] / b <= 2.5 * times[a] / a for a, b in pairwise(times))
    return 0 if is_linear and is_met else 1


if __name__ == "__main__":
    sys.exit(main())
