import pytest

from tests.hosts.neighbours.neighbourhood import strict_build, write_site


@pytest.fixture(params=[True, False], ids=["listed first, .html", "listed last, folders"])
def project_with(request, tmp_path):
    """Each test runs in both orders of the plugins, and in both styles of URL."""

    def write(neighbours, files=None, **settings):
        settings = {"use_directory_urls": not request.param, **settings}
        return write_site(tmp_path, neighbours, request.param, files, **settings)

    return write


@pytest.fixture
def site_with(project_with):
    return lambda *arguments, **settings: strict_build(project_with(*arguments, **settings))
