from docs_build.formats.csv import csv_table
from docs_build.pattern.selection import select_field

HEADER = (
    "\ufeffCategory,Section,Collection,ID,Name,System name,Description,Path,Type,Expects,"
    "Example,Min,Max,Deprecated,Ignore\r\n"
)
AWKWARD = {
    "=1+1": {
        "name": "@Café",
        "system_name": "+x",
        "description": '\'Tis said, "twice".\n\n- one',
        "path": ["P2->E55[a]", "P2->E55[a]->P3"],
        "expects": ["Person", "Group"],
        "example": "-5",
        "min": 0,
        "max": 2,
        "group": "Storage",
        "deprecated": True,
    },
    "broken": {"path": "P1->[", "deprecated": "Use another"},
}


def rows(model):
    return [
        (
            *(section.category, section.name, f.group, f.id, f.name, f.system_name),
            *(f.description.strip(), f.paths or f.typed_paths, f.type),
            *([each.name for each in f.expects], f.example, f.min, f.max, f.deprecated),
            f.ignore,
        )
        for section in model.sections
        for f in section.fields
    ]


def read_back(selection, imported, folder):
    """Into a project with the same prefixes and vocabularies, which a table does not hold."""
    file = folder / f"{selection.model.stem}.csv"
    file.write_bytes(csv_table(selection).encode())
    [model] = imported([file], "--class", "E1", like=selection.catalog).models
    return model


def test_no_cell_is_a_formula(model_of):
    assert csv_table(model_of(**AWKWARD)) == (
        f'{HEADER},All,Storage,\'=1+1,\'@Café,\'+x,"\'\'Tis said, ""twice"".\n\n- one",'
        "\"'->crm:P2_has_type->crm:E55_Type[a]\n"
        '->crm:P2_has_type->crm:E55_Type[a]->crm:P3_has_note->rdf:literal",'
        "Concept,Person; Group,'-5,0,2,true,\r\n"
        ",All,,broken,The broken,,,P1->[,,,,,,Use another,\r\n"
    )


def test_a_field_on_its_own_is_one_row(examples):
    text = csv_table(select_field(examples, examples.fields["LAF.10"]))
    assert text.startswith(f"{HEADER},,,LAF.10,")
    assert text.count("\r\n") == 2


def test_awkward_cells_come_back(model_of, imported, tmp_path):
    listed = {"path": "P46->E22", "expects": "Books, rare/old [sic]", "example": "#N/A"}
    selection = model_of(
        **AWKWARD, listed=listed, accepted={"path": "P89->E53", "ignore": "domain"}
    )
    assert rows(read_back(selection, imported, tmp_path)) == rows(selection.model)


def test_terms_and_odd_names_come_back(model_of, imported, tmp_path):
    kind = {"path": "P2->E55", "vocabulary": ['aat:1 "a; b"', "aat:2"], "group": "None"}
    selection = model_of(kind=kind)
    [field] = read_back(selection, imported, tmp_path).fields
    assert (field.vocabulary, field.group) == (selection.fields[0].vocabulary, "None")


def test_importing_gives_the_same_fields(selections, imported, tmp_path):
    for selection in selections:
        assert rows(read_back(selection, imported, tmp_path)) == rows(selection.model), (
            selection.name
        )
