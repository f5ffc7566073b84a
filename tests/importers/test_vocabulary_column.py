"""A spreadsheet's Vocabulary column never keeps it from being imported."""

from docs_build.cli import main
from docs_build.loader import load_catalog
from tests.projects import write_files


def test_a_cell_that_names_no_vocabulary_is_kept_as_text(tmp_path):
    cells = ["Getty AAT", "http://vocab.getty.edu/aat/", "Media", "aat:1; aat:2", ""]
    rows = "".join(f"F{n},F,->P2->E55,{cell}\n" for n, cell in enumerate(cells))
    files = {
        "t.csv": f"ID,Name,Path,Vocabulary\n{rows}",
        "src/vocabularies/v.yml": "{name: Media, terms: aat:1}",
    }
    write_files(tmp_path, files)
    arguments = [str(tmp_path / "t.csv"), "--class", "E22", "--out", str(tmp_path / "src")]
    assert main(["import", *arguments]) == 0
    fields = load_catalog(tmp_path / "src").fields.values()
    assert [(f.description, f.vocabulary and len(f.vocabulary.terms)) for f in fields] == [
        ("Vocabulary: Getty AAT", None),
        ("Vocabulary: http://vocab.getty.edu/aat/", None),
        ("", 1),
        ("", 2),
        ("", None),
    ]
