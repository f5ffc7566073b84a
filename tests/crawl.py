"""Following every link of a built site, as a server with case-sensitive names would."""

import re
from collections import defaultdict
from dataclasses import dataclass
from urllib.parse import quote, unquote, urldefrag, urljoin, urlsplit

import lxml.etree

from tests.sites import parse

_ADDRESSES = lxml.etree.XPath("//@*[name()='href' or name()='src' or name()='xlink:href']")
_LOADED = "//@src | //link[@rel!='canonical']/@href"


@dataclass(frozen=True)
class Crawl:
    broken: list[str]
    reached: set[str]
    """The files that something links to."""
    from_diagrams: int
    loaded_elsewhere: set[str]


def crawl(folder, site_url):
    files = {p.relative_to(folder).as_posix(): p for p in folder.rglob("*") if p.is_file()}
    anchors, links, loaded, from_diagrams = defaultdict(set), {}, set(), 0
    for name, path in files.items():
        if path.suffix in (".html", ".svg"):
            tree = parse(path) if path.suffix == ".html" else lxml.etree.parse(path)
            anchors[name] = {str(id_) for id_ in tree.xpath("//@id | //a/@name")}
            addresses = {str(address) for address in _ADDRESSES(tree)}
            loaded.update(map(str, tree.xpath(_LOADED)))
            from_diagrams += len(tree.xpath("//*[local-name()='svg']//*[local-name()='a']"))
        elif path.suffix == ".css":
            addresses = set(re.findall(r"url\([\"']?([^\"')]*)", path.read_text(encoding="utf-8")))
            loaded.update(addresses)
        else:
            continue
        for address in addresses:
            if not urlsplit(address).netloc or address.startswith(site_url):
                links.setdefault(urljoin(site_url + quote(name), address), name)

    broken, reached, host = [], set(), urlsplit(site_url).netloc
    for url, source in links.items():
        if urlsplit(url).netloc != host:
            continue
        page, anchor = urldefrag(url)
        name = unquote(page.partition("?")[0].removeprefix(site_url))
        name += "index.html" if name.endswith("/") or not name else ""
        if name in files and files[name].stat().st_size and unquote(anchor) in {"", *anchors[name]}:
            reached.add(name)
        else:
            broken.append(f"{source} -> {url}")
    elsewhere = {url for url in loaded if urlsplit(url).netloc not in ("", host)}
    return Crawl(sorted(broken), reached, from_diagrams, elsewhere)
