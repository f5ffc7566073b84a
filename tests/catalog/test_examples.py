"""An `example` is read as meant where that is certain, and is otherwise a finding."""

import pytest

from docs_build.catalog.examples import read_example
from docs_build.paths import read_path
from tests.ontology.defaults import default

MEANT = {
    "xsd:date": {
        "1901-03-24": ["24.03.1901", "3/24/1901", "1901/3/24", "24 March 1901", "Mar 24th, 1901"],
        "1901-05-05": ["05/05/1901", "19010505"],
        "1901-03": ["March 1901", "03/1901"],
        "0800": ["800"],
        "-0044-03-15": [],
        "1902-03-24": ["1902-03-24 00:00:00"],
        None: ["04/05/1901", "04.05.1901", "24.03.01", "c. 1900", "1901-02-29", "1901-1905"],
    },
    "xsd:dateTime": {"1901-03-24T09:30:00": ["24.3.1901 9:30"], "1901-03-24T09:30:00.5Z": []},
    "xsd:gYear": {"1901": [], None: ["1901-03-24"]},
    "xsd:duration": {"P3DT2H": [], None: ["3 days", "P"]},
    "xsd:positiveInteger": {"1": [], None: ["0"]},
    "xsd:integer": {"1200": ["1,200", "1 200", "1.200"], "3": ["3.0"], None: ["3.5", "three"]},
    "xsd:decimal": {
        "12.5": ["12,5"],
        "1234.5": ["1,234.5", "1.234,5"],
        "0.125": ["0,125"],
        "1.234": [],
        None: ["1,234", "12 cm"],
    },
    "xsd:boolean": {"true": ["yes", "TRUE"], "false": ["No"], None: ["maybe"]},
    "xsd:anyURI": {"https://example.org/": [], None: ["our home page"]},
    "geo:wkt": {"POINT(8 47)": [], None: ["47, 8"]},
    "rdf:literal": {"24.03.1901": []},
}


@pytest.mark.parametrize("datatype", MEANT)
def test_examples(datatype):
    path = read_path(f"->P3->{datatype}", default())[0]
    for meant, forms in MEANT[datatype].items():
        for typed in [*forms, meant] if meant else forms:
            text, fault = read_example(typed, path, None, default())
            assert (text, fault is None) == (meant or typed, meant is not None), typed


@pytest.mark.parametrize(
    ("example", "fits"), [("aat:1", True), ("Oil", True), ("aat:2 oil", False), ("egg", False)]
)
def test_an_example_is_held_to_the_vocabulary(example, fits, catalog_of):
    field = f"{{id: A, name: A, path: ->P2->E55, vocabulary: [aat:1 oil], example: {example}}}"
    codes = [finding.code for finding in catalog_of({"fields/a.yml": field}).findings]
    assert codes == ["unfit-example"] * (not fits)


@pytest.mark.parametrize(
    ("line", "is_cut"),
    [
        ("example: #FF0000", True),
        ("description: Shelf # 5", True),
        ("description: Tagged #urgent", True),
        ("description: Shelf # check this", False),
        ("description: Shelf  #check this", False),
        ("description: Shelf #TODO", False),
        ("description: 'Shelf #5' #6", False),
        ("min: 1 #2 before", False),
    ],
)
def test_text_cut_at_a_comment(line, is_cut, catalog_of, either_parser):
    catalog = catalog_of({"fields/a.yml": f"- id: A\n  name: Ä\n  path: ->P3\n  {line}\n"})
    assert [finding.code for finding in catalog.findings] == ["cut-text"] * is_cut
