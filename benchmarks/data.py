"""Time and peak memory of counts and samples, for the example models on generated data.

    python benchmarks/data.py [TRIPLES ...]

Each size is measured in a process of its own. Exits with 1 when a million triples take over a
minute, or when the time for each triple more than doubles from one size to the next.
"""

import argparse
import json
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import replace
from itertools import count, islice, pairwise
from pathlib import Path

from docs_build.cache import Cache
from docs_build.data import measure
from docs_build.findings import Location
from docs_build.loader import load_catalog
from docs_build.ontology.terms import Family
from docs_build.pattern.graph import ROOT, Pattern
from docs_build.pattern.selection import select_model
from docs_build.settings import DataSettings

SOURCE = Path(__file__).parent.parent / "model_src"
TYPE = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>"
BASE = "https://bench.example/"
SHARE_FILLED = 0.2
CONCEPTS = 50


def record(
    pattern: Pattern, number: int, chance: random.Random, described: set[str]
) -> Iterator[str]:
    """An instance with a fifth of its fields filled. Concepts are shared, as in real data."""
    part = pattern.only(id_ for id_ in pattern.routes if chance.random() < SHARE_FILLED)
    terms = {}
    for place, (key, node) in enumerate(part.nodes.items()):
        if node.datatype:
            terms[key] = f'"Value {place} of {number}"'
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


def run(file: Path) -> dict[str, float]:
    catalog = load_catalog(SOURCE)
    data = DataSettings(Location("project.yml"), (str(file),))
    catalog = replace(catalog, settings=replace(catalog.settings, data=data))
    seconds = []
    for _ in range(2):
        start = time.perf_counter()
        coverage = measure(catalog, Cache(file.parent / "cache"), lambda message: None)
        seconds.append(time.perf_counter() - start)
    if coverage.findings:
        sys.exit("\n".join(map(str, coverage.findings)))
    return {
        "instances": sum(model.instances for model in coverage.models.values()),
        "fields": sum(len(model.counts) for model in coverage.models.values()),
        "first": seconds[0],
        "cached": seconds[1],
        "memory": peak_megabytes(),
    }


def peak_megabytes() -> float:
    if sys.platform == "win32":
        return float("nan")
    import resource

    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (2**20 if sys.platform == "darwin" else 2**10)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sizes", nargs="*", type=int, default=[100_000, 1_000_000])
    parser.add_argument("--file", type=Path, help="measure this data file, and print JSON")
    args = parser.parse_args()
    if args.file:
        print(json.dumps(run(args.file)))
        return 0
    print("| Triples | Instances | Fields | First build | From the cache | Peak memory |")
    print("|---:|---:|---:|---:|---:|---:|")
    times = {}
    for size in sorted(args.sizes):
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder) / "data.nt"
            with file.open("w", encoding="utf-8") as stream:
                stream.writelines(islice(triples(), size))
            found = json.loads(subprocess.check_output([sys.executable, __file__, "--file", file]))
        times[size] = found["first"]
        print(
            f"| {size:,} | {found['instances']:,} | {found['fields']} | {found['first']:.1f} s "
            f"| {found['cached']:.2f} s | {found['memory']:.0f} MB |",
            flush=True,
        )
    is_linear = all(times[b] / b <= 2 * times[a] / a for a, b in pairwise(times))
    return 0 if is_linear and times.get(1_000_000, 0) < 60 else 1


if __name__ == "__main__":
    sys.exit(main())
