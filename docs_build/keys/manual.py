"""The manual's tables of keys."""

from docs_build.keys.table import FORMS


def key_table(form_name: str) -> str:
    """A Markdown table of the keys of one of `FORMS`, such as `field`. † marks translations."""
    form = FORMS[form_name]
    lines = ["| Key | Value |", "|---|---|"]
    for key in form.rows:
        required = "Required. " if key.name in form.required else ""
        default = "" if key.default is None else f". The default is `{key.default}`"
        mark = " †" if key.translated else ""
        lines.append(f"| `{key.name}`{mark} | {required}{key.help}{default} |")
    return "\n".join(lines)
