"""The editor of a user's YAML. Only the lines of the entries that are edited change."""

import re
from contextlib import suppress
from pathlib import Path

import yaml

from docs_build.editing.edits import LINE_BREAK
from docs_build.editing.yaml_nodes import Entry, Kind, YamlNode, comments_in, indented, printed
from docs_build.editing.yaml_reader import read_nodes
from docs_build.editing.yaml_text import Tree, bracketed, scalar, yaml_text
from docs_build.findings import Location, SourceError
from docs_build.reading.decoding import read_bytes
from docs_build.reading.encodings import find_encoding

_EMPTY_LINES = re.compile(r"\A(?:[ \t]*\r?\n(?=[ \t]*\r?\n))+")


class YamlFile:
    """Find nodes from `root`, hand them to the methods, and take `text()` or `content()`.

    To move an entry, within a file or to another, `insert` what `take` returns.
    """

    def __init__(self, written: str, name: str, codec: str = "utf-8") -> None:
        """`written` has its own line ends and byte order mark. Raises SourceError."""
        self.name, self._codec = name, codec
        self._newline = "\r\n" if "\r\n" in written else "\n"
        try:
            self.root = read_nodes(written)
        except yaml.YAMLError:
            raise self._error("this is not valid YAML") from None

    @classmethod
    def read(cls, path: Path, name: str) -> "YamlFile":
        data = read_bytes(path, name)
        codec = find_encoding(data, name).codec
        return cls(data.decode(codec), name, codec)

    def text(self) -> str:
        """Raises SourceError unless the text reads back as what the edits have made of the file."""
        if not (self.root.entries or self.root.line):
            return self.root.closing
        text = printed(self.root, set())
        with suppress(yaml.YAMLError):
            if read_nodes(text).tree() == self.root.tree():
                return text
        raise self._error("the file's layout cannot be edited safely; write it in plainer YAML")

    def content(self) -> bytes:
        """In the file's own encoding, unless that is a code page which cannot hold the text."""
        text = self.text()
        with suppress(UnicodeError, SourceError):
            data = text.encode(self._codec)
            if data.decode(find_encoding(data, self.name).codec) == text:
                return data
        return text.encode("utf-8-sig")

    def set(
        self,
        mapping: YamlNode,
        key: str,
        value: Tree,
        index: int | None = None,
        *,
        is_prose: bool = False,
        in_brackets: bool = False,
    ) -> Entry:
        """A new key comes last, or at `index`. One that is there keeps its place and comment.

        Prose is wrapped as a description is, whatever its key.
        """
        old = mapping.entry(key)
        if in_brackets:
            text = f"{scalar(key)}: {bracketed(value)}\n"
        elif is_prose:
            text = scalar(key) + yaml_text({"description": value}).removeprefix("description")
        else:
            text = yaml_text({key: value})
        new = self._parsed(text.replace("\n", f"{_comment(old) if old else ''}\n", 1))
        return self._in_place_of(mapping, old, new) if old else self.insert(mapping, new, index)

    def add(self, items: YamlNode, value: Tree, index: int | None = None) -> Entry:
        """A new item of a list, last or at `index`."""
        return self.insert(items, self._parsed(yaml_text([value])), index)

    def replace(self, items: YamlNode, old: Entry, value: Tree) -> Entry:
        """Another item in the place of one, with its comments."""
        text = yaml_text([value]).replace("\n", f"{_comment(old)}\n", 1)
        return self._in_place_of(items, old, self._parsed(text))

    def space_out(self, entry: Entry) -> None:
        """Put an empty line above an entry of a block."""
        if entry.column is not None and not _EMPTY_LINES.match(entry.above):
            entry.above = self._newline + entry.above

    def collection(self, mapping: YamlNode, key: str, kind: Kind) -> YamlNode:
        """The value of a key, ready for entries: a missing or empty one becomes a block."""
        entry = mapping.entry(key)
        if entry and not entry.value.is_empty:
            return entry.node
        if mapping.column is None:
            return self.set(mapping, key, [] if kind == "list" else {}, in_brackets=True).value
        entry = self.set(mapping, key, "")
        entry.value, entry.tail = YamlNode(kind, entry.tail, column=2), ""
        return entry.value

    def insert(self, parent: YamlNode, entry: Entry, index: int | None = None) -> Entry:
        """An entry from anywhere. It is indented to fit, and spaced as its neighbours are."""
        entry, entries = self._in_style_of(parent, entry), parent.entries
        entry.above = LINE_BREAK.sub(self._newline, entry.above)
        index = len(entries) if index is None else index
        if parent.kind == "list" and entry.value.kind == "mapping" and parent.column is not None:
            is_spaced = len(entries) > 1 and all(_EMPTY_LINES.match(e.above) for e in entries[1:])
            entry.above = _EMPTY_LINES.sub("", entry.above)
            if is_spaced:
                later = entry if index else entries[0]
                later.above = self._newline + later.above
        elif parent is self.root and parent.column is not None and index == len(entries):
            self._after_last_comment(entry)
        entries.insert(index, entry)
        return entry

    def take(self, parent: YamlNode, entry: Entry) -> Entry:
        """Take an entry out, with the comments above it."""
        if entry is parent.entries[0] and parent.entries[1:]:
            parent.entries[1].above = _EMPTY_LINES.sub("", parent.entries[1].above)
        parent.entries.remove(entry)
        return entry

    def remove(self, parent: YamlNode, entry: Entry) -> None:
        """Its comments stay, each on a line of its own. They may be about its neighbours too."""
        following = parent.entries[parent.entries.index(entry) + 1 :]
        self.take(parent, entry)
        comments = entry.above.rstrip() if "#" in entry.above else ""
        start = self._newline + " " * (entry.column or 0)
        comments += "".join(start + comment for comment in comments_in(entry))
        if comments and parent.column is not None:
            if following:
                following[0].above = comments + following[0].above
            else:
                parent.closing = comments + parent.closing

    def reorder(self, parent: YamlNode, entries: list[Entry]) -> None:
        """The same entries in another order. Comments go along, and empty lines stay."""
        gaps = [found[0] if (found := _EMPTY_LINES.match(e.above)) else "" for e in parent.entries]
        for entry, gap in zip(entries, gaps, strict=True):
            entry.above = gap + _EMPTY_LINES.sub("", entry.above)
        parent.entries = entries

    def copy_aliases(self) -> None:
        """From now on, an edit changes one place only: an alias that differs is written out."""
        waiting = [self.root]
        while waiting:
            for entry in waiting.pop().entries:
                if (alias := entry.value).kind == "alias":
                    entry.value = read_nodes(f"a: {bracketed(alias.tree())}").entries[0].value
                    entry.value.alias = alias
                waiting.append(entry.value)

    def as_list(self, entry: Entry) -> YamlNode:
        """One value may stand for a list. It becomes one, so that items can join it."""
        value = entry.value
        if value.kind != "list" and not value.is_empty:
            items = read_nodes(f"a: {bracketed([value.tree()])}").entries[0].value
            entry.tail, entry.value = _comment(entry), items
        return entry.value

    def root_as_list(self) -> None:
        """A mapping that stands for a list of one becomes that list."""
        item = self.root
        prefix, brace, rest = (
            item.opening.rpartition("{") if item.column is None else (item.opening, "", "")
        )
        self.root = YamlNode(
            "list", prefix, column=item.column or 0, is_compact=True, line=item.line
        )
        self.root.entries = [Entry(self._newline, "-", None, item, self.root.column)]
        item.opening = f" {brace}{rest}"
        if item.column is None:
            inside, brace, self.root.closing = item.closing.partition("}")
            item.closing = inside + brace
        else:
            item.column, self.root.closing, item.closing = item.column + 2, item.closing, ""

    def nest(self, entry: Entry, key: str) -> YamlNode:
        """Put a value under a new key: `name: Title` becomes `name:` with `en: Title` in it."""
        inner = Entry(", ", f"{scalar(key)}:", key, entry.value, entry.column, entry.tail)
        if entry.column is None:
            entry.value = YamlNode("mapping", " {", [inner], "}", is_compact=True)
        else:
            inner.above = self._newline + " " * entry.column
            entry.value, entry.tail = YamlNode("mapping", "", [inner], column=entry.column + 2), ""
        return entry.value

    def _in_place_of(self, parent: YamlNode, old: Entry, new: Entry) -> Entry:
        new = self._in_style_of(parent, new)
        new.above = indented(old.above, (new.column or 0) - (old.column or 0))
        parent.entries[parent.entries.index(old)] = new
        return new

    def _after_last_comment(self, entry: Entry) -> None:
        """A new key of the file goes at its end, after an empty line."""
        root = self.root
        comments, end = re.split(r"(?m)(?=^\.\.\.)|\Z", root.closing, maxsplit=1)
        root.closing = self._newline + end
        if not (root.entries or comments.strip()):
            root.opening, root.is_compact = root.opening + comments, True
            return
        comments = re.sub(r"\r?\n\Z", "", comments)
        entry.above = self._newline + entry.above
        if root.entries:
            root.entries[-1].tail += comments
        else:
            root.opening += comments

    def _parsed(self, text: str) -> Entry:
        entry = read_nodes(text.replace("\n", self._newline)).entries[0]
        entry.above = self._newline
        return entry

    def _in_style_of(self, parent: YamlNode, entry: Entry) -> Entry:
        """An entry is written anew where it goes from a block into brackets, or back."""
        if (parent.column is None) == (entry.column is None):
            return entry
        value = entry.value.tree()
        tree: list[Tree] | dict[str, Tree] = [value] if entry.key is None else {entry.key: value}
        if parent.column is not None:
            return self._parsed(yaml_text(tree))
        return read_nodes(bracketed(tree)).entries[0]

    def _error(self, message: str) -> SourceError:
        return SourceError(Location(self.name).finding("bad-file", message))


def _comment(entry: Entry) -> str:
    """The comment on an entry's first line, with the spaces before it."""
    is_block = entry.value.column is not None or re.match(r"\s*[|>]", entry.value.opening)
    found = re.search(r"[ \t]+#[^\r\n]*", entry.tail)
    if is_block:
        found = re.search(r"[ \t]+#[^\r\n]*", [*entry.value.opening.splitlines(), ""][0])
    return found[0] if found else ""
