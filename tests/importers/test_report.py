from docs_build.findings import Location
from docs_build.importers.report import report_lines
from docs_build.tables.grid import Remark, worded

NO_ID = "no id; it is now {}"
REMARKS = [
    *(Remark(Location("a.csv", n), "assumed", worded(NO_ID, f"a.f{n}")) for n in (2, 3, 5)),
    Remark(Location("a.csv", 4), "kept", "P.1 has no path of its own"),
    Remark(Location("b.csv", 2), "assumed", worded(NO_ID, "b.name")),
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


def test_remarks_are_grouped_by_their_cause_whatever_their_words():
    names = ["ash", "elm {tall}", "oak", "yew"]
    alike = [Remark(Location("a.csv"), "kept", worded("{} has no path", each)) for each in names]
    assert list(report_lines(alike, grouped=True))[1:] == [
        "    and 3 more like it: elm {tall}, oak, yew (--verbose lists them)"
    ]
