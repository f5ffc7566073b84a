"""What the endpoint's and the inventories' tests leave open about the HTTP client."""

import gzip

import pytest

from docs_build import web
from tests.data.servers import scripted_server

LIMITS = {"timeout": 10, "max_bytes": 1 << 20}


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with scripted_server("") as running:
        yield running


def test_a_password_in_the_address_stays_with_its_own_server(server):
    with scripted_server("") as other:
        moves = {"/sparql": "/moved", "/moved": other.url}
        server.respond = lambda request: request.reply(302, b"", {"Location": moves[request.path]})
        other.respond = lambda request: request.reply(200, b"here")
        assert web.download(server.url.replace("//", "//ada:s%40@"), **LIMITS) == b"here"
    sent = [request.headers["Authorization"] for request in server.requests + other.requests]
    assert sent == [web.basic_authorization("ada:s@")] * 2 + [None]


def test_given_credentials_win_over_netrc(server, tmp_path, monkeypatch):
    (tmp_path / "netrc").write_text("machine 127.0.0.1 login ben password other")
    monkeypatch.setenv("NETRC", str(tmp_path / "netrc"))
    server.respond = lambda request: request.reply(200)
    web.request(server.url, authorization="Bearer ours", **LIMITS)
    assert server.requests[0].headers["Authorization"] == "Bearer ours"


def test_the_cap_holds_for_what_is_unpacked(server):
    packed = gzip.compress(bytes(2 << 20))
    server.respond = lambda request: request.reply(200, packed, {"Content-Encoding": "gzip"})
    with pytest.raises(web.TooLarge):
        web.download(server.url, **LIMITS)


def test_a_status_of_failure_is_an_error_without_the_address(server):
    server.respond = lambda request: request.reply(404)
    with pytest.raises(web.WebError, match=r"^answered 404 Not Found$"):
        web.download(f"{server.url}?key=secret", **LIMITS)
