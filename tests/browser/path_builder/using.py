"""Using the path builder, as a reader does."""

PAGE = "path-builder/"


def part(page, name):
    return page.locator(f'.rm-builder [data-part="{name}"]')


def choices(page, heading=None):
    lists = part(page, "lists").locator("> div")
    if heading:
        lists = lists.filter(has=page.get_by_role("heading", name=heading))
    return lists.locator("li > button")


def choose(page, *texts):
    """For each text, the first of the choices on show that has it."""
    for text in texts:
        choices(page).filter(has_text=text).first.click()


def go_to(page, text):
    choices(page, "Or say where to go").filter(has_text=text).first.click()


def press(page, name):
    page.get_by_role("button", name=name).click()


def type_in(page, name, text):
    page.locator(f'.rm-builder [name="{name}"]').fill(text)


def yaml_of(page):
    return part(page, "yaml").text_content()


def path_of(page):
    return yaml_of(page).split("path: ")[1].splitlines()[0]
