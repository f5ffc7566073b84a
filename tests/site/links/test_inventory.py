import threading
import zlib
from contextlib import suppress
from http.server import BaseHTTPRequestHandler

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sphinx.util.inventory import InventoryFile
from sphobjinv import Inventory

from docs_build.cache import Cache
from docs_build.site.links import inventory, inventory_sources
from docs_build.site.links.inventory import Entry, read_inventories, write_inventory
from tests.projects import write_files
from tests.servers import serving

BASE = "https://museum.example/models/"
FIELD = Entry("LAF.10", "field", "fields/LAF.10/", "Identifier")
ROW = Entry("M/Shelf mark", "row", "models/m/#Shelf-mark", "M: Shelf mark")
HEADER = b"# Sphinx inventory version 2\n# Project: P\n# Version: 1\n# Compressed using zlib.\n"


def packed(*lines):
    return HEADER + zlib.compress("".join(f"{line}\n" for line in lines).encode())


def read_file(folder, content):
    write_files(folder, {"other.inv": content})
    return read_inventories([{"url": "other.inv", "base_url": BASE}], folder, Cache(None))


def test_sphobjinv_reads_what_is_written():
    read = Inventory(write_inventory([ROW, FIELD], "Our\nmodels"))
    assert read.project == "Our models"
    assert [(o.name, o.domain, o.role, o.uri, o.dispname) for o in read.objects] == [
        ("LAF.10", "refmodels", "field", "fields/LAF.10/", "Identifier"),
        ("M/Shelf mark", "refmodels", "row", "models/m/#Shelf-mark", "M: Shelf mark"),
        ("LAF.10", "std", "label", "fields/LAF.10/", "Identifier"),
        ("M/Shelf mark", "std", "label", "models/m/#Shelf-mark", "M: Shelf mark"),
    ]


def test_the_order_of_the_entries_does_not_change_the_bytes():
    assert write_inventory([ROW, FIELD], "P") == write_inventory([FIELD, ROW], "P")


def test_the_entries_of_other_tools_are_kept_and_our_old_ones_are_not():
    theirs = packed("loans.lend py:function 1 api/#$ -", "intro std:label -1 intro/ Introduction")
    first = write_inventory([FIELD, ROW], "P", theirs)
    assert write_inventory([FIELD], "P", first) == write_inventory([FIELD], "P", theirs)
    assert [o.name for o in Inventory(first).objects[:2]] == ["loans.lend", "intro"]
    assert write_inventory([FIELD], "P", b"nonsense") == write_inventory([FIELD], "P")


words = st.lists(st.sampled_from(["a", "É", "2", "-1", "x:y", "#", "$", "-"]), min_size=1)


@given(words.map(" ".join), words.map(" ".join).filter(lambda title: title != "-"))
def test_any_id_is_read_back_by_us_and_has_a_label_in_sphinx(tmp_path, name, title):
    content = write_inventory([Entry(name, "field", "fields/é $", title)], "P")
    url = f"{BASE}fields/%C3%A9%20%24"
    assert read_file(tmp_path, content)[0][name] == Entry(name, "field", url, title)
    labels = InventoryFile.loads(content, uri=BASE).data["std:label"]
    assert (labels.get(name) or labels[name.replace(" ", "-")]).uri == url


def test_only_web_links_come_out_of_an_inventory(tmp_path):
    content = packed(
        "a refmodels:field 1 javascript:alert(1) -",
        "b refmodels:field 1 file:///b -",
        "c refmodels:field 1 http://[ -",
        'd refmodels:field 1 d/"><b> -',
        "e py:function 1 api/#$ -",
        "a line of nonsense",
    )
    assert read_file(tmp_path, content) == (
        {
            "d": Entry("d", "field", f"{BASE}d/%22%3E%3Cb%3E", "d"),
            "e": Entry("e", "function", f"{BASE}api/#e", "e"),
        },
        [],
    )


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (b"<html>Sign in</html>", "it is not an objects.inv file"),
        (packed("a b:c 1 d -")[:-5], "it is damaged or incomplete"),
        (HEADER + b"plain", "it is damaged or incomplete"),
        (packed("a" * (2 << 20)), "it unpacks to over 1 MB"),
        (HEADER + bytes(2 << 20), "it is over 1 MB"),
    ],
    ids=["page", "cut", "plain", "bomb", "large"],
)
def test_nonsense_gives_a_warning_and_the_last_copy(tmp_path, monkeypatch, content, reason):
    monkeypatch.setattr(inventory, "MAX_UNPACKED_BYTES", 1 << 20)
    monkeypatch.setattr(inventory_sources, "MAX_BYTES", 1 << 20)
    cache = Cache(tmp_path / "cache")
    with serving(write_files(tmp_path, {"objects.inv": write_inventory([FIELD], "P")})) as url:
        good, _ = read_inventories([url], tmp_path, cache)
        write_files(tmp_path, {"objects.inv": content})
        warning = f"The inventory {url}objects.inv cannot be read: {reason}. Using the last copy."
        for _ in range(2):
            assert read_inventories([url], tmp_path, cache) == (good, [warning])
    assert good["LAF.10"].url == f"{url}fields/LAF.10/"


@pytest.mark.parametrize("drips", [True, False])
def test_a_server_that_stalls_is_given_up_on(tmp_path, monkeypatch, drips):
    monkeypatch.setattr(inventory_sources, "TIMEOUT_SECONDS", 0.2)
    done = threading.Event()

    class Slow(BaseHTTPRequestHandler):
        def do_GET(self):
            self.wfile.write(b"HTTP/1.0 200 OK\r\n\r\n")
            with suppress(OSError):
                for _ in range(500):
                    if done.wait(0.02):
                        break
                    self.wfile.write(b"#" if drips else b"")

    with serving(handler=Slow) as url:
        entries, [warning] = read_inventories([url], tmp_path, Cache(None))
        done.set()
    assert entries == {}
    assert "did not arrive within 0.2 seconds. There is no earlier copy" in warning


def test_the_first_inventory_wins_and_passwords_stay_private(tmp_path):
    files = {f"{name}/objects.inv": write_inventory([FIELD], name) for name in "ab"}
    with serving(write_files(tmp_path, files)) as url:
        private = url.replace("://", "://me:SECRET@")
        items = [f"{private}gone/objects.inv", f"{private}a", f"{url}b/objects.inv"]
        entries, [warning] = read_inventories(items, tmp_path, Cache(None))
    assert entries["LAF.10"].url == f"{url}a/fields/LAF.10/"
    assert f"{url}gone/objects.inv cannot be read: the server answered 404" in warning


@pytest.mark.parametrize(
    ("item", "advice"),
    [
        ("museum.example/objects.inv", "must start with https://"),
        ({"url": "file:///objects.inv", "base_url": BASE}, "must start with https://"),
        ({"url": "a.inv", "base_url": "javascript:x"}, "base_url javascript:x must start with"),
        ({"url": "a.inv", "base_url": BASE}, "there is no such file"),
        ({"uri": "a.inv"}, "have the keys url and base_url"),
        ({"url": None}, "have the keys url and base_url"),
        (7, "must be a web address"),
    ],
)
def test_a_wrong_item_gets_advice(tmp_path, item, advice):
    entries, [warning] = read_inventories([item], tmp_path, Cache(None))
    assert entries == {}
    assert advice in warning
