from docs_build.findings import Location
from docs_build.importers.report import report_lines
from docs_build.tables.grid import Remark

REMARKS = [
    *(Remark(Location("a.csv", n), "assumed", f"no id; it is now a.f{n}") for n in (2, 3, 5)),
    Remark(Location("a.csv", 4), "kept", "P.1 has no path of its own"),
    Remark(Location("b.csv", 2), "assumed", "no id; it is now b.name"),
]


def test_many_lines_of_one_kind_become_one():
    assert list(report_lines(REMARKS, grouped=True)) == [
        "a.csv:2: assumed: no id; it is now a.f2",
        "    and 3 more like it: a.f3, a.f5, b.name (--verbose lists them)",
        "a.csv:4: kept: P.1 has no path of its own",
    ]


def test_a_few_lines_or_a_verbose_report_stay_whole():
    assert len(list(report_lines(REMARKS[:4], grouped=True))) == 4
    assert len(list(report_lines(REMARKS, grouped=False))) == 5
