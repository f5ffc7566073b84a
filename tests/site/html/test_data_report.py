from dataclasses import replace

from docs_build.data.account import Account, Files, Statements, Things
from docs_build.data.counts.coverage import (
    Cell,
    Count,
    Coverage,
    FaultExample,
    FieldFaults,
    ModelCoverage,
    ModelReport,
    NotChecked,
    UndocumentedPath,
)
from tests.site.html.reading import field, model, texts

FILES = {
    "project.yml": "data: {files: [data.ttl], report: true}",
    "data.ttl": "",
    "models/book.yml": model("Book", field("A"), field("B", "P45->E57")),
    "models/place.yml": model("Place", "A", root="E53"),
}
EXAMPLE = FaultExample(Cell("<i>Atlas</i>", "https://example.org/1"), "no value")
FAULTS = (
    FieldFaults("too-few", ("A",), "Kind", "at least 1 value", 2, 2, (EXAMPLE,)),
    FieldFaults("wrong-value", ("A", "T.1"), "Kind: Date", "a date", 3, 1),
)
COVERAGE = Coverage(
    models={"models/book": ModelCoverage(4, counts={"A": Count(2, 3)}, mentions=3)},
    reports={"models/book": ModelReport(4, 3, FAULTS, (UndocumentedPath("->P3->rdf:literal", 4),))},
)


def test_rows_show_their_faults_beside_their_counts_and_lead_to_the_report(publish):
    render = publish(FILES, COVERAGE)
    page = render("models/book.md")
    assert texts(page, "td.rm-count") == ["3 values 50% filled 5 faults", "Not counted No faults"]
    path, anchor = page.select_one("td.rm-count a")["href"].split("#")
    assert path == "data-report/"
    assert "Too few values" in render("data-report.md").find(id=anchor).get_text()


def test_a_row_with_no_values_does_not_say_that_they_have_no_faults(publish):
    counts = {"A": Count(0, 0), "B": Count(0, 0)}
    coverage = Coverage({"models/book": ModelCoverage(4, counts=counts)}, reports=COVERAGE.reports)
    page = publish(FILES, coverage)("models/book.md")
    assert texts(page, "td.rm-count") == ["0 values 5 faults", "0 values"]


def test_records_and_mentions_are_shown_apart(publish):
    page = publish(FILES, COVERAGE)("models/book.md")
    assert texts(page, "p > strong") == ["4 records", "3 mentions"]


def test_the_report_says_what_was_expected_and_found_and_what_is_undocumented(publish):
    page = publish(FILES, COVERAGE)("data-report.md")
    assert texts(page, ".rm-faults tbody tr") == [
        "Kind A Too few values Expected: at least 1 value 2 2 <i>Atlas</i> Found: no value",
        "Kind: Date A/T.1 A wrong value Expected: a date 3 1",
    ]
    assert texts(page, "details tbody td") == ["->P3->rdf:literal", "4"]


def test_the_report_gives_the_sum_and_keeps_warnings_and_repeats_out_of_the_faults(publish):
    faults = (replace(FAULTS[0], is_error=False), replace(FAULTS[1], is_repeat=True))
    coverage = replace(
        COVERAGE,
        reports={"models/book": ModelReport(4, 1, faults, unapplied=(("B", "max"),))},
        account=Account(Files(1), Things(4, unchecked=2), Statements(9, 1, unchecked=5), ()),
        not_checked=(NotChecked("no model takes <x:A>", 2, "<x:a> (a.ttl)"),),
    )
    render = publish(FILES, coverage)
    page = render("data-report.md")
    assert texts(page, ".rm-account tr") == [
        "Files 1 Read: 1",
        "Things 6 Records: 4 · Not checked: 2",
        "Statements 15 Checked: 9 · Undocumented: 1 · Not checked: 5",
    ]
    assert texts(page, ".rm-not-checked tbody tr") == ["No model takes <x:A> 2 <x:a> (a.ttl)"]
    assert texts(page, ".rm-report-summary tbody tr")[0] == "Book 4 1 0 0"
    assert texts(render("models/book.md"), "td.rm-count")[1] == "Not counted Faults not known"


def test_a_model_that_was_not_checked_never_reads_as_free_of_faults(publish):
    render = publish(FILES, COVERAGE)
    assert texts(render("models/place.md"), "td.rm-count") == ["Not counted Faults not known"]
    report = render("data-report.md")
    assert texts(report, ".rm-report-summary tbody tr") == [
        "Book 4 3 5 1",
        "Place" + " Not known" * 4,
    ]
    assert "no faults" not in report.get_text().lower()


def test_without_the_setting_there_is_no_report_and_no_word_of_faults(publish):
    files = {**FILES, "project.yml": "data: {files: [data.ttl]}"}
    render = publish(files, Coverage(COVERAGE.models))
    assert "data-report.md" not in render.pages
    assert "fault" not in render("models/book.md").get_text().lower()


def test_figures_that_are_partly_known_are_shown_as_such(publish):
    coverage = Coverage(
        models={"models/book": ModelCoverage(None, counts={"A": Count(2, 3)}, mentions=None)},
        reports={"models/book": ModelReport(4, unchecked=2)},
    )
    render = publish(FILES, coverage)
    page, report = render("models/book.md"), render("data-report.md").get_text()
    assert texts(page, "td.rm-count")[0] == "3 values Faults not known"
    assert "The number of records is not known." in page.get_text()
    assert "Records that could not be checked: 2." in report
    assert "No faults" not in report
