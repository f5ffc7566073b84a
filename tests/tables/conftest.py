import pytest

from docs_build.reading.decoding import read_bytes
from docs_build.tables.source import read_field_table
from tests.projects import write_files


@pytest.fixture
def table(tmp_path):
    """Read a table, given its content."""

    def read(content, name="t.csv", sheet=None):
        return read_field_table(
            read_bytes(write_files(tmp_path, {name: content}) / name, name), name, sheet
        )

    return read
