"""What users' links, scripts and templates can rely on, as lines of text.

To record a release, freeze a project with its keys and add it to `FROZEN`. Then run this file
with that release as the `docs_build` that Python finds:

    PYTHONPATH=RELEASE python -P tests/released/surface.py tests/released/COMMIT

It uses the package only as its users do, so that it runs on any release.
"""

import inspect
import io
import json
import re
import shutil
import sys
import tempfile
import zlib
from contextlib import redirect_stderr, redirect_stdout, suppress
from pathlib import Path

import lxml.html
from mkdocs.commands.build import build
from mkdocs.config import load_config

import docs_build
from docs_build.cli import main
from docs_build.findings import DEFAULT_SEVERITY

SOURCES = Path(__file__).parent.parent / "sources"
FROZEN = {"7341b02": SOURCES / "format-1", "cfd7bba": SOURCES / "format-1-cfd7bba"}
CONFIG = """\
site_name: Prints
theme: {name: material, custom_dir: overrides, font: false}
plugins: [refmodels]
"""
GUIDE = "# Guide\n\n@refmodels tabs {model}\n"
FAULTY_MODEL = "{name: A, class: E22, fields: [{id: A, name: A, path: P9999}]}"
OVERVIEW_BLOCKS = "front_matter heading description table footer"
BLOCKS = {
    "model.md": "front_matter heading summary former_ids origin description overview instances "
    "filter section section_heading table views samples removed whole overrides referrers "
    "downloads attributes footer",
    "collection.md": "overview section_heading whole",
    "field.md": "front_matter heading origin description definition views overrides uses history "
    "footer",
    "models.md": f"{OVERVIEW_BLOCKS} relations",
    "home.md": "front_matter relations",
    "collections.md": OVERVIEW_BLOCKS,
    "fields.md": OVERVIEW_BLOCKS,
    "terms.md": OVERVIEW_BLOCKS,
    "vocabularies.md": OVERVIEW_BLOCKS,
    "vocabulary.md": f"{OVERVIEW_BLOCKS} summary origin uses",
    "data_report.md": f"{OVERVIEW_BLOCKS} faults",
    "changes.md": "front_matter heading description release first_release footer",
    "removed.md": "front_matter heading notice definition rows history footer",
}
VARIABLES = {
    ("model.md", "footer"): "{{ model.id }} {{ model.name }} {{ model.kind }} "
    "{{ model.description }}\n\n{{ prose(model.description) }}\n\n[Guide]({{ link('guide.md') }})",
    ("model.md", "table"): "{{ section.name }} {{ section.description }}",
    ("field.md", "footer"): "{{ field.id }} {{ field.name }} {{ field.description }}",
    ("vocabulary.md", "footer"): "{{ vocabulary.id }} {{ vocabulary.name }} "
    "{{ vocabulary.description }}",
}


def surface(release, folder, edit=lambda source: None):
    """The lines of each kind, for that release's frozen project. `folder` must be empty."""
    source = shutil.copytree(FROZEN[release], folder / "model_src")
    edit(source)
    exported = json.loads(_command("export", source, "--format", "json"))
    config = _build_site(folder, exported["models"][0]["id"])
    site = folder / "site"
    _command("export", source, "--format", "markdown", "-o", folder / "exported")
    faulty = _write(folder / "faulty/models/a.yml", FAULTY_MODEL)
    documents = {
        "site": json.loads((site / "catalog.json").read_bytes()),
        "export": exported,
        "check": json.loads(_command("check", faulty.parent.parent, "--format", "json")),
    }
    columns = [*_columns(source, exported["models"][0]["id"])]
    if releases := sorted(source.glob("releases/*.json")):
        # The first release had neither `diff` nor `validate`.
        documents["diff"] = json.loads(_command("diff", releases[0], source, "--format", "json"))
        documents["validate"] = json.loads(_command("validate", source, "--format=json", status=1))
        faults = _command("validate", source, "--format=csv", status=1)
        columns += [f"validate: {column}" for column in _heading(faults)]
    options = config.plugins["refmodels"].config
    found = {
        "urls": _urls(site),
        "inventory": _inventory(site),
        "markdown-export": _files(folder / "exported"),
        "template-blocks": _blocks(site),
        "colours": re.findall(
            r"--rm-(?:accent|lit|hue)\b|\.rm-(?!elsewhere)[\w-]+(?= \{ --rm-hue)",
            (site / "assets/refmodels/refmodels.css").read_text(encoding="utf-8"),
        ),
        "json-keys": [key for name, value in documents.items() for key in _keys(name, value)],
        "csv-columns": columns,
        "flags": _flags(),
        "plugin-options": [f"{name} = {value!r}" for name, value in options.items()],
        "finding-codes": [
            *DEFAULT_SEVERITY,
            *(
                f"{code} is no error"
                for code, level in DEFAULT_SEVERITY.items()
                if level != "error"
            ),
        ],
        "python-api": _api(),
    }
    return {kind: set(lines) for kind, lines in found.items()}


def _command(*arguments, status=0):
    with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()) as errors:
        returned = 0
        with suppress(SystemExit):  # after --help
            returned = main([str(argument) for argument in arguments])
    assert returned == status, errors.getvalue()
    return out.getvalue()


def _write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


def _build_site(folder, model):
    """Every block is replaced by itself and a mark, which shows on the page if the block works."""
    for template, names in BLOCKS.items():
        lines = [f'{{% extends "default/{template}" %}}']
        for name in names.split():
            mark = f"mark/{template}/{name}"
            added = f"description: {mark}" if name == "front_matter" else mark
            variables = VARIABLES.get((template, name), "")
            lines += [f"{{% block {name} %}}", "{{ super() }}", added, "", variables, ""]
            lines.append("{% endblock %}")
        _write(folder / "overrides/refmodels" / template, "\n".join(lines))
    _write(folder / "docs/guide.md", GUIDE.format(model=model))
    config = load_config(str(_write(folder / "mkdocs.yml", CONFIG)))
    build(config)
    return config


def _files(folder):
    return [path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()]


def _urls(site):
    """Without the theme's own files, and the ids inside diagrams."""
    for name in _files(site):
        if not re.match(r"assets/(?!refmodels/)|sitemap|404", name):
            yield name
            if name.endswith(".html"):
                page = lxml.html.fromstring((site / name).read_bytes())
                ids = page.xpath("//article//*[not(ancestor-or-self::svg)]/@id")
                yield from (f"{name}#{anchor}" for anchor in ids)


def _inventory(site):
    packed = (site / "objects.inv").read_bytes().split(b"\n", 4)[4]
    return re.findall(r"(?m)^(.+? \w+:\w+ 1 \S*) ", zlib.decompress(packed).decode())


def _blocks(site):
    for name in _files(site):
        if name.endswith(".html"):
            page = (site / name).read_text(encoding="utf-8")
            for template, block in re.findall(r"mark/(\w+\.md)/(\w+)", page):
                yield f"{template} {block} shows in {name.partition('/')[0]}"


def _keys(path, value):
    """Each key, such as `site.fields[].id`, and the type of its value unless that is null."""
    yield path
    if value is not None:
        yield f"{path}: {type(value).__name__}"
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from _keys(f"{path}.{key}", inner)
    elif isinstance(value, list):
        for inner in value:
            yield from _keys(f"{path}[]", inner)


def _columns(source, model):
    for format_ in ("csv", "counts"):
        table = _command("export", source, "--format", format_, "--model", model)
        yield from (f"{format_}: {column}" for column in _heading(table))


def _heading(table):
    return table.lstrip("\ufeff").splitlines()[0].split(",")


def _flags():
    flag = r"(?<![\w-])--?[a-z][\w-]*"
    usage = _command("--help")
    yield from re.findall(flag, usage)
    for command in re.findall(r"(?m)^    (\w+) ", usage):
        text = _command(command, "--help")
        yield from (f"{command} {name}" for name in re.findall(flag, text))
        # The usage line names the choices, or else the flag's own line does.
        choices = re.search(r"--format \{(.*?)\}|(?s:\n  --format FORMAT(.*?)\n  -)", text)
        listed = re.sub(r"one of|\s", "", choices[1] or choices[2]) if choices else ""
        yield from (f"{command} --format {name}" for name in listed.split(",") if name)


def _api():
    for name in docs_build.__all__:
        yield name
        member = getattr(docs_build, name)
        if not (inspect.isclass(member) and issubclass(member, Exception)):
            for place, each in enumerate(inspect.signature(member).parameters.values()):
                bare = each.replace(annotation=each.empty)
                position = "by name" if each.kind is each.KEYWORD_ONLY else f"at {place}"
                yield f"{name}({bare}) {position}"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for kind, lines in surface(Path(sys.argv[1]).name, Path(scratch)).items():
            text = "".join(f"{line}\n" for line in sorted(lines))
            Path(sys.argv[1], f"{kind}.txt").write_bytes(text.encode())
