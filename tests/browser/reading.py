"""What the tests of several pages look for."""

from playwright.sync_api import expect

SMALL = "models/digital-object-pma/"
MIDDLE = "models/digital-object/"
LARGE = "models/physical-information-carrier/"
MODELS = [SMALL, MIDDLE, "models/digital-resources/", "models/place/", LARGE]
OTHERS = [
    "models/",
    "collections/",
    "collections/name/",
    "fields/",
    "fields/LAF.10/",
    "term-index/",
]


def row(page, field_id):
    return page.locator(f'tr[id="{field_id}"]')


def whole_model(page):
    """The last diagram, zoomed in to its natural size, in the middle of the window."""
    figure = page.locator(".rm-views").last.locator(".rm-chosen .rm-figure")
    viewport = figure.locator(".rm-viewport")
    viewport.evaluate("e => e.scrollIntoView({block: 'center'})")
    expect(figure).to_contain_text("Click the diagram to zoom in", use_inner_text=True)
    viewport.click()
    expect(figure).to_contain_text("Drag to see more", use_inner_text=True)
    return figure, viewport


def unreadable_drawings(page, selector=".rm-views:not(.rm-repeats) .rm-drawing", least=0.99):
    """The names of those that are cut off by their frame, or smaller than `least` of their size."""
    return page.locator(f"{selector}:visible").evaluate_all(
        """(all, least) => all.filter(svg => {
          const [own, frame] = [svg, svg.parentElement].map(one => one.getBoundingClientRect());
          const isCut = own.right > frame.right + 1 || own.bottom > frame.bottom + 1;
          return isCut || own.width < least * svg.viewBox.baseVal.width;
        }).map(svg => svg.ariaLabel)""",
        least,
    )


def copied(page, button):
    """Press a copy button, wait until the page announces it, and read the clipboard."""
    page.evaluate("""() => {
      const announcer = document.querySelector(".rm-announcer");
      window.announced = false;
      new MutationObserver(() => window.announced ||= announcer.textContent === "Copied")
        .observe(announcer, {childList: true});
    }""")
    button.click()
    page.wait_for_function("window.announced")
    return page.evaluate("navigator.clipboard.readText()").replace("\r\n", "\n")


def downloaded(page, link):
    with page.expect_download() as download:
        link.click()
    return download.value.suggested_filename, download.value.path().read_text(encoding="utf-8")


def too_wide(page, scrolling=".rm-viewport, .rm-code, .rm-matrix-frame"):
    """Whatever sticks out of the window, its cell or its frame, or has a scroll bar of its own."""
    page.wait_for_function("!document.getAnimations().length")
    return page.evaluate(
        """scrolling => [
          document.documentElement,
          ...document.querySelectorAll(".rm, .rm :is(table, td, th, div)"),
        ].filter(one => !one.closest(scrolling) && !one.matches(".rm-path"))
         .filter(one => one.clientWidth && one.scrollWidth > one.clientWidth + 1)
         .map(one => `${one.tagName}.${one.className}: ${one.innerText.slice(0, 40)}`)""",
        scrolling,
    )
